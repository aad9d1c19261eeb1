"""List the ways to split a text into a table: by which separator, and where the data starts."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from kwviz.formats.source import Source
from kwviz.formats.tables.columns import has_chosen_heading, is_header, named_roles
from kwviz.formats.tables.numbers import MISSING, coordinates, counts_up, is_number
from kwviz.formats.tables.rows import (
    BRACKETED_ROW,
    COMMENT_MARKS,
    DELIMITERS,
    SPACES,
    Row,
    check_line_length,
    conventional_delimiter,
    has_content,
    likely_delimiters,
    split_line,
)
from kwviz.formats.tables.table import Table

_HEADER_WITHIN = 30
_MAX_TITLES = 5


def splits(source: Source) -> list[Table]:
    """Every plausible split. There is only one if a header names the columns' roles."""
    first_lines, comment = _opening(source)
    if source.header is not False and (table := _table_with_known_header(source, first_lines)):
        return [table]
    texts = [text for _, text in first_lines] or [comment[1]]
    if source.delimiter:
        delimiters = [source.delimiter]
    elif "position" not in source.columns and all(map(BRACKETED_ROW.fullmatch, texts)):
        delimiters = [","]
    else:
        delimiters = likely_delimiters(texts)
    tables = (_without_titles(Table(source, delimiter)) for delimiter in delimiters)
    return [variant for table in tables for variant in _first_line_variants(table, comment)]


def conventional_split(source: Source) -> Table:
    """The split whose first line is data, unless it names roles or is words above rows of numbers."""
    if source.header is not None:
        return splits(source)[0]
    first_lines, comment = _opening(source)
    if known := _table_with_known_header(source, first_lines):
        return known
    texts = [text for _, text in first_lines] or [comment[1]]
    table = Table(source, source.delimiter or conventional_delimiter(texts))
    if commented := _table_with_comment_header(table, *comment):
        return commented
    table = _without_titles(table)
    if not table.sample:
        return table
    line, cells = table.sample[0]
    below = replace(table, lines_skipped=line)
    if numbered := _table_with_column_numbers(table, below):
        return numbered
    if _heads_row_numbers(cells, below):
        return replace(below, header=cells)
    heads_numbers = len(cells) == below.width and all(map(_has_two_numbers, below.sample))
    is_heading = (heads_numbers and not any(map(is_number, cells))) or _names_only_nodes(cells)
    return replace(below, header=cells) if is_heading else table


def _opening(source: Source) -> tuple[list[tuple[int, str]], tuple[int, str]]:
    """The first lines that have content, and the last comment above them, each with its number."""
    comment = (0, "")
    first_lines: list[tuple[int, str]] = []
    for line, text in source.lines():
        # In '#,x,y' the mark is the first column's heading.
        if has_content(text) or text.lstrip().startswith(("#,", "#;")):
            check_line_length(text, line)
            first_lines.append((line, text))
        elif not first_lines and text.lstrip().startswith(COMMENT_MARKS):
            comment = (line, text)
        if len(first_lines) == _HEADER_WITHIN:
            break
    return first_lines, comment


def _table_with_known_header(source: Source, first_lines: list[tuple[int, str]]) -> Table | None:
    """The table under a header that names the columns' roles, or under R's, if there is one."""
    delimiters = [source.delimiter] if source.delimiter else DELIMITERS
    rows = {delimiter: [split_line(text, delimiter) for _, text in first_lines] for delimiter in delimiters}
    if len(first_lines) > 1 and all(text.startswith('"') for _, text in first_lines):
        # R's write.table quotes every name, and gives the rows' names no heading.
        for delimiter, (header, *below) in rows.items():
            row_names = {row[0] for row in below if len(row) == len(header) + 1}
            if (
                len(header) > 1
                and len(row_names) == len(below)
                and first_lines[0][1].count('"') == 2 * len(header)
            ):
                return Table(source, delimiter, ["", *header], first_lines[0][0])
    for index, (line, _) in enumerate(first_lines):
        for delimiter, split in rows.items():
            if is_header(split[index], source.columns, source.release) and _is_header_row(
                source, split, index, delimiter
            ):
                return Table(source, delimiter, split[index], line, first_lines[:index])
    return None


