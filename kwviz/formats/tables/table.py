"""`Table` is a text cut into rows and cells in one particular way, and `Column` a sample of one column."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import dropwhile, islice

from kwviz.errors import InputError
from kwviz.formats.shared.message_text import quoted, short_list, title_notes
from kwviz.formats.source import Source
from kwviz.formats.tables.columns import find_column, named_roles
from kwviz.formats.tables.numbers import MISSING, coordinates, is_node_number, is_number
from kwviz.formats.tables.rows import (
    SPACES,
    Row,
    has_content,
    is_data_despite_comment_mark,
    split_line,
    split_rows,
)
from kwviz.text import count

_SAMPLE_ROWS = 1000
_HASH_AND_WORD = re.compile(r"^[ \t]*#\w.*", re.MULTILINE)
_QUOTED = re.compile(r'"[^"]*"')
_QUOTED_OR_NA = re.compile(r'("[^"]*")|\bNA\b')
_UNQUOTED_IN_R = {"NA", "NaN", "Inf", "TRUE", "FALSE"}
NO_NAME = "<NA>"
"""Stands for a bare NA among quoted names."""


@dataclass(frozen=True)
class Column:
    """A column's first values. Most of them decide its kind, so that one typo gets an error of its own."""

    cells: list[str]

    @cached_property
    def names(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_number, self.cells)) >= len(self.cells) > 0

    @cached_property
    def has_fractions(self) -> bool:
        """Whether some number cannot be a node's, as it is negative or not whole."""
        return any(is_number(cell) and not is_node_number(cell) for cell in self.names)

    @cached_property
    def holds_positions(self) -> bool:
        some = self.cells[:10]
        return 2 * sum(coordinates(cell) is not None for cell in some) >= len(some) > 0

    @property
    def holds_values(self) -> bool:
        """Whether it holds numbers or positions, so that a word above them is a heading."""
        return self.holds_positions or 10 * sum(map(is_number, self.cells)) >= 9 * len(self.cells) > 0


def _sample_size(first: list[Row]) -> int:
    """How many rows to sample: fewer of a very wide table."""
    return _SAMPLE_ROWS if all(len(row.cells) < 100 for row in first) else 30


def _mark_missing(text: str) -> str:
    return _QUOTED_OR_NA.sub(lambda found: found[1] or NO_NAME, text)


