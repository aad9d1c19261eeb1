"""Choose how to read a table: take the only reading that accounts for the whole file, or else ask."""

from typing import Any

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.ambiguous_file import AmbiguousFile, Choice
from kwviz.formats.source import Format, Source
from kwviz.formats.tables import edge_list, matrix, points
from kwviz.formats.tables.columns import ENDS
from kwviz.formats.tables.matrix_layout import MatrixLayout
from kwviz.formats.tables.readings import Reading, jaccard, possible_readings
from kwviz.formats.tables.table import Table
from kwviz.graphs.network import Network
from kwviz.text import count

_KIND_TITLES = {"points": "Points", "edges": "Edges", "matrix": "An adjacency matrix"}
_SEPARATOR_NAMES = {",": "commas", " ": "spaces"}


def choose_reading(source: Source) -> Reading:
    """The reading to take. Only where there is a doubt is more than a sample of the file read."""
    candidates = _best_readings(source)
    if _is_unambiguous(source, candidates):
        return candidates[0]
    choices: dict[object, Choice] = {}
    errors: dict[str, InputError] = {}
    offered_kinds = set()
    for reading in sorted(candidates, key=_is_likely, reverse=True):
        try:
            options, network = _try_reading(source, reading, candidates)
        except InputError as error:
            errors.setdefault(reading.kind, error)
        else:
            size = f"{count(len(network), 'node')}, {count(network.edge_count, 'edge')}"
            text = f"{_choice_text(reading, candidates)} ({size})"
            choices.setdefault(_graph_key(network), Choice(text, options))
            offered_kinds.add(reading.kind)
    if not choices:
        doubt = _ambiguity_message(candidates) if candidates[0].doubt else ""
        raise InputError(f"{doubt} {errors[candidates[0].kind]}".strip())
    if len(choices) == 1 and not errors and not candidates[0].doubt:
        return candidates[0]
    relevant_errors = [
        error for kind, error in errors.items() if kind not in offered_kinds or len(choices) == 1
    ]
    cause = _ambiguity_message(candidates)
    if relevant_errors:
        cause += f" One reading fails: {relevant_errors[0]}"
    raise AmbiguousFile(cause, choices.values())


def _is_likely(reading: Reading) -> bool:
    """Whether to offer the reading first: a matrix, or with no radius, edges whose ends share many names."""
    table = reading.table
    if isinstance(table, MatrixLayout):
        return True
    ends = [table.column(column) for role, column in reading.roles.items() if role in ENDS]
    return bool(ends) and table.source.radius is None and jaccard(*ends) > 1 / 3


def _best_readings(source: Source) -> list[Reading]:
    """The readings that leave no doubt, or all of them if there is none such."""
    candidates = possible_readings(source)
    doubtless = [reading for reading in candidates if not reading.doubt]
    # Any square of numbers is a matrix, so that alone rules nothing out.
    return doubtless if doubtless and doubtless[0].kind != "matrix" else candidates


def _is_unambiguous(source: Source, candidates: list[Reading]) -> bool:
    return len(candidates) == 1 and (not candidates[0].doubt or source.format is not None)


def _try_reading(source: Source, reading: Reading, rivals: list[Reading]) -> tuple[dict[str, Any], Network]:
    """The options that pick the reading, as few as will do, and the graph that they give."""
    all_options = _options_for(reading)
    rival_options = [_options_for(rival) for rival in rivals if rival.kind == reading.kind]
    distinguishing = {
        name: value
        for name, value in all_options.items()
        if name == "format" or any(other[name] != value for other in rival_options)
    }
    for options in (distinguishing, all_options):
        trial = source.with_options(options)
        candidates = _best_readings(trial)
        if _is_unambiguous(trial, candidates):
            new_options = {name: value for name, value in options.items() if value != getattr(source, name)}
            return new_options, _build_network(trial, candidates[0])
    raise InputError(_ambiguity_message(candidates))


def _options_for(reading: Reading) -> dict[str, Any]:
    table = reading.table
    if isinstance(table, MatrixLayout):
        return {"format": reading.kind}
    columns = {role: column + 1 for role, column in reading.roles.items()}
    return {
        "format": reading.kind,
        "separator": table.delimiter,
        "header": table.skips_first_line,
        "columns": columns,
    }


def _graph_key(network: Network) -> object:
    """A value that is equal for two networks if they differ only in the order of their nodes."""
    names = list(map(str, network.labels))
    order = sorted(range(len(names)), key=names.__getitem__)
    ends = np.sort(np.argsort(order)[network.edges], axis=1)
    positions = None if network.positions is None else network.positions[order].tobytes()
    return frozenset(names), ends[np.lexsort(ends.T)].tobytes(), positions


def _choice_text(reading: Reading, rivals: list[Reading]) -> str:
    """Describe a reading by what tells it from its rivals."""
    table = reading.table
    if isinstance(table, MatrixLayout):
        return _KIND_TITLES[reading.kind]
    others = [rival.table for rival in rivals if isinstance(rival.table, Table)]
    words = f"{_KIND_TITLES[reading.kind]} with {table.describe_columns(reading.roles)}"
    if any(other.delimiter != table.delimiter for other in others):
        words += f", split at {_SEPARATOR_NAMES[table.delimiter]}"
    if any(other.skips_first_line != table.skips_first_line for other in others):
        first = "the header" if table.header else "counts" if table.skips_first_line else "data"
        words += f", and the first line as {first}"
    return words


def _ambiguity_message(candidates: list[Reading]) -> str:
    first = candidates[0].table
    if isinstance(first, MatrixLayout):
        square = f"{first.width:,} rows of {first.width:,} numbers"
        return f"These {square} may be an adjacency matrix, points or edges; choose the format."
    if len({reading.kind for reading in candidates}) > 1 and first.known_roles >= {"source", "target"}:
        return "The header names both coordinates and edge ends."
    doubt = candidates[-1 if first.source.radius is None else 0].doubt  # points come first, and edges last
    return doubt or "The table can be read in more than one way."


def _build_network(source: Source, reading: Reading) -> Network:
    if isinstance(reading.table, MatrixLayout):
        return matrix.read(source, reading.table)
    read = points.read if reading.kind == "points" else edge_list.read
    return read(reading.table, reading.roles)


def _table_format(title: str) -> Format:
    return Format(title, lambda _: True, lambda source: _build_network(source, choose_reading(source)))


ANY_TABLE = _table_format("Table")
TABLE_FORMATS = {
    "points": _table_format("Point table"),
    "edges": _table_format("Edge list"),
    "matrix": _table_format("Adjacency matrix"),
}