def _is_header_row(source: Source, rows: list[list[str]], index: int, delimiter: str) -> bool:
    """Tell a header from a title that mentions x and y, and from an edge between nodes of those names."""
    above, cells, below = rows[:index], rows[index], rows[index + 1 :]
    roles = named_roles(cells, source.release)
    if len(roles) < len(cells) and below:
        has_header_below = below[0] != cells and is_header(below[0], source.columns, source.release)
        if has_header_below and named_roles(below[0], source.release) >= roles:
            return _has_all_chosen_headings(cells, source) and not _has_all_chosen_headings(below[0], source)
        widest = max(map(len, below))
        if widest < 2 or (delimiter == SPACES and len(cells) > widest):
            return False
    if has_chosen_heading(cells, source.columns) or any(
        len(cell) > 1 and not is_number(cell) for cell in cells
    ):
        return True
    # Single letters (x y, u v) also name nodes.
    if any(map(is_number, cells)):
        return False
    if len(cells) > 2:
        return True
    if above and len(above[-1]) == len(cells):
        return bool(below) and all(map(is_number, below[0]))
    return not any(set(row) & set(cells) for row in below if row != cells)


def _has_all_chosen_headings(cells: list[str], source: Source) -> bool:
    return bool(source.columns) and all(
        has_chosen_heading(cells, {role: c}) for role, c in source.columns.items()
    )


def _has_two_numbers(row: Row) -> bool:
    return sum(map(is_number, row.cells)) >= 2


def _without_titles(table: Table) -> Table:
    """Skip the titles: lines of words that are not as wide as the rows of numbers below them."""
    rows = table.sample
    numeric = list(map(_has_two_numbers, rows))
    first = numeric.index(True) if True in numeric else 0
    has_header = first > 0 and len(rows[first - 1].cells) == len(rows[first].cells)
    start = first - 1 if has_header else first
    above = rows[:start]
    if not above or not all(numeric[first:]):
        return table
    if any(len(cells) == len(rows[first].cells) or is_number(cells[0]) for _, cells in above):
        return table
    line, cells = above[-1]
    is_row = len(" ".join(cells).split()) == 1 or (
        len(cells) > 2 and table.delimiter != SPACES and table.source.release != 1
    )
    if is_row and line + 1 == rows[first].line and cells != ["sep="]:  # Excel's line for the separator
        return table  # a node or a header whose last cells are missing
    titles = [(line, table.delimiter.join(cells)) for line, cells in above]
    return replace(table, lines_skipped=rows[start].line - 1, titles=titles)


def _first_line_variants(table: Table, comment: tuple[int, str]) -> list[Table]:
    """The table once for each thing that its first line may be: a header, counts, or data."""
    header_option = table.source.header
    if not table.sample:
        return [_table_with_comment_header(table, *comment) or table]
    line, cells = table.sample[0]
    below, with_header = replace(table, lines_skipped=line), replace(table, header=cells, lines_skipped=line)
    if header_option is False:
        return [table]
    commented = _table_with_comment_header(table, *comment)
    if _are_counts(cells, below) and (header_option or not commented or len(cells) != below.width):
        note = f"Line {line} is read as the size of the graph."
        with_counts = replace(below, declared_nodes=int(cells[0]), first_line_notes=[note])
        return [with_counts] if header_option or len(cells) != below.width else [with_counts, table]
    if commented:
        return [commented]
    if numbered := _table_with_column_numbers(table, below):
        return [numbered]
    if _are_r_headings(cells, below) or _heads_row_numbers(cells, below):
        return [with_header]
    if len(cells) < below.width and len(table.titles) < _MAX_TITLES and not is_number(cells[0]):
        titled = _first_line_variants(
            replace(below, titles=[*table.titles, (line, table.delimiter.join(cells))]), comment
        )
        if all(each.header for each in titled):
            return titled
    if header_option:
        return [with_header if len(cells) >= below.width else below]
    if any(map(is_number, cells)):
        return [table]
    words = [i for i, cell in enumerate(cells) if cell and cell not in MISSING]
    if any(below.column(i).holds_values and not coordinates(cells[i]) for i in words):
        return [with_header]
    if _names_only_nodes(cells):
        return [with_header]
    return [with_header, table] if _looks_like_unknown_header(cells, below) else [table]


def _names_only_nodes(cells: list[str]) -> bool:
    """Whether the cells head a table of nodes that have no positions."""
    roles = [named_roles([cell], None) for cell in cells]  # single headings, on which all releases agree
    return {"id"} in roles and all(roles)


def _heads_row_numbers(cells: list[str], below: Table) -> bool:
    """Whether the cells are a header whose first heading is empty above row numbers, as pandas writes it."""
    source, numbers = below.source, below.column(0).cells
    if source.release or source.columns:
        return False  # earlier releases could take this line for data
    if cells[0] or not 2 < len(cells) == below.width or len(set(numbers)) != len(below.sample):
        return False
    if numbers[0] == "0" and counts_up(numbers):
        return True
    # Sorted or filtered rows keep their old numbers, so the headings must show that they are no nodes.
    names = {cell for row in below.sample for cell in row.cells}
    return all(map(str.isdecimal, numbers)) and not any(is_number(c) or c in names for c in cells[1:])


