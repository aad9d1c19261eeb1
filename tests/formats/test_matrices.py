import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

from kwviz import InputError
from kwviz.formats import parse
from kwviz.graphs.limits import PAGE, Limits

PATH = [[0, 1], [1, 2]]


def savetxt(frame, **options):
    file = io.BytesIO()
    np.savetxt(file, frame, **options)
    return file.getvalue()


def mmwrite(frame, **options):
    file = io.BytesIO()
    scipy.io.mmwrite(file, frame.to_numpy(), **options)
    return file.getvalue()


def to_excel(frame):
    file = io.BytesIO()
    frame.to_excel(file, startrow=2, startcol=1)
    return file.getvalue()


NAMING = {
    "csv": lambda frame: frame.to_csv(),
    "corner": lambda frame: frame.to_csv(index_label="id"),
    "gephi": lambda frame: frame.to_csv(sep=";"),
    "german": lambda frame: "Nachbarn\n\n" + frame.to_csv(sep=";", decimal=","),
    "columns only": lambda frame: frame.to_csv(index=False, sep="\t"),
    "rows only": lambda frame: frame.to_csv(header=False),
    "numbered rows": lambda frame: frame.reset_index(drop=True).to_csv(),
    "reordered rows": lambda frame: frame[::-1].to_csv(),
    "printed": lambda frame: frame.to_string(),
    "blank zeros": lambda frame: frame.where(frame != 0).to_csv(),
    "booleans": lambda frame: frame.astype(bool).to_csv(),
    "xlsx": to_excel,
}
BARE = {
    "savetxt": savetxt,
    "savetxt csv": lambda frame: savetxt(frame, fmt="%g", delimiter=",", header="a graph"),
    "array": mmwrite,
    "general array": lambda frame: mmwrite(frame, symmetry="general"),
    "numbered": lambda frame: pd.DataFrame(frame.to_numpy()).to_csv(),
    "numbered columns": lambda frame: pd.DataFrame(frame.to_numpy()).to_csv(index=False),
    "numbered rows only": lambda frame: pd.DataFrame(frame.to_numpy()).to_csv(header=False),
}


@pytest.mark.parametrize("weight", [1, 2.5])
@pytest.mark.parametrize("n", [4, 7, 40])
@pytest.mark.parametrize("writer", NAMING | BARE)
def test_writing_then_reading_is_the_identity(writer, n, weight):
    graph = nx.gnp_random_graph(n, 0.4, seed=n)
    names = [f"n{i}" for i in graph]
    frame = pd.DataFrame(nx.to_numpy_array(graph, dtype=int) * weight, names, names)
    network = parse((NAMING | BARE)[writer](frame), "pasted")
    assert (len(network), network.edges.tolist()) == (n, sorted(map(list, graph.edges)))
    assert writer in BARE or list(network.labels) == names
    assert ("weights are ignored" in " ".join(network.notes)) == (weight != 1 and writer != "booleans")
    assert "symmetric" not in " ".join(network.notes)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,1,2,0\nb,0,0,0\nc,0,1,0\n",
        "%%MatrixMarket matrix array real general\n% by column\n3 3\n1\n0\n0\n2\n0\n1\n0\n0\n0\n",
    ],
)
def test_weights_direction_and_the_diagonal_get_notes(text):
    network = parse(text, "t")
    assert network.edges.tolist() == PATH
    for words in ("weights are ignored", "not symmetric in 2 pairs", "1 self-loop on the diagonal"):
        assert words in " ".join(network.notes)


def test_a_skew_symmetric_array_has_no_diagonal():
    assert (
        parse("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n1\n", "t").edges.tolist() == PATH
    )


