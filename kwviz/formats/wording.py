"""A file's own text as it appears in messages."""

from collections.abc import Sequence

from kwviz.text import count


def quoted(text: str) -> str:
    """Short, and on one line."""
    text = text.strip()
    return repr(text if len(text) <= 60 else text[:59] + "…")


def skipped_titles(titles: Sequence[tuple[int, str]]) -> list[str]:
    """The note on a table's numbered title lines, if it has any."""
    more = f" and {count(len(titles) - 1, 'more line')}" if titles[1:] else ""
    return [f"Skipped as a title: line {line} ({quoted(text)}){more}." for line, text in titles[:1]]


def listed(items: Sequence[str]) -> str:
    more = f" and {len(items) - 6:,} more" if len(items) > 6 else ""
    return ", ".join(items[:6]) + more
