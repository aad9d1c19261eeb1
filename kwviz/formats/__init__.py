"""Read graphs from files, uploads and pasted text.

To add a format, write a module that defines a `Format` and list it in `_NON_TABLE_FORMATS`.
A file that none of those recognises is read as a table.
"""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from kwviz.errors import InputError
from kwviz.files import PathLike, naming_file_errors
from kwviz.formats import (
    dimacs,
    dot,
    geojson,
    gml,
    graph6,
    matrix_market,
    node_link,
    pace,
    scenario,
    tsplib,
    xml_graphs,
)
from kwviz.formats.ambiguous_file import AmbiguousFile, report_doubts
from kwviz.formats.decoding import unzipped
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.source import Format, Source, check_table_options
from kwviz.formats.tables.columns import Columns, checked_columns
from kwviz.formats.tables.reader import ANY_TABLE, TABLE_FORMATS
from kwviz.formats.unsupported import refuse_unsupported
from kwviz.graphs.geometry import checked_radius
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network

__all__ = ["FORMATS", "load", "parse"]

_NON_TABLE_FORMATS = {
    "pace": pace.FORMAT,
    "dimacs": dimacs.FORMAT,
    "tsplib": tsplib.FORMAT,
    "mtx": matrix_market.FORMAT,
    "graphml": xml_graphs.GRAPHML,
    "gexf": xml_graphs.GEXF,
    "scenario": scenario.FORMAT,
    "geojson": geojson.FORMAT,
    "json": node_link.FORMAT,
    "json-places": node_link.BY_INDEX,
    "gml": gml.FORMAT,
    "dot": dot.FORMAT,
    "graph6": graph6.FORMAT,
}
FORMATS: dict[str, Format] = TABLE_FORMATS | _NON_TABLE_FORMATS
IGNORED_RADIUS = "The radius is ignored, as the file lists its own edges."


def load(
    path: PathLike,
    radius: float | None = None,
    *,
    format: str | None = None,
    columns: Columns | None = None,
    header: bool | None = None,
    separator: str | None = None,
    sheet: str | int | None = None,
    strict: bool = False,
    limits: Limits = LIBRARY,
) -> Network:
    """Read a graph from a file.

    Parameters
    ----------
    path : str or Path
    radius : float, optional
        Joins the points of a point table; by default the smallest that connects them.
    format : str, optional
        A key of `kwviz.formats.FORMATS`; by default it is recognised.
    columns : mapping, optional
        From roles (id, x, y, latitude, longitude, position, cost, input, source, target) to header names
        or 1-based numbers. A position is both coordinates in one cell.
        None for id, cost or input leaves that role out.
    header : bool, optional
        Whether a table's first line is a header, and so no data.
    separator : str, optional
        The character between a table's cells; " " is any run of blanks.
    sheet : str or int, optional
        A workbook's sheet, by name or 1-based number; by default the one that was showing.
    strict : bool
        Whether to refuse a file that can be read as more than one graph, rather than warn.
    limits : Limits
        The largest file and graph to accept.

    Returns
    -------
    Network
        Its `notes` say what was assumed.

    Raises
    ------
    InputError
        If the file cannot be read as a graph, or is too large.
    AmbiguousFile
        If it can be read as more than one, and `strict` is set. This is an InputError too.

    Warns
    -----
    AmbiguousFileWarning
        If it can be read as more than one. The conventional reading is taken.

    Examples
    --------
    >>> nx.write_graphml(nx.path_graph(3), "path.graphml")
    >>> kwviz.load("path.graphml")
    <Network of 3 nodes and 2 edges, Δ = 2>
    """
    network, doubts = read_graph(
        *read_file(path, limits),
        radius=radius,
        format=format,
        columns=columns,
        header=header,
        separator=separator,
        sheet=sheet,
        limits=limits,
    )
    report_doubts(doubts, strict)
    return network


def read_file(path: PathLike, limits: Limits) -> tuple[bytes, str]:
    """A file's content and its name."""
    with naming_file_errors(path) as file_path, file_path.open("rb") as file:
        limits.check_bytes(os.fstat(file.fileno()).st_size)
        data = file.read(limits.file_bytes + 1)
    limits.check_bytes(len(data))  # a pipe reports no size
    return data, file_path.name


