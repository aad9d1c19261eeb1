"""Runs as tidy CSV: one row for each step and node."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from itertools import repeat
from typing import Any

from kwviz.arrays import Array
from kwviz.simulation.trace import Trace
from kwviz.text import spreadsheet_text

UTF8_MARK = "\ufeff".encode()
"""Without it, Excel takes a file for a Windows code page."""
_PLACE = ("step", "phase", "line", "round", "ell", "m")


def table(trace: Trace) -> Iterator[bytes]:
    variables = _variables(trace)
    yield from _header(trace, [], variables)
    yield from _body(trace, [], variables)


def joint_table(runs: Mapping[str, Trace]) -> Iterator[bytes]:
    """Runs on one graph, one after the other, with their names in the first column."""
    variables = _variables(*runs.values())
    yield from _header(next(iter(runs.values())), ["run"], variables)
    for name, trace in runs.items():
        yield from _body(trace, [name], variables)


def csv_rows(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(errors="backslashreplace")


def _variables(*traces: Trace) -> list[str]:
    return list(dict.fromkeys(name for trace in traces for state in trace for name in state.values))


def _header(trace: Trace, lead: list[str], variables: list[str]) -> Iterator[bytes]:
    if not all(str(label).isascii() for label in trace.network.labels):
        yield UTF8_MARK
    yield csv_rows([[*lead, *_PLACE, "node", *variables, *asdict(trace.settings)]])


def _body(trace: Trace, lead: list[str], variables: list[str]) -> Iterator[bytes]:
    labels = [spreadsheet_text(label) for label in trace.network.labels]
    settings = [spreadsheet_text(v) if isinstance(v, str) else v for v in asdict(trace.settings).values()]
    naming_nodes = {each.name for each in trace.setup.algorithm.variables if each.names_node}

    def column(name: str, values: Array | None) -> Iterable[Any]:
        if values is None:
            return repeat(None)
        if name in naming_nodes:
            return [labels[node] if node >= 0 else None for node in values.tolist()]
        cells: list[Any] = (values.astype(int) if values.dtype == bool else values).tolist()
        return cells

    for state in trace:
        place = [*lead, *(getattr(state, name) for name in _PLACE)]
        values = [column(name, state.values.get(name)) for name in variables]
        yield csv_rows(zip(*map(repeat, place), labels, *values, *map(repeat, settings), strict=False))
