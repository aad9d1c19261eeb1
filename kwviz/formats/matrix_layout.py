"""Where a table's matrix has its names, and how much the numbers look like one."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from kwviz.errors import InputError
from kwviz.formats.numbers import counts_up, is_number
from kwviz.formats.rows import SPACES, Row, has_content, likely_delimiters, split_rows
from kwviz.formats.source import Source

ZERO = re.compile(r"[-+−]?(0+[.,]?0*|[.,]0+)(e[-+]?[0-9]+)?|false|-|", re.IGNORECASE)
ONE = re.compile(r"1([.,]0*)?(e\+?0+)?|true", re.IGNORECASE)
_SAMPLE_ROWS = 30


@dataclass(frozen=True)
class Layout:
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

    @property
    def width(self) -> int:
        return len(self.column_names) or len(self.sample[0].cells) - self.has_row_names

    @property
    def header(self) -> list[str]:
        return [""] * (self.has_row_names and bool(self.column_names)) + self.column_names

    @cached_property
    def _block(self) -> list[list[str]]:
        """The top left corner, or nothing if it holds mostly words."""
        block = [row.cells[self.has_row_names :][:_SAMPLE_ROWS] for row in self.sample]
        entries = [_are_entries([cell]) for row in block for cell in row]
        return block if self.width > 1 and 2 * sum(entries) > len(entries) else []

    @cached_property
    def _pattern(self) -> tuple[bool, bool, bool]:
        """Whether the corner is all 0 and 1, has zeros on its diagonal, and is symmetric."""
        block = self._block
        corner = range(min(len(block), *map(len, block)))
        return (
            all(ZERO.fullmatch(cell) or ONE.fullmatch(cell) for row in block for cell in row),
            len(corner) > 2 and all(ZERO.fullmatch(block[i][i]) for i in corner),
            len(corner) > 2 and all(block[i][j] == block[j][i] for i in corner for j in range(i)),
        )

    @property
    def has_matching_names(self) -> bool:
        """Whether the rows bear the columns' names."""
        names = {row.cells[0] for row in self.sample if self.has_row_names}
        fits = self.height == self.width or self.width > 2
        return fits and len(names) == len(self._block) > 1 and names <= set(self.column_names)

    def may_be_matrix(self, radius: float | None) -> bool:
        """Three columns are the usual width of points and of edges too, so they need more to show for it."""
        if self.width < 3 or len(self._block) < 3:
            return False
        binary, hollow, symmetric = self._pattern
        square, named = self.height == self.width, bool(self.column_names) or self.has_row_names
        if self.width > 3:
            return square or binary or (hollow and symmetric)
        if not square or (radius is not None and not named):
            return binary and not named and radius is None
        return binary or hollow or (symmetric and len({self._block[i][i] for i in range(3)}) == 1)

    def is_patterned(self, radius: float | None) -> bool:
        """Whether the numbers have a pattern that only a matrix accounts for."""
        binary, hollow, symmetric = self._pattern
        if self.width > 3:
            return binary or hollow or symmetric
        return radius is None and (binary or (bool(self.column_names) and hollow and symmetric))


def find_layout(source: Source) -> Layout:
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
    top, below = rows[0].cells, rows[1:]
    widest = max((len(row.cells) for row in below), default=0)
    lines = (line for line, text in source.lines() if line >= rows[0].line and has_content(text))
    height = sum(1 for _ in islice(lines, max(widest, len(top)) + 3))
    firsts = [row.cells[0] for row in below]
    names: list[str] = []
    if source.header is False:
        side = not _are_entries([top[0], *firsts]) or height == len(top) - 1
    elif (
        below
        and widest == len(top) + 1
        and (source.header or set(firsts) <= set(top) or not _are_entries(top))
    ):
        names, side = top, True  # R and pandas' to_string leave out the corner
    elif below and (source.header or not top[0] or not _are_entries(top[1:])):
        side = not top[0] or not _are_entries(firsts) or height == len(top)
        names = top[side:]
    elif below and not _are_entries(top[:1]) and set(firsts) <= set(top[1:]):
        names, side = top[1:], True
    elif height == len(top) + 1 and counts_up(top):
        names, side = top, False
    else:
        firsts.insert(0, top[0])
        side = not _are_entries(firsts) or (height == len(top) - 1 and counts_up(firsts))
    if names and not side and delimiter == SPACES and len(names) != widest:
        titles, rows, names, height = [*titles, rows[0]], below, [], height - 1
    return Layout(delimiter, margin, titles, names, side, below if names else rows, height - bool(names))


def _are_entries(cells: list[str]) -> bool:
    """Whether most are, so that a slip in one cell gets a message of its own."""
    some = cells[:_SAMPLE_ROWS]
    return 2 * sum(bool(is_number(c) or ZERO.fullmatch(c) or ONE.fullmatch(c)) for c in some) > len(some)


def _is_title(cells: list[str], below: list[str]) -> bool:
    """A lone cell above a wider row, or words above the columns' names."""
    filled, filled_below = [cell for cell in cells if cell], [cell for cell in below if cell]
    if len(filled) == 1 < len(filled_below):
        return bool(cells[0]) or filled[0] != filled_below[0]  # not the one name of a 1 by 1 matrix
    return len(below) > 1 and not _are_entries(filled) and not _are_entries(below[1:])