@pytest.mark.parametrize(
    ("text", "radius", "kind"),
    [
        ("0 1\n1 0\n", None, "undirected edges"),
        (",x,y\nx,0,1\ny,1,0\n", None, "an adjacency matrix"),
        (",x,y\n0,0,1\n1,1,0\n", None, "points"),
        ("0 1 0\n1 0 1\n0 1 0\n", None, "an adjacency matrix"),
        ("0 1 2\n1 0 3\n2 3 0\n", 1, "points"),
        ("1 2 3\n2 3 4\n3 4 5\n", None, "undirected edges"),
        ("x,y,z\n0,1,0\n1,0,1\n0,1,0\n", None, "points"),
        ("% sym\n1 2 1 9\n2 3 1 9\n3 4 1 9\n4 1 1 9\n", None, "undirected edges"),
    ],
)
@pytest.mark.filterwarnings("ignore::kwviz.AmbiguousFileWarning")
def test_the_rules_for_small_squares(text, radius, kind):
    assert parse(text, "t", radius).notes[0].startswith(f"Read as {kind}")


@pytest.mark.parametrize(
    ("text", "listed"), [("0 1 2\n1 0 3\n2 3 0\n", 2), ("1 2 1 9\n2 3 1 9\n3 4 1 9\n4 1 1 9\n", 4)]
)
def test_an_ambiguous_square_needs_a_format(text, listed):
    with pytest.raises(InputError, match="matrix, points or edges; choose the format"):
        parse(text, "t", strict=True)
    size = text.count("\n")
    assert parse(text, "t", format="matrix").edge_count == size * (size - 1) // 2
    assert parse(text, "t", format="edges").edge_count == listed


@pytest.mark.parametrize(("text", "nodes", "edges"), [("0", 1, 0), (",a\na,0", 1, 0), ("0 5\n5 0", 2, 1)])
def test_the_smallest_matrices(text, nodes, edges):
    network = parse(text, "t", format="matrix")
    assert (len(network), network.edge_count) == (nodes, edges)


ARRAY = "%%MatrixMarket matrix array real general\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,1,0,\n1,0,1,\n0,1,0,\n0,0,1,\n", "3 columns and more rows"),
        ("0 1 0 0\n1 0 1 0\n0 1 0 1\n", "4 columns and 3 rows"),
        ("0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1\n", "Line 4 has 3 values"),
        ("0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 nan 0\n", "Line 4: column 3 is 'nan', not a number"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0\n", "Line 4: the row is named 'd'"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nb,0,1,0\n", "Lines 3 and 4"),
        (",a,b,b\na,0,1,0\nb,1,0,1\nb,0,1,0\n", "a name of its own"),
        (",a,b,c\na,0,1,0\nb,1,0,1\n", "3 columns and 2 rows"),
        (ARRAY + "2 2\n0\n1\n1\n", "promises 4 entries, but the file ends after 3"),
        (ARRAY + "1 1\n0\n1\n", "more than the 1"),
        (ARRAY + "2 2\n0\n1\none\n0\n", "Line 5: expected a number, not 'one'"),
        (ARRAY + "2 3\n", "2 by 3"),
        (ARRAY + "1000000000000 1000000000000\n", "1,000,000,000,000 nodes"),
    ],
)
def test_errors_name_their_cause(text, message):
    with pytest.raises(InputError, match=message):
        parse(text, "t", limits=PAGE)


def test_reading_stops_at_the_edge_limit():
    with pytest.raises(InputError, match="3 edges"):
        parse("0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1\n", "t", limits=Limits("test", 1000, 4, 2))


@pytest.mark.parametrize(
    "header", [",a,b,c", ",a,b", "a,b,c", "name,a,b,c", ",0,1,2", ";a;b;c", '"","a","b"']
)
def test_a_header_alone_is_not_an_edge(header):
    with pytest.raises(InputError, match="Line 1 looks like the header"):
        parse(header + "\n", "matrix.csv")
    assert parse(header + "\n", "matrix.csv", format="edges").edge_count == 1


@pytest.mark.parametrize("line", ["a,b", "a b", "1 2 5", "a b {}", "a b {'weight': 2}"])
def test_one_edge_alone_is_still_an_edge(line):
    assert parse(line + "\n", "graph.txt").edge_count == 1
