import gzip
import io
import threading
import warnings
import zipfile
from contextlib import suppress
from datetime import date

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kwviz import InputError
from kwviz.formats import parse
from kwviz.formats.tables.preview import preview_table
from kwviz.graphs.limits import PAGE, Limits
from kwviz.thread_warnings import ignoring_warnings

SHEET = "xl/worksheets/sheet1.xml"
POINTS = [["id", "x", "y"], ["a", 0.5, 0], ["b", 1.5, 0]]
MATRIX = [[None, "a", "b"], ["a", 0, 1], ["b", 1, 0]]


def workbook(showing=0, **sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Hidden" else "visible"
        for row in rows:
            sheet.append(row)
    book.active = showing
    book.save(file)
    return file.getvalue()


def unpacked(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def with_rows(rows, claim="A1", parts=None):
    """A workbook whose sheet has this XML for rows."""
    sheet = (
        '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        f'<dimension ref="{claim}"/><sheetData>{rows}</sheetData></worksheet>'
    )
    return packed((parts or unpacked(workbook(S=POINTS))) | {SHEET: sheet})


def pair(second="<c><v>2</v></c>", row=1):
    return f'<row r="{row}"><c><v>1</v></c>{second}</row>'


@pytest.mark.parametrize(
    "rows",
    [
        POINTS,
        [["Masts, 2024"], [], *([None, *row] for row in POINTS)],
        [["Name", "X\n(m)", "Y", "Seen"], [" a", "0,5", 0, date(2024, 1, 2)], ["b", "1,5", 0, "one\ttwo\n3"]],
        [["Source", "Target"], ["a", "b"]],
        MATRIX,
    ],
)
def test_points_edges_and_matrices(rows):
    network = parse(gzip.compress(workbook(S=rows)), "t.xlsx", 1)
    assert (network.labels, network.edge_count) == (("a", "b"), 1)


def test_names_stay_as_typed():
    names = ["007", "#4", "a, b; c", 'say "hi"', "% d", "e {}", "Küche", 7]
    network = parse(workbook(S=[[name, "hub"] for name in names]), "t.xlsx")
    assert set(network.labels) == {"hub", *map(str, names)}


def test_shared_strings_with_formatting():
    parts = unpacked(workbook(S=POINTS))
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(
        b"</Types>", f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'.encode()
    )
    parts["xl/sharedStrings.xml"] = (
        '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        "<si><t>a</t><rPh><t>sound</t></rPh></si><si><r><t>b</t></r><r><t>old</t></r></si></sst>"
    )
    rows = '<row><c t="s"><v>1</v></c><c t="s"><v>0</v></c></row>'
    assert parse(with_rows(rows, parts=parts), "t").labels == ("bold", "a")


@pytest.mark.parametrize(("showing", "title"), [(0, "First"), (3, "Second")])
def test_the_sheet_that_was_showing_or_else_the_first_with_a_table(showing, title):
    notes = parse(
        workbook(showing, Cover=[["Read me"]], Hidden=POINTS, First=POINTS, Second=MATRIX), "t"
    ).notes
    assert notes[0] == f"Read the sheet '{title}'."
    assert "Left out 'Cover', 'Hidden'" in notes[1]


@pytest.mark.parametrize("claim", ["A1", "A1:XFD1048576", "A1:ZZZ1000000000000"])
def test_the_claimed_size_is_not_trusted(claim):
    assert parse(with_rows(pair("<c><f>1+1</f><v>2</v></c>", 10**6), claim), "t").labels == ("1", "2")


BROKEN_WORKBOOKS = {
    "sheet 'S': Row 5: y of node 'c' is missing": workbook(S=[*POINTS, [], ["c", 1]]),
    "'2024-01-02', not a number": workbook(S=[*POINTS, ["c", date(2024, 1, 2), 1]]),
    "Row 2: #N/A is a spreadsheet's error": workbook(S=[["a", "b"], ["#N/A", "b"]]),
    "Cell B4 is a formula with no saved value": workbook(S=[*POINTS, ["c", "=B3+1", 0]]),
    "Cell B1 is a formula with no saved value": with_rows(pair("<c><f>1+1</f><v>0</v></c>")),
    "1,048,576 rows": with_rows(pair(row=10**12)),
    "out of order": with_rows(pair(row=2) + pair()),
    "empty": workbook(S=[]),
    "damaged": workbook(S=POINTS)[:-50],
    "damaged or": packed(unpacked(workbook(S=POINTS)) | {SHEET: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}),
    r"\.ods": packed({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
    r"\.xls\)": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "unpack it": packed({"graph.csv": "a,b"}),
}


@pytest.mark.parametrize("message", BROKEN_WORKBOOKS)
def test_errors_name_their_cause(message):
    with pytest.raises(InputError, match=message):
        parse(BROKEN_WORKBOOKS[message], "t.xlsx")


@pytest.mark.parametrize(
    "rows",
    [" " * 100_000, "".join(pair(f'<c r="XFD{i}"><v>2</v></c>', i) for i in range(1, 9))],
    ids=["zip", "distant cells"],
)
def test_a_workbook_may_not_expand_beyond_the_limit(rows):
    with pytest.raises(InputError, match="larger than"):
        parse(with_rows(rows), "t", limits=Limits("test", 100_000, 10, 10))


@settings(max_examples=100)
@given(st.sampled_from([POINTS, MATRIX]), st.randoms(use_true_random=False), st.booleans())
def test_damaged_workbooks_raise_only_input_errors(rows, random, inside):
    def damaged(data):
        start = random.randrange(len(data))
        scrap = random.choice([b"", b"0", b"-1", b"9" * 30, b"e999", b"<", b'"', b"\xff", b"A"])
        return data[:start] + scrap + data[start + random.choice([0, 1, 5, 40]) :]

    parts = unpacked(workbook(S=rows))
    del parts["docProps/core.xml"]  # holds the time
    name = random.choice([SHEET] * 6 + sorted(parts))
    data = packed(parts | {name: damaged(parts[name])}) if inside else damaged(packed(parts))
    with suppress(InputError):
        network = parse(data, "t.xlsx", limits=PAGE)
        assert len(set(network.labels)) == len(network.costs)


@pytest.mark.filterwarnings("error")
def test_what_openpyxl_warns_about_is_not_passed_on():
    parts = unpacked(workbook(S=POINTS))
    parts["xl/styles.xml"] = '<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"/>'
    with pytest.raises(UserWarning, match="no stylesheet"):
        openpyxl.load_workbook(io.BytesIO(packed(parts)))
    assert len(parse(packed(parts), "points.xlsx", radius=2)) == 2


def test_two_readers_at_once_silence_nobody_else_then_or_later():
    entered, leave = threading.Event(), threading.Event()

    def read():
        with ignoring_warnings():
            entered.set()
            leave.wait()
            warnings.warn("the second reader's", stacklevel=1)

    second = threading.Thread(target=read, daemon=True)
    with warnings.catch_warnings(record=True, action="always") as heard:
        with ignoring_warnings():
            second.start()
            entered.wait()
            warnings.warn("the first reader's", stacklevel=1)
        warnings.warn("meanwhile", stacklevel=1)
        leave.set()
        second.join()
        warnings.warn("later", stacklevel=1)
    assert [str(each.message) for each in heard] == ["meanwhile", "later"]


BOOK = workbook(Places=POINTS, Hidden=MATRIX)


@pytest.mark.parametrize("sheet", ["Hidden", "hidden", 2, "2"])
def test_a_sheet_is_chosen_by_name_or_number(sheet):
    assert parse(BOOK, "t", sheet=sheet).positions is None
    view = preview_table(BOOK, "t", PAGE, sheet=sheet)
    assert (view.format, view.sheets, view.sheet) == ("matrix", ("Places", "Hidden"), "Hidden")


def test_a_sheet_that_is_not_there():
    with pytest.raises(InputError, match="no sheet 3: the workbook has 'Places', 'Hidden'"):
        parse(BOOK, "t", sheet=3)


@pytest.mark.parametrize("rows", [[["Id", "Label"], [1, "a"], [2, "b"]], [["x", "y"], [1, "far"]]])
def test_a_question_or_error_names_the_other_sheets(rows):
    with pytest.raises(InputError, match="Left out 'Masts'; to read another, choose the sheet"):
        parse(workbook(Legend=rows, Masts=POINTS), "t.xlsx", strict=True)
