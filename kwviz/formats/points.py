"""Tables of points, joined within a radius."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike

from kwviz.arrays import Floats
from kwviz.errors import InputError
from kwviz.formats.columns import PLANE
from kwviz.formats.numbers import coordinates, is_number, read_numbers
from kwviz.formats.rows import Row, check_name
from kwviz.formats.source import Source
from kwviz.formats.table import NO_NAME, Table
from kwviz.formats.wording import quoted
from kwviz.graphs.geometry import checked_points, connecting_radius, rounded_up, unit_disk
from kwviz.graphs.inputs import Input, input_from_text
from kwviz.graphs.network import Network

_SUMMARIES = ("total", "totals", "sum", "grand total", "average", "mean")


def read(table: Table, roles: dict[str, int]) -> Network:
    source, used = table.source, roles | input_column(table, roles)
    table.check_distinct(used)
    rows = list(islice(table.full_rows(), source.limits.nodes + 1))
    source.limits.check_nodes(len(rows))
    unnamed = _drop_unfit_names(table, rows, used)
    notes = table.notes(used, "points") + unnamed
    labels = _labels(rows, used["id"]) if "id" in used else range(1, len(rows) + 1)
    values = _numbers(table, rows, labels, used, notes)
    if "latitude" not in used and _may_be_degrees(values[:, :2], source.radius):
        notes.append(
            "If x and y are degrees, choose two columns as longitude and latitude for a radius in metres."
        )
    source.notes.extend(notes)
    costs = values[:, 2] if "cost" in used else None
    inputs = _inputs(table, [cells[used["input"]] for _, cells in rows]) if "input" in used else None
    geographic = "latitude" in used
    return joined(source, values[:, :2], labels=labels, costs=costs, inputs=inputs, geographic=geographic)


def _may_be_degrees(places: Floats, radius: float | None) -> bool:
    """Within the globe's range, and with a radius beyond it, or else huddled far from the origin."""
    if len(places) < 2 or (abs(places) > (180, 90)).any():
        return False
    return bool(
        np.ptp(places, axis=0).max() < 1 and abs(places).max() > 5 if radius is None else radius > 360
    )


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
        shown = rounded_up(radius)
        source.notes.append(
            f"No radius was given, so it is the smallest that connects the points: {shown:g}."
        )
    return unit_disk(
        points, radius, labels=labels, costs=costs, inputs=inputs, geographic=geographic, limits=source.limits
    )


def input_column(table: Table, used: dict[str, int]) -> dict[str, int]:
    """Unless the user chose it, a column that has another role or a twin is passed over."""
    if "input" in table.source.columns:
        return table.find("input")
    with suppress(InputError):
        return {role: column for role, column in table.find("input").items() if column not in used.values()}
    return {}


def _inputs(table: Table, cells: list[str]) -> list[Input]:
    """Fractions are read like the table's other numbers. Where that is ambiguous, a comma makes text."""
    inputs = [None if cell == NO_NAME else input_from_text(cell) for cell in cells]
    spelled = [i for i, cell in enumerate(cells) if is_number(cell) and not isinstance(inputs[i], int)]
    with suppress(InputError):
        numbers = read_numbers(
            [cells[i] for i in spelled], str, prefer_comma=table.delimiter == ";", notes=[]
        )
        for i, number in zip(spelled, numbers, strict=True):
            inputs[i] = number
    return inputs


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
        if name in ("", NO_NAME):
            raise InputError(f"Line {line}: the id is missing.")
        check_name(name, line)
        if line_of.setdefault(name, line) != line:
            raise InputError(
                f"Lines {line_of[name]} and {line} both have the id {quoted(name)} in column {column + 1}; "
                "rename one, or choose other columns."
            )
    if len(rows) > 2 and name.casefold().rstrip(":") in _SUMMARIES:
        raise InputError(
            f"Line {line}: {quoted(name)} looks like a row of sums or means; delete it, or rename the node."
        )
    return list(line_of)


def _numbers(
    table: Table, rows: list[Row], labels: Sequence[Hashable], used: dict[str, int], notes: list[str]
) -> Floats:
    """Each row's two coordinates, and its cost if there is one."""
    columns = {role: column for role, column in used.items() if role not in ("id", "input", "position")}
    roles = [*(PLANE if "position" in used else ()), *columns]
    cells: list[str] = []
    for (line, row), label in zip(rows, labels, strict=True):
        if "position" in used:
            if not (pair := coordinates(cell := row[used["position"]])):
                found = f"{quoted(cell)}, not two numbers such as (1, 2)" if cell else "missing"
                raise InputError(f"Line {line}: the position of node {quoted(str(label))} is {found}.")
            cells += pair
        cells += [row[column] for column in columns.values()]

    def place(i: int) -> str:
        node, role = divmod(i, len(roles))
        return f"Line {rows[node].line}: {roles[role]} of node {quoted(str(labels[node]))}"

    values = read_numbers(cells, place, prefer_comma=table.delimiter == ";", notes=notes)
    return np.array(values).reshape(len(rows), len(roles))
