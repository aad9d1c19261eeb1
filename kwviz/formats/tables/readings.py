"""List a table's possible readings: what it may hold, in which columns, and what that leaves in doubt."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.source import Source
from kwviz.formats.tables.columns import ENDS, GLOBE, PLANE, is_header
from kwviz.formats.tables.matrix_layout import MatrixLayout, find_layout, numbered_layouts
from kwviz.formats.tables.numbers import as_digits, counts_up, is_number
from kwviz.formats.tables.rows import SPACES
from kwviz.formats.tables.splits import splits
from kwviz.formats.tables.table import Column, Table

_EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol")
_SNAP_OR_KONECT = re.compile(r"^(# Nodes: *\d+ +Edges:|% *(sym|asym|bip)\b)", re.IGNORECASE | re.MULTILINE)
_NETWORKX_ATTRIBUTES = re.compile(r"[\s,;|]\{(\}|'.*\})[ \t]*$", re.MULTILINE)
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_MAX_LIST_WIDTH = 30
TRANSPOSE_ADVICE = "Most columns would be ignored. If each column is an edge or a point, transpose the table."


@dataclass(frozen=True)
class Reading:
    """One way to interpret a table. Its `kind` is "points", "edges" or "matrix"."""

    kind: str
    table: Table | MatrixLayout
    roles: dict[str, int] = field(default_factory=dict)
    """Role to 0-based column."""
    doubt: str = ""
    """A sentence on what it does not account for, if anything."""
    fits: bool = True
    """False if the doubt is so grave that the reading is only offered, and not taken."""

    @property
    def options(self) -> dict[str, Any]:
        """All the options of `kwviz.load` that describe it."""
        table = self.table
        if isinstance(table, MatrixLayout):
            return {"format": self.kind, **({"header": bool(table.column_names)} if table.numbered else {})}
        return {
            "format": self.kind,
            "separator": table.delimiter,
            "header": table.skips_first_line,
            "columns": {role: column + 1 for role, column in self.roles.items()},
        }

    def is_same_as(self, other: "Reading") -> bool:
        first_lines = [[row.line for row in each.table.sample[:1]] for each in (self, other)]
        return self.options == other.options and first_lines[0] == first_lines[1]


def possible_readings(source: Source) -> list[Reading]:
    """Every reading that the options and the file's headings and comments allow. There is at least one."""
    found = matrix_readings(source)
    if found and not found[0].doubt:
        return found
    kind, tables = _chosen_kind(source), splits(source)
    for table in tables:
        found += table_readings(table)
    if found:
        return found
    if not tables[0].width:
        raise InputError("The file is empty but for comments.")
    if tables[0].width - tables[0].margin < 2 and not kind:
        raise InputError("Most lines hold a single value, so this is neither a point table nor an edge list.")
    sought = {"points": "both coordinates", "edges": "both ends of an edge"}
    raise InputError(
        tables[0].unclear_columns_message(sought.get(kind or "", "the coordinates or the edges' ends"))
    )


def _chosen_kind(source: Source) -> str | None:
    """What the user's options say that the table holds."""
    if source.columns and not source.format:
        return "edges" if source.columns.keys() <= {*ENDS} else "points"
    return source.format


def is_marked_as_edges(source: Source) -> bool:
    """Whether the file's extension, or the marks of the program that wrote it, say that it lists edges."""
    if source.suffix in _EDGE_SUFFIXES or _SNAP_OR_KONECT.search(source.head):
        return True
    return has_networkx_attributes(source)


def has_networkx_attributes(source: Source) -> bool:
    return source.release is None and _NETWORKX_ATTRIBUTES.search(source.head[:2000]) is not None


def stated_kind(source: Source) -> str | None:
    """What the user, or else the file, says outright that the table holds."""
    return _chosen_kind(source) or ("edges" if is_marked_as_edges(source) else None)


