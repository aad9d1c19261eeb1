"""Where readings tie, the conventional one is taken and the doubt is said."""

import io
import pickle
import random
import warnings
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz import AmbiguousFile, AmbiguousFileWarning, InputError
from kwviz.cli import main
from kwviz.formats import parse

PATH_DOWN = "4 3\n3 2\n2 1\n1 0\n"


def edge_text(network):
    names = list(map(str, network.labels))
    return " ".join(sorted("-".join(sorted([names[u], names[v]])) for u, v in network.edges.tolist()))


def offered(text, name="t.txt", radius=None):
    """The graph that is taken, then those that its warning offers."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        taken = parse(text, name, radius)
    choices = [choice for warning in caught for choice in warning.message.choices]
    graphs = [parse(text, name, radius, strict=True, **choice.options) for choice in choices]
    assert not graphs or (graphs[0].labels, edge_text(graphs[0])) == (taken.labels, edge_text(taken))
    return graphs or [taken]


@pytest.mark.parametrize(
    ("text", "radius", "taken", "other"),
    [
        (PATH_DOWN, None, "0-1 1-2 2-3 3-4", "0-1 1-2 2-3"),
        ("0 1 1\n0 2 1\n0 3 1\n0 4 1\n", None, "0-1 0-2 0-3 0-4", "1-2 1-3 1-4"),
        ("3 0 0\n1 10 0\n2 50 40\n4 50 45\n", 12, "1-3 2-4", "1-2 3-4"),
        ("a,hub,wifi\nb,hub,wifi\nc,hub,lan\nd,hub,lan\n", None, "a-hub b-hub c-hub d-hub", None),
        ("10.0.0.1,10.0.0.2\n", 5, "10.0.0.1-10.0.0.2", None),
        ("0,0,1\n1,0,2\n2,0,3\n", None, "0-1 0-2", "0-1 0-2 0-3"),
        ("1,2,0\n0,1,1\n1,0,1\n1,1,0\n", None, "0-1 1-2", "0-1 0-2 1-2"),
        ("7,0,1,1\n9,1,0,0\n8,1,0,0\n", None, "0-7 1-8 1-9", "7-8 7-9"),
    ],
)
def test_a_tie_gives_the_conventional_graph_and_a_warning(text, radius, taken, other):
    with pytest.raises(AmbiguousFile):
        parse(text, "t.txt", radius, strict=True)
    graphs = list(map(edge_text, offered(text, radius=radius)))
    assert graphs[0] == taken
    assert other is None or other in graphs[1:]


def test_the_warning_names_the_file_the_option_and_the_caller(tmp_path):
    (path := tmp_path / "down.txt").write_text(PATH_DOWN)
    with pytest.warns(AmbiguousFileWarning, match=r"^down.txt: .*\(2\) .* as counts .*header=True") as caught:
        kwviz.load(path)
    assert [warning.filename for warning in caught] == [__file__]
    assert pickle.loads(pickle.dumps(caught[0].message)).choices == caught[0].message.choices


@pytest.mark.parametrize(
    ("text", "name", "options"),
    [
        (PATH_DOWN, "t.txt", {"format": "edges"}),
        (PATH_DOWN, "t.edgelist", {}),
        (PATH_DOWN.replace("\n", " {}\n"), "t.txt", {"radius": 2}),
        ("# source target\n" + PATH_DOWN, "t.txt", {}),
        (PATH_DOWN.replace("\n", " red\n"), "t.edges", {}),
    ],
)
def test_what_is_said_outright_settles_the_reading(text, name, options):
    assert edge_text(parse(text, name, strict=True, **options)) == "0-1 1-2 2-3 3-4"


@pytest.mark.parametrize(
    ("text", "radius", "labels", "edges"),
    [
        ('"","V1","V2"\n"1","a","b"\n"2","b","c"\n', None, "a b c", "a-b b-c"),
        ('"V1","V2"\n"a","b"\n"c","d"\n', None, "a b c d", "a-b c-d"),
        ("V1 V2\nV2 V3\n", None, "V1 V2 V3", "V1-V2 V2-V3"),
        ("Source,Target\na,b\nc,\n", None, "a b c", "a-b"),
        ("moteid x_location y_location\n7 1 3\n8 4 3\n9 19 19\n", 4, "7 8 9", "7-8"),
        ("source,target\nRené,Bo\nRene\u0301,Cy\n", None, "René Bo Cy", "Bo-René Cy-René"),
        ("graph { Rene\u0301 -- Bo; René -- Cy }", None, "Rene\u0301 Bo Cy", "Bo-Rene\u0301 Cy-Rene\u0301"),
        ("name,lat,lon\nbuoy,0,0\nship,0,0.001\n", 200, "buoy ship", "buoy-ship"),
    ],
)
def test_files_that_simply_open(text, radius, labels, edges):
    network = parse(text, "t.txt", radius, strict=True)
    assert (" ".join(network.labels), edge_text(network)) == (labels, edges)


@pytest.mark.parametrize(
    "text",
    [
        "name,lat,lon\nRoof,50,8\nCar,0,0\n",
        '{"type": "MultiPoint", "coordinates": [[8, 50], [0, 0]]}',
    ],
)
def test_a_position_without_a_fix_is_a_doubt(text):
    with pytest.raises(AmbiguousFile, match=r"without a fix, and is the position of '(Car|2)'"):
        parse(text, "t", 100, strict=True)
    assert "without a fix" in " ".join(offered(text, "t", 100)[0].notes)


@pytest.mark.parametrize(
    "command", [["run"], ["sweep", "--workers", "1", "--quiet", "-k", "1,2", "-o", "o.csv"]]
)
def test_a_command_says_the_doubt_in_one_line(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.txt").write_text(PATH_DOWN)
    assert main([*command, "t.txt"]) == 0
    [line] = [line for line in capsys.readouterr().err.splitlines() if "is taken" in line]
    assert line.startswith("kwviz: t.txt: ") and line.endswith("pass --format edges --header.")


def written(graph):
    """The graph as networkx, pandas and NumPy write it, and whether the text keeps the nodes' names."""
    edges, matrix = nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph, dtype=int, weight=None)
    for data in (True, False, ["weight"]):
        yield "\n".join(nx.generate_edgelist(graph, data=data)), True
    for index in (True, False):
        for header in (True, False):
            yield edges.to_csv(index=index, header=header), True
            yield edges[["source", "target"]].to_csv(index=index, header=header), True
            yield matrix.to_csv(index=index, header=header), index or header
    for array, keeps_names in ((np.array(graph.edges), True), (matrix.to_numpy(), False)):
        for style in ("%d", "%.18e"):
            np.savetxt(text := io.StringIO(), array, fmt=style)
            yield text.getvalue(), keeps_names


