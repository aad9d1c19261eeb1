"""Pieces of error messages and notes that quote a file's text."""

from collections.abc import Sequence

from kwviz.text import count


def quoted(text: str) -> str:
    """The text in quotes, cut short and on one line."""
    text = text.strip()
    return repr(text if len(text) <= 60 else text[:59] + "…")


def title_notes(titles: Sequence[tuple[int, str]]) -> list[str]:
    """The note on the title lines above a table, if it has any."""
    if not titles:
        return []
    line, text = titles[0]
    more = f" and {count(len(titles) - 1, 'more line')}" if len(titles) > 1 else ""
    return [f"Skipped as a title: line {line} ({quoted(text)}){more}."]


def short_list(items: Sequence[str]) -> str:
    more = f" and {len(items) - 6:,} more" if len(items) > 6 else ""
    return ", ".join(items[:6]) + more
