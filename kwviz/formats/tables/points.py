"""Build a graph from a table of points."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np

from kwviz.arrays import Floats
from kwviz.errors import InputError
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.shared.point_graph import doubt_missing_fixes, point_graph
from kwviz.formats.shared.unicode_forms import doubt_twin_names
from kwviz.formats.tables.columns import PLANE
from kwviz.formats.tables.numbers import coordinates, is_number, read_numbers
from kwviz.formats.tables.rows import Row, check_name
from kwviz.formats.tables.table import NO_NAME, Table
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import Input, input_from_text

_SUMMARY_ROW_NAMES = ("total", "totals", "sum", "grand total", "average", "mean")


def read(table: Table, roles: dict[str, int]) -> Network:
    source = table.source
    roles = roles | input_column(table, roles)
    table.check_distinct(roles)
    rows = list(islice(table.full_rows(), source.limits.nodes + 1))
    source.limits.check_nodes(len(rows))
    name_notes = _drop_unfit_names(table, rows, roles)
    notes = table.notes(roles, "points") + name_notes
    labels = _labels(rows, roles["id"]) if "id" in roles else range(1, len(rows) + 1)
    if "id" in roles and len(rows) > 2 and source.release != 1:
        _refuse_summary_row(rows[-1], roles["id"])
    values = _numbers(table, rows, labels, roles, notes)
    if "latitude" not in roles and _may_be_degrees(values[:, :2], source.radius):
        notes.append(
            "If x and y are degrees, choose two columns as longitude and latitude for a radius in metres."
        )
    source.notes.extend(notes)
    if "id" in roles:
        doubt_twin_names(source, map(str, labels), "points")
    costs = values[:, 2] if "cost" in roles else None
    inputs = _inputs(table, [cells[roles["input"]] for _, cells in rows]) if "input" in roles else None
    geographic = "latitude" in roles
    if geographic:
        doubt_missing_fixes(source, values[:, :2], labels, "points")
    return point_graph(
        source, values[:, :2], labels=labels, costs=costs, inputs=inputs, geographic=geographic
    )


def _may_be_degrees(points: Floats, radius: float | None) -> bool:
    """Whether x and y look like longitude and latitude."""
    if len(points) < 2 or (abs(points) > (180, 90)).any():
        return False
    if radius is not None:
        return radius > 360  # probably metres
    return bool(np.ptp(points, axis=0).max() < 1 and abs(points).max() > 5)  # a tight cluster far from 0


def input_column(table: Table, roles: dict[str, int]) -> dict[str, int]:
    """The column of inputs, if any. Unless the user chose it, one with another role or a twin is skipped."""
    if "input" in table.source.columns:
        return table.find_columns("input")
    with suppress(InputError):
        return {
            role: column
            for role, column in table.find_columns("input").items()
            if column not in roles.values()
        }
    return {}


def _inputs(table: Table, cells: list[str]) -> list[Input]:
    """The cells as inputs. Fractions are read like the table's other numbers, or as text if ambiguous."""
    inputs = [None if cell == NO_NAME else input_from_text(cell) for cell in cells]
    fractions = [i for i, cell in enumerate(cells) if is_number(cell) and not isinstance(inputs[i], int)]
    with suppress(InputError):
        numbers = read_numbers(
            [cells[i] for i in fractions], str, prefer_comma=table.delimiter == ";", notes=[]
        )
        for i, number in zip(fractions, numbers, strict=True):
            inputs[i] = number
    return inputs


def _drop_unfit_names(table: Table, rows: list[Row], roles: dict[str, int]) -> list[str]:
    """Remove a "name" or "label" column from `roles` if it repeats or lacks a name, and return a note."""
    if "id" not in roles or "id" in table.source.columns or not table.header:
        return []
    heading, names = table.header[roles["id"]], [cells[roles["id"]] for _, cells in rows]
    if heading.casefold() not in ("name", "label") or len(set(filter(None, names))) == len(names):
        return []
    del roles["id"]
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
    return list(line_of)


def _refuse_summary_row(row: Row, column: int) -> None:
    if (name := row.cells[column]).casefold().rstrip(":") in _SUMMARY_ROW_NAMES:
        raise InputError(
            f"Line {row.line}: {quoted(name)} looks like a row of sums or means; "
            "delete it, or rename the node."
        )


def _numbers(
    table: Table, rows: list[Row], labels: Sequence[Hashable], roles: dict[str, int], notes: list[str]
) -> Floats:
    """Each row's two coordinates, and its cost if there is one."""
    columns = {role: column for role, column in roles.items() if role not in ("id", "input", "position")}
    value_roles = [*(PLANE if "position" in roles else ()), *columns]
    cells: list[str] = []
    for (line, row), label in zip(rows, labels, strict=True):
        if "position" in roles:
            if not (pair := coordinates(cell := row[roles["position"]])):
                found = f"{quoted(cell)}, not two numbers such as (1, 2)" if cell else "missing"
                raise InputError(f"Line {line}: the position of node {quoted(str(label))} is {found}.")
            cells += pair
        cells += [row[column] for column in columns.values()]

    def location(i: int) -> str:
        node, role = divmod(i, len(value_roles))
        return f"Line {rows[node].line}: {value_roles[role]} of node {quoted(str(labels[node]))}"

    values = read_numbers(cells, location, prefer_comma=table.delimiter == ";", notes=notes)
    return np.array(values).reshape(len(rows), len(value_roles))
