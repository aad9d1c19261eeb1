"""The ways to split a text into a table: by which separator, and where the data starts."""

from collections import Counter
from dataclasses import replace
from itertools import islice

from kwviz.formats.columns import is_chosen, is_header, named_roles
from kwviz.formats.numbers import MISSING, coordinates, counts_up, is_number
from kwviz.formats.rows import (
    BRACKETED_ROW,
    COMMENT_MARKS,
    DELIMITERS,
    SPACES,
    check_length,
    has_content,
    likely_delimiters,
    split_line,
)
from kwviz.formats.source import Source
from kwviz.formats.table import Table

_HEADER_WITHIN = 30
_MOST_TITLES = 5


def splits(source: Source) -> list[Table]:
    """A header that names the columns' roles settles it. Otherwise each separator and first line is tried."""
    comment = (0, "")
    head: list[tuple[int, str]] = []
    for line, text in source.lines():
        # In '#,x,y' the mark is the first column's heading.
        if has_content(text) or text.lstrip().startswith(("#,", "#;")):
            check_length(text, line)
            head.append((line, text))
        elif not head and text.lstrip().startswith(COMMENT_MARKS):
            comment = (line, text)
        if len(head) == _HEADER_WITHIN:
            break
    if source.header is not False and (table := _under_known_header(source, head)):
        return [table]
    texts = [text for _, text in head] or [comment[1]]
    paired = "position" not in source.columns and all(map(BRACKETED_ROW.fullmatch, texts))
    delimiters = [source.delimiter] if source.delimiter else [","] if paired else likely_delimiters(texts)
    return [table for each in delimiters for table in _starts(_under_titles(Table(source, each)), comment)]


def _under_known_header(source: Source, head: list[tuple[int, str]]) -> Table | None:
    delimiters = [source.delimiter] if source.delimiter else DELIMITERS
    rows = {delimiter: [split_line(text, delimiter) for _, text in head] for delimiter in delimiters}
    if len(head) > 1 and all(text.startswith('"') for _, text in head):
        # R's write.table quotes every name, and gives the rows' names no heading.
        for delimiter, (header, *below) in rows.items():
            named = {row[0] for row in below if len(row) == len(header) + 1}
            if len(header) > 1 and len(named) == len(below) and head[0][1].count('"') == 2 * len(header):
                return Table(source, delimiter, ["", *header], head[0][0])
    for index, (line, _) in enumerate(head):
        for delimiter, split in rows.items():
            if is_header(split[index], source.columns) and _heads(source, split, index, delimiter):
                return Table(source, delimiter, split[index], line, head[:index])
    return None


def _heads(source: Source, rows: list[list[str]], index: int, delimiter: str) -> bool:
    """Tell a header from a title that mentions x and y, and from an edge between nodes of those names."""
    above, cells, below = rows[:index], rows[index], rows[index + 1 :]
    roles = named_roles(cells)
    if len(roles) < len(cells) and below:
        if below[0] != cells and is_header(below[0], source.columns) and named_roles(below[0]) >= roles:
            return _names_all(cells, source) and not _names_all(below[0], source)
        widest = max(map(len, below))
        if widest < 2 or (delimiter == SPACES and len(cells) > widest):
            return False
    if is_chosen(cells, source.columns) or any(len(cell) > 1 and not is_number(cell) for cell in cells):
        return True
    # Single letters (x y, u v) also name nodes.
    if any(map(is_number, cells)):
        return False
    if len(cells) > 2:
        return True
    if above and len(above[-1]) == len(cells):
        return bool(below) and all(map(is_number, below[0]))
    return not any(set(row) & set(cells) for row in below if row != cells)


def _names_all(cells: list[str], source: Source) -> bool:
    return bool(source.columns) and all(is_chosen(cells, {role: c}) for role, c in source.columns.items())


def _under_titles(table: Table) -> Table:
    """Lines of words that are not as wide as the rows of numbers below them are titles."""
    rows = table.sample
    numeric = [sum(map(is_number, row.cells)) >= 2 for row in rows]
    first = numeric.index(True) if True in numeric else 0
    start = first - (first > 0 and len(rows[first - 1].cells) == len(rows[first].cells))
    above = rows[:start]
    if not above or not all(numeric[first:]):
        return table
    if any(len(cells) == len(rows[first].cells) or is_number(cells[0]) for _, cells in above):
        return table
    line, cells = above[-1]
    is_row = len(" ".join(cells).split()) == 1 or (len(cells) > 2 and table.delimiter != SPACES)
    if is_row and line + 1 == rows[first].line:
        return table  # a node or a header whose last cells are missing
    titles = [(line, table.delimiter.join(cells)) for line, cells in above]
    return replace(table, skip=rows[start].line - 1, titles=titles)