def matrix_readings(source: Source) -> list[Reading]:
    """The table as an adjacency matrix, if it may be one. Without a doubt, it is nothing else."""
    kind = stated_kind(source)
    if kind not in (None, "matrix"):
        return []
    layout = find_layout(source)
    if kind or layout.has_matching_names:
        return [Reading("matrix", layout)]
    may_be_matrix = layout.may_be_matrix(source.radius)
    layouts = [layout] if may_be_matrix else numbered_layouts(source, layout)
    # Looking for a header among comments and titles is slow in a very wide table.
    if not layouts or is_header(
        splits(source)[0].header if layout.width <= _MAX_LIST_WIDTH else layout.column_names,
        {},
        source.release,
    ):
        return []
    if may_be_matrix and layout.has_matrix_pattern(source.radius):
        return [Reading("matrix", layout)]
    is_square = layout.height == layout.width and not (layout.column_names or layout.has_row_names)
    size = f"{layout.width:,} rows of {layout.width:,} " if is_square or source.release else ""
    doubt = f"These {size}numbers may be an adjacency matrix, points or edges; choose the format."
    return [Reading("matrix", each, doubt=doubt) for each in layouts]


def named_readings(table: Table) -> list[Reading]:
    """The readings whose columns the header or the user names."""
    kind, chosen = _chosen_kind(table.source), table.source.columns.keys()
    if kind == "points" and (misfits := chosen & {*ENDS}):
        raise InputError(f"A table of points has no {min(misfits)} column.")
    if kind == "edges" and (misfits := chosen - {*ENDS}):
        raise InputError(f"An edge list has no {min(misfits)} column.")
    found: list[Reading] = []
    if kind != "edges":
        found += _named_point_readings(table)
    if kind != "points":
        found += _named_edge_readings(table)
    if not table.sample and table.source.header is None:
        doubt = f"The file has only a header, in line {table.lines_skipped}."
        return [replace(reading, doubt=doubt) for reading in found]
    if len(found) > 1:
        doubt = "The header names both coordinates and edge ends."
        return [replace(reading, doubt=doubt, fits=False) for reading in found]
    return found


def table_readings(table: Table) -> list[Reading]:
    """The readings that the header or the user names, or else those that the cells suggest."""
    if found := named_readings(table):
        return found
    kind = stated_kind(table.source)
    if kind != "edges":
        found += _guessed_point_readings(table)
    if kind != "points":
        found += _guessed_edge_readings(table)
    if "id" in table.known_roles:  # a table of nodes, so a doubtful guess would go against its header
        return [replace(reading, fits=False) if reading.doubt else reading for reading in found]
    return found


def _named_point_readings(table: Table) -> Iterator[Reading]:
    chosen = table.source.columns.keys()
    candidates = [axes for axes in (GLOBE, PLANE, ("position",)) if chosen & {*axes}] or [GLOBE, PLANE]
    for axes in candidates:
        if (chosen or table.known_roles.issuperset(axes)) and len(found := table.find_columns(*axes)) == len(
            axes
        ):
            yield Reading("points", table, _with_id_and_cost(table, found))
            return


def _with_id_and_cost(table: Table, coordinates: dict[str, int]) -> dict[str, int]:
    id_role = table.find_columns("id")
    has_row_names = table.header and table.header[table.margin] in ("", "#")  # by pandas or R
    if (
        not id_role
        and has_row_names
        and "id" not in table.source.columns
        and table.margin not in coordinates.values()
    ):
        id_role = {"id": table.margin}
    return id_role | coordinates | table.find_columns("cost")


def _named_edge_readings(table: Table) -> Iterator[Reading]:
    if table.known_roles.issuperset(ENDS) and len(found := table.find_columns(*ENDS)) == 2:
        yield Reading("edges", table, found)


