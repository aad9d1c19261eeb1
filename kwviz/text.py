"""Format numbers, counts and users' text for sentences, labels and spreadsheets."""

import re

from kwviz.arrays import Array

_LONGEST_LABEL = 14


def number(value: float, digits: int = 3) -> str:
    """Round to `digits` significant digits, but never within the whole part."""
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e15 else f"{value:.{digits}g}"


def exact_number(value: float) -> str:
    """A whole number with all its digits, and any other rounded."""
    return str(int(value)) if abs(value) <= 2**53 and value % 1 == 0 else number(value)


def shortened(text: str, longest: int = _LONGEST_LABEL) -> str:
    """A user's text on one line, cut to fit; by default beside a node."""
    line = " ".join(text.split())
    return line if len(line) <= longest else f"{line[: longest - 1]}…"


def distinguishable(a: float, b: float) -> tuple[str, str]:
    """Two numbers with as many digits as it takes to tell them apart."""
    digits = next((d for d in range(3, 18) if number(a, d) != number(b, d)), 3)
    return number(a, digits), number(b, digits)


def range_text(values: Array) -> str:
    """One number if all the values read the same, else their range."""
    low, high = number(values.min()), number(values.max())
    return low if low == high else f"{low}–{high}"


def count(n: int, one: str, many: str | None = None) -> str:
    """count(3, "node") is "3 nodes"; count(1, "node joins", "nodes join") is "1 node joins"."""
    return f"{n:,} {one if n == 1 else many or one + 's'}"


def spreadsheet_text(value: object) -> str:
    """A value as text for a CSV cell. What a spreadsheet would take for a formula gets an apostrophe."""
    text = str(value)
    risky = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if risky and not re.fullmatch(r"-[0-9]+(\.[0-9]+)?", text) else text
