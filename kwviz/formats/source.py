"""`Source` is the file that a reader is given, and `Format` describes a reader."""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

from kwviz.errors import InputError
from kwviz.formats.ambiguous_file import AmbiguousFile
from kwviz.formats.decoding import ZIP_SIGNATURE, as_utf8
from kwviz.formats.tables.columns import Columns
from kwviz.formats.tables.rows import has_content
from kwviz.graphs.limits import Limits
from kwviz.graphs.network import Network

if TYPE_CHECKING:
    from kwviz.formats.tables.workbook import Sheet

_BLOCK_LENGTH = 65536


def check_table_options(header: object, separator: object, sheet: object) -> None:
    """Check the types of the options that say how a table is laid out."""
    if not isinstance(header, bool | None):
        raise InputError(f"header must be True or False, not {header!r:.60}.")
    if separator is not None and not (isinstance(separator, str) and re.fullmatch(r'[^"\r\n\0]', separator)):
        raise InputError(f"The separator must be one character, such as ',' or ';', not {separator!r:.60}.")
    if isinstance(sheet, bool) or not isinstance(sheet, str | int | None):
        raise InputError(f"The sheet must be a name or a number from 1, not {sheet!r:.60}.")


@dataclass(frozen=True)
class Source:
    """A file's unzipped content and the options it is read with."""

    name: str
    data: bytes
    radius: float | None
    format: str | None
    columns: Columns
    limits: Limits
    header: bool | None = None
    separator: str | None = None
    chosen_sheet: str | int | None = None
    release: int | None = None
    """1 or 2 to read it as that release did, for a lesson or a sweep table that was stored with it."""
    notes: list[str] = field(default_factory=list)
    doubts: list[AmbiguousFile] = field(default_factory=list)
    """The questions that the reader answered by taking their first choice."""

    def with_options(self, options: dict[str, Any]) -> Source:
        """The same content under further options, without decoding it again."""
        other = replace(self, notes=[], doubts=[], **options)
        vars(other).update(vars(self) | vars(other))  # copies the cached properties
        return other

    @cached_property
    def suffix(self) -> str:
        return PurePath(self.name.lower().removesuffix(".gz")).suffix

    @cached_property
    def sheet(self) -> Sheet | None:
        if not self.data.startswith(ZIP_SIGNATURE):
            return None
        from kwviz.formats.tables.workbook import Sheet  # openpyxl is slow to import

        return Sheet(self.data, self.limits, self.notes, self.chosen_sheet)

    @property
    def delimiter(self) -> str | None:
        """What separates a table's cells, where that need not be guessed."""
        return "\t" if self.sheet else self.separator

    @cached_property
    def _utf8(self) -> bytes:
        return as_utf8(self.data, self.notes)

    @cached_property
    def head(self) -> str:
        """The first 64 kB or so of the text, for telling formats apart."""
        if self.sheet:
            return "".join(text for _, text in islice(self.sheet.lines(), 10))
        return "\n".join(self._utf8[:65536].decode(errors="ignore").splitlines())

    @cached_property
    def text(self) -> str:
        return self._utf8.decode().replace("\r\n", "\n").replace("\r", "\n")

    @cached_property
    def _compact_head(self) -> str:
        return "\n".join(" ".join(words) for line in self.head.split("\n") if (words := line.split()))

    @cached_property
    def row_count(self) -> int:
        """How many lines are neither blank nor comments."""
        return sum(has_content(text) for _, text in self.lines())

    def looks_like(self, suffixes: str, pattern: str) -> bool:
        """Whether it has one of the suffixes, or its opening matches once spare white space is gone."""
        flags = re.IGNORECASE | re.MULTILINE
        return self.suffix in suffixes.split() or bool(re.search(pattern, self._compact_head, flags))

    def blocks(self, skip: int) -> Iterator[tuple[int, str]]:
        """The text below the first `skip` lines, in blocks of whole lines, with each one's first number."""
        text, line = self.text, skip + 1
        start = len(text) - len("".join(text.split("\n", skip)[skip:]))
        while start < len(text):
            end = text.find("\n", start + _BLOCK_LENGTH) + 1 or len(text)
            yield line, text[start:end]
            start, line = end, line + text.count("\n", start, end)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number, lazily, so that a reader can stop at a limit."""
        if self.sheet:
            return self.sheet.lines()
        return enumerate(io.TextIOWrapper(io.BytesIO(self._utf8), encoding="utf-8"), start=1)


@dataclass(frozen=True)
class Format:
    """A file format: its name in messages, a test for its files, and its reader."""

    title: str
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Network]