def _guessed_point_readings(table: Table) -> Iterator[Reading]:
    """Points whose coordinates no header names."""
    if table.known_roles & {*PLANE, *GLOBE}:
        return
    known = table.find_columns("id", "cost", *table.source.columns.keys() & {"input"})
    free = [i for i in range(table.margin, table.width) if i not in known.values()]
    if position_columns := [i for i in free if table.column(i).holds_positions]:
        yield from _position_column_readings(table, free[0], position_columns)
        return
    id_options = [False] if "id" in known or len(free) < 3 else _possible_has_id_values(table, *free[:3])
    for has_id in id_options:
        id_role, rest = ({"id": free[0]}, free[1:]) if has_id else ({}, free)
        numeric = [i for i in rest[:_MAX_LIST_WIDTH] if table.column(i).is_numeric]
        if len(numeric) < 2:
            numeric = rest[:2] if table.source.format else []  # so that the error names the cell
        doubt = _doubt_about_points(table, numeric, rest)
        for x in _possible_x_indices(table, numeric, has_id):
            roles = id_role | known | {"x": numeric[x], "y": numeric[x + 1]}
            ordered = {role: roles[role] for role in ("id", *PLANE, "cost") if role in roles}
            yield Reading("points", table, ordered, doubt)


def _position_column_readings(table: Table, first_free: int, columns: list[int]) -> Iterator[Reading]:
    """Points that have both coordinates in one of these columns."""
    has_id = not (table.header or first_free in columns or table.column(first_free).has_fractions)
    id_role = {"id": first_free} if has_id else {}
    is_unclear = len(columns) > 1 and table.source.radius is None
    doubt = table.unclear_columns_message("the positions") if is_unclear else ""
    for column in columns[:2]:
        yield Reading("points", table, id_role | _with_id_and_cost(table, {"position": column}), doubt)


def _doubt_about_points(table: Table, numeric: list[int], free: list[int]) -> str:
    """Why the `numeric` ones among the `free` columns may not be coordinates; empty if there is no reason."""
    source = table.source
    if len(numeric) > 3 or numeric[:2] != free[:2] or (has_unknown_headings(table) and not source.format):
        return table.unclear_columns_message("the coordinates")
    if source.format or source.radius is not None:
        return ""
    if _has_coordinates(table) or _may_be_numbered_points(table):
        return ""
    return "These whole numbers may be points, but no radius is given."


def _possible_has_id_values(table: Table, first: int, second: int, third: int) -> list[bool]:
    """Whether the first column names the nodes: yes, no, or either, as in `id x y` and `x y z`."""
    column = table.column(first)
    in_digits = [all(map(str.isdecimal, table.column(i).cells)) for i in (first, second)]
    if not column.is_numeric or counts_up(column.cells) or in_digits == [True, False]:
        return [True]
    if in_digits[0] and _is_increasing(column) and len(table.column(third).names) > 1:
        return [True]
    return [False] if column.has_fractions else [True, False]


def _possible_x_indices(table: Table, numeric: list[int], has_id: bool) -> list[int]:
    """Which of the numeric columns may be x: the first of `x y z`, the second of `time x y`."""
    if len(numeric) < 2:
        return []
    if len(numeric) == 2:
        return [0]
    same_time, same_height = (len(table.column(numeric[i]).names) == 1 < len(table.sample) for i in (0, 2))
    return [0, 1] if same_time or (has_id and not same_height) else [0]


def has_unknown_headings(table: Table) -> bool:
    return bool(table.header) and (bool(table.known_roles) or table.width - table.first_data_column > 2)


def _has_coordinates(table: Table) -> bool:
    """Whether the first two columns are no pair of nodes, but numbers or a name and a number."""
    first, second, third = (table.column(table.first_data_column + i) for i in range(3))
    if not second.is_numeric or first.has_fractions or second.has_fractions:
        return second.is_numeric and (first.is_numeric or second.has_fractions)
    return third.is_numeric and not any(map(is_number, first.cells)) and len(first.names) == len(first.cells)


