"""Files from networkx, pandas and NumPy that look like another graph are read right, doubted or refused."""

import io
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from kwviz import AmbiguousFile, AmbiguousFileWarning, InputError
from kwviz.formats import parse, read_graph

COMPOSED, DECOMPOSED = "Z\u00fcrich", "Zu\u0308rich"
GPS = "name,lat,lon\nA,47.37,8.54\nB,47.371,8.541\nC,0,0\n"


def edge_text(network):
    names = list(map(str, network.labels))
    return " ".join(sorted("-".join(sorted([names[u], names[v]])) for u, v in network.edges.tolist()))


def doubted(text, name="t.csv"):
    """The warning, and the graphs that it offers. The first is the one that is taken."""
    with pytest.warns(AmbiguousFileWarning) as caught:
        taken = parse(text, name)
    [warning] = [each.message for each in caught]
    graphs = [parse(text, name, strict=True, **choice.options) for choice in warning.choices]
    assert (graphs[0].labels, edge_text(graphs[0])) == (taken.labels, edge_text(taken))
    return str(warning), list(map(edge_text, graphs))


def davis(**options):
    return "\n".join(nx.generate_edgelist(nx.davis_southern_women_graph(), **options))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (davis(), "t.txt"),
        (davis(data=False), "t.edgelist"),
        ("Ann Lee Bob Ray {}", "t.txt"),
        ("Ann Lee Bob Ray {}\nBob Ray Cy {}", "t.edgelist"),
        ("Ann Lee Bob {'weight': 2}\nAnn Lee Cy {'weight': 3}", "t.txt"),
        ("Room 1 Room 2 7\nRoom 2 Room 3 8", "t.edgelist"),
    ],
    ids=range(6),
)
def test_names_with_spaces_are_refused_with_the_cure(text, name):
    with pytest.raises(InputError, match="If names contain spaces, write the file with another delimiter"):
        parse(text, name)


def test_the_cure_for_names_with_spaces_works():
    network = parse(davis(delimiter=","), "t.edgelist", strict=True)
    assert (len(network), network.edge_count) == (32, 89)


@pytest.mark.parametrize("text", ["a b 1 {}\nb c 2 {}", "a,b,x,{}\nb,c,y,{}"])
def test_spare_values_that_the_first_release_ignored_get_a_warning(text):
    message, graphs = doubted(text)
    assert "3 values before networkx's" in message
    assert graphs == ["a-b b-c"]


@pytest.mark.parametrize("columns", [["Person", "Friend"], ["a", "b"], [1, 2]])
@pytest.mark.parametrize("edges", [["AB"], ["AB", "BC"], ["AB", "BC", "CD"]])
def test_an_empty_heading_above_row_numbers_makes_a_header(edges, columns):
    text = pd.DataFrame(map(list, edges), columns=columns).to_csv()
    assert edge_text(parse(text, "t.csv", strict=True)) == " ".join(map("-".join, edges))


def test_the_row_numbers_of_sorted_rows_are_no_ends():
    assert edge_text(parse(",a,b\n4,A,B\n0,B,C", "t.csv", strict=True)) == "A-B B-C"


def test_row_numbers_are_no_ends_when_the_other_columns_are_in_doubt():
    with warnings.catch_warnings(action="ignore"):
        assert parse(",a,b,c\n0,A,B,C\n1,B,C,A\n2,C,A,D", "t.csv").labels == ("A", "B", "C")


@pytest.mark.parametrize(
    ("rows", "edges"),
    [
        ([[101, 102], [102, 103]], "101-102 102-103"),
        ([[0, 1], [1, 2]], "0-1 1-2"),
        ([[11, 12, 5], [12, 13, 5], [13, 14, 5]], "11-12 12-13 13-14"),
    ],
)
def test_a_square_data_frame_is_a_matrix_with_a_doubt_that_offers_its_edges(rows, edges):
    message, graphs = doubted(pd.DataFrame(rows).to_csv())
    assert "(1) An adjacency matrix" in message
    assert edges in graphs[1:]


@pytest.mark.parametrize("nodes", [5, 6, 9])
@pytest.mark.parametrize("number_format", ["%d", "%.18e"])
def test_a_transposed_edge_list_gets_a_doubt(nodes, number_format):
    np.savetxt(
        file := io.StringIO(), np.transpose(nx.path_graph(range(101, 101 + nodes)).edges), number_format
    )
    assert "transpose the table" in doubted(file.getvalue())[0]


@pytest.mark.parametrize("text", ["0,1\n101,102\n102,103", "0,1,2\n101,102,1\n102,103,1\n101,102,1"])
def test_column_numbers_that_never_come_again_may_be_a_header(text):
    assert doubted(text)[1][:2] == ["0-1 101-102 102-103", "101-102 102-103"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("a b red\nb c blue", "t.edgelist"),
        ("a b 1.5\nc d nan", "t.edgelist"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'kind': 'a b'}", "t.txt"),
        ("11 12 1 1700000000\n12 13 2 1700000050", "t.txt"),
        ("0 1\n101 102\n102 103", "t.txt"),
        ("0,1,{}\n2,3,{}", "t.txt"),
        ("0,1\n" + "".join(f"{i},{i + 1}\n" for i in range(2, 1100)) + "1,2", "t.csv"),
        (",0,1\n0,0,5\n1,5,0", "t.csv"),
        (",0,1,2\n0,0,5,0\n1,0,0,7\n2,0,0,0", "t.csv"),
    ],
    ids=range(9),
)
def test_ordinary_files_get_no_doubt(text, name):
    assert read_graph(text, name)[1] == []


def test_two_points_with_one_name_in_two_forms_get_a_doubt():
    message, _ = doubted(f"id,x,y\n{COMPOSED},0,0\n{DECOMPOSED},1,1\nBern,2,2")
    assert "in two Unicode forms" in message


@pytest.mark.parametrize(
    "text", [",{0},Bern\n{1},0,1\nBern,1,0", ",{0},Bern,Genf\nBern,1,0,0\n{1},0,1,0\nGenf,0,0,0"]
)
def test_a_matrix_may_have_one_form_above_and_the_other_beside(text):
    network = parse(text.format(COMPOSED, DECOMPOSED), "t.csv", strict=True)
    assert edge_text(network) == f"Bern-{COMPOSED}"
    assert "two Unicode forms" in " ".join(network.notes)


@pytest.mark.parametrize("release", [1, 2])
@pytest.mark.parametrize(
    "text",
    ["0,1\n101,102\n102,103", ",0,1\n0,101,102\n1,102,103", f"id,x,y\n{COMPOSED},0,0\n{DECOMPOSED},1,1"],
)
def test_stored_files_get_no_new_doubt(text, release):
    assert read_graph(text, "t.csv", release=release)[1] == []


def test_a_single_choice_has_no_number():
    with pytest.raises(AmbiguousFile) as refusal:
        parse(GPS, "t.csv", strict=True)
    for message in (doubted(GPS)[0], str(refusal.value)):
        assert "(1)" not in message
        assert message.endswith("""To confirm "0, 0 is a true position", pass format='points'.""")


def test_a_long_radius_has_plain_digits_and_its_unit():
    assert parse("lat,lon\n10,0\n20,0", "t.csv").notes[-1].endswith(": 1111960 m.")


def test_a_doubt_gives_no_size_that_the_file_lacks():
    text = nx.to_pandas_adjacency(nx.path_graph(range(101, 107))).to_csv(index=False)
    assert "These numbers may be an adjacency matrix" in doubted(text)[0]
