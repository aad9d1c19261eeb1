"""Read Matrix Market files.

SciPy's reader is not used: it allocates for whatever the header claims.
"""

import re
from collections.abc import Iterator
from math import isfinite

import numpy as np

from kwviz.arrays import Floats
from kwviz.errors import InputError
from kwviz.formats.shared.header_and_edges import TWO_NUMBERS, content_lines, read_edges, read_header
from kwviz.formats.shared.matrix_builder import MatrixBuilder
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.shared.simple_edges import simple_edges
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network

_SIZE = re.compile(rf"{TWO_NUMBERS}\s+([0-9]{{1,30}})")
_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_ENTRY = re.compile(rf"{TWO_NUMBERS}((?:\s+{_NUMBER}){{0,2}})")


def _read(source: Source) -> Network:
    if source.looks_like("", r"\A%+ ?MatrixMarket matrix array"):
        return _read_array(source)
    lines = content_lines(source, "%")
    size = read_header(lines, _SIZE, "A Matrix Market file starts with 'ROWS COLUMNS ENTRIES'")
    nodes, columns, promised = map(int, size.groups())
    _check_square(nodes, columns)
    source.limits.check_nodes(nodes)
    source.limits.check_edges((promised - nodes) // 2)
    source.notes.append("Each nonzero entry is read as an undirected edge, whatever its value.")
    entries = read_edges(lines, _ENTRY, nodes, promised)
    pairs = ((u, v) for u, v, entry in entries if not entry[3] or any(map(float, entry[3].split())))
    return Network.from_edges(range(1, nodes + 1), simple_edges(pairs, source.limits, source.notes))


def _read_array(source: Source) -> Network:
    """Read the dense layout: every entry by column, or only the lower triangle of a symmetric matrix."""
    banner = source.head.lstrip().partition("\n")[0].lower()
    if "complex" in banner:
        raise InputError("A Matrix Market array of complex numbers is no adjacency matrix.")
    line, text = next(content_lines(source, "%"), (0, ""))
    size = read_header(iter([(line, text)]), re.compile(TWO_NUMBERS), "An array starts with 'ROWS COLUMNS'")
    nodes = int(size[1])
    _check_square(nodes, int(size[2]))
    builder = MatrixBuilder(source, nodes)
    triangle = "symmetric" in banner or "hermitian" in banner
    if not triangle:
        top_rows = np.zeros(nodes, dtype=np.int64)
    elif "skew" in banner:
        top_rows = np.arange(nodes) + 1  # its diagonal is not stored
    else:
        top_rows = np.arange(nodes)
    column_starts = np.concatenate([[0], np.cumsum(nodes - top_rows)])
    found, entries = 0, [np.empty(0)]
    for values in _value_batches(source, line):
        if found + len(values) > column_starts[-1]:
            raise InputError(
                f"The array has more than the {column_starts[-1]:,} entries that its header promises."
            )
        indices = found + np.flatnonzero(values)
        columns = np.searchsorted(column_starts, indices, side="right") - 1
        builder.add(top_rows[columns] + indices - column_starts[columns], columns)
        entries.append(values[values != 0])
        found += len(values)
    if found < column_starts[-1]:
        raise InputError(
            f"The header promises {column_starts[-1]:,} entries, but the file ends after {found:,}."
        )
    return builder.network(range(1, nodes + 1), np.concatenate(entries), triangle=triangle)


def _value_batches(source: Source, skip: int) -> Iterator[Floats]:
    """The numbers below the first `skip` lines, some thousands at a time."""
    for first, block in source.blocks(skip):
        words = block.split()
        value_of = {word: float(word) for word in set(words) if _is_finite(word)}
        try:
            yield np.fromiter(map(value_of.__getitem__, words), dtype=np.float64)
        except KeyError as error:
            [word] = error.args
            rows = enumerate(block.split("\n"), start=first)
            line = next(line for line, row in rows if word in row.split())
            raise InputError(f"Line {line}: expected a number, not {quoted(word)}.") from None


def _is_finite(word: str) -> bool:
    return re.fullmatch(_NUMBER, word) is not None and isfinite(float(word))


def _check_square(rows: int, columns: int) -> None:
    if rows != columns:
        raise InputError(f"An adjacency matrix is square, but this one is {rows:,} by {columns:,}.")


FORMAT = Format("Matrix Market", lambda source: source.looks_like(".mtx", r"\A%+ ?MatrixMarket"), _read)
