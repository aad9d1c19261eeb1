"""The trace as tidy CSV: one row for each step and node."""

import csv
import io
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import repeat
from typing import Any

from kwviz.arrays import Array
from kwviz.simulation.trace import Trace
from kwviz.text import spreadsheet_text

_PLACE = ("step", "phase", "line", "round", "ell", "m")


def table(trace: Trace) -> Iterator[bytes]:
    labels = [spreadsheet_text(label) for label in trace.network.labels]
    variables = list(dict.fromkeys(name for state in trace for name in state.values))
    settings = {
        name: spreadsheet_text(value) if isinstance(value, str) else value
        for name, value in asdict(trace.settings).items()
    }

    naming_nodes = {each.name for each in trace.setup.algorithm.variables if each.names_node}

    def column(name: str, values: Array | None) -> Iterable[Any]:
        if values is None:
            return repeat(None)
        if name in naming_nodes:
            return [labels[node] if node >= 0 else None for node in values.tolist()]
        cells: list[Any] = (values.astype(int) if values.dtype == bool else values).tolist()
        return cells

    if not "".join(labels).isascii():
        yield "\ufeff".encode()  # or Excel takes the file for a Windows code page
    yield _rows([[*_PLACE, "node", *variables, *settings]])
    for state in trace:
        place = [repeat(getattr(state, name)) for name in _PLACE]
        values = [column(name, state.values.get(name)) for name in variables]
        yield _rows(zip(*place, labels, *values, *map(repeat, settings.values()), strict=False))


def _rows(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(errors="backslashreplace")
