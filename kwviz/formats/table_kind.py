"""Whether a table holds points or edges."""

import re
from typing import Literal

from kwviz.errors import InputError
from kwviz.formats.columns import ENDS, GLOBE, PLANE
from kwviz.formats.headers import find_table
from kwviz.formats.numbers import is_counting_number, is_number
from kwviz.formats.source import Source
from kwviz.formats.table import Table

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
    if is_marked_as_edges(source):
        return "edges"
    if not table.sample:
        raise InputError("The file is empty but for comments.")
    if table.width - table.margin < 2:
        return None
    if table.header and (table.roles or table.width - table.start > 2):
        raise table.unclear("the coordinates or the edges' ends")
    if _holds_points(table):
        return "points"
    if _is_lone_header(table):
        raise InputError(
            f"Line {table.sample[0].line} looks like the header of a matrix or table, but no rows follow. "
            "If it is one edge, choose the format: edges."
        )
    return "edges"


def is_marked_as_edges(source: Source) -> bool:
    return source.suffix in _EDGE_SUFFIXES or bool(_SNAP_OR_KONECT.search(source.opening))


def cannot_be_ends(cells: list[str]) -> bool:
    """Whether the cells are numbers of which some, being fractional or negative, cannot number a node."""
    return all(map(is_number, cells)) and not all(map(is_counting_number, cells))


def _is_lone_header(table: Table) -> bool:
    """A single row that starts with a matrix's empty corner, or has more names than an edge has ends."""
    if table.header or len(table.sample) > 1:
        return False
    extras = table.sample[0].cells[table.margin + 2 :]
    return table.margin == 1 or any(cell and not is_number(cell) and cell[0] != "{" for cell in extras)


def _holds_points(table: Table) -> bool:
    first, second, third = (table.sampled(table.start + i) for i in range(3))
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
