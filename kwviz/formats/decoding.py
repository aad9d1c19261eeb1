"""Turn a file's bytes into text: unzip it, detect its encoding and refuse what is not text."""

import codecs
import gzip
import io
import re
import zlib

from kwviz.errors import InputError
from kwviz.graphs.limits import Limits

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
NOT_UTF8 = "The text is not UTF-8 and is read as Windows-1252; if names look wrong, save as UTF-8."
ZIP_SIGNATURE = b"PK\x03\x04"
_NOT_TEXT = {
    ZIP_SIGNATURE: "a spreadsheet or zip archive",
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected Excel workbook",
    b"\xfd7zXZ": "an xz archive",
    b"BZh91AY": "a bzip2 archive",
    b"%PDF-": "a PDF document",
}
_LINE_END = re.compile(rb"[\r\n]")
_BLANK_CHARACTERS = b",; \t\r\n"
_LONGEST_GAP = 100_000
_PRINTABLE = bytes([*range(0x09, 0x0E), *range(0x20, 0x100)])


def unzipped(data: bytes, limits: Limits) -> bytes:
    """The content, gzipped or not, within the size limit."""
    limits.check_bytes(len(data))
    if not data.startswith(b"\x1f\x8b"):
        return data
    content = io.BytesIO()
    try:
        with gzip.open(io.BytesIO(data)) as file:
            while content.write(file.read(1 << 20)):
                limits.check_bytes(content.tell())
    except (OSError, EOFError, zlib.error):
        raise InputError("The gzip data is damaged or cut off.") from None
    return content.getvalue()


def as_utf8(data: bytes, notes: list[str]) -> bytes:
    """Re-encode as UTF-8 without byte-order marks. A guessed encoding is added to `notes`."""
    for magic, kind in _NOT_TEXT.items():
        if data.startswith(magic):
            raise InputError(f"This is {kind}, not text; unpack it or save it as CSV.")
    text = _decoded(data, notes).replace("\ufeff", "").rstrip("\x1a")  # DOS ends files with Ctrl-Z
    if not text or text.isspace():
        raise InputError("The file is empty.")
    utf8 = text.encode()
    if controls := utf8.translate(None, _PRINTABLE):
        raise InputError(f"Line {_line_at(utf8, utf8.index(controls[0]))} holds binary data, not text.")
    # A spreadsheet can save a million empty rows below its data.
    last_line_end = _LINE_END.search(utf8, len(utf8.rstrip(_BLANK_CHARACTERS)))
    content = utf8[: last_line_end.end()] if last_line_end else utf8
    _refuse_long_gaps(content)
    return content


def _refuse_long_gaps(data: bytes) -> None:
    """Refuse a long run of blanks, which counts towards no limit yet can take a minute to read."""
    for start in range(0, len(data) - _LONGEST_GAP, _LONGEST_GAP):
        if not data[start : start + _LONGEST_GAP].strip(_BLANK_CHARACTERS):
            raise InputError(f"From line {_line_at(data, start)} on, {_LONGEST_GAP:,} characters are blank.")


def _decoded(data: bytes, notes: list[str]) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            raise InputError(f"The {encoding.upper()} text is damaged at byte {error.start:,}.") from None
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        _refuse_damaged_utf8(data, error.start)
        notes.append(NOT_UTF8)
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError:
        return data.decode("latin-1")  # defines the five bytes that Windows-1252 leaves out


def _refuse_damaged_utf8(data: bytes, error_offset: int) -> None:
    """Refuse text that is mostly UTF-8: read in a code page, every name in it would be garbled."""
    text = data.decode(errors="replace")
    broken = text.count("\ufffd")
    # A code page seldom spells a valid non-ASCII character of UTF-8 by chance.
    valid = len(text) - len(text.encode("ascii", errors="ignore")) - broken
    if valid >= broken or data.startswith(codecs.BOM_UTF8):
        raise InputError(
            f"Line {_line_at(data, error_offset)} is not valid UTF-8; save the file again as UTF-8."
        )


def _line_at(data: bytes, offset: int) -> int:
    return len(data[: offset + 1].splitlines())


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32 by its mark, or unmarked UTF-16 by the zero beside each ASCII character."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:1000:2], data[1:1000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None