def _starts(table: Table, comment: tuple[int, str]) -> list[Table]:
    """The table once for each thing that its first line may be: a header, counts, or data."""
    wanted = table.source.header
    if not table.sample:
        return [_under_comment(table, *comment) or table]
    line, cells = table.sample[0]
    below, headed = replace(table, skip=line), replace(table, header=cells, skip=line)
    if wanted is False:
        return [table]
    if _are_counts(cells, below):
        note = f"Line {line} is read as the size of the graph."
        counted = replace(below, promised=int(cells[0]), remarks=[note])
        return [counted] if wanted or len(cells) != below.width else [counted, table]
    if commented := _under_comment(table, *comment):
        return [commented]
    if numbered := _under_column_numbers(table, below):
        return [numbered]
    if len(cells) < below.width and len(table.titles) < _MOST_TITLES and not is_number(cells[0]):
        titled = _starts(replace(below, titles=[*table.titles, (line, table.delimiter.join(cells))]), comment)
        if all(each.header for each in titled):
            return titled
    if wanted:
        return [headed if len(cells) >= below.width else below]
    if any(map(is_number, cells)):
        return [table]
    words = [i for i, cell in enumerate(cells) if cell and cell not in MISSING]
    if any(below.column(i).holds_values and not coordinates(cells[i]) for i in words):
        return [headed]
    if "id" in named_roles(cells) and all(named_roles([cell]) for cell in cells):
        return [headed]  # nodes with no positions
    return [headed, table] if _stands_apart(cells, below) else [table]


def _are_counts(cells: list[str], below: Table) -> bool:
    """NODES EDGES or NODES NODES EDGES above edges, or NODES above edges or points."""
    if len(cells) > 3 or not below.sample or not all(c.isdecimal() and len(c) < 10 for c in cells):
        return False
    nodes, edges = int(cells[0]), int(cells[-1])
    ends = below.column(0).names | below.column(1).names
    enough = len(ends) <= nodes and all(
        len(end) < 10 and int(end) <= nodes for end in ends if end.isdecimal()
    )
    if len(cells) == 1:
        return below.width > 1 and (enough or _has_rows(below, nodes))
    if below.column(0).fractional:
        return cells[1:] == ["2"] and _has_rows(below, nodes)  # points, and their dimension
    return enough and cells[0] == cells[-2] and _has_rows(below, edges, 2 * edges)


def _has_rows(table: Table, *counts: int) -> bool:
    if table.is_all_sampled or max(counts) < len(table.sample):
        return table.is_all_sampled and len(table.sample) in counts
    return table.source.row_count - len(table.titles) - 1 in counts


def _stands_apart(cells: list[str], below: Table) -> bool:
    """Whether the first line's words never return, though most rows share a name with another."""
    seen = Counter(cell for row in below.sample for cell in set(row.cells))
    linked = sum(any(seen[cell] > 1 for cell in row.cells[:2]) for row in below.sample)
    if (
        len(cells) != below.width
        or (len(cells) > 1 and cells[0] == cells[1])  # a node without an edge
        or 2 * linked <= len(below.sample)
        or any(seen[cell] for cell in cells if cell)
    ):
        return False
    return below.is_all_sampled or not any(_returns(cell, below) for cell in cells[:2])


def _returns(name: str, table: Table) -> bool:
    found = (text for line, text in table.source.lines() if name in text and line > table.skip)
    return any(name in split_line(text, table.delimiter) for text in islice(found, 10_000))


def _under_comment(table: Table, line: int, text: str) -> Table | None:
    """The table whose header is the comment above it, as NumPy and SNAP write it."""
    bare = text.lstrip().lstrip("".join(COMMENT_MARKS))
    for delimiter in (table.delimiter, SPACES):
        cells = split_line(bare, delimiter)
        if table.width in (0, len(cells)) and is_header(cells, table.source.columns):
            return replace(table, header=cells, skip=max(line, table.skip))
    return None


def _under_column_numbers(table: Table, below: Table) -> Table | None:
    """pandas heads unnamed columns 0, 1, ..., which may as well be a point or an edge."""
    line, cells = table.sample[0]
    numbers = cells[not cells[0] :]
    if not below.sample or len(numbers) < 2 or numbers != [str(i) for i in range(len(numbers))]:
        return None
    if table.delimiter == SPACES:  # which hide the empty heading of the rows' numbers
        indexed = below.width == len(cells) + 1 and counts_up(below.column(0).cells)
        return replace(below, header=["", *cells]) if indexed else None
    if not cells[0]:
        return replace(below, header=cells) if table.margin == 0 else None
    whole = any(cell.lstrip("-").isdecimal() for row in below.sample for cell in row.cells[:2])
    if table.source.header or (len(below.sample) > 1 and not whole):
        note = f"Line {line} is skipped as pandas' column numbers. If it is data, choose no header."
        return replace(below, remarks=[note])
    note = f"Line {line} is taken as data. If it is pandas' column numbers, choose it as the header."
    return replace(table, remarks=[note])
