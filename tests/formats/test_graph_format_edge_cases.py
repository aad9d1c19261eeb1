"""Files that fit two readings, lack a value, or are in a format that kwviz only names."""

import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from kwviz import AmbiguousFile, InputError, Network, Scenario
from kwviz.formats import parse
from kwviz.graphs.limits import PAGE


def edge_names(network):
    return sorted("".join(sorted(map(str, edge))) for edge in network.to_networkx().edges)


def node_link(key, names, links, **more):
    pairs = [{"source": tail, "target": head} for tail, head in links]
    return json.dumps({"nodes": [{key: name} for name in names], "links": pairs} | more)


@pytest.mark.parametrize(
    ("key", "names", "links", "edges", "note"),
    [
        ("id", "pqr", [(2, 0)], ["pr"], "No link matches an id"),
        ("id", [0, 1, 2], [(2, 0)], ["02"], None),
        ("id", [2, 0, 1], [(2, 0)], ["02"], "json-places"),
        ("name", "pqr", [(2, 0)], ["pr"], None),
        ("name", "pqr", [("2", "0")], ["pr"], None),
        ("name", "201", [("2", "0")], ["02"], "json-places"),
        ("name", "201", [(2, 0)], ["12"], "put them in quotes"),
        ("name", "567", [("7", "5")], ["57"], None),
        ("name", [1, 2, 3], [(3, 1)], ["13"], None),
    ],
)
def test_links_give_names_or_indices_and_a_doubt_is_noted(key, names, links, edges, note):
    network = parse(node_link(key, names, links), "g.json")
    assert edge_names(network) == edges
    assert [note in each for each in network.notes] == ([True] if note else [])


def test_links_that_match_only_some_ids_are_indices_when_the_user_says_so():
    text = node_link("id", [1, 2, 3], [(0, 1), (0, 2)])
    with pytest.raises(InputError, match=r"ends at '0'.*json-places"):
        parse(text, "g.json")
    assert edge_names(parse(text, "g.json", format="json-places")) == ["12", "13"]
    with pytest.raises(InputError, match="'9', which is no place"):
        parse(node_link("id", "pq", [(0, 9)]), "g.json", format="json-places")
    with pytest.raises(InputError, match="ends at '9'"):
        parse(node_link("name", "pq", [(0, 9)]), "g.json")


def test_links_count_beside_empty_edges_and_are_noted_beside_others():
    assert edge_names(parse(node_link("id", "pqr", ["pq"], edges=[]), "g.json")) == ["pq"]
    both = parse(node_link("id", "pqr", ["pq"], edges=[{"source": "q", "target": "r"}]), "g.json")
    assert (edge_names(both), both.notes) == (
        ["qr"],
        ('The edges are those in "edges"; "links" is ignored.',),
    )


@pytest.mark.parametrize(
    "write",
    [
        lambda graph: "\n".join(nx.generate_gml(graph)),
        lambda graph: "\n".join(nx.generate_graphml(graph)),
        lambda graph: "\n".join(nx.generate_gexf(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph)),
        lambda _: 'graph { 0 [pos="3,4"]; 1 [pos="nan,5"]; 0 -- 1 }',
        lambda _: (
            '{"format": "kwviz-scenario", "version": 1, '
            '"graph": {"labels": [0, 1], "edges": [[0, 1]], "positions": [[3, 4], [NaN, 5]]}}'
        ),
    ],
)
def test_nan_is_a_missing_position(write):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: {"x": 3.0, "y": 4.0}, 1: {"x": np.nan, "y": 5.0}})
    np.testing.assert_equal(parse(write(graph), "g").positions, [[3, 4], [np.nan, np.nan]])


@pytest.mark.parametrize(
    ("first", "second", "positions"),
    [
        ({"x": 1, "y": np.float32(2)}, {"x": "3", "y": 4}, [[1, 2], [3, 4]]),
        ({"x": 1, "y": 2}, {"x": 3}, [[1, 2], [np.nan, np.nan]]),
        ({"x": 1, "y": 2, "pos": (5, 6)}, {"x": 3, "y": 4}, [[5, 6], [np.nan, np.nan]]),
        ({"x": np.ones(3), "y": 0}, {"x": [1], "y": 1}, None),
        ({"x": "left", "y": 0}, {"x": None, "y": 1}, None),
        ({"x": 0, "y": 0}, {"x": 0, "y": 0}, None),
        ({"x": 1e300, "y": 0}, {"x": 0, "y": 0}, None),
    ],
)
def test_networkx_x_and_y_are_positions_where_they_can_be(first, second, positions):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: first, 1: second})
    np.testing.assert_equal(Network.from_networkx(graph).positions, positions)


def feature(coordinates, kind="Point", **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties or None, "geometry": geometry}


def collection(*features, sort_keys=False, **more):
    return json.dumps({"type": "FeatureCollection", "features": features} | more, sort_keys=sort_keys)


def crs(name):
    return {"type": "name", "properties": {"name": name}}


