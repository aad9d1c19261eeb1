import json

import networkx as nx
import numpy as np
import pytest
from samples import PATH_AND_LONER

from kwviz import InputError
from kwviz.formats import parse
from kwviz.graphs.limits import PAGE, Limits

WRITERS = {
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "json": lambda graph: json.dumps(nx.node_link_data(graph)),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize("name", PATH_AND_LONER)
def test_every_format_gives_the_same_graph(name, named, encoding):
    data = PATH_AND_LONER[name].replace("\n", "\r\n").encode(encoding)
    network = parse(data, name if named else "pasted", radius=1)
    assert (len(network), network.edges.tolist()) == (4, [[0, 1], [1, 2]])


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("kind", WRITERS)
def test_what_networkx_writes_comes_back_whole(kind, seed):
    names = ["007", "7", "Küche", '<a> & "b"', "R&notes", "NA"]
    graph = nx.relabel_nodes(nx.gnp_random_graph(6, 0.4, seed=seed), dict(enumerate(names)))
    values = np.random.default_rng(seed).uniform(1, 9, (6, 3))
    for name, (x, y, cost) in zip(names, values.tolist(), strict=True):
        graph.nodes[name].update(x=x, y=y, cost=cost)
    network = parse(WRITERS[kind](graph), f"g.{kind}")
    assert list(network.labels) == names
    assert nx.utils.edges_equal(network.to_networkx().edges, graph.edges)
    assert np.column_stack([network.positions, network.costs]).tolist() == values.tolist()


def test_assumptions_are_stated():
    network = parse(
        'graph [ directed 1 node [ id 0 label "a" Latitude 1 Longitude 2 x 5 y 5 ] node [ id 1 label "a" ] '
        "edge [ source 0 target 1 weight 3 ] edge [ source 1 target 0 ] ] graph [ ]",
        "g.gml",
    )
    assert (network.labels, network.geographic, network.positions[0].tolist()) == (("0", "1"), True, [2, 1])
    for words in ("2 graphs", "direction", "weights", "Merged 1", "No position", "by their ids"):
        assert words in " ".join(network.notes)


def test_geo_coordinates_are_degrees_and_minutes():
    text = "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 -0.30 10.45\n2 0.30 10.45\n"
    network = parse(text, "g.tsp")
    assert network.positions.ravel() == pytest.approx([10.75, -0.5, 10.75, 0.5])
    assert network.radius == pytest.approx(111_195.08)


def test_dot_subgraphs_and_d3_indices():
    network = parse('digraph { a -> {b c}; subgraph s { "d:e" [pos="1,2!"] } }', "g.dot")
    assert (network.labels, network.edges.tolist()) == (("a", "b", "c", "d:e"), [[0, 1], [0, 2]])
    assert network.positions[3].tolist() == [1, 2]
    network = parse(
        '{"nodes": [{"name": "p"}, {"name": "q"}], "links": [{"source": 1, "target": 0}]}', "g.json"
    )
    assert (network.labels, network.edge_count) == (("p", "q"), 1)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("g.col", "p edge 3 3\ne 1 2\n", "promises 3 edges"),
        ("g.col", "p edge 1000000000000 0", "1,000,000,000,000 nodes"),
        ("g.mtx", "%%MatrixMarket\n2 3 0\n", "2 by 3"),
        ("g.mtx", "%%MatrixMarket\n2 2 1\n1 9\n", "Line 3: there is no node 9"),
        ("g.tsp", "DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n", "places 1"),
        ("g.tsp", "NODE_COORD_SECTION\n1 0\n", "Line 2"),
        ("g.g6", "D?", "cut off"),
        ("g.gml", "graph [ node [ id 1 ] edge [ source 1 target 5 ] ]", "'5'"),
        ("g.gml", "graph [ node [ id 1 ]", "ends before"),
        ("g.gml", "graph [ node [ id 1 cost dear ] ]", "cost of node '1'"),
        ("g.gml", "a [ " * 200, "nests"),
        ("g.graphml", '<!DOCTYPE g [<!ENTITY a "aa">]><graphml>&a;</graphml>', "entity"),
        ("g.graphml", "\n<graphml>\n<graph></graphml>", "Line 3"),
        ("g.gexf", '<gexf><graph><node id="m"/><node id="m"/></graph></gexf>', "'m'"),
        ("g.json", "[" * 100_000, "nests"),
        ("g.dot", "graph { a -- b } c -- d", "not valid DOT"),
        ("g.dot", "graph " + "{" * 101, "nests"),
    ],
    ids=lambda value: value[:30],
)
def test_broken_files_name_the_cause(name, text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, name, limits=PAGE)


def test_json_ids_match_by_value_if_numbers_and_as_typed_if_text():
    nodes = '[{"id": 1}, {"id": 2.0}, {"id": "2.0"}, {"id": [0, 1.5]}]'
    links = '[{"source": 1.0, "target": 2}, {"source": "2.0", "target": [0.0, 15e-1]}]'
    network = parse(f'{{"nodes": {nodes}, "links": {links}}}', "g.json")
    assert (network.labels, network.edges.tolist()) == (("1", "2", "2.0", "(0, 1.5)"), [[0, 1], [2, 3]])


@pytest.mark.parametrize("n", [0, 1, 2, 5, 62, 63, 100])
def test_graph6_agrees_with_networkx(n):
    graph = nx.gnp_random_graph(n, 0.5, seed=n)
    network = parse(nx.to_graph6_bytes(graph), "g")
    assert (len(network), network.edges.tolist()) == (n, sorted(map(list, graph.edges)))


def test_graph6_with_thousands_of_nodes():
    pairs = 4096 * 4095 // 2
    network = parse("~@??" + "?" * (pairs // 6 - 1) + "@", "g.g6")
    assert (len(network), network.edges.tolist()) == (4096, [[4094, 4095]])


@pytest.mark.parametrize("kind", WRITERS)
def test_limits_count_distinct_edges(kind):
    text = WRITERS[kind](nx.complete_graph(4, nx.DiGraph))
    assert parse(text, f"g.{kind}", limits=Limits("test", 10**6, 4, 6)).edge_count == 6
    with pytest.raises(InputError, match="6 edges"):
        parse(text, f"g.{kind}", limits=Limits("test", 10**6, 4, 5))


@pytest.mark.parametrize("kind", ["gml", "graphml", "gexf"])
@pytest.mark.parametrize(("nodes", "edges", "message"), [(3, 6, "4 nodes"), (4, 5, "6 edges")])
def test_limits_are_checked_before_parsing(kind, nodes, edges, message):
    unparsable = "] " + WRITERS[kind](nx.complete_graph(4))
    with pytest.raises(InputError, match=message):
        parse(unparsable, f"g.{kind}", limits=Limits("test", 10**6, nodes, edges))


@pytest.mark.parametrize("version", ["http://www.gexf.net/1.1draft", "http://gexf.net/1.3"])
def test_any_version_of_gexf(version):
    assert parse(PATH_AND_LONER["g.gexf"].replace("<gexf", f'<gexf xmlns="{version}"'), "g").edge_count == 2


@pytest.mark.parametrize("banner", ["%MatrixMarket", "%% MatrixMarket", "%%matrixmarket"])
def test_loose_matrix_market_banners(banner):
    network = parse(PATH_AND_LONER["g.mtx"].replace("%%MatrixMarket", banner), "g")
    assert (len(network), network.edge_count) == (4, 2)