def _are_r_headings(cells: list[str], below: Table) -> bool:
    """Whether the cells are V1, V2, ..., as R heads unnamed columns, and no node below has such a name."""
    headings = cells if cells[0] else cells[1:]
    if below.source.release and cells[0]:
        return False  # earlier releases could take this line for an edge
    return (
        len(cells) == below.width > 1
        and headings == [f"V{i + 1}" for i in range(len(headings))]
        and not any(re.fullmatch("V[0-9]+", cell) for row in below.sample for cell in row.cells)
    )


def _are_counts(cells: list[str], below: Table) -> bool:
    """Whether the cells are NODES EDGES or NODES NODES EDGES above edges, or NODES above edges or points."""
    if len(cells) > 3 or not below.sample or not all(c.isdecimal() and len(c) < 10 for c in cells):
        return False
    nodes, edges = int(cells[0]), int(cells[-1])
    ends = below.column(0).names | below.column(1).names
    nodes_suffice = len(ends) <= nodes and all(
        len(end) < 10 and int(end) <= nodes for end in ends if end.isdecimal()
    )
    if len(cells) == 1:
        return below.width > 1 and (nodes_suffice or _has_row_count(below, nodes))
    if below.column(0).has_fractions:
        return cells[1:] == ["2"] and _has_row_count(below, nodes)  # points, and their dimension
    return nodes_suffice and cells[0] == cells[-2] and _has_row_count(below, edges, 2 * edges)


def _has_row_count(table: Table, *counts: int) -> bool:
    """Whether the number of rows is one of `counts`."""
    if table.is_all_sampled or max(counts) < len(table.sample):
        return table.is_all_sampled and len(table.sample) in counts
    return table.source.row_count - len(table.titles) - 1 in counts


def _looks_like_unknown_header(cells: list[str], below: Table) -> bool:
    """Whether the first line's words never recur, though most rows share a name with another."""
    seen = Counter(cell for row in below.sample for cell in set(row.cells))
    connected_rows = sum(any(seen[cell] > 1 for cell in row.cells[:2]) for row in below.sample)
    if (
        len(cells) != below.width
        or (len(cells) > 1 and cells[0] == cells[1])  # a node without an edge
        or 2 * connected_rows <= len(below.sample)
        or any(seen[cell] for cell in cells if cell)
    ):
        return False
    return below.is_all_sampled or not any(_occurs_in(cell, below) for cell in cells[:2])


def _occurs_in(name: str, table: Table) -> bool:
    found = (text for line, text in table.source.lines() if name in text and line > table.lines_skipped)
    return any(name in split_line(text, table.delimiter) for text in islice(found, 10_000))


def _table_with_comment_header(table: Table, line: int, text: str) -> Table | None:
    """The table whose header is the comment above it, as NumPy and SNAP write it."""
    uncommented = text.lstrip().lstrip("".join(COMMENT_MARKS))
    for delimiter in (table.delimiter, SPACES):
        cells = split_line(uncommented, delimiter)
        if table.width in (0, len(cells)) and is_header(cells, table.source.columns, table.source.release):
            return replace(table, header=cells, lines_skipped=max(line, table.lines_skipped))
    return None


def _table_with_column_numbers(table: Table, below: Table) -> Table | None:
    """The table if it starts with 0, 1, ...: pandas' default headings, but maybe a point or an edge."""
    line, cells = table.sample[0]
    numbers = cells if cells[0] else cells[1:]
    if not below.sample or len(numbers) < 2 or numbers != [str(i) for i in range(len(numbers))]:
        return None
    if table.delimiter == SPACES:  # which hide the empty heading of the rows' numbers
        has_row_numbers = below.width == len(cells) + 1 and counts_up(below.column(0).cells)
        return replace(below, header=["", *cells]) if has_row_numbers else None
    if not cells[0]:
        return replace(below, header=cells) if table.margin == 0 else None
    has_whole_numbers = any(cell.lstrip("-").isdecimal() for row in below.sample for cell in row.cells[:2])
    if table.source.header or (len(below.sample) > 1 and not has_whole_numbers):
        note = f"Line {line} is skipped as pandas' column numbers. If it is data, choose no header."
        return replace(below, first_line_notes=[note])
    note = f"Line {line} is taken as data. If it is pandas' column numbers, choose it as the header."
    return replace(table, first_line_notes=[note])
