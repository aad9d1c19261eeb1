"""Read a table by the first of its ranked readings, and report the doubt if that is not the only one."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.ambiguous_file import AmbiguousFile, Choice
from kwviz.formats.source import Format, Source
from kwviz.formats.tables import edge_list, matrix, points
from kwviz.formats.tables.convention import conventional_reading
from kwviz.formats.tables.matrix_layout import MatrixLayout
from kwviz.formats.tables.ranking import SEVERAL_READINGS, is_settled, ranked_readings
from kwviz.formats.tables.readings import Reading
from kwviz.formats.tables.table import Table
from kwviz.graphs.network import Network
from kwviz.text import count

_KIND_TITLES = {"points": "Points", "edges": "Edges", "matrix": "An adjacency matrix"}
_SEPARATOR_NAMES = {",": "commas", " ": "spaces"}


class _Graph(NamedTuple):
    """What one of several readings gives."""

    reading: Reading
    network: Network
    key: object


def _read(source: Source) -> Network:
    if source.release == 1:
        with suppress(InputError):
            if conventional := conventional_reading(source):
                return _build_network(source, conventional)
        source = replace(source, release=2)  # only the second can have stored what the first refused
    readings = ranked_readings(source)
    if is_settled(source, readings):
        try:
            return _build_network(source, readings[0])
        except InputError:
            conventional = conventional_reading(source)
            if conventional is None or conventional.is_same_as(readings[0]):
                raise
            return _read_first_of(source, [conventional, *readings])
    return _read_first_of(source, readings)


def _read_first_of(source: Source, readings: list[Reading]) -> Network:
    """The graph of the first reading that gives one."""
    graphs: list[_Graph] = []
    failures: list[tuple[Reading, InputError]] = []
    for reading in readings:
        try:
            graphs.append(_try_reading(source, reading))
        except InputError as error:
            failures.append((reading, error))
    if not graphs:
        reading, cause = next((each for each in failures if not each[0].doubt), failures[0])
        raise InputError(f"{_ambiguity_message(readings) if reading.doubt else ''} {cause}".strip())
    doubtless = [graph for graph in graphs if not graph.reading.doubt]
    has_matrix = any(reading.kind == "matrix" for reading in readings)
    if len({graph.key for graph in doubtless}) == 1 and not (failures or has_matrix):
        # They agree, though a line of counts that is taken for an edge would change the nodes' order.
        return max(doubtless, key=lambda graph: graph.reading.options["header"]).network
    question = _question(source, readings, graphs, failures)
    # If the first reading explains all but fails, the file is more likely broken than meant otherwise.
    is_broken = graphs[0].reading is not readings[0] and not readings[0].doubt
    if is_broken or not graphs[0].reading.fits:
        raise question
    source.doubts.append(question)
    return graphs[0].network


def _try_reading(source: Source, reading: Reading) -> _Graph:
    """Build a reading's graph. Its notes go with it, so that those of its rivals are not shown."""
    trial = source.with_options({"format": reading.kind})
    table = reading.table if isinstance(reading.table, MatrixLayout) else replace(reading.table, source=trial)
    network = _build_network(trial, replace(reading, table=table))
    return _Graph(reading, replace(network, notes=(*trial.notes, *network.notes)), _graph_key(network))


def _question(
    source: Source, readings: list[Reading], graphs: list[_Graph], failures: list[tuple[Reading, InputError]]
) -> AmbiguousFile:
    """The question that offers each distinct graph."""
    choices: dict[object, Choice] = {}
    for reading, network, key in graphs:
        if key not in choices:
            size = f"{count(len(network), 'node')}, {count(network.edge_count, 'edge')}"
            words = f"{_choice_text(reading, readings)} ({size})"
            choices[key] = Choice(words, _options_that_pick(source, reading, readings))
    cause, offered_kinds = _ambiguity_message(readings), {graph.reading.kind for graph in graphs}
    for reading, error in failures:
        if reading is readings[0] or reading.kind not in offered_kinds or len(choices) == 1:
            return AmbiguousFile(f"{cause} One reading fails: {error}", choices.values())
    return AmbiguousFile(cause, choices.values())


def _options_that_pick(source: Source, reading: Reading, rivals: list[Reading]) -> dict[str, Any]:
    """The options to add for this reading: those that tell it from its rivals, or else all."""
    alike = [rival.options for rival in rivals if rival.kind == reading.kind]
    options = {
        name: value
        for name, value in reading.options.items()
        if name == "format" or reading.kind == "matrix" or any(other[name] != value for other in alike)
    }
    if not _is_picked(source.with_options(options), reading):
        options = reading.options
    return {name: value for name, value in options.items() if value != getattr(source, name)}


def _is_picked(source: Source, reading: Reading) -> bool:
    try:
        readings = ranked_readings(source)
    except InputError:
        return False
    return is_settled(source, readings) and readings[0].options == reading.options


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
        return _KIND_TITLES[reading.kind] + (" whose nodes are named by numbers" if table.numbered else "")
    others = [rival.table for rival in rivals if isinstance(rival.table, Table)]
    words = f"{_KIND_TITLES[reading.kind]} with {table.describe_columns(reading.roles)}"
    if any(other.delimiter != table.delimiter for other in others):
        words += f", split at {_SEPARATOR_NAMES.get(table.delimiter, repr(table.delimiter))}"
    if any(other.skips_first_line != table.skips_first_line for other in others):
        first = "the header" if table.header else "counts" if table.skips_first_line else "data"
        words += f", and the first line as {first}"
    return words


def _ambiguity_message(readings: list[Reading]) -> str:
    matrix_doubt = next((reading.doubt for reading in readings if reading.kind == "matrix"), "")
    return matrix_doubt or readings[0].doubt or SEVERAL_READINGS


def _build_network(source: Source, reading: Reading) -> Network:
    if isinstance(reading.table, MatrixLayout):
        return matrix.read(source, reading.table)
    read = points.read if reading.kind == "points" else edge_list.read
    return read(reading.table, reading.roles)


def _table_format(title: str) -> Format:
    return Format(title, lambda _: True, _read)


ANY_TABLE = _table_format("Table")
TABLE_FORMATS = {
    "points": _table_format("Point table"),
    "edges": _table_format("Edge list"),
    "matrix": _table_format("Adjacency matrix"),
}