def parse(
    data: bytes | str,
    name: str,
    radius: float | None = None,
    *,
    format: str | None = None,
    columns: Columns | None = None,
    header: bool | None = None,
    separator: str | None = None,
    sheet: str | int | None = None,
    strict: bool = False,
    limits: Limits = LIBRARY,
) -> Network:
    """Read a graph from an upload or pasted text.

    Parameters
    ----------
    data : bytes or str
    name : str
        Stands for the file's name.
    radius, format, columns, header, separator, sheet, strict, limits
        As for `kwviz.load`.

    Returns
    -------
    Network

    Raises
    ------
    InputError
        If the data cannot be read as a graph, or is too large.

    Examples
    --------
    >>> kwviz.formats.parse("graph { a -- b -- c }", "pasted.dot").labels
    ('a', 'b', 'c')
    """
    network, doubts = read_graph(
        data,
        name,
        radius=radius,
        format=format,
        columns=columns,
        header=header,
        separator=separator,
        sheet=sheet,
        limits=limits,
    )
    report_doubts(doubts, strict)
    return network


def read_graph(data: bytes | str, name: str, **options: Any) -> tuple[Network, list[AmbiguousFile]]:
    """The graph, and the doubts about it, for the caller to report. `options` are those of `open_source`."""
    with open_source(data, name, **options) as (source, file_format):
        return read_network(source, file_format), source.doubts


@contextmanager
def open_source(
    data: bytes | str,
    name: str,
    radius: float | None = None,
    *,
    format: str | None = None,
    columns: Columns | None = None,
    header: bool | None = None,
    separator: str | None = None,
    sheet: str | int | None = None,
    limits: Limits = LIBRARY,
    release: int | None = None,
) -> Iterator[tuple[Source, Format]]:
    """Check the options, and yield the content with its format. Errors and doubts get the file's name."""
    if radius is not None:
        checked_radius(radius)
    if format is not None and format not in FORMATS:
        raise InputError(f"Unknown format {format!r}; choose from {', '.join(FORMATS)}.")
    chosen = checked_columns(columns)
    check_table_options(header, separator, sheet)
    location, advice = name, ""

    def located(doubt: AmbiguousFile) -> AmbiguousFile:
        return AmbiguousFile(f"{location}: {doubt.cause}{advice}".removeprefix(": "), doubt.choices)

    try:
        content = data.encode(errors="replace") if isinstance(data, str) else data
        source = Source(
            name, unzipped(content, limits), radius, format, chosen, limits, header, separator, sheet, release
        )
        if source.sheet:
            location = f"{name}, sheet {quoted(source.sheet.title)}".removeprefix(", ")
            advice = f" {source.sheet.advice}".rstrip() if sheet is None else ""
        file_format = FORMATS[format] if format else _detect_format(source)
        _check_options_apply(source, file_format)
        yield source, file_format
        source.doubts[:] = map(located, source.doubts)
    except AmbiguousFile as error:
        raise located(error) from None
    except InputError as error:
        cause = str(error) if location == name else re.sub("^Line", "Row", str(error))
        raise InputError(f"{location}: {cause}{advice}" if location else cause) from None


def _check_options_apply(source: Source, file_format: Format) -> None:
    if source.sheet and not is_table(file_format):
        raise InputError(f"A spreadsheet holds points, edges or a matrix, not {file_format.title}.")
    if source.columns and (source.format == "matrix" or not is_table(file_format)):
        raise InputError(f"This format ({file_format.title}) has no columns to choose.")
    if (source.header, source.separator) != (None, None) and not is_table(file_format):
        raise InputError(f"This format ({file_format.title}) has no header or separator to choose.")
    if source.chosen_sheet is not None and not source.sheet:
        raise InputError("This is no workbook, so it has no sheet to choose.")


def is_table(file_format: Format) -> bool:
    return file_format is ANY_TABLE or file_format in TABLE_FORMATS.values()


def read_network(source: Source, file_format: Format) -> Network:
    network = file_format.read(source)
    return with_source_notes(source, replace(network, name=network.name or source.name))


def with_source_notes(source: Source, network: Network) -> Network:
    """The network with the notes that were collected while its file was read."""
    if source.radius not in (None, network.radius):
        source.notes.append(IGNORED_RADIUS)
    return replace(network, notes=(*source.notes, *network.notes))


def _detect_format(source: Source) -> Format:
    if not source.sheet:
        for candidate in _NON_TABLE_FORMATS.values():
            if candidate.recognises(source):
                return candidate
        refuse_unsupported(source)
    return ANY_TABLE  # nearly any text can be split into columns, so this comes last
