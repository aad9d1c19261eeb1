"""Split lines of text into cells, and guess the delimiter."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from kwviz.errors import InputError
from kwviz.formats.tables.numbers import is_number

SPACES = " "
DELIMITERS = ("\t", ";", ",", "|", SPACES)
COMMENT_MARKS = ("#", "%", "//", "```")  # the last fences text pasted from Markdown

# What may follow the cells: networkx's dictionary of edge attributes, or a remark.
_ATTRIBUTES = re.compile(r"""[\s,;|]\{(?:\}|'.*\})$""")
_REMARK = re.compile(r"\s[#%]\s.*")
_QUOTED_OR_WORD = re.compile(r'"([^"]*)"(?!\S)|((?:POINT ?Z? ?)?\([^()]*\)(?!\S)|\S+)')
_TUPLE = re.compile(r"\([^()]*\)")  # a position, or networkx's name for a node of a grid
BRACKETED_ROW = re.compile(r"[(\[]([^()\[\],]*,[^()\[\]]*)[)\]],?\s*")  # as Python prints a pair
_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
_LONGEST_LINE = 100_000


class Row(NamedTuple):
    """The cells of one line, with its number in the file."""

    line: int
    cells: list[str]


def check_line_length(text: str, line: int) -> None:
    if len(text) > _LONGEST_LINE:
        raise InputError(f"Line {line} is over {_LONGEST_LINE:,} characters long; put one row on each line.")


def has_content(text: str) -> bool:
    """Whether a line is neither blank nor a comment."""
    return bool(text.strip().strip(',;\t "')) and not text.lstrip().startswith(COMMENT_MARKS)


def split_line(text: str, delimiter: str) -> list[str]:
    """The trimmed cells of one line, without empty ones at its end."""
    text = text.rstrip()
    if text.endswith("}"):
        text = _ATTRIBUTES.sub("", text)
    if delimiter == SPACES:
        if '"' not in text and ("#" in text or "%" in text):
            text = _REMARK.sub("", text)
        if '"' in text or "(" in text:
            return [inside.strip() or word for inside, word in _QUOTED_OR_WORD.findall(text)]
        return text.split()
    if delimiter == "," and text.startswith(("(", "[")) and (row := BRACKETED_ROW.fullmatch(text)):
        text = row[1]
    return _trimmed(_csv_cells([text], delimiter) if '"' in text else text.split(delimiter))


def split_rows(lines: Iterator[tuple[int, str]], delimiter: str, header_width: int = 0) -> Iterator[Row]:
    """The rows that are neither blank nor comments.

    Under a CSV header of `header_width` cells, a full row such as '#7,0,0' is data and not a comment.
    """
    for line, text in lines:
        start = text.lstrip()
        if start.startswith(COMMENT_MARKS) and not is_data_despite_comment_mark(
            start, delimiter, header_width
        ):
            continue
        check_line_length(text, line)
        if '"' in text and delimiter != SPACES and not text.rstrip().endswith("}"):
            cells = _quoted_record(line, text, lines, delimiter)
        else:
            cells = split_line(text, delimiter)
        if cells:
            yield Row(line, cells)


def check_name(name: str, line: int) -> None:
    if "\n" in name:
        raise InputError(f"Line {line}: a name runs over several lines; is a quotation mark missing?")
    if name in _SPREADSHEET_ERRORS:
        raise InputError(f"Line {line}: {name} is a spreadsheet's error value, not a name.")


def likely_delimiters(texts: Sequence[str]) -> list[str]:
    """Guess the delimiter of lines that have no header to go by. There may be two: comma and spaces."""
    if (delimiter := conventional_delimiter(texts)) != ",":
        return [delimiter]
    texts = _with_tuples_joined(texts)
    by_comma = [cells for text in texts if len(cells := split_line(text, ",")) > 1]
    return _comma_or_spaces(by_comma, [split_line(text, SPACES) for text in texts])


def conventional_delimiter(texts: Sequence[str]) -> str:
    """The first of `DELIMITERS` that most lines have."""
    texts = _with_tuples_joined(texts)
    by_spaces = [split_line(text, SPACES) for text in texts]
    for delimiter in DELIMITERS[:-1]:
        rows = [cells for text in texts if len(cells := split_line(text, delimiter)) > 1]
        if not rows or 2 * len(rows) < sum(bool(text.strip(delimiter + " \n")) for text in texts):
            continue  # most lines lack it
        if delimiter == "," and _mostly_end_in_numbers(by_spaces):
            continue  # decimal commas
        if delimiter == "\t" and all(is_number(word) for cells in by_spaces for word in cells):
            continue  # tabs and spaces mixed
        return delimiter
    return SPACES


def _with_tuples_joined(texts: Sequence[str]) -> list[str]:
    """The lines with no delimiter left inside a name such as '(1, 2)'."""
    return [_TUPLE.sub(lambda found: re.sub("[ ,]", "_", found[0]), text) for text in texts]


def _comma_or_spaces(by_comma: Sequence[list[str]], by_spaces: Sequence[list[str]]) -> list[str]:
    """Decide between the two delimiters that are also common within names."""
    comma_ends_a_word = any(word.startswith(",") or word.endswith(",") for row in by_spaces for word in row)
    if comma_ends_a_word or not _are_name_pairs(by_spaces):
        return [","]
    sharing = [delimiter for delimiter, rows in ((",", by_comma), (SPACES, by_spaces)) if _share_names(rows)]
    if len(sharing) == 1:
        return sharing
    in_both_names = all(any("," in cells[end] for cells in by_spaces) for end in (0, 1))
    return [",", SPACES] if in_both_names and not _are_name_pairs(by_comma) else [","]


def _are_name_pairs(rows: Sequence[list[str]]) -> bool:
    """Whether each row is two names, and as many numbers as the others."""
    return all(1 < len(cells) == len(rows[0]) and all(map(is_number, cells[2:])) for cells in rows)


def _share_names(rows: Sequence[list[str]]) -> bool:
    return bool({cells[0] for cells in rows} & {cells[1] for cells in rows})


def _mostly_end_in_numbers(rows: Sequence[list[str]]) -> bool:
    return 2 * sum(len(cells) > 1 and all(map(_is_complete_number, cells[-2:])) for cells in rows) > len(rows)


def _is_complete_number(cell: str) -> bool:
    return is_number(cell) and cell.strip(",") == cell


def is_data_despite_comment_mark(text: str, delimiter: str, width: int) -> bool:
    """Whether a line such as '#7,0,0' has a cell for each of the header's `width`."""
    return delimiter != SPACES and text[1:2] != " " and 1 < width == text.count(delimiter) + 1


def _quoted_record(line: int, text: str, rest: Iterator[tuple[int, str]], delimiter: str) -> list[str]:
    """One record, which takes further lines from `rest` while a quote is open."""

    def continuation() -> Iterator[str]:
        for _, more in rest:
            yield more
        raise InputError("A quotation mark is never closed.")

    try:
        return _trimmed(_csv_cells(chain([text], continuation()), delimiter))
    except InputError as error:
        raise InputError(f"Line {line}: {error}") from None


def _csv_cells(texts: Iterable[str], delimiter: str) -> list[str]:
    try:
        return next(csv.reader(texts, delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise InputError("A cell is too long, or its quotation mark is never closed.") from None


def _trimmed(cells: list[str]) -> list[str]:
    cells = list(map(str.strip, cells))
    while cells and not cells[-1]:
        cells.pop()
    return cells