@pytest.mark.parametrize("seed", [0, *(pytest.param(i, marks=pytest.mark.exhaustive) for i in range(1, 20))])
@pytest.mark.parametrize("shape", [nx.path_graph, nx.star_graph, nx.random_labeled_tree])
def test_what_real_writers_write_gives_its_graph_or_offers_it(shape, seed):
    rng = random.Random(seed)
    n = 3 + (seed + 2) % 7
    graph = shape(n, seed=seed) if shape is nx.random_labeled_tree else shape(n)
    if seed % 2 == 0:
        graph = nx.relabel_nodes(graph, dict(enumerate(rng.sample(range(len(graph)), len(graph)))))
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 4) for edge in graph.edges}, "weight")
    wanted = edge_text(kwviz.Network.from_networkx(graph))
    for text, keeps_names in written(graph):
        found = offered(text)
        if keeps_names:
            assert wanted in map(edge_text, found), text
        else:
            assert any(nx.is_isomorphic(each.to_networkx(), graph) for each in found), text


@pytest.mark.parametrize("seed", [0, *(pytest.param(i, marks=pytest.mark.exhaustive) for i in range(1, 20))])
@pytest.mark.filterwarnings("ignore::kwviz.AmbiguousFileWarning")
def test_no_table_raises_anything_but_an_input_error(seed):
    rng = random.Random(seed)
    cells = ["0", "1", "2", "3", "1.5", "a", "b", "a,b", "", "NA", "x", "y", "V1", "V2", "(1, 2)", '"', "id"]
    texts = [
        "b e 0 a,b\nd e 1 c,d\nb a,b 0 a,b",
        "My data\n\nn0 48.4 n0",
        "9\t2\n0\t1\t2\np\t6.0\t3\np\t4.0\t5",
    ]
    for _ in range(150):
        some, width, gap = rng.sample(cells, rng.randint(2, 6)), rng.randint(1, 4), rng.choice(" ,;\t")
        rows = (rng.choices(some, k=width + (rng.random() < 0.2)) for _ in range(rng.randint(1, 5)))
        texts.append("\n".join(map(gap.join, rows)))
    for text in texts:
        options = rng.choice([{}, {}, {"radius": 2}, {"header": True}, {"header": False}])
        with suppress(InputError):
            parse(text, "t", format=rng.choice([None] * 5 + ["edges", "points", "matrix"]), **options)
    for text in texts[:3]:
        with suppress(InputError):
            parse(text, "t")
