import pytest

from kwviz import InputError
from kwviz.formats import parse
from kwviz.graphs.limits import Limits


@pytest.mark.parametrize(
    ("body", "edges"),
    [
        ("a -- b -- c", "a b, b c"),
        ("a, b -- c", "a c, b c"),
        ("{a b} -- subgraph s {c; {d}}", "a c, a d, b c, b d"),
        ("-1 -- 2.5--.5", "-1 2.5, 2.5 .5"),
        ("a [color=red; shape=box]; a -- b [src=1][dst=2, bold]", "a b"),
        ("0 [name=a]; 1 [name=b]; 0 -- 1", "a b"),
        ('rankdir=LR; GRAPH [size="1,2"]; NODE [label="\\N"]; "node":p:ne -- "e" + "dge"', "node edge"),
        ('a -- /* b -- \n */ c // -- d\n# e -- f\nc -- "//#"', "a c, c //#"),
        ('<<b>a</b>> -- "b\\"\\\nc" -- Küche', '<b>a</b> b"c, b"c Küche'),
    ],
)
def test_the_grammar(body, edges):
    network = parse(f"strict graph G {{\n{body}\n}}", "g.dot")
    assert [[network.labels[end] for end in edge] for edge in network.edges.tolist()] == [
        edge.split() for edge in edges.split(", ")
    ]
    assert len(network) == len(set(edges.replace(",", "").split()))


def test_defaults_apply_to_later_nodes_of_their_block():
    network = parse("graph { a; node [cost=2]; b; { node [cost=3]; c; a }; d; e [cost=5] }", "g.dot")
    assert network.costs.tolist() == [1, 2, 3, 2, 5]


@pytest.mark.parametrize("position", ["1,-2!", "1,-2,7", "[1, -2]", "(np.float64(1.0), np.float64(-2.0))"])
def test_positions(position):
    assert parse(f'graph {{ a [pos="{position}"] }}', "g.dot").positions.tolist() == [[1, -2]]


def test_notes():
    assert parse("digraph { a -> b [weight=2] } graph { c }", "g.dot").notes == (
        "The file holds 2 graphs; this is the first.",
        "The direction of edges is dropped.",
        "Edge weights are ignored.",
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph {\na --\n}", "Line 3 .* '}' where a name belongs"),
        ('graph {\na [label="x]\n}', "Line 2"),
        ("graph { a -- b", "the end of the file"),
        ("graph { {a b c d e} -- {f g h i j} }", "edges"),
    ],
)
def test_errors(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, "g.dot", limits=Limits("test", file_bytes=1000, nodes=20, edges=5))
