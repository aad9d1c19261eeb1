"""A table's first rows and its columns' roles, to show before it is opened."""

from dataclasses import dataclass
from typing import Any

from kwviz.errors import InputError
from kwviz.formats import is_table, opened
from kwviz.formats.points import input_column
from kwviz.formats.source import Source
from kwviz.formats.splits import splits
from kwviz.formats.table import Table
from kwviz.formats.tables import settle
from kwviz.graphs.limits import Limits

_ROWS = 6


@dataclass(frozen=True)
class TablePreview:
    format: str | None
    separator: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    roles: dict[str, int]
    """Role to column, counted from 1."""
    sheets: tuple[str, ...]
    sheet: str | None


def preview_table(data: bytes | str, name: str, limits: Limits, **options: Any) -> TablePreview | None:
    """How `parse` reads a table with these options, or else the likeliest split of its rows."""
    with opened(data, name, limits=limits, **options) as (source, reader):
        if not is_table(reader):
            return None
        kind: str | None
        try:
            reading = settle(source)
            kind, table, roles = reading.kind, reading.table, reading.roles
            if kind == "points" and isinstance(table, Table):
                roles = roles | input_column(table, roles)
        except InputError:
            kind, table, roles = None, _likeliest_split(source), {}
        if not (table.header or table.sample):
            raise InputError("The file is empty but for comments.")
        return TablePreview(
            kind,
            table.delimiter,
            tuple(table.header),
            tuple(tuple(row.cells) for row in table.sample[:_ROWS]),
            {role: column + 1 for role, column in roles.items()},
            source.sheet.titles if source.sheet else (),
            source.sheet.title if source.sheet else None,
        )


def _likeliest_split(source: Source) -> Table:
    """Where the first line is in doubt, it is shown among the rows."""
    return min(splits(source), key=lambda table: table.is_headed)