@dataclass(frozen=True)
class Table:
    """A source's rows under one choice of delimiter, header and first line of data."""

    source: Source
    delimiter: str
    header: Sequence[str] = ()
    lines_skipped: int = 0
    """How many lines come before the data."""
    titles: Sequence[tuple[int, str]] = ()
    first_line_notes: Sequence[str] = ()
    """Notes on how the first line was taken."""
    declared_nodes: int | None = None
    """The number of nodes, if the first line gives it."""
    _columns: dict[int, Column] = field(default_factory=dict, init=False)

    @property
    def skips_first_line(self) -> bool:
        """Whether the first line below the titles is no data."""
        return (
            bool(self.header)
            or self.declared_nodes is not None
            or (self.lines_skipped > 0 and not self.titles)
        )

    @cached_property
    def quotes_names(self) -> bool:
        """Whether all names are in quotes, as R writes them. A bare NA is then no name."""
        if self.source.release == 1:
            return False
        texts = [
            text
            for line, text in islice(self.source.lines(), self.lines_skipped + 30)
            if line > self.lines_skipped
        ]
        unquoted_words = (
            word
            for text in filter(has_content, texts)
            for word in _QUOTED.sub(" ", text).replace(self.delimiter, " ").split()
        )
        return any('"' in text for text in texts) and all(
            is_number(word) or word in _UNQUOTED_IN_R for word in unquoted_words
        )

    def rows(self) -> Iterator[Row]:
        lines: Iterator[tuple[int, str]] = dropwhile(
            lambda line: line[0] <= self.lines_skipped, self.source.lines()
        )
        if self.quotes_names:
            lines = ((line, _mark_missing(text) if "NA" in text else text) for line, text in lines)
        rows = split_rows(lines, self.delimiter, len(self.header))
        return (row for row in rows if row.cells != self.header)  # joined files repeat their header

    @cached_property
    def sample(self) -> list[Row]:
        rows = self.rows()
        first = list(islice(rows, 2))
        return [*first, *islice(rows, _sample_size(first) - 2)]

    @property
    def is_all_sampled(self) -> bool:
        return len(self.sample) < _sample_size(self.sample[:2])

    @cached_property
    def width(self) -> int:
        """The header's number of cells, or else the most usual one."""
        widths = Counter(len(row.cells) for row in self.sample)
        return len(self.header) or max(widths, key=widths.__getitem__, default=0)

    @cached_property
    def margin(self) -> int:
        """How many empty columns lie to the left of the table."""
        rows = [self.header, *(row.cells for row in self.sample)]
        return min((next(i for i, cell in enumerate(row) if cell) for row in rows if any(row)), default=0)

    @cached_property
    def first_data_column(self) -> int:
        """The first column of data, past the unheaded row numbers that pandas and R write."""
        numbers = self.column(self.margin).cells
        has_no_heading = self.header and self.width - self.margin > 2 and not self.header[self.margin]
        has_row_numbers = (
            has_no_heading and all(map(str.isdecimal, numbers)) and len(set(numbers)) == len(self.sample)
        )
        return self.margin + 1 if has_row_numbers else self.margin

    @cached_property
    def known_roles(self) -> set[str]:
        """The roles that the header or the user names."""
        return named_roles(self.header, self.source.release) | self.source.columns.keys()

    def column(self, index: int) -> Column:
        if index not in self._columns:
            cells = (cells[index] for _, cells in self.sample if index < len(cells))
            missing = () if self.source.release == 1 else MISSING
            self._columns[index] = Column([cell for cell in cells if cell and cell not in missing])
        return self._columns[index]

    def find_columns(self, *roles: str) -> dict[str, int]:
        """The 0-based columns of those roles that have one."""
        chosen, release = self.source.columns, self.source.release
        found = {role: find_column(role, self.header, self.width, chosen, release) for role in roles}
        return {role: column for role, column in found.items() if column is not None}

    def full_rows(self) -> Iterator[Row]:
        """Rows of `width` cells. Surplus or missing cells would shift the columns, and are refused."""
        width = self.width
        for row in self.rows():
            found = len(row.cells)
            if found < width and self.delimiter != SPACES:
                row.cells.extend([""] * (width - found))
            elif found != width:
                raise InputError(
                    f"Line {row.line} has {count(found, 'value')} where "
                    f"{'the header has' if self.header else 'other lines have'} {width}: "
                    f"{quoted(self.delimiter.join(row.cells))}."
                )
            yield row

    def check_distinct(self, roles: Mapping[str, int]) -> None:
        """Refuse a column that has two roles."""
        role_of: dict[int, str] = {}
        for role, column in roles.items():
            if (other := role_of.setdefault(column, role)) != role:
                raise InputError(f"Column {self._heading(column)} cannot be both {other} and {role}.")

    def notes(self, roles: Mapping[str, int], kind: str) -> list[str]:
        """What was skipped, and which columns were used and ignored."""
        notes = [*title_notes(self.titles), *self.first_line_notes, *self._commented_row_notes()]
        notes.append(
            f"Read as {kind}{'' if self.header else ' with no header'}: {self.describe_columns(roles)}."
        )
        if unused := [i for i in range(self.margin, self.width) if i not in roles.values()]:
            headings = short_list([self._heading(i) for i in unused])
            notes.append(f"Ignored {'columns' if len(unused) > 1 else 'column'} {headings}.")
        return notes

    def describe_columns(self, roles: Mapping[str, int]) -> str:
        return ", ".join(f"{role} from column {self._heading(column)}" for role, column in roles.items())

    def unclear_columns_message(self, what: str) -> str:
        first = self.header or self.sample[0].cells
        return (
            f"Cannot tell which columns hold {what} in {quoted(self.delimiter.join(first))}; "
            f"{'rename the headings' if self.header else 'add a header'} "
            "(x, y or latitude, longitude or source, target), or choose the columns."
        )

    def _commented_row_notes(self) -> list[str]:
        """A note on the first comment that may be a row whose first name begins with #."""
        lines = () if self.source.sheet else self.source.blocks(self.lines_skipped)
        found = ((first, match) for first, text in lines for match in _HASH_AND_WORD.finditer(text))
        for first, match in islice(found, _SAMPLE_ROWS):
            cells = split_line(match[0], self.delimiter)
            fits = len(cells) == self.width if self.delimiter == SPACES else 1 < len(cells) <= self.width
            if fits and not is_data_despite_comment_mark(match[0].lstrip(), self.delimiter, len(self.header)):
                line = first + match.string.count("\n", 0, match.start())
                return [
                    f"Line {line} ({quoted(match[0])}) and any like it are skipped as comments. "
                    "To keep a name that begins with #, put it in double quotes."
                ]
        return []

    def _heading(self, column: int) -> str:
        return quoted(self.header[column]) if self.header and self.header[column] else str(column + 1)