def _may_be_numbered_points(table: Table) -> bool:
    """Whether rows that start with two whole numbers look like `x y`, `id x y` or `node time x y` too."""
    first, second, third, fourth = (table.column(table.first_data_column + i) for i in range(4))
    if table.declared_nodes and len(first.names | second.names) > table.declared_nodes:
        return True  # the first line counts the rows, then
    if third.has_fractions and fourth.has_fractions:
        times = [as_digits(cell) or "" for cell in second.cells]
        return counts_up(first.cells) or times == sorted(times, key=_numeric_order)
    unmatched = len(second.names - first.names)
    return third.is_numeric and counts_up(first.cells) and 2 * unmatched > max(len(second.names), 4)


def _is_increasing(column: Column) -> bool:
    return all(_numeric_order(a) < _numeric_order(b) for a, b in pairwise(column.cells))


def _numeric_order(digits: str) -> tuple[int, str]:
    return len(digits), digits


def _guessed_edge_readings(table: Table) -> Iterator[Reading]:
    """Edges whose two ends no header names."""
    first = table.first_data_column
    if first + 1 >= table.width:
        if not table.width and table.source.format:
            yield Reading("edges", table, {"source": first, "target": first + 1})
        return
    if named := table.find_columns(*ENDS):
        [(role, column)] = named.items()
        pairs = [_with_adjacent_end(table, role, column)]
    else:
        pairs = _possible_end_columns(table)
    readings = [_edge_reading(table, pair) for pair in pairs]
    # Other ends than the first two columns win alone only if they share names.
    if not all(table.column(u).names & table.column(v).names for u, v in pairs[1:]):
        readings = [replace(readings[0], roles=reading.roles) for reading in readings]
    yield from readings
    if not named and (first + 1, first + 2) not in pairs and _may_have_row_numbers(table):
        yield replace(readings[0], roles={"source": first + 1, "target": first + 2})


def _may_have_row_numbers(table: Table) -> bool:
    """Whether the first column counts the rows, as pandas writes it, and the next two may be the ends."""
    first = table.first_data_column
    numbers, u, v = (table.column(first + i) for i in range(3))
    if (
        table.source.release
        or stated_kind(table.source)
        or first + 2 >= table.width
        or len(numbers.cells) < 2
    ):
        return False
    are_alike = u.is_numeric == v.is_numeric and not (u.has_fractions or v.has_fractions)
    has_loops = any(a == b for a, b in zip(u.cells, v.cells, strict=False))
    return counts_up(numbers.cells) and are_alike and not has_loops


def _with_adjacent_end(table: Table, role: str, column: int) -> tuple[int, int]:
    """The source and target columns if only one is named: the other is beside it."""
    is_to_the_right = column == table.first_data_column or (role == "source" and column + 1 < table.width)
    other = column + 1 if is_to_the_right else abs(column - 1)
    return (column, other) if role == "source" else (other, column)


def _possible_end_columns(table: Table) -> list[tuple[int, int]]:
    """Which two of the first three columns may be the source and the target."""
    a, b, c = range(table.first_data_column, table.first_data_column + 3)
    first, middle, last = map(table.column, (a, b, c))
    pairs = [(a, b)]
    if c >= table.width:
        return pairs
    # The middle column may name a relation between the ends, as in "fox eats hen".
    has_few_names = len(middle.names) <= min(len(middle.cells) / 2, max(2, len(last.names) / 2))
    if _may_describe_edges(middle, first, last) and (has_few_names or first.names & last.names):
        is_one_relation = len(middle.names) == 1 < len(middle.cells) and jaccard(first, last) > 0
        pairs = [(a, c)] if is_one_relation else [(a, b), (a, c)]
    # The first column may be the edge's name, number or time, though a few numbers can look so by chance.
    is_unlike_nodes = first.names.isdisjoint(middle.names | last.names) or (
        first.is_numeric and _is_increasing(first)
    )
    stays_an_end = first.is_numeric and (len(first.cells) < 4 or is_marked_as_edges(table.source))
    if is_unlike_nodes and not stays_an_end and 2 * jaccard(middle, last) > jaccard(first, middle):
        pairs.append((b, c))
    return pairs


