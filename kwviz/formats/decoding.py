"""From a file's bytes to its lines, however it was saved."""

import codecs
import re

from kwviz.errors import InputError

Lines = list[tuple[int, str]]
"""The lines that are not blank, with their numbers."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes) -> tuple[Lines, list[str]]:
    """The lines, and notes on what was assumed."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and data[:4].count(0) == 2:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    notes = []
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8-sig":
            raise InputError(f"The file starts as {encoding.upper()} but is damaged.") from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
        notes.append("The file is not UTF-8 and was read as Windows-1252.")
    text = text.rstrip("\x1a")  # DOS ends files with it
    if re.search(r"[\x00-\x08\x0e-\x1f]", text):
        raise InputError("The file is not text.")
    lines = [(number, line) for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1) if line.strip()]
    if not lines:
        raise InputError("The file is empty.")
    return lines, notes
