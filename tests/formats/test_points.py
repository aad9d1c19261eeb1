import io
import math

import numpy as np
import pytest

from kwviz import InputError
from kwviz.formats import parse

POSITIONS = [[0.5, 0], [1.5, 0], [4, -2]]


@pytest.mark.parametrize(
    "text",
    [
        "id,x,y\na,0.5,0\nb,1.5,0\nc,4,-2",
        "id\tx\ty\ra\t0.5\t0\rb\t1.5\t0\rc\t4\t-2\r",
        "  id   x   y\n  a  .5   0\n  b  1.5  0  # by the door\n  c  4e0  −2\n",
        "Y (m) , NAME , X (m)\n0 , a , 0.5\n0 , b , 1.5\n-2 , c , 4\n",
        "Sensors, 2024;;\n;;\nName;X;Y\na;0,5;0\n\nb;1,5;0\nc;4,0;-2\n;;\n",
        "sep=;\nid;x;y\na;0.5;0\nb;1.5;0\nc;4;-2\n",
        "Positions, x, y\nid,x,y\na,0.5,0\nb,1.5,0\nc,4,-2",
        "The x and y of each sensor\nid x y\na 0.5 0\nb 1.5 0\nc 4 -2",
        '"id","remark","x","y"\n"a","one,\n# two","0,5","0"\n"b",,"1,5",0\n"c","""",4,-2\n',
        ",x,y\na,0.5,0\nb,1.5,0\nc,4,-2\n",
        ",,id,x,y,\n,,a,0.5,0,\n,,b,1.5,0,\n,,c,4,-2,\n",
        "id,x,y\na,0.5,0\n# second floor\nid,x,y\nb,1.5,0\nc,4,-2\n",
        "# x y id\n0.5 0 a\n1.5 0 b\n4 -2 c\n",
        "a 0.5 0\nb 1.5 0\nc 4 -2\n",
        "```csv\nid,x,y\na,0.5,0\nb,1.5,0\nc,4,-2\n```\n",
        "a 0,5 0\nb 1,5 0\nc 4 -2\n",
        "Sensors of the old lab\na 0.5 0\nb 1.5 0\nc 4 -2\n",
    ],
)
def test_every_way_of_saving_gives_the_same_graph(text):
    network = parse(text, "t.csv", 1)
    assert network.labels == ("a", "b", "c")
    assert network.positions.tolist() == POSITIONS
    assert network.edges.tolist() == [[0, 1]]


def test_names_stay_as_typed():
    names = ["007", "7", "NA", "nan", "1e3", "#4", "=A1", "<b>", "Küche", "küche", "room 1"]
    text = "id,x,y\n" + "".join(f"{name},{i},0\n" for i, name in enumerate(names))
    assert parse(text, "t.csv").labels == tuple(names)


def test_without_ids_nodes_count_from_one_and_z_is_ignored():
    network = parse("x,y,z,cost\n0,0,9,2\n1,0,-9,0.5\n", "t.csv", 1)
    assert (network.labels, network.costs.tolist(), network.edge_count) == ((1, 2), [2, 0.5], 1)
    assert "Ignored column 'z'." in network.notes


def test_without_a_radius_the_smallest_that_connects():
    network = parse("x,y\n0,0\n3,4\n3,5\n", "t.csv")
    assert (network.radius, network.edge_count) == (5, 2)
    assert "smallest that connects the points: 5." in network.notes[-1]


def test_latitude_and_longitude_win_and_use_metres():
    network = parse("X,Y,Lat,Long_\n0,0,60,10\n0,0,61,10\n", "t.csv")
    assert network.geographic
    assert network.positions.tolist() == [[10, 60], [10, 61]]
    assert network.radius == pytest.approx(6_371_008.8 * math.pi / 180, rel=1e-9)


@pytest.mark.parametrize(
    ("text", "radius", "labels", "positions"),
    [
        ("1 0 0\n2 3 4\n", 5, ("1", "2"), [[0, 0], [3, 4]]),
        ("1 0 0\n2 3 4\n", None, ("1", "0", "2", "3"), None),
        ("1 0.5 0\n2 3 4\n", None, ("1", "2"), [[0.5, 0], [3, 4]]),
        ("1 2 0.5\n2 3 1.5\n", None, ("1", "2", "3"), None),
        ("0.5 1 7\n2 3 7\n", None, (1, 2), [[0.5, 1], [2, 3]]),
        ("0 0\n3 4\n", 5, (1, 2), [[0, 0], [3, 4]]),
        ("-1 0\n3 4\n", None, (1, 2), [[-1, 0], [3, 4]]),
    ],
)
def test_bare_numbers_are_points_given_a_radius_or_if_they_cannot_be_edges(text, radius, labels, positions):
    network = parse(text, "t.txt", radius)
    assert network.labels == labels
    assert (None if network.positions is None else network.positions.tolist()) == positions


