"""A table is read in the one way that accounts for all of it, or else `strict` makes the reader ask."""

import json
import pickle
import re
import shlex

import pytest

import kwviz
from kwviz import AmbiguousFile, InputError
from kwviz.cli import main
from kwviz.formats import parse
from kwviz.formats.tables.preview import preview_table
from kwviz.graphs.limits import PAGE

FRIENDS = "person,friend\nann,bob\nbob,cy\n"
TRACE = "7 0.5 1.5 9.0\n8 0.5 2.5 9.5\n9 1.5 8.5 1.0\n"


def graph_text(network):
    """The edges, then the nodes that have none."""
    names = list(map(str, network.labels))
    edges = sorted("-".join(sorted([names[u], names[v]])) for u, v in network.edges.tolist())
    return " ".join(edges + [name for i, name in enumerate(names) if i not in network.edges])


@pytest.mark.parametrize(
    ("text", "radius", "graph"),
    [
        ("buyer;seller;tons\nK;L;3\nL;M;4,5\n", None, "K-L L-M"),
        ("Trade\n\nbuyer,seller,tons\nK,L,3\nL,M,1\n", None, "K-L L-M"),
        ("who whom calls\nK L NA\nL M 4\n", None, "K-L L-M"),
        ("4 2\n1 2 0.5\n2 3 0.5\n", None, "1-2 2-3 4"),
        ("3\n0.5 0\n1.5 0\n9.5 0\n", 1, "1-2 3"),
        ("0.5 0 3.5\n1.5 0 0.5\n9.5 0 1.5\n", 1, "1-2 3"),
        ("p 0.5 0 0\nq 1.5 0 0\nr 9.5 0 0\n", 1, "p-q r"),
        ("7 => 8\n8 => 9\n", None, "7-8 8-9"),
        ("(7, 8)\n(8, 9)\n", None, "7-8 8-9"),
        ("[7, 8],\n[8, 8],\n[0, 0]\n", 1, "1-2 3"),
        ("3 2\n1 2\n2 3\n", None, "1-2 2-3"),
        ("name,lon_wgs,Site Latitude\np,9,50\nq,9,50.001\nr,9,51\n", 200, "p-q r"),
        ("from,to,to_lat,to_lon\nK,L,50,9\n", None, "K-L"),
        ("fox eats hen\nhen eats worm\n", None, "fox-hen hen-worm"),
        ("Ulm,DE Linz,AT\nLinz,AT Brno,CZ\n", None, "Brno,CZ-Linz,AT Linz,AT-Ulm,DE"),
        ("room 1,room 2\nroom 2,room 3\n", None, "room 1-room 2 room 2-room 3"),
        ('"from" "to"\n"K" "NA"\n"L" NA\nNA NA\n', None, "K-NA L"),
        ('"Rome, GA",NA\nNA,EU\n', None, "EU-NA NA-Rome, GA"),
        ("1,2\n3,NA\nNaN,4\n", None, "1-2 3 4"),
        ("site;shape;built\np;POINT Z (0 0 5);1990\nq;point(1 0);2001\n", 1, "1-2"),
        ('id,at\np,"(0.0, -1.0)"\nq,"[0, 0]"\nr,"(5, 5)"\n', 1, "p-q r"),
        ("p (0, 0)\nq (1, 0)\nr POINT (4 4)\n", 1, "p-q r"),
        ("geometry\nPOINT (0 0)\nPOINT (0 1)\n", None, "1-2"),
    ],
)
def test_the_only_reading_is_taken_and_said(text, radius, graph):
    network = parse(text, "t.txt", radius, strict=True)
    assert graph_text(network) == graph
    assert any(note.startswith("Read as") for note in network.notes)


