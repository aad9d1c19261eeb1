"""Matrix Market files. SciPy's reader allocates for whatever the header claims."""

import re
from collections.abc import Iterator
from math import isfinite

import numpy as np

from kwviz.arrays import Floats
from kwviz.errors import InputError
from kwviz.formats import numbered
from kwviz.formats.adjacency import Adjacency
from kwviz.formats.edges import simple_edges
from kwviz.formats.source import Format, Source
from kwviz.formats.wording import quoted
from kwviz.graphs.network import Network

_SIZE = re.compile(rf"{numbered.PAIR}\s+([0-9]{{1,30}})")
_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_ENTRY = re.compile(rf"{numbered.PAIR}((?:\s+{_NUMBER}){{0,2}})")


def _read(source: Source) -> Network:
    if source.looks_like("", r"\A%+ ?MatrixMarket matrix array"):
        return _read_array(source)
    lines = numbered.content_lines(source, "%")
    size = numbered.header(lines, _SIZE, "A Matrix Market file starts with 'ROWS COLUMNS ENTRIES'")
    nodes, columns, promised = map(int, size.groups())
    _check_square(nodes, columns)
    source.limits.check_nodes(nodes)
    source.limits.check_edges((promised - nodes) // 2)
    source.notes.append("Each nonzero entry is read as an undirected edge, whatever its value.")
    entries = numbered.entries(lines, _ENTRY, nodes, promised)
    pairs = ((u, v) for u, v, entry in entries if not entry[3] or any(map(float, entry[3].split())))
    return Network.from_edges(range(1, nodes + 1), simple_edges(pairs, source.limits, source.notes))


def _read_array(source: Source) -> Network:
    """Every entry, column by column; of a symmetric matrix, only the lower triangle."""
    banner = source.opening.lstrip().partition("\n")[0].lower()
    if "complex" in banner:
        raise InputError("A Matrix Market array of complex numbers is no adjacency matrix.")
    line, text = next(numbered.content_lines(source, "%"), (0, ""))
    size = numbered.header(
        iter([(line, text)]), re.compile(numbered.PAIR), "An array starts with 'ROWS COLUMNS'"
    )
    nodes = int(size[1])
    _check_square(nodes, int(size[2]))
    adjacency = Adjacency(source, nodes)
    triangle = "symmetric" in banner or "hermitian" in banner
    top_rows = np.arange(nodes) + ("skew" in banner) if triangle else np.zeros(nodes, dtype=np.int64)
    starts = np.concatenate([[0], np.cumsum(nodes - top_rows)])
    found, entries = 0, [np.empty(0)]
    for values in _values(source, line):
        if found + len(values) > starts[-1]:
            raise InputError(f"The array has more than the {starts[-1]:,} entries that its header promises.")
        places = found + np.flatnonzero(values)
        columns = np.searchsorted(starts, places, side="right") - 1
        adjacency.add(top_rows[columns] + places - starts[columns], columns)
        entries.append(values[values != 0])
        found += len(values)
    if found < starts[-1]:
        raise InputError(f"The header promises {starts[-1]:,} entries, but the file ends after {found:,}.")
    return adjacency.network(range(1, nodes + 1), np.concatenate(entries), triangle=triangle)


def _values(source: Source, skip: int) -> Iterator[Floats]:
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
