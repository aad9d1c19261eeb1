"""What a table may hold, in which columns, and what each such reading leaves unexplained."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from kwviz.errors import InputError
from kwviz.formats.columns import ENDS, GLOBE, PLANE, is_header
from kwviz.formats.matrix_layout import Layout, find_layout
from kwviz.formats.numbers import as_digits, counts_up, is_number
from kwviz.formats.rows import SPACES
from kwviz.formats.source import Source
from kwviz.formats.splits import splits
from kwviz.formats.table import Column, Table

_EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol")
_SNAP_OR_KONECT = re.compile(r"^(# Nodes: *\d+ +Edges:|% *(sym|asym|bip)\b)", re.IGNORECASE | re.MULTILINE)
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_WIDEST_LIST = 30


@dataclass(frozen=True)
class Reading:
    kind: str
    table: Table | Layout
    roles: dict[str, int] = field(default_factory=dict)
    """Role to 0-based column."""
    gap: str = ""
    """A sentence on what it does not account for, if anything."""


def readings(source: Source) -> list[Reading]:
    """Every reading that the options and the file's own words allow. There is at least one."""
    kind = source.format or _announced(source)
    found = []
    if kind == "matrix" or not (kind or _is_marked_as_edges(source)):
        layout = find_layout(source)
        matrix = Reading("matrix", layout)
        if kind or layout.has_matching_names:
            return [matrix]
        # Looking for a header among comments and titles is slow in a very wide table.
        if layout.may_be_matrix(source.radius) and not is_header(
            splits(source)[0].header if layout.width <= _WIDEST_LIST else layout.column_names, {}
        ):
            if layout.is_patterned(source.radius):
                return [matrix]
            found.append(matrix)
    tables = splits(source)
    for table in tables:
        found += _of_table(table, kind)
    if found:
        return found
    if not tables[0].width:
        raise InputError("The file is empty but for comments.")
    if tables[0].width - tables[0].margin < 2 and not kind:
        raise InputError("Most lines hold a single value, so this is neither a point table nor an edge list.")
    wanted = {"points": "both coordinates", "edges": "both ends of an edge"}
    raise InputError(tables[0].unclear(wanted.get(kind or "", "the coordinates or the edges' ends")))


def _announced(source: Source) -> str | None:
    if source.columns:
        return "edges" if source.columns.keys() <= {*ENDS} else "points"
    return None


def _is_marked_as_edges(source: Source) -> bool:
    return source.suffix in _EDGE_SUFFIXES or bool(_SNAP_OR_KONECT.search(source.opening))


def _of_table(table: Table, kind: str | None) -> list[Reading]:
    chosen = table.source.columns.keys()
    if kind == "points" and (stray := chosen & {*ENDS}):
        raise InputError(f"A table of points has no {min(stray)} column.")
    if kind == "edges" and (stray := chosen - {*ENDS}):
        raise InputError(f"An edge list has no {min(stray)} column.")
    named = [
        *(_named_points(table) if kind != "edges" else ()),
        *(_named_ends(table) if kind != "points" else ()),
    ]
    if named and not table.sample and table.source.header is None:
        gap = f"The file has only a header, in line {table.skip}."
        return [replace(reading, gap=gap) for reading in named]
    marked = kind == "edges" or (not kind and _is_marked_as_edges(table.source))
    return named or [
        *(() if marked else _points(table)),
        *(() if kind == "points" else _edges(table, marked)),
    ]


def _named_points(table: Table) -> Iterator[Reading]:
    chosen = table.source.columns.keys()
    places = [place for place in (GLOBE, PLANE, ("position",)) if chosen & {*place}] or [GLOBE, PLANE]
    for place in places:
        if (chosen or table.roles.issuperset(place)) and len(found := table.find(*place)) == len(place):
            yield Reading("points", table, _with_name_and_cost(table, found))
            return


def _with_name_and_cost(table: Table, place: dict[str, int]) -> dict[str, int]:
    name = table.find("id")
    indexed = table.header and table.header[table.margin] in ("", "#")  # by pandas or R
    if not name and indexed and "id" not in table.source.columns and table.margin not in place.values():
        name = {"id": table.margin}
    return name | place | table.find("cost")


def _named_ends(table: Table) -> Iterator[Reading]:
    if table.roles.issuperset(ENDS) and len(found := table.find(*ENDS)) == 2:
        yield Reading("edges", table, found)


