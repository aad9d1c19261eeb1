"""Read one sheet of an xlsx workbook, as lines of tab-separated cells for the table reader."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count, islice
from typing import IO, Any
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse  # type: ignore[import-untyped]
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from kwviz.errors import InputError
from kwviz.formats.shared.message_text import quoted, short_list
from kwviz.formats.tables.rows import COMMENT_MARKS
from kwviz.graphs.limits import Limits
from kwviz.thread_warnings import ignoring_warnings

_MAX_ROWS, _MAX_COLUMNS = 1_048_576, 16_384  # as in Excel
_BATCH_ROWS = 100
_MAX_MEMBERS = 5000
# openpyxl parses these files whole, at about a megabyte a second.
_METADATA_FILES = ("styles.xml", "workbook.xml", "workbook.xml.rels", "[Content_Types].xml")
_MAX_METADATA_BYTES = 2_000_000


class Sheet:
    """The chosen sheet, or the one that was showing when it was saved, or the first visible with a table.

    `load_workbook` is avoided: it reads every string and trusts the size that a sheet claims.
    """

    def __init__(self, data: bytes, limits: Limits, notes: list[str], chosen: str | int | None) -> None:
        self._limits = limits
        with _reporting_damage():
            self._reader = reader = ExcelReader(_uncompressed(data, limits), keep_links=False)
            reader.read_manifest()
            reader.read_workbook()
            book = reader.wb
            apply_stylesheet(reader.archive, book)  # tells dates from numbers
            sheets = list(reader.parser.find_sheets())
            self.titles = tuple(str(sheet.name) for sheet, _ in sheets)
            active = sheets[book._active_sheet_index :][:1]  # type: ignore[attr-defined]
            candidates = active + sheets if chosen is None else [sheets[self._index_of(chosen)]]
            for sheet, relationship in candidates:
                if (chosen or sheet.state == "visible") and relationship.Type.endswith("/worksheet"):
                    self.title = str(sheet.name)
                    self._unread = self._read_lines(relationship.target)
                    self._lines = list(islice(self._unread, _BATCH_ROWS))
                    if any("\t" in text.strip() for _, text in self._lines):  # not a cover sheet
                        break
            else:
                which = f"the sheet {chosen!r:.60} lacks" if chosen else "no visible sheet has"
                raise InputError(f"The workbook is empty, or {which} two columns of data.")
        notes.append(f"Read the sheet {quoted(self.title)}.")
        others = [quoted(title) for title in self.titles if title != self.title]
        self.advice = f"Left out {short_list(others)}; to read another, choose the sheet." if others else ""
        if others:
            notes.append(self.advice)

    def _index_of(self, chosen: str | int) -> int:
        """The index of the sheet with this name, in any letter case as in Excel, or else this number."""
        names = [title.casefold() for title in self.titles]
        if isinstance(chosen, str) and chosen.casefold() in names:
            return names.index(chosen.casefold())
        if str(chosen) in map(str, range(1, len(names) + 1)):
            return int(chosen) - 1
        known = short_list([quoted(title) for title in self.titles])
        raise InputError(f"There is no sheet {chosen!r:.60}: the workbook has {known}.")

    def lines(self) -> Iterator[tuple[int, str]]:
        """The rows with data, by row number. They are parsed on demand, so a reader can stop at a limit."""
        for i in count():
            if i == len(self._lines):
                with _reporting_damage():
                    self._lines.extend(islice(self._unread, _BATCH_ROWS))
                if i == len(self._lines):
                    return
            yield self._lines[i]

    def _read_lines(self, member: str) -> Iterator[tuple[int, str]]:
        size = last = 0
        for row, cells in _SheetParser(self._reader, member).parse():
            texts = {cell["column"]: text for cell in cells if (text := _cell_text(cell["value"]))}
            if not texts:
                continue
            if row > _MAX_ROWS or max(texts) > _MAX_COLUMNS:
                raise InputError(f"A sheet may have {_MAX_ROWS:,} rows and {_MAX_COLUMNS:,} columns.")
            if row <= last:
                raise InputError(f"Row {row} is out of order; save the workbook again.")
            line = "\t".join([texts.get(column, "") for column in range(1, max(texts) + 1)])
            size, last = size + len(line), row
            self._limits.check_bytes(size)
            yield row, line + "\n"


class _SheetParser(WorkSheetParser):
    """Gives each formula's saved value, and refuses a formula that has none."""

    def __init__(self, reader: ExcelReader, member: str) -> None:
        book: Any = reader.wb
        manifest: Any = reader.package
        strings = manifest.find(SHARED_STRINGS)
        table: Any = _SharedStrings(reader.archive.open(strings.PartName[1:])) if strings else []
        super().__init__(reader.archive.open(member), table, True, book.epoch, book._date_formats)
        # Libraries that cannot calculate save a 0, and ask the spreadsheet program to calculate on opening.
        settings = reader.archive.read(reader.parser.workbook_part_name)
        self._placeholder = "0" if re.search(rb'fullCalcOnLoad="(1|true)"', settings) else None

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell = super().parse_cell(element)
        if element.find(FORMULA_TAG) is not None:
            saved = element.findtext(VALUE_TAG)
            if saved in (None, self._placeholder) or (not saved and element.get("t") != "str"):
                raise InputError(
                    f"Cell {get_column_letter(cell['column'])}{cell['row']} is a formula with no saved "
                    "value; recalculate and save the workbook in a spreadsheet program."
                )
        return cell


