"""Find a table in a text: its delimiter, its header and the titles above it."""

from dataclasses import replace
from typing import TypeAlias

from kwviz.formats.columns import is_chosen, is_header, named_roles
from kwviz.formats.numbers import counts_up, is_number
from kwviz.formats.rows import COMMENT_MARKS, DELIMITERS, SPACES, check_length, guess_delimiter, split_line
from kwviz.formats.source import Source
from kwviz.formats.table import Table

_HEADER_WITHIN = 30
_Lines: TypeAlias = list[tuple[int, str]]


def find_table(source: Source) -> Table:
    last_comment = (0, "")
    head: _Lines = []
    for line, text in source.lines():
        if _is_comment(text):
            last_comment = last_comment if head else (line, text)
        elif text.strip().strip(",;"):
            check_length(text, line)
            head.append((line, text))
        if len(head) == _HEADER_WITHIN:
            break
    if source.header is not None and head:
        gap = source.delimiter or guess_delimiter([text for _, text in head])
        return (
            Table(source, gap, split_line(head[0][1], gap), head[0][0])
            if source.header
            else Table(source, gap)
        )
    if table := _under_short_header(source, head) or _under_header(source, head):
        return table
    bare = Table(source, source.delimiter or guess_delimiter([text for _, text in head] or [last_comment[1]]))
    return _under_comment(bare, *last_comment) or _under_column_numbers(bare) or _under_titles(bare)


def _under_short_header(source: Source, head: _Lines) -> Table | None:
    """R's write.table quotes every name, and gives the rows' names no heading."""
    if len(head) < 2 or not all(text.startswith('"') for _, text in head):
        return None
    for delimiter in DELIMITERS:
        header, *rows = (split_line(text, delimiter) for _, text in head)
        named = {row[0] for row in rows if len(row) == len(header) + 1}
        if len(header) > 1 and len(named) == len(rows) and head[0][1].count('"') == 2 * len(header):
            return Table(source, delimiter, ["", *header], head[0][0])
    return None


def _under_column_numbers(table: Table) -> Table | None:
    """pandas heads unnamed columns 0, 1, ..., which may as well be a point or an edge."""
    if len(table.sample) < 2:
        return None
    (line, cells), *below = table.sample
    numbers = cells[not cells[0] :]
    if len(numbers) < 2 or numbers != [str(i) for i in range(len(numbers))]:
        return None
    if table.delimiter == SPACES:  # which hide the empty heading of the rows' numbers
        indexed = table.width == len(cells) + 1 and counts_up([row.cells[0] for row in below])
        return replace(table, header=["", *cells], skip=line) if indexed else None
    if not cells[0]:
        return replace(table, header=cells, skip=line) if table.margin == 0 else None
    if len(below) > 1 and not any(cell.lstrip("-").isdecimal() for row in below for cell in row.cells[:2]):
        note = f"Line {line} is skipped as pandas' column numbers. If it is data, move it further down."
        return replace(table, skip=line, doubts=[note])
    note = f"Line {line} is taken as data. If it is pandas' column numbers, delete it."
    return replace(table, doubts=[note])


def _under_header(source: Source, head: _Lines) -> Table | None:
    """The table with a line near the top that names the columns' roles."""
    texts = [text for _, text in head]
    for index, (line, text) in enumerate(head):
        for delimiter in [source.delimiter] if source.delimiter else DELIMITERS:
            cells = split_line(text, delimiter)
            if is_header(cells, source.columns) and _heads(source, texts, index, delimiter):
                return Table(source, delimiter, cells, line, head[:index])
    return None


def _heads(source: Source, texts: list[str], index: int, delimiter: str) -> bool:
    """Tell a header from a title that mentions x and y, and from an edge between nodes of those names."""
    rows = [split_line(text, delimiter) for text in texts]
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


def _under_comment(table: Table, line: int, text: str) -> Table | None:
    """The table whose header is the comment above it, as NumPy and SNAP write it."""
    bare = text.lstrip().lstrip("".join(COMMENT_MARKS))
    for delimiter in (table.delimiter, SPACES):
        cells = split_line(bare, delimiter)
        if table.width in (0, len(cells)) and is_header(cells, table.source.columns):
            return replace(table, header=cells, skip=line)
    return None


def _under_titles(table: Table) -> Table:
    """Take the lines of words above rows of numbers for titles, the last perhaps for a header."""
    rows = table.sample
    if rows and "id" in named_roles(rows[0].cells) and all(named_roles([cell]) for cell in rows[0].cells):
        return replace(table, header=rows[0].cells, skip=rows[0].line)  # nodes with no positions
    numeric = [sum(map(is_number, row.cells)) >= 2 for row in rows]
    start = numeric.index(True) if True in numeric else 0
    if not start or not all(numeric[start:]):
        return table
    above, width = rows[:start], len(rows[start].cells)
    as_wide = [row for row in above if len(row.cells) == width]
    if as_wide not in ([], above[-1:]) or any(is_number(row.cells[0]) for row in above):
        return table
    if as_wide and any(map(is_number, as_wide[0].cells)):
        return table
    last = above[-1]
    if len(" ".join(last.cells).split()) == 1 and last.line + 1 == rows[start].line:
        return table  # one word may as well be a node whose values are missing
    header = above.pop().cells if as_wide else ()
    titles = [(row.line, table.delimiter.join(row.cells)) for row in above]
    return replace(table, header=header, skip=rows[start].line - 1, titles=titles)


def _is_comment(text: str) -> bool:
    """'#,x,y' is no comment: the mark is the first column's heading."""
    start = text.lstrip()
    return start.startswith(COMMENT_MARKS) and not start.startswith(("#,", "#;"))
