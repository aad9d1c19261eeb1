"""Build a graph from an adjacency matrix in a table, with or without names for its rows and columns."""

from collections.abc import Iterator
from itertools import dropwhile

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.shared.matrix_builder import MatrixBuilder
from kwviz.formats.shared.message_text import quoted, title_notes
from kwviz.formats.shared.unicode_forms import doubt_twin_names, spelling_among, two_forms_note
from kwviz.formats.source import Source
from kwviz.formats.tables.matrix_layout import ONE, ZERO, MatrixLayout
from kwviz.formats.tables.numbers import counts_up, read_numbers
from kwviz.formats.tables.rows import SPACES, Row, check_name, split_rows
from kwviz.graphs.network import Network
from kwviz.text import count


def read(source: Source, layout: MatrixLayout) -> Network:
    size, names = layout.width, layout.column_names
    builder = MatrixBuilder(source, size)
    if layout.height != size:
        rows = count(layout.height, "row") if layout.height < size else "more rows"
        raise InputError(f"An adjacency matrix is square, but this has {count(size, 'column')} and {rows}.")
    # Rows that bear the columns' names may come in any order.
    by_name = bool(names) and layout.has_row_names and not _has_only_row_numbers(layout)
    index = {name: i for i, name in enumerate(names)}
    if len(index) < len(names) or "" in index:
        raise InputError(f"Above line {layout.sample[0].line}, each column needs a name of its own.")
    line_of: dict[str, int] = {}
    zeros: set[str] = set()
    first_seen: dict[str, tuple[int, int]] = {}
    entries: list[str] = []
    as_above = spelling_among(source, names)
    respelled: list[str] = []
    for node, (line, cells) in enumerate(_rows(source, layout)):
        if layout.has_row_names:
            written = cells.pop(0)
            name = _checked_row_name(as_above(written), line, line_of)
            if name != written:
                respelled.append(name)
            if by_name and name not in index:
                raise InputError(f"Line {line}: the row is named {quoted(name)}, but no column is.")
            node = index[name] if by_name else node
        zeros.update(filter(ZERO.fullmatch, set(cells) - zeros))
        columns = [i for i, cell in enumerate(cells) if cell not in zeros]
        builder.add(np.full(len(columns), node), np.array(columns, dtype=np.int64))
        entries += [cells[i] for i in columns]
        for i in columns:
            first_seen.setdefault(cells[i], (line, layout.margin + layout.name_columns + i + 1))
    source.notes.extend(_notes(layout, zeros))
    source.notes.extend(map(two_forms_note, respelled[:1]))
    doubt_twin_names(source, names or line_of, "matrix")
    value_of = _entry_values(first_seen, layout, source.notes)
    labels = names or list(line_of) or range(1, size + 1)
    return builder.network(labels, np.array([value_of[cell] for cell in entries]))


def _has_only_row_numbers(layout: MatrixLayout) -> bool:
    """Whether the rows are merely numbered, under columns that have real names."""
    firsts = [row.cells[0] for row in layout.sample]
    return counts_up(firsts) and not set(firsts) & set(layout.column_names)


def _rows(source: Source, layout: MatrixLayout) -> Iterator[Row]:
    """The rows at full width. Only a row with a name may end in empty cells: otherwise it looks cut off."""
    width = layout.width + layout.name_columns
    lines = dropwhile(lambda line: line[0] < layout.sample[0].line, source.lines())
    found = 0
    for found, (line, all_cells) in enumerate(split_rows(lines, layout.delimiter), start=1):
        cells = all_cells[layout.margin :]
        if layout.has_row_names and layout.delimiter != SPACES:
            cells += [""] * (width - len(cells))
        if len(cells) != width or any(all_cells[: layout.margin]):
            raise InputError(f"Line {line} has {count(len(cells), 'value')} where the matrix needs {width}.")
        if found > layout.width:
            raise InputError(f"Line {line}: an adjacency matrix is square, but this row is one too many.")
        yield Row(line, cells)
    if found < layout.width:
        raise InputError(f"The matrix has {count(layout.width, 'column')}, but ends after row {found:,}.")


def _checked_row_name(name: str, line: int, line_of: dict[str, int]) -> str:
    if not name:
        raise InputError(f"Line {line}: the row's name is missing.")
    check_name(name, line)
    if line_of.setdefault(name, line) != line:
        raise InputError(f"Lines {line_of[name]} and {line} both have the name {quoted(name)}.")
    return name


def _entry_values(
    first_seen: dict[str, tuple[int, int]], layout: MatrixLayout, notes: list[str]
) -> dict[str, float]:
    """The number for each distinct cell. `first_seen` has its line and column, for messages."""
    weights = [cell for cell in first_seen if not ONE.fullmatch(cell)]

    def location(i: int) -> str:
        line, column = first_seen[weights[i]]
        return f"Line {line}: column {column}"

    values = read_numbers(weights, location, prefer_comma=layout.delimiter == ";", notes=notes)
    return dict.fromkeys(first_seen, 1.0) | dict(zip(weights, values, strict=True))


def _notes(layout: MatrixLayout, zeros: set[str]) -> Iterator[str]:
    yield from title_notes([(line, " ".join(cells)) for line, cells in layout.titles])
    if layout.column_names or layout.has_row_names:
        side = "row" if layout.column_names else "column"
        yield f"Read as an adjacency matrix, with names from the first {side}."
    else:
        yield "Read as an adjacency matrix with no names; the nodes are numbered from 1."
    if zeros & {"", "-"}:
        yield "Empty cells and dashes are read as 0."
