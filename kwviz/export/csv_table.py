"""Runs as tidy CSV: one row for each step and node."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from itertools import repeat
from typing import Any

from kwviz.arrays import Array, is_text
from kwviz.playback.program_variables import program_variables, unused_variables
from kwviz.simulation.tables import STEP_COLUMNS, node_columns, variable_names
from kwviz.simulation.trace import Trace
from kwviz.text import spreadsheet_text

UTF8_MARK = "\ufeff".encode()
"""The byte-order mark, without which Excel takes a file for a Windows code page."""


def table(trace: Trace) -> Iterator[bytes]:
    variables = _variable_columns([trace])
    yield from _header([trace], [], variables)
    yield from _body(trace, [], variables)


def comparison_table(runs: Mapping[str, Trace]) -> Iterator[bytes]:
    """Runs on one graph, one after the other, with their names in the first column."""
    variables = _variable_columns(runs.values())
    yield from _header(list(runs.values()), ["run"], variables)
    for name, trace in runs.items():
        yield from _body(trace, [name], variables)


def csv_rows(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(errors="backslashreplace")


def _variable_columns(traces: Iterable[Trace]) -> list[str]:
    runs = [(variable_names(trace), unused_variables(trace)) for trace in traces]
    return list(dict.fromkeys(name for names, unused in runs for name in names if name not in unused))


def _header(traces: list[Trace], first_columns: list[str], variables: list[str]) -> Iterator[bytes]:
    trace = traces[0]
    # Any text that a program keeps may need the mark.
    has_text = any(variable.is_text for each in traces for variable in program_variables(each).values())
    if has_text or not all(str(label).isascii() for label in trace.network.labels):
        yield UTF8_MARK
    yield csv_rows([[*first_columns, *STEP_COLUMNS, "node", *variables, *asdict(trace.settings)]])


def _body(trace: Trace, first_cells: list[str], variables: list[str]) -> Iterator[bytes]:
    labels = [spreadsheet_text(label) for label in trace.network.labels]
    settings = [spreadsheet_text(v) if isinstance(v, str) else v for v in asdict(trace.settings).values()]
    for state in trace:
        step_cells = [*first_cells, *(getattr(state, name) for name in STEP_COLUMNS)]
        columns = node_columns(trace.setup, state, labels)
        values = [_cells(columns[name]) if name in columns else repeat(None) for name in variables]
        yield csv_rows(zip(*map(repeat, step_cells), labels, *values, *map(repeat, settings), strict=False))


def _cells(values: Array) -> Iterable[Any]:
    if is_text(values):
        return map(spreadsheet_text, values.tolist())
    cells: list[Any] = (values.astype(int) if values.dtype == bool else values).tolist()
    return cells