def _points(table: Table) -> Iterator[Reading]:
    """Points whose coordinates no header names."""
    source = table.source
    if table.roles & {*PLANE, *GLOBE}:
        return
    known = table.find("id", "cost", *source.columns.keys() & {"input"})
    free = [i for i in range(table.margin, table.width) if i not in known.values()]
    if placed := [i for i in free if table.column(i).placed]:
        name = (
            {} if table.header or free[0] in placed or table.column(free[0]).fractional else {"id": free[0]}
        )
        for i in placed[:2]:
            gap = table.unclear("the positions") if placed[1:] and source.radius is None else ""
            yield Reading("points", table, name | _with_name_and_cost(table, {"position": i}), gap)
        return
    for named in [False] if "id" in known or len(free) < 3 else _may_be_ids(table, *free[:3]):
        name, rest = ({"id": free[0]}, free[1:]) if named else ({}, free)
        numeric = [i for i in rest[:_WIDEST_LIST] if table.column(i).numeric]
        if len(numeric) < 2:
            numeric = rest[:2] if source.format else []  # so that the error names the cell
        gap = ""
        if (
            len(numeric) > 3
            or numeric[:2] != rest[:2]
            or (_has_unknown_headings(table) and not source.format)
        ):
            gap = table.unclear("the coordinates")
        elif not (
            source.format
            or source.radius is not None
            or _has_coordinates(table)
            or _may_be_numbered_points(table)
        ):
            gap = "These whole numbers may be points, but no radius is given."
        for x in range(len(numeric) > 1) if len(numeric) < 3 else _first_coordinates(table, numeric, named):
            roles = name | known | {"x": numeric[x], "y": numeric[x + 1]}
            yield Reading("points", table, {r: roles[r] for r in ("id", *PLANE, "cost") if r in roles}, gap)


def _may_be_ids(table: Table, first: int, second: int, third: int) -> list[bool]:
    """Whether the first column names the nodes: yes, no, or either, as in `id x y` and `x y z`."""
    column = table.column(first)
    in_digits = [all(map(str.isdecimal, table.column(i).cells)) for i in (first, second)]
    if not column.numeric or counts_up(column.cells) or in_digits == [True, False]:
        return [True]
    if in_digits[0] and _rises(column) and len(table.column(third).names) > 1:
        return [True]
    return [False] if column.fractional else [True, False]


def _first_coordinates(table: Table, numeric: list[int], named: bool) -> list[int]:
    """Which of three or more numbers may be x: the first of `x y z`, the second of `time x y`."""
    same_time, same_height = (len(table.column(i).names) == 1 < len(table.sample) for i in numeric[:3:2])
    return [0, 1] if same_time or (named and not same_height) else [0]


def _has_unknown_headings(table: Table) -> bool:
    return bool(table.header) and (bool(table.roles) or table.width - table.start > 2)


def _has_coordinates(table: Table) -> bool:
    """Whether the first two columns are no pair of nodes, but numbers or a name and a number."""
    first, second, third = (table.column(table.start + i) for i in range(3))
    if not second.numeric or first.fractional or second.fractional:
        return second.numeric and (first.numeric or second.fractional)
    return third.numeric and not any(map(is_number, first.cells)) and len(first.names) == len(first.cells)


def _may_be_numbered_points(table: Table) -> bool:
    """Whether rows that start with two whole numbers look like `x y`, `id x y` or `node time x y` too."""
    first, second, third, fourth = (table.column(table.start + i) for i in range(4))
    if table.promised and len(first.names | second.names) > table.promised:
        return True  # the first line counts the rows, then
    if third.fractional and fourth.fractional:
        times = [as_digits(cell) or "" for cell in second.cells]
        return counts_up(first.cells) or times == sorted(times, key=_by_size)
    strangers = len(second.names - first.names)
    return third.numeric and counts_up(first.cells) and 2 * strangers > max(len(second.names), 4)


def _rises(column: Column) -> bool:
    return all(_by_size(a) < _by_size(b) for a, b in pairwise(column.cells))


def _by_size(digits: str) -> tuple[int, str]:
    return len(digits), digits


