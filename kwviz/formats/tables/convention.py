"""The conventional reading of a table, which goes by the first columns alone and wins a tie.

It is how the first release read every table, so stored lessons and sweep tables rely on it: do not change it.
"""

import re

from kwviz.formats.source import Source
from kwviz.formats.tables.columns import ENDS, GLOBE, PLANE
from kwviz.formats.tables.numbers import counts_up, is_number
from kwviz.formats.tables.readings import (
    Reading,
    has_unknown_headings,
    matrix_readings,
    named_readings,
    stated_kind,
)
from kwviz.formats.tables.rows import SPACES
from kwviz.formats.tables.splits import conventional_split
from kwviz.formats.tables.table import Table


def conventional_reading(source: Source) -> Reading | None:
    """Points if the first columns hold numbers that no nodes would have, or a radius is given; else edges."""
    if any(not reading.doubt for reading in matrix_readings(source)):
        return None
    table, kind = conventional_split(source), stated_kind(source)
    if named := named_readings(table):
        return named[0] if len(named) == 1 else None
    if table.width - table.first_data_column < 2 or source.columns.keys() & {
        *ENDS,
        *PLANE,
        *GLOBE,
        "position",
    }:
        return None
    if not kind and has_unknown_headings(table):
        return None
    if kind == "points" or (not kind and holds_points(table)):
        return _points(table)
    if not source.format and _may_hold_no_edges(table):
        return None
    return Reading("edges", table, {"source": table.first_data_column, "target": table.first_data_column + 1})


def holds_points(table: Table) -> bool:
    first, second, third = (table.column(table.first_data_column + i) for i in range(3))
    if not (second.is_numeric and (third if third.cells else first).is_numeric):
        return False
    if table.source.radius is not None or first.has_fractions or second.has_fractions:
        return True
    return bool(third.cells) and not any(map(is_number, first.cells)) and len(first.names) == len(first.cells)


def _points(table: Table) -> Reading | None:
    """The first two free columns as x and y, after one of ids if there is room for it."""
    roles = table.find_columns("id", "cost")
    free = [i for i in range(table.margin, table.width) if i not in roles.values()]
    if len(free) < 2 or table.known_roles & {*PLANE, *GLOBE}:
        return None
    if "id" not in roles and len(free) > 2 and _may_be_ids(table.column(free[0]).cells):
        roles["id"] = free.pop(0)
    roles |= dict(zip(PLANE, free, strict=False))
    return Reading("points", table, {role: roles[role] for role in ("id", *PLANE, "cost") if role in roles})


def _may_be_ids(cells: list[str]) -> bool:
    are_whole = all(re.fullmatch(r"[0-9]+(\.0)?", cell) for cell in cells)
    return are_whole or not all(map(is_number, cells)) or counts_up(cells)


def _may_hold_no_edges(table: Table) -> bool:
    """Whether it looks like a header without rows, like prose, or like an adjacency list."""
    rows = [row.cells[table.margin :] for row in table.sample]
    ends, further = {cell for row in rows for cell in row[:2]}, {cell for row in rows for cell in row[2:]}
    has_words = any(cell and not is_number(cell) for cell in further)
    if table.delimiter == SPACES and has_words:
        return True
    if table.header:
        return False
    if len(rows) == 1 and not stated_kind(table.source):
        return table.margin == 1 or has_words
    is_ragged = len({len(row) for row in rows if len(row) > 1}) > 1
    return is_ragged and len({row[0] for row in rows}) == len(rows) and 2 * len(further & ends) > len(further)
