"""Where a table's matrix has its names, and whether the table is a matrix at all."""

import re
from dataclasses import dataclass
from itertools import islice

from kwviz.errors import InputError
from kwviz.formats.columns import is_header
from kwviz.formats.headers import find_table
from kwviz.formats.numbers import counts_up, is_number
from kwviz.formats.question import AmbiguousFile, Choice
from kwviz.formats.rows import COMMENT_MARKS, SPACES, Row, guess_delimiter, split_rows
from kwviz.formats.source import Source
from kwviz.formats.table_kind import is_marked_as_edges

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


def find_layout(source: Source) -> Layout:
    texts = (text for _, text in source.lines() if _has_content(text))
    delimiter = source.delimiter or guess_delimiter(list(islice(texts, _SAMPLE_ROWS)))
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
    lines = (line for line, text in source.lines() if line >= rows[0].line and _has_content(text))
    height = sum(1 for _ in islice(lines, max(widest, len(top)) + 3))
    firsts = [row.cells[0] for row in below]
    names: list[str] = []
    if below and widest == len(top) + 1 and (set(firsts) <= set(top) or not _are_entries(top)):
        names, side = top, True  # R and pandas' to_string leave out the corner
    elif below and (not top[0] or not _are_entries(top[1:])):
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


def is_matrix(source: Source) -> bool:
    """Raises InputError for a square of numbers that may as well be points or edges."""
    if source.columns or is_marked_as_edges(source):
        return False
    layout = find_layout(source)
    size, names = layout.width, layout.column_names
    block = [row.cells[layout.has_row_names :][:_SAMPLE_ROWS] for row in layout.sample]
    cells = [cell for row in block for cell in row]
    if size < 2 or 2 * sum(_are_entries([cell]) for cell in cells) <= len(cells):
        return False
    square = layout.height == size
    row_names = {row.cells[0] for row in layout.sample} if layout.has_row_names else set()
    if len(row_names) == len(block) > 1 and row_names <= set(names) and (square or size > 2):
        return True
    if (
        size < 3
        or len(block) < 3
        or (size == 3 and not square and (names or row_names or source.radius is not None))
    ):
        return False
    corner = range(min(len(block), *map(len, block)))
    binary = all(ZERO.fullmatch(cell) or ONE.fullmatch(cell) for cell in cells)
    hollow = len(corner) > 2 and all(ZERO.fullmatch(block[i][i]) for i in corner)
    symmetric = len(corner) > 2 and all(block[i][j] == block[j][i] for i in corner for j in range(i))
    if not (square or binary or (hollow and symmetric and size > 3)):
        return False
    # Looking for a header among comments and titles is slow in a very wide table.
    if is_header(find_table(source).header if size <= _SAMPLE_ROWS else names, {}):
        return False
    if size > 3 and (binary or hollow or symmetric):
        return True
    if size == 3 and source.radius is None and (binary or (names and hollow and symmetric)):
        return True
    if size == 3 and not (names or row_names) and source.radius is not None:
        return False
    if size == 3 and not (binary or hollow or (symmetric and block[0][0] == block[1][1] == block[2][2])):
        return False
    raise AmbiguousFile(
        f"These {size:,} rows of {size:,} numbers may be an adjacency matrix, points or edges; "
        "choose the format, or add a header.",
        [Choice(kind.title(), {"format": kind}) for kind in ("matrix", "points", "edges")],
    )


def _has_content(text: str) -> bool:
    return bool(text.lstrip(',;\t "\n')) and not text.lstrip().startswith(COMMENT_MARKS)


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
