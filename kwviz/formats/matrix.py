"""Adjacency matrices in a table, with or without names for the rows and columns."""

from collections.abc import Iterator
from itertools import dropwhile

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.adjacency import Adjacency
from kwviz.formats.matrix_layout import ONE, ZERO, Layout
from kwviz.formats.numbers import counts_up, read_numbers
from kwviz.formats.rows import SPACES, Row, check_name, split_rows
from kwviz.formats.source import Source
from kwviz.formats.wording import quoted, skipped_titles
from kwviz.graphs.network import Network
from kwviz.text import count


def read(source: Source, layout: Layout) -> Network:
    size, names = layout.width, layout.column_names
    adjacency = Adjacency(source, size)
    if layout.height != size:
        rows = count(layout.height, "row") if layout.height < size else "more rows"
        raise InputError(f"An adjacency matrix is square, but this has {count(size, 'column')} and {rows}.")
    # Rows that bear the columns' names may come in any order.
    by_name = bool(names) and layout.has_row_names and not _has_index_only(layout)
    index = {name: i for i, name in enumerate(names)}
    if len(index) < len(names) or "" in index:
        raise InputError(f"Above line {layout.sample[0].line}, each column needs a name of its own.")
    line_of: dict[str, int] = {}
    zeros: set[str] = set()
    first_seen: dict[str, tuple[int, int]] = {}
    entries: list[str] = []
    for node, (line, cells) in enumerate(_rows(source, layout)):
        if layout.has_row_names:
            name = _new_name(cells.pop(0), line, line_of)
            if by_name and name not in index:
                raise InputError(f"Line {line}: the row is named {quoted(name)}, but no column is.")
            node = index[name] if by_name else node
        zeros.update(filter(ZERO.fullmatch, set(cells) - zeros))
        columns = [i for i, cell in enumerate(cells) if cell not in zeros]
        adjacency.add(np.full(len(columns), node), np.array(columns, dtype=np.int64))
        entries += [cells[i] for i in columns]
        for i in columns:
            first_seen.setdefault(cells[i], (line, layout.margin + layout.has_row_names + i + 1))
    source.notes.extend(_notes(layout, zeros))
    value_of = _values(first_seen, layout, source.notes)
    labels = names or list(line_of) or range(1, size + 1)
    return adjacency.network(labels, np.array([value_of[cell] for cell in entries]))


def _has_index_only(layout: Layout) -> bool:
    """Whether the rows are merely numbered, under columns that have real names."""
    firsts = [row.cells[0] for row in layout.sample]
    return counts_up(firsts) and not set(firsts) & set(layout.column_names)


def _rows(source: Source, layout: Layout) -> Iterator[Row]:
    """Full rows. Only a row with a name may end in empty cells: otherwise it looks cut off."""
    width = layout.width + layout.has_row_names
    lines = dropwhile(lambda line: line[0] < layout.sample[0].line, source.lines())
    found = 0
    for found, (line, whole) in enumerate(split_rows(lines, layout.delimiter), start=1):
        cells = whole[layout.margin :]
        if layout.has_row_names and layout.delimiter != SPACES:
            cells += [""] * (width - len(cells))
        if len(cells) != width or any(whole[: layout.margin]):
            raise InputError(f"Line {line} has {count(len(cells), 'value')} where the matrix needs {width}.")
        if found > layout.width:
            raise InputError(f"Line {line}: an adjacency matrix is square, but this row is one too many.")
        yield Row(line, cells)
    if found < layout.width:
        raise InputError(f"The matrix has {count(layout.width, 'column')}, but ends after row {found:,}.")


def _new_name(name: str, line: int, line_of: dict[str, int]) -> str:
    if not name:
        raise InputError(f"Line {line}: the row's name is missing.")
    check_name(name, line)
    if line_of.setdefault(name, line) != line:
        raise InputError(f"Lines {line_of[name]} and {line} both have the name {quoted(name)}.")
    return name


def _values(places: dict[str, tuple[int, int]], layout: Layout, notes: list[str]) -> dict[str, float]:
    weights = [cell for cell in places if not ONE.fullmatch(cell)]

    def place(i: int) -> str:
        line, column = places[weights[i]]
        return f"Line {line}: column {column}"

    values = read_numbers(weights, place, prefer_comma=layout.delimiter == ";", notes=notes)
    return dict.fromkeys(places, 1.0) | dict(zip(weights, values, strict=True))


def _notes(layout: Layout, zeros: set[str]) -> Iterator[str]:
    yield from skipped_titles([(line, " ".join(cells)) for line, cells in layout.titles])
    if layout.column_names or layout.has_row_names:
        side = "row" if layout.column_names else "column"
        yield f"Read as an adjacency matrix, with names from the first {side}."
    else:
        yield "Read as an adjacency matrix with no names; the nodes are numbered from 1."
    if zeros & {"", "-"}:
        yield "Empty cells and dashes are read as 0."
