import gzip
import json
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import PATH_AND_LONER

from kwviz import AmbiguousFileWarning, InputError
from kwviz.formats import FORMATS, load, parse
from kwviz.graphs.limits import PAGE, Limits

EXAMPLES = Path(__file__).parents[2] / "assets" / "graphs"
AWKWARD = json.loads(Path(__file__).with_name("awkward.json").read_text(encoding="utf-8"))
TINY = Limits("test", file_bytes=200, nodes=4, edges=3)


@pytest.mark.parametrize(
    "case",
    AWKWARD,
    ids=lambda case: case["file"],
)
def test_awkward_files(case, recwarn):
    """Each gives its counts or its error. Where `or_error_mentions` is set, a doubt will do as well."""
    word = case.get("error_mentions", case.get("or_error_mentions"))
    try:
        network = parse(case["text"].encode(case["encoding"]), case["file"], case["radius"])
    except InputError as error:
        assert word is not None and word in str(error).replace(case["file"], "").lower()
    else:
        assert "error_mentions" not in case
        is_doubted = word is not None and any(each.category is AmbiguousFileWarning for each in recwarn)
        assert is_doubted or (len(network), network.edge_count) == (case["nodes"], case["edges"])


def test_examples():
    cube, relays = load(EXAMPLES / "cube.gr"), load(str(EXAMPLES / "relays.csv"))
    assert nx.is_isomorphic(cube.to_networkx(), nx.hypercube_graph(3))
    assert (relays.name, len(relays), relays.edge_count) == ("relays.csv", 11, 11)
    office = load(EXAMPLES / "office.csv", 6)
    assert (len(office), office.component_count, office.costs.sum()) == (13, 1, 30)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding, pack):
    network = parse(pack("source,target\r\nKüche,5 €\r\n".encode(encoding)), "t.csv")
    assert network.labels == ("Küche", "5 €")
    assert any("Windows-1252" in note for note in network.notes) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "nodes", "components"),
    [
        ("p ds 0 0", 0, 0),
        ("p ds 1 0", 1, 1),
        ("x,y\n1,2", 1, 1),
        ("a a", 1, 1),
        ("p ds 3 0", 3, 3),
        ("a b\nc d", 4, 2),
    ],
)
def test_degenerate_graphs(text, nodes, components):
    network = parse(text, "pasted")
    assert (len(network), network.component_count) == (nodes, components)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b" \r\n", "empty"),
        (b"# nothing\n", "empty"),
        (b"PK\x03\x04abc", "spreadsheet"),
        (b"1 2\n3\x00 4\n", "Line 2 holds binary data"),
        (gzip.compress(b"1 2\n" * 50, mtime=0)[:-9], "cut off"),
        ("1 2".encode("utf-16")[:-1], "UTF-16 text is damaged"),
        ("café bar\n".encode() + b"b\xe4r pub\n", "Line 2 is not valid UTF-8"),
        (b'{"nodes": []}', "JSON"),
        (b"*Vertices 2\n*Edges\n1 2\n", "Pajek"),
        (b"<html>\n<b c>", "HTML"),
    ],
)
def test_what_cannot_be_read_is_named(data, message):
    with pytest.raises(InputError, match=f"^pasted: .*{message}"):
        parse(data, "pasted")


def test_bad_arguments(tmp_path):
    for path in (tmp_path / "missing.csv", tmp_path):
        with pytest.raises(InputError, match=path.name):
            load(path)
    with pytest.raises(InputError, match="choose from points, edges, matrix, pace"):
        parse("1 2", "t", format="csv")
    with pytest.raises(InputError, match="radius"):
        parse("p ds 1 0", "t", -1)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"1 2\n" * 51, "larger than"),
        (gzip.compress(b"1 2\n" * 51, mtime=0), "larger than"),
        (b"p ds 1000000000000 0", "1,000,000,000,000 nodes"),
        (b"p ds 4 4", "4 edges"),
        (b"x,y\n0,0\n0,0\n0,0\n0,0\n", "edges"),
        # The broken last lines show that reading stops at the limit.
        (b"x,y\n" + b"0,0\n" * 5 + b"0,0,0", "5 nodes"),
        (b"a b\nc d\ne a\nf", "5 nodes"),
        (b"a b\nb c\nc d\nd a\nf", "4 edges"),
    ],
)
def test_limits(data, message, tmp_path):
    (tmp_path / "t").write_bytes(data)
    with pytest.raises(InputError, match=message):
        load(tmp_path / "t", limits=TINY)


def test_repeated_edges_do_not_count_towards_the_limit():
    assert parse("a b\nb a\nb c\nc b\nc d\nd c\n" * 3, "t", limits=TINY).edge_count == 3


VALID_FILES = [
    *(text.encode() for text in PATH_AND_LONER.values()),
    *(path.read_bytes() for path in sorted(EXAMPLES.iterdir())),
    *(case["text"].encode(case["encoding"]) for case in AWKWARD),
    gzip.compress(b"1 0.5 2\n2 1 1\n", mtime=0),
    b"% bip\n1 2 {'weight': 1}\n",
    b"Title\n,a,b,c\na,0,1,\nb,1,0,2.5\nc,0,2.5,0\n",
    b"0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    b"a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
    b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    b'lat;lon\n"1,5";2\n',
]
SCRAPS = [*(bytes([byte]) for byte in b'\n\r\t ,;|"#%-.09e{}\x00\xff'), b"1e999", b"9" * 5000, "²".encode()]


@st.composite
def damaged(draw, data):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        end = start + draw(st.sampled_from([0, 1, 3, 20, 1000]))
        data = data[:start] + draw(st.sampled_from(SCRAPS) | st.binary(max_size=2)) + data[end:]
    return data


@pytest.mark.parametrize("valid", VALID_FILES, ids=range(len(VALID_FILES)))
@settings(max_examples=25)
@given(
    st.data(),
    st.sampled_from([None, 1]),
    st.none() | st.sampled_from(list(FORMATS)),
    st.none() | st.sampled_from([{"x": 1, "y": "y"}, {"source": 1, "target": 2}, {"id": 3}]),
)
@pytest.mark.filterwarnings("ignore::kwviz.AmbiguousFileWarning")
def test_damaged_files_raise_only_input_errors(valid, draws, radius, format, columns):
    data = draws.draw(damaged(valid))
    with suppress(InputError):
        network = parse(data, "t", radius, format=format, columns=columns, limits=PAGE)
        assert len(set(network.labels)) == len(network.costs)


def test_a_vast_gap_is_refused_rather_than_walked_through():
    with pytest.raises(InputError, match="From line 1 on, 100,000 characters are blank"):
        parse("\n" * 5_000_000 + "a b\n", "gap.txt")
