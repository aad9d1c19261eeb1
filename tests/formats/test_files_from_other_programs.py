"""Files as pandas, NumPy, R, MATLAB, igraph, networkx and yEd write them by default."""

import io
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from kwviz import InputError
from kwviz.formats import parse

EDGES = [[0, 1], [1, 2], [2, 3], [1, 3], [3, 4]]
POINTS = [[55.12, 59.5], [51.44, -59.49], [53.0, 54.23], [58.28, 54.09]]


def written_by_numpy(rows, fmt="%.18e"):
    np.savetxt(text := io.StringIO(), rows, fmt)
    return text.getvalue()


def written_by_r(header, rows, gap):
    lines = [gap.join(f'"{name}"' for name in header)]
    return "\n".join(lines + [gap.join([f'"{i}"', *map(str, row)]) for i, row in enumerate(rows, 1)])


@pytest.mark.parametrize(
    "text",
    [
        pd.DataFrame(EDGES).to_csv(),
        pd.DataFrame(EDGES).to_csv(sep="\t"),
        pd.DataFrame(EDGES).astype({1: float}).to_csv(sep=";", decimal=","),
        pd.DataFrame(EDGES, columns=["source", "target"]).astype({"target": float}).to_csv(index=False),
        written_by_numpy(EDGES),
        written_by_numpy(EDGES, "%f"),
        written_by_numpy(EDGES, "%16.7e"),
        written_by_r(["from", "to"], EDGES, " "),
        written_by_r(["V1", "V2"], EDGES, "\t"),
        written_by_r(["", "V1", "V2"], EDGES, ","),
    ],
)
def test_edges(text):
    network = parse(text, "t.txt")
    assert network.labels == ("0", "1", "2", "3", "4")
    assert network.edges.tolist() == sorted(EDGES)


def test_numbers_are_merged_only_where_all_names_are_numbers():
    assert parse("99999,1e+05\n100000,007\n7,99999", "t.csv").labels == ("99999", "100000", "007", "7")
    assert parse("source,target\n1,1.0\n1.0,a", "t.csv").labels == ("1", "1.0", "a")


@pytest.mark.parametrize("radius", [None, 5])
@pytest.mark.parametrize(
    "text",
    [
        pd.DataFrame(POINTS).to_csv(),
        pd.DataFrame(POINTS).to_string(),
        pd.DataFrame(POINTS).to_csv(index=False),
        pd.DataFrame(POINTS, columns=["x", "y"]).assign(label=[0, 0, 1, 1]).to_csv(index=False),
        written_by_numpy(np.column_stack([[1, 2, 3, 4], POINTS]), "%16.7e"),
        written_by_r(["x", "y"], POINTS, " "),
        written_by_r(["V1", "V2"], POINTS, "\t"),
    ],
)
def test_points(text, radius):
    assert parse(text, "t.txt", radius).positions.tolist() == POINTS


@pytest.mark.parametrize(
    ("text", "radius", "note"),
    [
        ("0,1\n1,2\n2,3", None, "Line 1 is taken as data"),
        ("0,1\n0.5,2.0\n1.5,3.5", None, "Line 1 is skipped as pandas'"),
        ("source,target\n1,2.0\n2,hub", None, "'2.0' and '2' look alike"),
        ("a,b\n#ml,a\nb,c", None, "Line 2 ('#ml,a') and any like it are skipped"),
        ("id x y\nA 2 2\n#1 0 0\nB 3 3", None, "Line 3 ('#1 0 0')"),
        ("X,Y\n8.54,47.37\n7.44,46.94", 100_000, "If x and y are degrees"),
    ],
)
def test_a_doubt_gets_a_note(text, radius, note):
    assert note in " ".join(parse(text, "t.txt", radius).notes)


def test_a_plain_comment_gets_none():
    assert len(parse("# two words\n#three more words\na b\nb c", "t.txt").notes) == 1


@pytest.mark.parametrize("seed", range(10))
def test_the_radius_in_the_note_connects_the_points(seed):
    text = written_by_numpy(np.random.default_rng(seed).random((8, 2)))
    shown = float(re.search(r"connects the points: (.*)\.$", parse(text, "t.txt").notes[-1])[1])
    assert nx.is_connected(parse(text, "t.txt", shown).to_networkx())


@pytest.mark.parametrize("data", [True, False])
@pytest.mark.parametrize("delimiter", [" ", "\t"])
def test_a_networkx_grid(delimiter, data):
    graph = nx.relabel_nodes(nx.grid_2d_graph(2, 3), str)
    network = parse("\n".join(nx.generate_edgelist(graph, delimiter, data)), "t.txt")
    assert nx.utils.edges_equal(network.to_networkx().edges, graph.edges)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("t.lgl", "# a\nb 1.5\nc 1.5\n", "adjacency list"),
        ("t.tgf", "1 Alice\n2 Bob\n#\n1 2\n", "Trivial Graph Format"),
        ("t.sif", "a\tpp\tb\nb\tpp\tc\n", "SIF"),
        ("t.csv", "a;b;c\nb;c;d\nc;d\nd;e\n", "adjacency list"),
        ("t.edgelist", "(0, 0),(1, 0)\n(0, 0),(0, 1)\n", "part of a name"),
    ],
)
def test_what_only_resembles_an_edge_list_is_refused(name, text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, name)


def test_positions_in_networkx_gml():
    graph = nx.random_geometric_graph(5, 0.5, seed=1)
    network = parse("\n".join(nx.generate_gml(graph)), "g.gml")
    assert network.positions.tolist() == [position for _, position in graph.nodes(data="pos")]


def test_names_in_igraphs_graphml():
    nodes = "".join(f'<node id="n{i}"><data key="v">{name}</data></node>' for i, name in enumerate("ab"))
    text = f'<graphml><key id="v" for="node" attr.name="name"/><graph>{nodes}</graph></graphml>'
    assert parse(text, "g.graphml").labels == ("a", "b")


@pytest.mark.parametrize(
    "text",
    [
        'Creator "yFiles" graph\n[ node [ id "box" isGroup 1 ] node [ id "a" graphics [ x 1 y 2 ] ] ]',
        '<graphml><graph><node id="box" yfiles.foldertype="group"><graph><node id="a"><data><ShapeNode>'
        '<Geometry x="1" y="2"/></ShapeNode></data></node></graph></node></graph></graphml>',
    ],
)
def test_yed_draws_downwards_and_its_groups_are_no_nodes(text):
    network = parse(text, "g.gml" if "Creator" in text else "g.graphml")
    assert (network.labels, network.positions.tolist()) == (("a",), [[1, -2]])
    assert network.notes == ("Left out 1 box around groups of nodes.",)