def jaccard(u: Column, v: Column) -> float:
    """The share of their names that both columns have. It is high for the two ends of edges."""
    return (
        0 if u.has_fractions or v.has_fractions else len(u.names & v.names) / max(len(u.names | v.names), 1)
    )


def _may_describe_edges(other: Column, u: Column, v: Column) -> bool:
    """Whether `u` and `v` may be the ends, with `other` saying something about each edge."""
    alike = bool(v.cells) and u.is_numeric == v.is_numeric and not (u.is_numeric and other.is_numeric)
    return alike and other.names.isdisjoint(u.names | v.names)


def _lists_neighbours(table: Table) -> bool:
    """Whether each node has one row, with further nodes in later cells or within the second."""
    rows = [cells for row in table.sample if len(cells := row.cells[table.first_data_column :]) > 1]
    lists = {node: [*re.split("[,;| ]+", second), *rest] for node, second, *rest in rows}
    further = {name for names in lists.values() for name in names[1:] if name}
    nodes = table.column(table.first_data_column).names | table.column(table.first_data_column + 1).names
    if len(lists) < len(rows) or 2 * len(further & nodes) <= len(further):
        return False
    mutual = all(node in lists.get(name, ()) for node, names in lists.items() for name in names)
    return mutual or len(set(map(len, lists.values()))) > 1


def _edge_reading(table: Table, pair: tuple[int, int]) -> Reading:
    """This pair of columns as the ends of edges, with any reason why they may not be."""
    reading = Reading("edges", table, dict(zip(ENDS, pair, strict=True)))
    if table.source.format:
        return reading
    u, v = map(table.column, pair)
    rows = [row.cells for row in table.sample]
    words = {cell for row in rows for cell in row[max(pair) + 1 :] if cell and not is_number(cell)}
    is_stated = stated_kind(table.source) == "edges"
    if _lists_neighbours(table):
        doubt = "The rows look like an adjacency list, which kwviz does not read."
        return replace(reading, doubt=doubt, fits=False)
    if not (is_stated or table.header or len(rows) > 1) and (table.margin == 1 or words):
        doubt = f"Line {table.sample[0].line} looks like the header of a matrix or table, but no rows follow."
        return replace(reading, doubt=doubt, fits=False)
    more_nodes_follow = 2 * len(words & (u.names | v.names)) > len(words)
    if more_nodes_follow or (table.delimiter == SPACES and words and not table.header):
        is_prose = not u.is_numeric and len(u.names | v.names) == len(u.cells) + len(v.cells)
        return replace(reading, doubt=table.unclear_columns_message("the edges' ends"), fits=not is_prose)
    return reading if is_stated else replace(reading, doubt=_doubt_about_edges(table, u, v))


def _doubt_about_edges(table: Table, u: Column, v: Column) -> str:
    """Why the table may hold something else than edges from `u` to `v`; empty if there is no reason."""
    if not table.header and table.width - table.margin > 4 * len(table.sample):
        return TRANSPOSE_ADVICE
    unknown = has_unknown_headings(table) and not table.known_roles & {*ENDS}
    if (
        u.holds_positions != v.holds_positions
        or _has_coordinates(table)
        or (unknown and (table.known_roles or u.is_numeric or not u.names & v.names))
    ):
        return table.unclear_columns_message("the coordinates or the edges' ends")
    if table.source.radius is not None and _has_room_for_coordinates(table):
        return "A radius is given, but the table does not look like points."
    return ""


def _has_room_for_coordinates(table: Table) -> bool:
    """Whether a row has two numbers. If not, a radius can mean nothing, and is ignored with a note."""
    columns = [table.column(i) for i in range(table.first_data_column, min(table.width, _MAX_LIST_WIDTH))]
    in_one_cell = any(len(_NUMBER.findall(cell)) > 1 for column in columns for cell in column.cells)
    return in_one_cell or sum(column.is_numeric for column in columns) > 1
