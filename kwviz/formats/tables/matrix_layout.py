"""Find where a matrix in a table has its names, and judge how much its numbers look like a matrix."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from kwviz.errors import InputError
from kwviz.formats.shared.unicode_forms import spelling_among
from kwviz.formats.source import Source
from kwviz.formats.tables.numbers import counts_up, is_number
from kwviz.formats.tables.rows import SPACES, Row, has_content, likely_delimiters, split_rows

ZERO = re.compile(r"[-+−]?(0+[.,]?0*|[.,]0+)(e[-+]?[0-9]+)?|false|-|", re.IGNORECASE)
ONE = re.compile(r"1([.,]0*)?(e\+?0+)?|true", re.IGNORECASE)
_SAMPLE_ROWS = 30


@dataclass(frozen=True)
class MatrixLayout:
    """Where a table's names and entries are, if it is an adjacency matrix."""

    delimiter: str
    margin: int
    """How many empty columns lie to the left."""
    titles: list[Row]
    column_names: list[str]
    has_row_names: bool
    sample: list[Row]
    """The first rows of entries, without the margin."""
    height: int
    """The number of rows of entries, counted only until it is clearly more than the width."""
    numbered: bool = False
    """Whether its names are numbers, which nothing but the matrix's shape tells from entries."""

    @property
    def name_columns(self) -> int:
        return 1 if self.has_row_names else 0

    @property
    def width(self) -> int:
        return len(self.column_names) or len(self.sample[0].cells) - self.name_columns

    @property
    def header(self) -> list[str]:
        return ["", *self.column_names] if self.has_row_names and self.column_names else self.column_names

    @cached_property
    def _corner_cells(self) -> list[list[str]]:
        """The top left corner, or nothing if it holds mostly words."""
        block = [row.cells[self.name_columns :][:_SAMPLE_ROWS] for row in self.sample]
        entries = [_are_entries([cell]) for row in block for cell in row]
        return block if self.width > 1 and 2 * sum(entries) > len(entries) else []

    @cached_property
    def _pattern(self) -> tuple[bool, bool, bool]:
        """Whether the corner is all 0 and 1, has zeros on its diagonal, and is symmetric."""
        block = self._corner_cells
        corner = range(min(len(block), *map(len, block)))
        return (
            all(ZERO.fullmatch(cell) or ONE.fullmatch(cell) for row in block for cell in row),
            len(corner) > 2 and all(ZERO.fullmatch(block[i][i]) for i in corner),
            len(corner) > 2 and all(block[i][j] == block[j][i] for i in corner for j in range(i)),
        )

    @property
    def is_symmetric(self) -> bool:
        return self._pattern[2]

    @property
    def has_any_pattern(self) -> bool:
        return any(self._pattern)

    @property
    def is_simple_graph(self) -> bool:
        """Whether it is square with zeros on its diagonal, and symmetric or all 0 and 1."""
        block = self._corner_cells
        if self.height != self.width or not block or any(len(row) != len(block[0]) for row in block):
            return False
        corner = range(min(len(block), len(block[0])))
        mirrors_itself = all(block[i][j] == block[j][i] for i in corner for j in range(i))
        return all(ZERO.fullmatch(block[i][i]) for i in corner) and (mirrors_itself or self._pattern[0])

    @property
    def has_matching_names(self) -> bool:
        """Whether the rows bear the columns' names."""
        names = {row.cells[0] for row in self.sample if self.has_row_names}
        fits = self.height == self.width or self.width > 2
        return fits and len(names) == len(self._corner_cells) > 1 and names <= set(self.column_names)

    def may_be_matrix(self, radius: float | None) -> bool:
        """Whether a matrix is plausible. Points and edges often have three columns, so those need more."""
        if self.width < 3 or len(self._corner_cells) < 3:
            return False
        binary, zero_diagonal, symmetric = self._pattern
        square, named = self.height == self.width, bool(self.column_names) or self.has_row_names
        if self.width > 3:
            return square or binary or (zero_diagonal and symmetric)
        if not square or (radius is not None and not named):
            return binary and not named and radius is None
        return (
            binary or zero_diagonal or (symmetric and len({self._corner_cells[i][i] for i in range(3)}) == 1)
        )

    def has_matrix_pattern(self, radius: float | None) -> bool:
        """Whether the numbers have a pattern that only a matrix accounts for."""
        binary, zero_diagonal, symmetric = self._pattern
        if self.width > 3:
            return binary or zero_diagonal or symmetric
        return radius is None and (binary or (bool(self.column_names) and zero_diagonal and symmetric))


