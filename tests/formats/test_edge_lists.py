import networkx as nx
import pytest

from kwviz import InputError
from kwviz.formats import parse
from kwviz.graphs.limits import Limits


def named_edges(network):
    return {frozenset(network.labels[i] for i in edge) for edge in network.edges.tolist()}


@pytest.mark.parametrize(
    "text",
    [
        "7 10\n10 2\n",
        "7 10\n10\t2",
        "7, 10\n10, 2\n",
        "sep=;\n7;10\n10;2\n",
        "# Directed graph\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\r\n7\t10\r\n10\t2\r\n",
        "% sym positive\n% 2 3 3\n7 10 1 1095 \n10 2 1 1096 \n",
        "Id,Target,Source,Type,Weight\n0,10,7,Directed,1.0\n1,2,10,Directed,\n",
        "My edges\n\nFROM;TO\n7;10\n10;2\n",
        "left,right\n7,10\n10,2\n",
    ],
)
def test_every_dialect_gives_the_same_graph(text):
    network = parse(text, "t.txt")
    assert (network.labels, network.edges.tolist()) == (("7", "10", "2"), [[0, 1], [1, 2]])


@pytest.mark.parametrize("data", [True, False, ["weight"]])
@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.les_miserables_graph()])
def test_what_networkx_writes(graph, delimiter, data):
    network = parse("\n".join(nx.generate_edgelist(graph, delimiter, data)), "t.txt")
    assert named_edges(network) == {frozenset(map(str, edge)) for edge in graph.edges}


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("x y\ny z\n", ("x", "y", "z")),
        ("a b\nx y\n", ("a", "b", "x", "y")),
        ("u v 3\nw t 4\n", ("u", "v", "w", "t")),
        ("hub 1\n1 2\n", ("hub", "1", "2")),
        ("01 1\n1 001\n", ("01", "1", "001")),
        ("New York,St. Louis\n", ("New York", "St. Louis")),
        ('"New York" Boston\n', ("New York", "Boston")),
        ("source,target\n#cats,#dogs\n", ("#cats", "#dogs")),
        ("% bip unweighted\n1 1\n2 1\n", ("L1", "R1", "L2")),
    ],
)
def test_names(text, labels):
    assert parse(text, "t.txt").labels == labels


def test_what_is_dropped_is_said():
    network = parse("source,target,weight\na,b,1\nb,a,2\na,b,1\nc,c,1\n", "t.csv", 3)
    assert (network.labels, network.edge_count, network.radius) == (("a", "b", "c"), 1, None)
    assert network.notes == (
        "The radius is ignored, as the file lists its own edges.",
        "Read as undirected edges: source from column 'source', target from column 'target'.",
        "Ignored column 'weight'.",
        "Merged 2 repeated or reversed edges.",
        "Dropped 1 self-loop; the node stays.",
    )


@pytest.mark.parametrize("twin", ["CAFÉ", "café."])
def test_names_that_look_alike_stay_apart_with_a_note(twin):
    network = parse(f"café bar\nbar {twin}\n", "t")
    assert network.labels == ("café", "bar", twin)
    assert "look alike" in network.notes[-1]


def test_a_snap_file_that_was_cut_off_gets_a_note():
    assert "promises 5 nodes, but the edges name 2" in parse("# Nodes: 5 Edges: 4\n1 2\n", "t").notes[-1]


def test_marked_edge_lists_stay_edges_under_a_radius():
    assert parse("% asym\n1 2 5\n", "out.t", 1).labels == parse("1 2 5\n", "t.edges", 1).labels == ("1", "2")


def test_format_and_columns_override():
    assert parse("1.1 1.2\n", "t", format="edges").labels == ("1.1", "1.2")
    assert parse("1 2\n", "t", format="points").positions.tolist() == [[1, 2]]
    assert parse("a likes b\n", "t", columns={"source": 1, "target": 3}).labels == ("a", "b")


@pytest.mark.parametrize("name", ["t.gr", "pasted"])
def test_pace(name):
    network = parse("c hello\n\nP  DS 4 3\n2\t1 \nc more\n1 2\n 2 3\n", name)
    assert (network.labels, network.edges.tolist()) == ((1, 2, 3, 4), [[0, 1], [1, 2]])
    assert network.notes == ("Merged 1 repeated or reversed edge.",)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("t.txt", "1 2\n2 3\n4\n", "Line 3 has 1 value where other lines have 2"),
        ("t.txt", "1 2\n2 3 4 5\n3 4\n", "Line 2 has 4 values"),
        ("t.csv", "source,target\na,b\nc\n", "Line 3: .* only 'c'"),
        ("t.csv", "a,,1\nb,,2\n", "Line 1: .* only 'a'"),
        ("t.txt", "dear reader of this\nnote have a look\n", "Cannot tell"),
        ("t.txt", "1 2\n" * 1000 + "1.5 2\n", "look like coordinates"),
        ("t.txt", "1 2 " * 30_000, "Line 1 is over 100,000 characters"),
        ("t.gr", "1 2\n", "starts with 'p ds NODES EDGES', but line 1 is '1 2'"),
        ("t.gr", "p hs 2 1\n1 2\n", "line 1 is 'p hs 2 1'"),
        ("t.gr", "p ds 3 1\n0 1\n", "Line 2: there is no node 0"),
        ("t.gr", "p ds 3 1\n1 4\n", "Line 2: there is no node 4"),
        ("t.gr", "p ds 3 1\n1 2 3\n", "Line 2: expected two node numbers"),
        ("t.gr", "p ds 3 2\n1 2\n", "promises 2 edges, but the file ends after 1"),
        ("t.gr", "p ds 3 1\n1 2\n2 3\n", "Line 3: more edges than the 1"),
    ],
    ids=lambda value: value[:30],
)
def test_errors_name_their_cause(name, text, message):
    with pytest.raises(InputError, match=message):
        parse(text, name)


FRIENDS = "person,friend\nann,bob\nbob,cy\n"


def test_a_first_row_that_may_be_a_header_gets_a_note():
    couples = "person,friend\nann,bob\ncy,di\n"
    assert "Line 1 is taken as an edge between 'person' and 'friend'" in parse(couples, "t").notes[-1]
    assert "taken as an edge" not in " ".join(parse("ann,bob\nbob,cy\n", "t").notes)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (FRIENDS, {"source": "person", "target": "Friend"}),
        (FRIENDS, {"source": "person"}),
        (FRIENDS, {"source": 1, "target": "friend"}),
        ("a b\nann bob\nbob cy\n", {"source": "a", "target": "b"}),
        ("Friends\nsince,whom,who\nMay,bob,ann\nJune,cy,bob\n", {"source": "who", "target": "whom"}),
    ],
)
def test_any_header_can_be_chosen_by_name(text, columns):
    assert parse(text, "t", columns=columns).labels == ("ann", "bob", "cy")


def test_the_quick_count_of_edges_skips_titles_headers_and_comments():
    text = "My friends\nfrom to\na b\n# c d\nfrom to\nb a\nb c\n"
    assert parse(text, "t", limits=Limits("test", 100, 3, 2)).edge_count == 2