class _SharedStrings:
    """The workbook's shared strings, parsed only as far as they are asked for."""

    def __init__(self, member: IO[bytes]) -> None:
        self._unread: Iterator[Element] = (
            e for _, e in iterparse(member) if e.tag == f"{{{SHEET_MAIN_NS}}}si"
        )
        self._texts: list[str] = []

    def __getitem__(self, index: int) -> str:
        for item in islice(self._unread, max(0, index + 1 - len(self._texts))):
            runs = item.findall("{*}t") + item.findall("{*}r/{*}t")
            self._texts.append("".join(run.text or "" for run in runs))
            item.clear()
        return self._texts[index]


def _uncompressed(data: bytes, limits: Limits) -> io.BytesIO:
    """The archive without compression, so that no member can expand beyond the size it declares."""
    if data.count(b"PK\x01\x02") > _MAX_MEMBERS:
        raise InputError(f"A workbook may have {_MAX_MEMBERS:,} parts.")
    plain = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(plain, "w") as copy:
        names = archive.namelist()
        if "mimetype" in names or "xl/workbook.bin" in names:
            kind = "an OpenDocument (.ods)" if "mimetype" in names else "a binary (.xlsb)"
            raise InputError(f"This is {kind} spreadsheet; save it as .xlsx or CSV.")
        if not any(name.startswith("xl/") for name in names):
            raise InputError("This zip archive is not an .xlsx spreadsheet; unpack it first.")
        limits.check_bytes(sum(member.file_size for member in archive.infolist()))
        for member in archive.infolist():
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile  # the other methods expand without bound
            if member.filename.endswith(_METADATA_FILES) and member.file_size > _MAX_METADATA_BYTES:
                raise InputError("The workbook has too many styles or names; save the sheet as CSV.")
            with archive.open(member) as file:
                copy.writestr(member.filename, file.read(member.file_size))
    return plain


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        with ignoring_warnings():  # about features that openpyxl could not write back
            yield
    except InputError:
        raise
    except Exception:  # openpyxl has no error type of its own
        raise InputError("The spreadsheet is damaged or cut off; save it again as .xlsx or CSV.") from None


def _cell_text(value: object) -> str:
    """A cell on one line, in quotes where the table readers would otherwise take it for syntax."""
    if not isinstance(value, str):
        whole = isinstance(value, float) and value.is_integer() and abs(value) < 1e15
        return "" if value is None else str(value).removesuffix(".0" if whole else " 00:00:00")
    text = " ".join(value.splitlines()).strip()
    if '"' in text or "\t" in text or text.startswith(COMMENT_MARKS) or text.endswith("}"):
        return '"' + text.replace('"', '""') + '"'
    return text