def find_layout(source: Source) -> MatrixLayout:
    texts = (text for _, text in source.lines() if has_content(text))
    delimiter = source.delimiter or likely_delimiters(list(islice(texts, _SAMPLE_ROWS)))[0]
    rows = list(islice(split_rows(source.lines(), delimiter), _SAMPLE_ROWS))
    if not rows:
        raise InputError("The file is empty but for comments.")
    start = 0
    while start + 1 < len(rows) and _is_title(rows[start].cells, rows[start + 1].cells):
        start += 1
    titles, rows = rows[:start], rows[start:]
    margin = min(next((i for i, cell in enumerate(row.cells) if cell), 0) for row in rows)
    rows = [Row(line, cells[margin:]) for line, cells in rows]
    top, below = rows[0], rows[1:]
    widest = max((len(row.cells) for row in below), default=0)
    lines = (line for line, text in source.lines() if line >= top.line and has_content(text))
    height = sum(1 for _ in islice(lines, max(widest, len(top.cells)) + 3))
    names, has_row_names = _find_names(rows, widest, height, source.header)
    if not names:
        return MatrixLayout(delimiter, margin, titles, [], has_row_names, rows, height)
    if not has_row_names and delimiter == SPACES and len(names) != widest:  # the words were a title
        titles, names = [*titles, top], []
    if has_row_names:
        as_above = spelling_among(source, names)
        below = [Row(line, [*map(as_above, cells[:1]), *cells[1:]]) for line, cells in below]
    return MatrixLayout(delimiter, margin, titles, names, has_row_names, below, height - 1)


def numbered_layouts(source: Source, layout: MatrixLayout) -> list[MatrixLayout]:
    """The matrices that are left if the spare row or column of a near square holds the nodes' numbers."""
    if source.release or source.header is not None or abs(layout.height - layout.width) != 1:
        return []
    named = find_layout(source.with_options({"header": layout.height > layout.width}))
    names = named.column_names or [row.cells[0] for row in named.sample]
    is_matrix = named.is_simple_graph and len(set(names)) == len(names)
    return [replace(named, numbered=True)] if is_matrix else []


def _find_names(rows: list[Row], widest: int, height: int, header: bool | None) -> tuple[list[str], bool]:
    """The column names in the top row, if any, and whether the first column names the rows."""
    top, below = rows[0].cells, rows[1:]
    first_cells = [row.cells[0] for row in below]
    first_column = [top[0], *first_cells]
    if header is False:
        return [], not _are_entries(first_column) or height == len(top) - 1
    if below and widest == len(top) + 1 and (header or set(first_cells) <= set(top) or not _are_entries(top)):
        return top, True  # R and pandas' to_string leave out the corner
    if below and (header or not top[0] or not _are_entries(top[1:])):
        has_row_names = not top[0] or not _are_entries(first_cells) or height == len(top)
        return top[1:] if has_row_names else top, has_row_names
    if below and not _are_entries(top[:1]) and set(first_cells) <= set(top[1:]):
        return top[1:], True
    if below and height == len(top) + 1 and counts_up(top):
        return top, False
    return [], not _are_entries(first_column) or (height == len(top) - 1 and counts_up(first_column))


def _are_entries(cells: list[str]) -> bool:
    """Whether most cells can be a matrix's entries, so that one typo gets an error of its own."""
    some = cells[:_SAMPLE_ROWS]
    return 2 * sum(bool(is_number(c) or ZERO.fullmatch(c) or ONE.fullmatch(c)) for c in some) > len(some)


def _is_title(cells: list[str], below: list[str]) -> bool:
    """Whether a row is a title: a lone cell above a wider row, or words above the columns' names."""
    filled, filled_below = [cell for cell in cells if cell], [cell for cell in below if cell]
    if len(filled) == 1 < len(filled_below):
        return bool(cells[0]) or filled[0] != filled_below[0]  # not the one name of a 1 by 1 matrix
    return len(below) > 1 and not _are_entries(filled) and not _are_entries(below[1:])
