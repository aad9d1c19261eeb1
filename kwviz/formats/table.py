"""A text table: its rows, and its columns by role."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import dropwhile, islice

from kwviz.errors import InputError
from kwviz.formats.columns import find_column, named_roles
from kwviz.formats.rows import SPACES, Row, is_marked_name, split_line, split_rows
from kwviz.formats.source import Source
from kwviz.formats.wording import listed, quoted, skipped_titles
from kwviz.text import count

_SAMPLE_ROWS = 1000
_HASH_AND_WORD = re.compile(r"^[ \t]*#\w.*", re.MULTILINE)


@dataclass(frozen=True)
class Table:
    source: Source
    delimiter: str
    header: Sequence[str] = ()
    skip: int = 0
    """How many lines come before the data."""
    titles: Sequence[tuple[int, str]] = ()
    doubts: Sequence[str] = ()
    """Notes on how the first line was taken."""

    def rows(self) -> Iterator[Row]:
        lines = dropwhile(lambda line: line[0] <= self.skip, self.source.lines())
        rows = split_rows(lines, self.delimiter, len(self.header))
        return (row for row in rows if row.cells != self.header)  # joined files repeat their header

    @cached_property
    def sample(self) -> list[Row]:
        return list(islice(self.rows(), _SAMPLE_ROWS))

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
    def start(self) -> int:
        """The first column of data, past the unheaded row numbers that pandas and R write."""
        numbers = self.sampled(self.margin)
        unheaded = self.header and not self.header[self.margin] and self.width - self.margin > 2
        indexed = unheaded and all(map(str.isdecimal, numbers)) and len(set(numbers)) == len(self.sample)
        return self.margin + bool(indexed)

    @cached_property
    def roles(self) -> set[str]:
        """The roles that the header or the user names."""
        return named_roles(self.header) | self.source.columns.keys()

    def sampled(self, column: int) -> list[str]:
        """The first cells of a column, without the empty ones."""
        return [cells[column] for _, cells in self.sample if column < len(cells) and cells[column]]

    def find(self, *roles: str) -> dict[str, int]:
        """The 0-based columns of those roles that have one."""
        found = {role: find_column(role, self.header, self.width, self.source.columns) for role in roles}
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

    def check_distinct(self, used: Mapping[str, int]) -> None:
        role_of: dict[int, str] = {}
        for role, column in used.items():
            if (other := role_of.setdefault(column, role)) != role:
                raise InputError(f"Column {self._heading(column)} cannot be both {other} and {role}.")

    def notes(self, used: Mapping[str, int], kind: str) -> list[str]:
        """What was skipped, and which columns were used and ignored."""
        notes = [*skipped_titles(self.titles), *self.doubts, *self._commented_rows()]
        roles = ", ".join(f"{role} from column {self._heading(column)}" for role, column in used.items())
        notes.append(f"Read as {kind}{'' if self.header else ' with no header'}: {roles}.")
        if unused := [i for i in range(self.margin, self.width) if i not in used.values()]:
            headings = listed([self._heading(i) for i in unused])
            notes.append(f"Ignored {'columns' if unused[1:] else 'column'} {headings}.")
        return notes

    def unclear(self, wanted: str) -> InputError:
        first = self.header or self.sample[0].cells
        return InputError(
            f"Cannot tell which columns hold {wanted} in {quoted(self.delimiter.join(first))}; "
            "add a header (x, y or latitude, longitude or source, target), or choose the columns."
        )

    def _commented_rows(self) -> list[str]:
        """A note on the first comment that may be a row whose first name begins with #."""
        lines = () if self.source.sheet else self.source.blocks(self.skip)
        found = ((first, match) for first, text in lines for match in _HASH_AND_WORD.finditer(text))
        for first, match in islice(found, _SAMPLE_ROWS):
            cells = split_line(match[0], self.delimiter)
            fits = len(cells) == self.width if self.delimiter == SPACES else 1 < len(cells) <= self.width
            if fits and not is_marked_name(match[0].lstrip(), self.delimiter, len(self.header)):
                line = first + match.string.count("\n", 0, match.start())
                return [
                    f"Line {line} ({quoted(match[0])}) and any like it are skipped as comments. "
                    "To keep a name that begins with #, put it in double quotes."
                ]
        return []

    def _heading(self, column: int) -> str:
        return quoted(self.header[column]) if self.header and self.header[column] else str(column + 1)