def _edges(table: Table, marked: bool) -> Iterator[Reading]:
    """Edges whose two ends no header names."""
    a, b, c = range(table.start, table.start + 3)
    if b >= table.width:
        if not table.width and table.source.format:
            yield Reading("edges", table, {"source": a, "target": b})
        return
    if named := table.find(*ENDS):
        [(role, end)] = named.items()
        other = end + 1 if end == a or (role == "source" and end + 1 < table.width) else abs(end - 1)
        pairs = [(end, other) if role == "source" else (other, end)]
    else:
        first, middle, last = map(table.column, (a, b, c))
        pairs = [(a, b)]
        few = len(middle.names) <= min(len(middle.cells) / 2, max(2, len(last.names) / 2))
        if _stands_by(middle, first, last) and (few or first.names & last.names):
            constant = len(middle.names) == 1 < len(middle.cells) and kinship(first, last) > 0
            pairs = [(a, c)] if constant else [(a, b), (a, c)]  # a relation between its ends
        apart = first.names.isdisjoint(middle.names | last.names) or (first.numeric and _rises(first))
        # A few numbers may rise or differ by chance.
        fixed = first.numeric and (len(first.cells) < 4 or _is_marked_as_edges(table.source))
        if apart and not fixed and 2 * kinship(middle, last) > kinship(first, middle):
            pairs.append((b, c))  # after the edge's own name, number or time
    found = [
        Reading("edges", table, dict(zip(ENDS, p, strict=True)), _gap_in_edges(table, p, marked))
        for p in pairs
    ]
    # Other ends than the first two columns win alone only if they share names.
    if all(table.column(u).names & table.column(v).names for u, v in pairs[1:]):
        yield from found
    else:
        yield from (replace(reading, gap=found[0].gap) for reading in found)


def kinship(u: Column, v: Column) -> float:
    """The share of their names that both columns have, as the ends of edges do."""
    return 0 if u.fractional or v.fractional else len(u.names & v.names) / max(len(u.names | v.names), 1)


def _stands_by(other: Column, u: Column, v: Column) -> bool:
    """Whether `u` and `v` may be the ends, with `other` saying something about each edge."""
    alike = bool(v.cells) and u.numeric == v.numeric and not (u.numeric and other.numeric)
    return alike and other.names.isdisjoint(u.names | v.names)


def _lists_neighbours(table: Table) -> bool:
    """Whether each node has one row, with further nodes in later cells or within the second."""
    rows = [cells for row in table.sample if (cells := row.cells[table.start :])[1:]]
    lists = {node: [*re.split("[,;| ]+", second), *rest] for node, second, *rest in rows}
    further = {name for names in lists.values() for name in names[1:] if name}
    nodes = table.column(table.start).names | table.column(table.start + 1).names
    if len(lists) < len(rows) or 2 * len(further & nodes) <= len(further):
        return False
    mutual = all(node in lists.get(name, ()) for node, names in lists.items() for name in names)
    return mutual or len(set(map(len, lists.values()))) > 1


def _gap_in_edges(table: Table, pair: tuple[int, int], marked: bool) -> str:
    source = table.source
    if source.format:
        return ""
    u, v = map(table.column, pair)
    rows = [row.cells for row in table.sample]
    words = {cell for row in rows for cell in row[max(pair) + 1 :] if cell and not is_number(cell)}
    if _lists_neighbours(table):
        return "The rows look like an adjacency list, which kwviz does not read."
    if not (marked or table.header or rows[1:]) and (table.margin == 1 or words):
        return f"Line {table.sample[0].line} looks like the header of a matrix or table, but no rows follow."
    spare_names = 2 * len(words & (u.names | v.names)) > len(words)
    if spare_names or (table.delimiter == SPACES and words and not table.header):  # as in prose
        return table.unclear("the edges' ends")
    if marked:
        return ""
    if not table.header and table.width - table.margin > 4 * len(rows):
        return "Most columns would be ignored. If each column is an edge or a point, transpose the table."
    unknown = _has_unknown_headings(table) and not table.roles & {*ENDS}
    if (
        u.placed != v.placed
        or _has_coordinates(table)
        or (unknown and (table.roles or u.numeric or not u.names & v.names))
    ):
        return table.unclear("the coordinates or the edges' ends")
    if source.radius is not None and _has_room_for_coordinates(table):
        return "A radius is given, but the table does not look like points."
    return ""


def _has_room_for_coordinates(table: Table) -> bool:
    """Without two numbers in a row, a radius can mean nothing, and is ignored with a note."""
    columns = [table.column(i) for i in range(table.start, min(table.width, _WIDEST_LIST))]
    in_one_cell = any(len(_NUMBER.findall(cell)) > 1 for column in columns for cell in column.cells)
    return in_one_cell or sum(column.numeric for column in columns) > 1
