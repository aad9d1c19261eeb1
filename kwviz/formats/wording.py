"""A file's own text as it appears in messages."""

from collections.abc import Sequence


def quoted(text: str) -> str:
    """Short, and on one line."""
    text = text.strip()
    return repr(text if len(text) <= 60 else text[:59] + "…")


def listed(items: Sequence[str]) -> str:
    more = f" and {len(items) - 6:,} more" if len(items) > 6 else ""
    return ", ".join(items[:6]) + more
