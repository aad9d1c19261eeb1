"""Tables with a row for each node: x and y or latitude and longitude, and perhaps an id and a cost."""

from kwviz.errors import InputError
from kwviz.formats.table import Table, number
from kwviz.graphs.geometry import connecting_radius, unit_disk
from kwviz.graphs.limits import Limits
from kwviz.graphs.network import Network


def recognises(table: Table, radius: float | None) -> bool:
    """Without a header, rows of numbers are points if a radius is given or they cannot be edges."""
    if table.header:
        return not {"source", "target"} <= table.columns.keys()
    first = table.rows[0][1]
    if table.commented or len(first) not in (2, 3) or None in map(number, first[-2:]):
        return False
    ends = (cell for _, cells in table.rows for cell in cells[len(first) - 2 : 2] + cells[1:2])
    named_points = number(first[0]) is None and len(first) == 3
    return radius is not None or named_points or any(number(c) is not None and not c.isdigit() for c in ends)


def read(table: Table, radius: float | None, limits: Limits) -> Network:
    limits.check_nodes(len(table.rows))
    names = table.header or ["id", "x", "y"][-len(table.rows[0][1]) :]
    columns = table.columns or {name: i for i, name in enumerate(names)}
    geographic = {"longitude", "latitude"} <= columns.keys()
    axes = ("longitude", "latitude") if geographic else ("x", "y")
    used = {role: columns[role] for role in ("id", *axes, "cost") if role in columns}

    lines_by_label: dict[str | int, int] = {}
    values: dict[str, list[float]] = {role: [] for role in used if role != "id"}
    for line, cells in table.rows:
        if any(cells[len(names) :]):
            raise InputError(f"Line {line} has {len(cells)} values, but there are {len(names)} columns.")
        row = {role: cells[i] if i < len(cells) else "" for role, i in used.items()}
        label = row.get("id", len(lines_by_label) + 1)
        if label == "":
            raise InputError(f"Line {line} has no {names[used['id']]}.")
        if lines_by_label.setdefault(label, line) != line:
            raise InputError(f"Lines {lines_by_label[label]} and {line} both place node {label}.")
        for role, column in values.items():
            value = 1.0 if role == "cost" and not row[role] else number(row[role])
            if value is None:
                problem = f"has {row[role]!r:.40} for {role}, which is no number" if row[role] else f"has no {role}"
                raise InputError(f"Line {line}: node {label} {problem}.")
            column.append(value)

    points = list(zip(values[axes[0]], values[axes[1]], strict=True))
    notes = [*table.notes, f"Read as points, from the columns {', '.join(names[i] for i in used.values())}."]
    if unused := [name for i, name in enumerate(names) if name and i not in used.values()]:
        notes.append(f"Ignored columns: {', '.join(unused)}.")
    if radius is None:
        radius = connecting_radius(points, geographic)
        notes.append(f"The radius is {radius:.6g}{' m' * geographic}, the smallest that connects the points.")
    return unit_disk(
        points, radius, labels=lines_by_label, costs=values.get("cost"), geographic=geographic, notes=notes, limits=limits
    )