@pytest.mark.parametrize(
    ("text", "radius", "cause", "graphs"),
    [
        (FRIENDS, None, "more than one", ["ann-bob bob-cy friend-person", "ann-bob bob-cy"]),
        ("4 2\n1 2\n2 3\n", None, "more than one", ["1-2 2-3 2-4", "1-2 2-3 4"]),
        (TRACE, 1.5, "more than one", ["7-8 9", "7-8 9"]),
        ("7 3 1.5 9.5\n7 4 2.5 9.5\n", None, "both have the id '7'", ["3-7 4-7"]),
        ("5 0 0\n6 9 0\n20 1 0\n", 1, "more than one", ["20-5 6", "1 2 3"]),
        ("1 40 7\n2 41 7\n3 50 7\n", None, "more than one", ["1-40 2-41 3-50", "40-7 41-7 50-7", "1-2 2-3"]),
        ("3\n10 70\n11 70\n40 20\n", None, "more than one", ["10-70 11-70 20-40", "1-2 2-3"]),
        ("K,owns,L\nM,owns,N\n", None, "more than one", ["K-owns M-owns", "K-L M-N"]),
        (
            "e1,K,L\ne2,L,M\ne3,K,N\ne4,O,P\n",
            None,
            "more than one",
            ["K-e1 K-e3 L-e2 O-e4", "K-L K-N L-M O-P"],
        ),
        ("K,a L,b\nM,c N,d\n", None, "more than one", ["K-a L M-c N", "K,a-L,b M,c-N,d"]),
        ("K L red\nM L blue\n", None, "Cannot tell", ["K-L L-M", "K-red M-blue"]),
        ("K 1/2\nL 1/2\n", 2, "A radius is given", ["1/2-K 1/2-L"]),
        ("id,x,y,cost\n", None, "only a header", [""]),
        ("lat,lon\n", None, "only a header", [""]),
        ("Source,Target\n", None, "only a header", [""]),
    ],
)
def test_a_question_offers_each_graph(text, radius, cause, graphs):
    with pytest.raises(AmbiguousFile, match=f"^t.txt: .*{cause}") as raised:
        parse(text, "t.txt", radius, strict=True)
    question = pickle.loads(pickle.dumps(raised.value))
    assert str(question) == str(raised.value)
    opened = [
        parse(text, "t.txt", radius, strict=True, **json.loads(json.dumps(c.options)))
        for c in question.choices
    ]
    assert list(map(graph_text, opened)) == graphs


@pytest.mark.parametrize(
    "text",
    [
        "0,5,6,9\n1,5,7,9\n2,6,7,9\n3,7,8,9\n4,5,8,9\n",
        "900 5 6\n905 5 7\n910 6 7\n915 7 8\n920 5 8\n",
        "when,a,b\n0.5,5,6\n0.2,5,7\n0.9,6,7\n0.1,7,8\n0.3,5,8\n",
        "van;naar;km\n5;6;1,5\n5;7;2,5\n6;7;1,5\n7;8;1,5\n5;8;3,5\n",
    ],
)
def test_columns_that_share_names_are_offered(text):
    with pytest.raises(AmbiguousFile) as raised:
        parse(text, "t", strict=True)
    assert not re.search("add a header|reading fails", raised.value.cause)
    offered = [graph_text(parse(text, "t", **choice.options)) for choice in raised.value.choices]
    assert "5-6 5-7 5-8 6-7 7-8" in offered[:2]  # after the conventional reading, if there is one


@pytest.mark.parametrize(
    ("rows", "hinted"),
    [("2.31,48.85\n2.35,48.87", True), ("0.8,0.9\n0.7,0.6", False), ("20,30\n24,31", False)],
)
def test_points_huddled_far_from_the_origin_may_be_degrees(rows, hinted):
    assert any("degrees" in note for note in parse("x,y\n" + rows, "t").notes) == hinted


def test_readings_that_give_one_graph_are_one():
    assert graph_text(parse("p 1 1 1\nq 2 2 2\n", "t", 2)) == "p-q"


def test_counts_are_checked_beyond_the_sample():
    star = "".join(f"1 {i + 1}\n" for i in range(1, 1500))
    with pytest.raises(AmbiguousFile, match=r"as counts \(1,500 nodes, 1,499 edges"):
        parse("1500 1499\n" + star, "t", strict=True)
    assert len(parse("1502 1501\n" + star, "t")) == 1502
    with pytest.raises(InputError, match="900,000,000 nodes"):
        parse("900000000 1\n1 2\n", "t", header=True, limits=PAGE)


