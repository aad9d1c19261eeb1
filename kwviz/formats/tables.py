"""The one rule for tables: take the only reading that accounts for the whole file, or else ask."""

from typing import Any

import numpy as np

from kwviz.errors import InputError
from kwviz.formats import edge_list, matrix, points
from kwviz.formats.ambiguous_file import AmbiguousFile, Choice
from kwviz.formats.columns import ENDS
from kwviz.formats.matrix_layout import Layout
from kwviz.formats.readings import Reading, kinship, readings
from kwviz.formats.source import Format, Source
from kwviz.formats.table import Table
from kwviz.graphs.network import Network
from kwviz.text import count

_KINDS = {"points": "Points", "edges": "Edges", "matrix": "An adjacency matrix"}
_SEPARATORS = {",": "commas", " ": "spaces"}


def settle(source: Source) -> Reading:
    """The reading to take. Only where there is a doubt is more than a sample of the file read."""
    found = _best(source)
    if _is_settled(source, found):
        return found[0]
    choices: dict[object, Choice] = {}
    faults: dict[str, InputError] = {}
    offered = set()
    for reading in sorted(found, key=_is_likely, reverse=True):
        try:
            options, network = _tried(source, reading, found)
        except InputError as fault:
            faults.setdefault(reading.kind, fault)
        else:
            size = f"{count(len(network), 'node')}, {count(network.edge_count, 'edge')}"
            choices.setdefault(_essence(network), Choice(f"{_words(reading, found)} ({size})", options))
            offered.add(reading.kind)
    if not choices:
        raise InputError(f"{_cause(found) if found[0].gap else ''} {faults[found[0].kind]}".strip())
    if len(choices) == 1 and not faults and not found[0].gap:
        return found[0]
    telling = [fault for kind, fault in faults.items() if kind not in offered or len(choices) == 1]
    cause = [_cause(found), *(f"One reading fails: {fault}" for fault in telling[:1])]
    raise AmbiguousFile(" ".join(cause), choices.values())


def _is_likely(reading: Reading) -> bool:
    """A matrix, or with no radius, edges whose ends share many names."""
    table = reading.table
    if isinstance(table, Layout):
        return True
    ends = [table.column(column) for role, column in reading.roles.items() if role in ENDS]
    return bool(ends) and table.source.radius is None and kinship(*ends) > 1 / 3


def _best(source: Source) -> list[Reading]:
    found = readings(source)
    whole = [reading for reading in found if not reading.gap]
    # Any square of numbers is a matrix, so that alone rules nothing out.
    return whole if whole and whole[0].kind != "matrix" else found


def _is_settled(source: Source, found: list[Reading]) -> bool:
    return len(found) == 1 and (not found[0].gap or source.format is not None)


def _tried(source: Source, reading: Reading, rivals: list[Reading]) -> tuple[dict[str, Any], Network]:
    """Few options that pick the reading, and the graph that they give."""
    every = _options(reading)
    alike = [_options(rival) for rival in rivals if rival.kind == reading.kind]
    few = {name: v for name, v in every.items() if name == "format" or any(o[name] != v for o in alike)}
    for options in (few, every):
        found = _best(trial := source.given(options))
        if _is_settled(trial, found):
            return {n: v for n, v in options.items() if v != getattr(source, n)}, _build(trial, found[0])
    raise InputError(_cause(found))


def _options(reading: Reading) -> dict[str, Any]:
    table = reading.table
    if isinstance(table, Layout):
        return {"format": reading.kind}
    columns = {role: column + 1 for role, column in reading.roles.items()}
    return {
        "format": reading.kind,
        "separator": table.delimiter,
        "header": table.is_headed,
        "columns": columns,
    }


def _essence(network: Network) -> object:
    """What tells two graphs apart, which the order of the nodes does not."""
    names = list(map(str, network.labels))
    order = sorted(range(len(names)), key=names.__getitem__)
    ends = np.sort(np.argsort(order)[network.edges], axis=1)
    places = None if network.positions is None else network.positions[order].tobytes()
    return frozenset(names), ends[np.lexsort(ends.T)].tobytes(), places


def _words(reading: Reading, rivals: list[Reading]) -> str:
    table = reading.table
    if isinstance(table, Layout):
        return _KINDS[reading.kind]
    others = [rival.table for rival in rivals if isinstance(rival.table, Table)]
    words = f"{_KINDS[reading.kind]} with {table.described(reading.roles)}"
    if any(other.delimiter != table.delimiter for other in others):
        words += f", split at {_SEPARATORS[table.delimiter]}"
    if any(other.is_headed != table.is_headed for other in others):
        first = "the header" if table.header else "counts" if table.is_headed else "data"
        words += f", and the first line as {first}"
    return words


def _cause(found: list[Reading]) -> str:
    first = found[0].table
    if isinstance(first, Layout):
        square = f"{first.width:,} rows of {first.width:,} numbers"
        return f"These {square} may be an adjacency matrix, points or edges; choose the format."
    if len({reading.kind for reading in found}) > 1 and first.roles >= {"source", "target"}:
        return "The header names both coordinates and edge ends."
    gap = found[-1 if first.source.radius is None else 0].gap  # points come first, and edges last
    return gap or "The table can be read in more than one way."


def _build(source: Source, reading: Reading) -> Network:
    if isinstance(reading.table, Layout):
        return matrix.read(source, reading.table)
    read = points.read if reading.kind == "points" else edge_list.read
    return read(reading.table, reading.roles)


def _format(title: str) -> Format:
    return Format(title, lambda _: True, lambda source: _build(source, settle(source)))


ANY = _format("Table")
FORMATS = {
    "points": _format("Point table"),
    "edges": _format("Edge list"),
    "matrix": _format("Adjacency matrix"),
}
