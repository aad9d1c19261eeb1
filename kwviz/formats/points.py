"""Tables of points, joined within a radius."""

import re
from collections.abc import Hashable, Sequence
from contextlib import suppress
from decimal import ROUND_CEILING, Context
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike

from kwviz.errors import InputError
from kwviz.formats.columns import GLOBE, PLANE
from kwviz.formats.headers import find_table
from kwviz.formats.numbers import counts_up, is_number, read_numbers
from kwviz.formats.rows import Row, check_name
from kwviz.formats.source import Format, Source
from kwviz.formats.table import Table
from kwviz.formats.table_kind import table_kind
from kwviz.formats.wording import quoted
from kwviz.graphs.geometry import checked_points, connecting_radius, unit_disk
from kwviz.graphs.inputs import Input, input_from_text
from kwviz.graphs.network import Network


def _read(source: Source) -> Network:
    table = find_table(source)
    used = _columns(table)
    used |= _input_column(table, used)
    table.check_distinct(used)
    rows = list(islice(table.full_rows(), source.limits.nodes + 1))
    source.limits.check_nodes(len(rows))
    unnamed = _drop_unfit_names(table, rows, used)
    notes = table.notes(used, "points") + unnamed
    labels = _labels(rows, used["id"]) if "id" in used else range(1, len(rows) + 1)
    numeric = {role: column for role, column in used.items() if role not in ("id", "input")}
    values = np.array(_numbers(table, rows, labels, numeric, notes)).reshape(len(rows), len(numeric))
    if (
        "x" in used
        and (source.radius or 0) > 360
        and len(rows) > 1
        and (abs(values[:, :2]) <= (180, 90)).all()
    ):
        notes.append("If x and y are degrees, choose them as longitude and latitude for a radius in metres.")
    source.notes.extend(notes)
    costs = values[:, 2] if "cost" in used else None
    inputs = _inputs(table, [cells[used["input"]] for _, cells in rows]) if "input" in used else None
    geographic = "latitude" in used
    return joined(source, values[:, :2], labels=labels, costs=costs, inputs=inputs, geographic=geographic)


def joined(
    source: Source,
    points: ArrayLike,
    *,
    labels: Sequence[Hashable],
    geographic: bool,
    costs: ArrayLike | None = None,
    inputs: Sequence[Input] | None = None,
) -> Network:
    """The unit-disk graph with the radius that was asked for, or else the smallest that connects it."""
    if geographic:
        source.notes.append("Distances are great-circle metres.")
    radius = source.radius
    if radius is None:
        radius = connecting_radius(checked_points(points, geographic, tuple(labels)), geographic)
        # Rounded up, so that the figure connects them too.
        shown = float(Context(6, ROUND_CEILING).create_decimal(f"{radius:.13g}"))
        source.notes.append(
            f"No radius was given, so it is the smallest that connects the points: {shown:g}."
        )
    return unit_disk(
        points, radius, labels=labels, costs=costs, inputs=inputs, geographic=geographic, limits=source.limits
    )


def _columns(table: Table) -> dict[str, int]:
    """Role to column, in the order: id if any, the two coordinates, cost if any."""
    chosen = table.source.columns.keys()
    if stray := chosen & {"source", "target"}:
        raise InputError(f"A table of points has no {min(stray)} column.")
    pairs = [pair for pair in (GLOBE, PLANE) if chosen & {*pair}] or [GLOBE, PLANE]
    for pair in pairs:
        if len(place := table.find(*pair)) == 2:
            name = table.find("id")
            if not name and table.header and table.header[table.margin] in ("", "#"):
                name = {} if table.margin in place.values() else {"id": table.margin}  # pandas' or R's index
            return name | place | table.find("cost")
    columns = table.width - table.margin
    if not columns:
        raise InputError("The file is empty but for comments.")
    if columns < 2 or table.roles & {*PLANE, *GLOBE}:
        raise table.unclear("both coordinates")
    extras = table.find("id", "cost", *chosen & {"input"})
    free = [i for i in range(table.margin, table.width) if i not in extras.values()]
    if "id" not in extras and len(free) > 2 and _could_be_names(table.sampled(free[0])):
        extras["id"] = free.pop(0)
    if len(free) < 2:
        raise table.unclear("both coordinates")
    used = extras | dict(zip(PLANE, free, strict=False))
    return {role: used[role] for role in ("id", *PLANE, "cost") if role in used}


def _input_column(table: Table, used: dict[str, int]) -> dict[str, int]:
    """Unless the user chose it, a column that has another role or a twin is passed over."""
    if "input" in table.source.columns:
        return table.find("input")
    with suppress(InputError):
        return {role: column for role, column in table.find("input").items() if column not in used.values()}
    return {}


def _inputs(table: Table, cells: list[str]) -> list[Input]:
    """Fractions are read like the table's other numbers. Where that is ambiguous, a comma makes text."""
    inputs = list(map(input_from_text, cells))
    spelled = [i for i, cell in enumerate(cells) if is_number(cell) and not isinstance(inputs[i], int)]
    with suppress(InputError):
        numbers = read_numbers(
            [cells[i] for i in spelled], str, prefer_comma=table.delimiter == ";", notes=[]
        )
        for i, number in zip(spelled, numbers, strict=True):
            inputs[i] = number
    return inputs


def _could_be_names(cells: list[str]) -> bool:
    """Words or whole numbers. NumPy writes ids as floats, so 1.000e+00, 2.000e+00, ... count too."""
    whole = all(re.fullmatch(r"[0-9]+(\.0)?", cell) for cell in cells)
    return whole or not all(map(is_number, cells)) or counts_up(cells)


def _drop_unfit_names(table: Table, rows: list[Row], used: dict[str, int]) -> list[str]:
    """Unlike ids, names and labels may repeat. Such a column leaves `used`, and a note says why."""
    if "id" not in used or "id" in table.source.columns or not table.header:
        return []
    heading, names = table.header[used["id"]], [cells[used["id"]] for _, cells in rows]
    if heading.casefold() not in ("name", "label") or len(set(filter(None, names))) == len(names):
        return []
    del used["id"]
    return [f"Nodes are numbered from 1, as {quoted(heading)} is repeated or missing in some rows."]


def _labels(rows: list[Row], column: int) -> list[str]:
    line_of: dict[str, int] = {}
    for line, cells in rows:
        name = cells[column]
        if not name:
            raise InputError(f"Line {line}: the id is missing.")
        check_name(name, line)
        if line_of.setdefault(name, line) != line:
            raise InputError(
                f"Lines {line_of[name]} and {line} both have the id {quoted(name)} in column {column + 1}; "
                "rename one, or choose other columns."
            )
    if len(rows) > 2 and name.casefold().rstrip(":") in ("total", "totals", "sum", "grand total"):
        raise InputError(
            f"Line {line}: {quoted(name)} looks like a row of sums; delete it, or rename the node."
        )
    return list(line_of)


def _numbers(
    table: Table, rows: list[Row], labels: Sequence[Hashable], columns: dict[str, int], notes: list[str]
) -> list[float]:
    """The values of the columns, row by row."""
    roles = list(columns)
    cells = [row.cells[column] for row in rows for column in columns.values()]

    def place(i: int) -> str:
        node, role = divmod(i, len(roles))
        return f"Line {rows[node].line}: {roles[role]} of node {quoted(str(labels[node]))}"

    return read_numbers(cells, place, prefer_comma=table.delimiter == ";", notes=notes)


FORMAT = Format("Point table", lambda source: table_kind(source) == "points", _read)
