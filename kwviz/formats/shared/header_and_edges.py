"""Read a header with counts, and then edges between nodes numbered from 1: PACE, DIMACS, Matrix Market."""

import re
from collections.abc import Iterator

from kwviz.errors import InputError
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.source import Source
from kwviz.text import count

TWO_NUMBERS = r"([0-9]{1,30})\s+([0-9]{1,30})"
Lines = Iterator[tuple[int, str]]


def content_lines(source: Source, comment_marks: str) -> Lines:
    """The stripped lines that are neither blank nor comments, with their numbers."""
    return (
        (line, text) for line, raw in source.lines() if (text := raw.strip()) and text[0] not in comment_marks
    )


def read_header(lines: Lines, pattern: re.Pattern[str], expected: str) -> re.Match[str]:
    """Match the next line. If it does not fit, the error says what was `expected`."""
    line, text = next(lines, (0, ""))
    if not (match := pattern.fullmatch(text)):
        found = f"line {line} is {quoted(text)}" if text else "there are only comments"
        raise InputError(f"{expected}, but {found}.")
    return match


def read_edges(
    lines: Lines, pattern: re.Pattern[str], nodes: int, promised: int, *, may_halve: bool = False
) -> Iterator[tuple[int, int, re.Match[str]]]:
    """Each line's two 0-based nodes and its match. With `may_halve`, the header may count edges twice."""
    found = 0
    for found, (line, text) in enumerate(lines, start=1):
        if not (entry := pattern.fullmatch(text)):
            raise InputError(f"Line {line}: expected two node numbers, not {quoted(text)}.")
        u, v = int(entry[1]), int(entry[2])
        if not (1 <= u <= nodes and 1 <= v <= nodes):
            unknown_node = v if 1 <= u <= nodes else u
            known = f"the header has {count(nodes, 'node')}, numbered from 1"
            raise InputError(f"Line {line}: there is no node {unknown_node}; {known}.")
        if found > promised:
            raise InputError(f"Line {line}: more edges than the {promised:,} that the header promises.")
        yield u - 1, v - 1, entry
    if found < promised and not (may_halve and 2 * found == promised):
        raise InputError(f"The header promises {count(promised, 'edge')}, but the file ends after {found:,}.")
