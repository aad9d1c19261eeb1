"""A table's first rows and its columns' roles, to show before it is opened."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from kwviz.errors import InputError
from kwviz.formats import FORMATS, edge_list, opened, points
from kwviz.formats.headers import find_table
from kwviz.graphs.limits import Limits

_ROWS = 6


@dataclass(frozen=True)
class TableView:
    format: str | None
    separator: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    roles: dict[str, int]
    """Role to column, counted from 1."""
    sheets: tuple[str, ...]
    sheet: str | None


def table_view(data: bytes | str, name: str, limits: Limits, **options: Any) -> TableView | None:
    """How `parse` reads a table with these options, or else the likeliest split of its rows."""
    kind = None
    with suppress(InputError), opened(data, name, limits=limits, **options) as (_, reader):
        kind = next(key for key in FORMATS if FORMATS[key] is reader)
    if kind not in (None, "points", "edges", "matrix"):
        return None
    with opened(data, name, limits=limits, **options | {"format": "edges"}) as (source, _):
        table, roles = find_table(source), {}
        with suppress(InputError):
            roles = {"points": points._columns, "edges": edge_list._columns}.get(kind or "", lambda _: {})(
                table
            )
        return TableView(
            kind,
            table.delimiter,
            tuple(table.header),
            tuple(tuple(row.cells) for row in table.sample[:_ROWS]),
            {role: column + 1 for role, column in roles.items()},
            source.sheet.titles if source.sheet else (),
            source.sheet.title if source.sheet else None,
        )