@pytest.mark.parametrize(
    ("text", "options", "graph"),
    [
        ("from,to\nK,L\n", {"header": False}, "K-L from-to"),
        ("Friends\n" + FRIENDS, {"header": True}, "ann-bob bob-cy"),
        ("1 2\n2 3\n", {"header": True}, "2-3"),
        ("0,1\n0.5,1\n9.5,1\n", {"header": False, "radius": 1}, "1-2 3"),
        ("7 8 9\n0 1 0\n1 0 0\n0 0 0\n", {"header": True, "format": "matrix"}, "7-8 9"),
        ("(7, 8)\n(8, 8)\n", {"columns": {"position": 1}}, "1-2"),
        ("K,1:L\n", {"separator": ":"}, "K,1-L"),
        ("K;1 \t L\n", {"separator": " "}, "K;1-L"),
        ("a;b\n(0, 0);(7, 7)\n(9, 9);(7, 8)\n", {"columns": {"position": "b"}, "radius": 1}, "1-2"),
    ],
)
def test_options_overrule_the_reader(text, options, graph):
    assert graph_text(parse(text, "t", **options)) == graph


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("id,at\np,(1 2)\nq,POINT EMPTY\n", {}, "Line 3: the position of node 'q' is 'POINT EMPTY'"),
        ("p 0.5 1\nq NaN NaN\nr 2.5 1\n", {}, "Line 2: x of node 'q' is 'NaN'"),
        ('"id","x","y"\n"p",1,2\nNA,3,4\n', {}, "Line 3: the id is missing"),
        ("p,q,r\n0,1,1,p\n1,0,0,q\n", {}, "Line 2 has 4 values where the header has 3"),
        ("1 2 4\n2 1 3\n3 2 4\n4 3 1\n", {}, "adjacency list"),
        ("who,knows\nK,L;M\nL,K\nM,K\n", {"separator": ","}, "adjacency list"),
        ("1 1 1 2 2 3 3 4 5\n2 3 4 3 5 4 6 5 6\n", {}, "transpose the table"),
        ("id,x,y\np,0,0\nq,2,2\nMean,1,1\n", {}, "Line 4: 'Mean' looks like"),
        ("a b", {"sheet": 1}, "no workbook"),
        ("a b", {"separator": "::"}, "one character"),
        ("a b", {"header": 0}, "True or False"),
        ("p ds 1 0", {"header": True}, "no header or separator"),
    ],
)
def test_errors_name_their_cause(data, options, message):
    with pytest.raises(InputError, match=message):
        parse(data, "t", strict=True, **options)


def test_a_preview_shows_the_first_reading():
    asked, answered = (preview_table(FRIENDS, "t", PAGE, header=header) for header in (None, True))
    assert (asked.format, asked.header, len(asked.rows), asked.roles) == ("edges", (), 3, answered.roles)
    assert (answered.format, answered.header, answered.rows[0]) == (
        "edges",
        ("person", "friend"),
        ("ann", "bob"),
    )
    assert answered.roles == {"source": 1, "target": 2}
    assert preview_table("p ds 1 0", "t", PAGE) is None


@pytest.mark.parametrize("command", [["run"], ["sweep", "--workers", "1", "--quiet", "-o", "{}.csv"]])
@pytest.mark.parametrize("text", [FRIENDS, TRACE])
def test_a_command_names_flags_that_work(command, text, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.txt").write_text(text)
    assert main([*command, "t.txt", "--strict"]) == 2
    answers = re.findall(r"pass (--.*?)\.(?: |$)", capsys.readouterr().err)
    assert len(answers) == 2
    for i, flags in enumerate(answers):
        assert main([*(word.format(i) for word in command), "t.txt", "--strict", *shlex.split(flags)]) == 0


def test_a_sweep_remembers_how_its_file_was_read(tmp_path):
    (path := tmp_path / "t.txt").write_text("1:2\n2:3\n")
    table = kwviz.sweep(files=path, header=True, separator=":", workers=1, progress=False)
    assert graph_text(kwviz.replay(table.iloc[0]).network) == "2-3"


@pytest.mark.parametrize("text", ["K L\nL M\n", "n1 n2 0.5\nn2 n3 4\n"])
def test_a_radius_is_ignored_where_no_row_could_hold_a_position(text):
    network = parse(text, "links.txt", 2)
    assert (len(network), network.edge_count) == (3, 2)
    assert any("radius is ignored" in note for note in network.notes)


def test_the_preview_shows_the_column_of_inputs():
    assert preview_table("id,x,y,input\na,0,0,7\nb,1,0,8\n", "motes.csv", PAGE).roles["input"] == 4


def test_an_isolated_node_in_the_first_line_is_no_header():
    assert parse("elm elm\noak ash\nash yew\n", "links.txt").degrees.tolist() == [0, 1, 2, 1]