def test_numpy_output_with_an_id_column():
    file = io.StringIO()
    np.savetxt(file, np.column_stack([range(3), POSITIONS]))
    assert parse(file.getvalue(), "t.txt").positions.tolist() == POSITIONS


@pytest.mark.parametrize(
    ("row", "position"),
    [
        ("1.234,5;2", [1234.5, 2]),
        ("1,234.5;2", [1234.5, 2]),
        ("1,234;2", [1.234, 2]),
        ("1.234;0,5", [1234, 0.5]),
    ],
)
def test_a_table_has_one_decimal_mark(row, position):
    assert parse(f"x;y\n{row}", "t.csv").positions.tolist() == [position]


@pytest.mark.parametrize(
    "columns",
    [
        {"id": "Who", "x": "across", "y": "Up", "cost": "Price"},
        {"id": 1, "x": 3, "y": "2", "cost": "Price"},
        {"id": 1, "x": 3, "y": 2, "cost": 4},
    ],
)
def test_chosen_columns(columns):
    network = parse("Who,Up,Across,Price\na,1,2,3\nb,4,5,6\n", "t.csv", columns=columns)
    assert network.labels == ("a", "b")
    assert network.positions.tolist() == [[2, 1], [5, 4]]
    assert network.costs.tolist() == [3, 6]


def test_chosen_x_and_y_win_over_latitude_and_longitude():
    network = parse("x,y,lat,lon\n1,2,3,4\n", "t.csv", columns={"x": "x", "y": "y"})
    assert (network.geographic, network.positions.tolist()) == (False, [[1, 2]])


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"x": "east"}, "no column 'east' for x: the header has 'x', 'y'"),
        ({"x": 3}, "numbered 1 to 2"),
        ({"x": 0}, "numbered 1 to 2"),
        ({"x": 1, "y": 1}, "cannot be both x and y"),
        ({"z": 1}, "Unknown column role 'z'"),
        ({"x": 1.5}, "header name or a number"),
        ({"x": 1, "source": 2}, "no source column"),
    ],
)
def test_bad_columns(columns, message):
    with pytest.raises(InputError, match=message):
        parse("x,y\n1,2\n", "t.csv", columns=columns)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,x,y\na,0,0\n\nroof,1,\n", "Line 4: y of node 'roof' is missing"),
        ("roof,,\na,0,0\nb,1,1\n", "Line 1: x of node 'roof' is missing"),
        ("x,y\n1\n", "Line 2: y of node '1' is missing"),
        ("id,x,y,cost\na,0,0,\n", "Line 2: cost of node 'a' is missing"),
        ("id,x,y\n,0,0\n", "Line 2: the id is missing"),
        ("id,x,y\na,nan,0\n", "Line 2: x of node 'a' is 'nan', not a number"),
        ("id,x,y\na,1_0,0\n", "'1_0', not a number"),
        ("id,x,y\na,1e999,0\n", "too large"),
        ("1 0.5 1\n2 O.5 1\n3 1 1\n", "Line 2: x of node '2' is 'O.5'"),
        ("id,x,y\nm,0,0\nn,0,0\nm,1,0\n", "Lines 2 and 4 both have the id 'm'"),
        ("id,x,y\na,0,5,1,5\n", "Line 2 has 5 values where the header has 3"),
        ("id x y cost\na 1 2\n", "Line 2 has 3 values where the header has 4"),
        ("x\ty\n1,234\t5\n", "Line 2: .* decimals or thousands"),
        ("x;y\n0.5;1\n0,5;1\n", "Line 3: .* one decimal mark"),
        ("id,x,y,cost\na,0,0,0\n", "Node a has cost 0"),
        ("id,lat,lon\npole,91,0\n", "Node pole has latitude 91"),
        ('id,x,y\n"a,0,0\nb,1,1\n', "Line 2: .* never closed"),
        ('id,x,y\n"a,0,0\n"b",1,1\n', "Line 2: a name runs over several lines"),
        ("id,x,y\na,1,1\nb,2,2\nTotal,3,3\n", "Line 4: 'Total' looks like a row of sums"),
        ("x,y,X\n1,2,3\n", "Columns 1 and 3"),
        ("id,heat,damp\n1,20,60\n", "Cannot tell which columns"),
        ("Id,Label\n1,a\n2,b\n", "Cannot tell which columns"),
        ("x,y,source,target\n1,2,a,b\n", "both coordinates and edge ends"),
    ],
)
@pytest.mark.parametrize("radius", [None, 1])
def test_errors_name_their_cause(text, message, radius):
    with pytest.raises(InputError, match=message):
        parse(text, "t.csv", radius)


@pytest.mark.parametrize("header", ["x,y", "lat,lon"])
@pytest.mark.parametrize("radius", [None, 0])
def test_nodes_at_one_position_stay_apart_and_are_joined(header, radius):
    network = parse(f"{header}\n" + "1,2\n" * 3, "t.csv", radius)
    assert (len(network), network.edge_count) == (3, 3)
