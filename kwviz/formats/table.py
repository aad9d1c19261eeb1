"""Rows and columns, as people and spreadsheets save them."""

import csv
import re
import shlex
from collections import Counter
from dataclasses import dataclass, field
from math import isfinite

from kwviz.errors import InputError
from kwviz.formats.decoding import Lines

_NAMES = {
    "id": "id nodeid node name label objectid",
    "x": "x posx xpos xcoord easting",
    "y": "y posy ypos ycoord northing",
    "latitude": "latitude lat",
    "longitude": "longitude lon long lng",
    "cost": "cost",
    "source": "source from src fromnodeid node1 u",
    "target": "target to dst tonodeid node2 v",
}
_PAIRS = (("source", "target"), ("longitude", "latitude"), ("x", "y"))
_DELIMITERS = "\t;,| "
_SAMPLE = 30
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")

Row = tuple[int, list[str]]


@dataclass
class Table:
    rows: list[Row]
    header: list[str] = field(default_factory=list)
    columns: dict[str, int] = field(default_factory=dict)
    """Which column plays which role, by the header."""
    commented: bool = False
    """The file opens with a % line, as KONECT's edge lists do."""
    notes: list[str] = field(default_factory=list)


def read_table(lines: Lines) -> Table:
    """Split into cells, and find the header if there is one."""
    if re.fullmatch(r"sep=.", lines[0][1].strip(" "), re.IGNORECASE):  # Excel's hint
        lines = lines[1:]
    for position, (_, line) in enumerate(lines[:_SAMPLE]):
        for delimiter in _DELIMITERS:
            header = _split(line.lstrip("#% "), delimiter)
            columns = _roles(header)
            if not any(a in columns and b in columns for a, b in _PAIRS):
                continue
            commented = _is_comment(line)
            # In a comment or a title, words such as "from" and "to" may be mere prose.
            if (commented or delimiter == " ") and len(header) > len(columns) + 1 + 3 * (not commented):
                continue
            body = lines[position + 1 :]
            rows = _rows(body, delimiter, named="id" in columns or "source" in columns)
            if delimiter == " " and rows and len(rows[0][1]) < 2:
                continue
            skipped = [number for number, text in lines[:position] if not _is_comment(text)]
            notes = [f"The text above the header in line {lines[position][0]} is skipped."] if skipped else []
            return Table(rows, header, columns, notes=notes)
    data = [(number, line) for number, line in lines if not _is_comment(line)]
    rows = _rows(data, _delimiter(data), named=False)
    if not rows:
        raise InputError("The file is empty but for comments.")
    if len(rows) > 1 and _holds(rows[:1], numbers=False) and _holds(rows[1:_SAMPLE], numbers=True):
        raise InputError(
            f"Line {rows[0][0]} looks like a title or header, but names no columns x and y, "
            "latitude and longitude, or source and target."
        )
    return Table(rows, commented=lines[0][1].startswith("%"))


def number(cell: str) -> float | None:
    """The cell's value, with a decimal point or comma; None if it is not a finite number."""
    cell = cell.replace("−", "-")
    value = float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None
    return value if value is not None and isfinite(value) else None


def _holds(rows: list[Row], numbers: bool) -> bool:
    return all((number(cell) is not None) == numbers for _, cells in rows for cell in cells[-2:])


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%"))


def _roles(header: list[str]) -> dict[str, int]:
    plain = [re.sub(r"[(\[].*|[\W_]", "", cell.lower()) for cell in header]
    found = {role: [plain.index(n) for n in names.split() if n in plain] for role, names in _NAMES.items()}
    return {role: places[0] for role, places in found.items() if places}


def _delimiter(lines: Lines) -> str:
    """The delimiter that splits most lines into the same number of cells, two or more."""
    sample = [line for _, line in lines[:_SAMPLE]]
    if sample and all(len(cells := line.split()) > 1 and None not in map(number, cells) for line in sample):
        return " "  # any comma here is a decimal comma

    def agreement(delimiter: str) -> int:
        widths = Counter(len(_split(line, delimiter)) for line in sample)
        return max((lines for width, lines in widths.items() if width > 1), default=0)

    return max(_DELIMITERS, key=agreement)


def _split(line: str, delimiter: str) -> list[str]:
    line = re.sub(r"\s\{.*\}\s*$", "", line)  # the edge attributes that networkx appends
    try:
        if delimiter == " ":
            return shlex.split(line) if '"' in line else line.split()
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])]
    except (ValueError, csv.Error):
        return [line]


def _rows(lines: Lines, delimiter: str, named: bool) -> list[Row]:
    rows, open_quote = [], None
    for line_number, line in lines:
        if open_quote:  # a quoted cell goes on from the line before
            line_number, line = open_quote[0], f"{open_quote[1]} {line}"
        if delimiter != " " and re.search(rf'(^|[{delimiter}])"([^"]|"")*$', line) and line.count('"') % 2:
            open_quote = (line_number, line)
            continue
        open_quote = None
        cells = _split(line, delimiter)
        # Under a header, "#3" followed by other cells is a name and no comment.
        a_name = named and len(cells) > 1 and re.match(r"[#%]\w", line)
        if any(cells) and (a_name or not _is_comment(line)):
            rows.append((line_number, cells))
    if open_quote:
        raise InputError(f"Line {open_quote[0]} opens a quotation mark that is never closed.")
    # Spreadsheets pad rows with empty cells.
    width = max((max(i for i, cell in enumerate(cells, 1) if cell) for _, cells in rows), default=0)
    return [(line_number, cells[:width]) for line_number, cells in rows]
