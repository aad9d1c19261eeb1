"""Preview a table's first rows and its columns' roles, before it is opened."""

from dataclasses import dataclass
from typing import Any

from kwviz.errors import InputError
from kwviz.formats import is_table, open_source
from kwviz.formats.source import Source
from kwviz.formats.tables.points import input_column
from kwviz.formats.tables.ranking import ranked_readings
from kwviz.formats.tables.splits import splits
from kwviz.formats.tables.table import Table
from kwviz.graphs.limits import Limits

_ROWS = 6


@dataclass(frozen=True)
class TablePreview:
    """A table's first rows, and how the reader takes them."""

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
    with open_source(data, name, limits=limits, **options) as (source, file_format):
        if not is_table(file_format):
            return None
        kind: str | None
        try:
            reading = ranked_readings(source)[0]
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
    """The split to show when no reading is chosen. A first line that is in doubt stays among the rows."""
    return min(splits(source), key=lambda table: table.skips_first_line)
