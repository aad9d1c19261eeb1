"""Whether a table holds points or edges."""

import re
from typing import Literal

from kwviz.errors import InputError
from kwviz.formats.columns import ENDS, GLOBE, PLANE
from kwviz.formats.headers import find_table
from kwviz.formats.numbers import is_counting_number, is_number
from kwviz.formats.source import Source
from kwviz.formats.table import Table
from kwviz.formats.unsupported import unsupported

_EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol")
_SNAP_OR_KONECT = re.compile(r"^(# Nodes: *\d+ +Edges:|% *(sym|asym|bip)\b)", re.IGNORECASE | re.MULTILINE)


def table_kind(source: Source) -> Literal["points", "edges"] | None:
    table = find_table(source)
    chosen = source.columns.keys()
    if chosen & {*PLANE, *GLOBE}:
        return "points"
    if chosen & {*ENDS}:
        return "edges"
    has_places = table.roles.issuperset(PLANE) or table.roles.issuperset(GLOBE)
    has_ends = table.roles.issuperset(ENDS)
    if has_places and has_ends:
        raise InputError(
            "The header names both coordinates and edge ends; choose the format: points or edges."
        )
    if has_places or has_ends:
        return "points" if has_places else "edges"
    if source.suffix in _EDGE_SUFFIXES or _SNAP_OR_KONECT.search(source.opening):
        return "edges"
    if not table.sample:
        raise InputError("The file is empty but for comments.")
    if _is_matrix(table):
        raise unsupported("an adjacency matrix")
    if table.width - table.margin < 2:
        return None
    if table.header and (table.roles or table.width - table.margin > 2):
        raise table.unclear("the coordinates or the edges' ends")
    return "points" if _holds_points(table) else "edges"


def cannot_be_ends(cells: list[str]) -> bool:
    """Whether the cells are numbers of which some, being fractional or negative, cannot number a node."""
    return all(map(is_number, cells)) and not all(map(is_counting_number, cells))


def _holds_points(table: Table) -> bool:
    first, second, third = (table.sampled(table.margin + i) for i in range(3))
    if not _mostly_numbers(second) or not _mostly_numbers(third or first):
        return False
    if table.source.radius is not None:
        return True
    if any(is_number(cell) and not is_counting_number(cell) for cell in first + second):
        return True
    return bool(third) and not any(map(is_number, first)) and len(set(first)) == len(first)


def _mostly_numbers(cells: list[str]) -> bool:
    """A slip in one cell should get its own message, not turn the points into edges."""
    return bool(cells) and 2 * sum(map(is_number, cells)) >= len(cells)


def _is_matrix(table: Table) -> bool:
    rows = [row.cells for row in table.sample]
    top = table.header or rows[0]
    body = rows if table.header else rows[1:]
    if len(body) > 1 and [cells[0] for cells in body] == list(top[-len(body) :]) and len(top) > 2:
        return all(len(cells) == len(body) + 1 and all(map(is_number, cells[1:])) for cells in body)
    size = len(rows)
    if size < 3 or any(len(cells) != size for cells in rows):
        return False
    if size == 3 and table.source.radius is not None:
        return False
    symmetric = rows == [list(column) for column in zip(*rows, strict=True)]
    binary = all(re.fullmatch(r"[01](\.0*(e\+0+)?)?", cell) for cells in rows for cell in cells)
    return binary or (symmetric and (size > 3 or rows[0][0] == rows[1][1] == rows[2][2]))