@pytest.mark.parametrize("sort_keys", [False, True])
def test_geojson_points_are_joined_in_metres(sort_keys):
    text = collection(
        feature([0, 70, 12], Name="p", cost=2.5, input="7"),
        feature([[0, 70], [1, 1]], "LineString"),
        feature([0.002, 70], Name="q", input=7),  # 76 m east
        feature([[0, 70.002]], "MultiPoint", Name="r"),  # 222 m north
        crs=crs("urn:ogc:def:crs:OGC:1.3:CRS84"),
        sort_keys=sort_keys,
    )
    network = parse(text, "pasted", 80)
    assert (network.labels, edge_names(network), network.geographic) == (tuple("pqr"), ["pq"], True)
    assert (network.costs.tolist(), network.inputs) == ([2.5, 1, 1], ("7", 7, None))
    assert "not a point: 1 LineString" in network.notes[0]
    assert parse(text, "pasted").radius == pytest.approx(222.4, abs=0.1)


def test_geojson_points_without_names_of_their_own_are_numbered_within_the_limit():
    text = json.dumps(feature([[0, 0], [0, 1], [0, 2]], "MultiPoint", name="p"))
    assert parse(text, "g.json").labels == (1, 2, 3)
    with pytest.raises(InputError, match="nodes"):
        parse(text, "g.json", limits=replace(PAGE, nodes=2))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (collection(feature([1, 2]), crs=crs("EPSG:25832")), "'EPSG:25832'.*WGS 84"),
        (collection(feature([], "Polygon")), "has 1 Polygon"),
        (collection(), "no features"),
        (collection(feature([5e5, 2], name="p")), "p has longitude"),
        (collection(feature([np.nan, 2], name="p")), "'p' has no position"),
        (collection({"id": "p", "geometry": None}), "'p' has no position"),
        (collection(feature([1, 2], name="p", cost="low")), "cost of node 'p'"),
        (collection(feature([1, 2], ["Dot"])), "unknown geometry"),
        (collection(3), "Every feature must be an object"),
        ("[]", 'GeoJSON has a "type"'),
    ],
)
def test_unfit_geojson_names_its_error(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, "g.geojson")


def metis(graph, weight=""):
    rows = (" ".join(f"{v + 1}{weight}" for v in graph[u]) for u in graph)
    return f"% a mesh\n{len(graph)} {graph.size()}{weight and ' 001'}\n" + "\n".join(rows) + "\n"


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (metis(nx.cycle_graph(6)), "METIS"),
        (metis(nx.petersen_graph(), " 40"), "METIS"),
        (metis(nx.Graph({0: [], 1: [2], 2: [3], 3: [], 4: []})), "METIS"),
        ("3 2 10 2\n9 9 2\n8 8 1 3\n7 7 2\n", "METIS"),
        ("nodedef> name\np\nq\nedgedef> node1,node2\np,q\n", "GDF"),
        ("DL N=3\nFORMAT=EDGELIST1\nDATA:\n1 2\n2 3\n", "UCINET DL"),
        ("dl n 3\ndata:\n0 1 0\n1 0 1\n0 1 0\n", "UCINET DL"),
        (json.dumps(nx.cytoscape_data(nx.path_graph(2))), "Cytoscape JSON"),
        (json.dumps(nx.cytoscape_data(nx.path_graph(2))["elements"]), "Cytoscape JSON"),
        ('[{"data": {"id": "p"}}]', "Cytoscape JSON"),
        ("# nodes: 1\n$node_(0) set X_ 5.0\n$node_(0) set Y_ 7.5\n", "an ns-2 movement file"),
        ('$ns_ at 2.0 "$node_(0) setdest 9.0 4.0 1.5"\n', "an ns-2 movement file"),
    ],
)
def test_other_formats_are_named_by_their_content(text, kind):
    with pytest.raises(InputError, match=f"looks like {kind},"):
        parse(text, "data.txt")


@pytest.mark.parametrize(
    ("text", "options", "nodes"),
    [
        ("5 0\n", {}, 2),
        ("dl n\nn nodedef\n", {}, 3),
        (metis(nx.cycle_graph(6)), {"header": False}, 6),
        (metis(nx.cycle_graph(6)), {"format": "edges", "header": False}, 6),
    ],
)
def test_tables_that_resemble_other_formats_open(text, options, nodes):
    assert len(parse(text, "data.graph", **options)) == nodes


@pytest.mark.parametrize(
    ("text", "radius", "nodes"), [("9 3\n2 3\n1 3\n1 2\n", None, 4), (metis(nx.cycle_graph(6)), 2, 7)]
)
def test_a_first_line_that_may_be_counts_is_a_question_and_not_metis(text, radius, nodes):
    with pytest.raises(AmbiguousFile, match=rf"as data \({nodes} nodes"):
        parse(text, "data.graph", radius, strict=True)


@pytest.mark.filterwarnings("ignore::kwviz.AmbiguousFileWarning")
def test_no_edge_list_under_its_counts_is_taken_for_metis():
    for graph in filter(lambda graph: len(graph) == graph.size(), nx.graph_atlas_g()[1:209]):
        text = f"{len(graph)} {len(graph)}\n" + "".join(f"{u + 1} {v + 1}\n" for u, v in graph.edges)
        message = ""
        try:
            parse(text, "data.graph")
        except InputError as error:
            message = str(error)
        assert "METIS" not in message


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b'\xef\xbb\xbf{"a": "\xff"}', "not valid UTF-8"),
        ('{"name": "表"}'.encode("cp932"), "not UTF-8"),
        (b"\x80\x04\x95\x01", "binary data"),
        (b"[" * 100_000, "nests too deeply"),
        (b"9" * 5000, "too many digits"),
    ],
    ids=range(6),
)
def test_a_broken_scenario_gives_its_own_cause(tmp_path, data, cause):
    (tmp_path / "run.json").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        Scenario.load(tmp_path / "run.json")
