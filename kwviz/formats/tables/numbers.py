"""Read numbers as people and spreadsheets write them, with either decimal mark and grouped digits."""

import math
import re
from collections.abc import Callable, Sequence

from kwviz.errors import InputError
from kwviz.formats.shared.message_text import quoted


def _number_pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group}'’ \u00a0\u202f][0-9]{{3}})+)"
    return re.compile(rf"[-+−]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][-+−]?[0-9]+)?")


_PATTERN_BY_MARK = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_WHOLE_AS_FLOAT = re.compile(r"[0-9]+(\.0+|,0)|[0-9](\.[0-9]+)?[eE]\+[0-9]{2,3}")
_GROUPING = dict.fromkeys("'’ \u00a0\u202f.,", "")
_TO_PYTHON = {mark: str.maketrans(_GROUPING | {mark: ".", "−": "-"}) for mark in _PATTERN_BY_MARK}


MISSING = frozenset({"NA", "<NA>", "NaN", "nan"})
"""What R, pandas and NumPy write for a missing number."""
_POSITION = re.compile(
    r"(?:(?:SRID=[0-9]+;)?POINT ?Z? ?)?[(\[] *"
    r"([^\s,()]+)(?:, *| +)([^\s,()]+?)(?:(?:, *| +)[^\s,()]+)? *[)\]]",
    re.IGNORECASE,
)


def coordinates(cell: str) -> tuple[str, str] | None:
    """The two numbers in 'POINT (1 2)', '(1, 2)' or '[1, 2]'. A third is the height, and is left out."""
    match = _POSITION.fullmatch(cell) if len(cell) < 200 else None
    return (match[1], match[2]) if match and is_number(match[1]) and is_number(match[2]) else None


def is_number(cell: str) -> bool:
    return bool(_PATTERN_BY_MARK["."].fullmatch(cell) or _PATTERN_BY_MARK[","].fullmatch(cell))


def as_digits(cell: str) -> str | None:
    """A node's number in plain digits, also where a column of floats has made it '2.0' or '1e+05'."""
    if cell.isascii() and cell.isdecimal():
        return cell
    if (
        _WHOLE_AS_FLOAT.fullmatch(cell)
        and (value := float(cell.replace(",", "."))).is_integer()
        and value < 2**53
    ):
        return str(int(value))
    return None


def is_node_number(cell: str) -> bool:
    return as_digits(cell) is not None


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..., as pandas and R number rows and columns."""
    numbers = list(map(as_digits, cells))
    return any(numbers == [str(i + start) for i in range(len(cells))] for start in (0, 1))


def read_numbers(
    cells: Sequence[str], location: Callable[[int], str], *, prefer_comma: bool, notes: list[str]
) -> list[float]:
    """Read cells that share one decimal mark. `location(i)` says where cell i is, for messages."""
    mark = _decimal_mark(cells, location, prefer_comma)
    if mark == ",":
        notes.append("Commas in numbers are read as decimal marks.")
    values = [float(cell.translate(_TO_PYTHON[mark])) for cell in cells]
    for i, value in enumerate(values):
        if math.isinf(value):
            raise InputError(f"{location(i)} is {quoted(cells[i])}, which is too large.")
    return values


def _decimal_mark(cells: Sequence[str], location: Callable[[int], str], prefer_comma: bool) -> str:
    # For each mark, the first cell that is no number with it.
    point_misfit, comma_misfit = (
        next((i for i, cell in enumerate(cells) if not pattern.fullmatch(cell)), None)
        for pattern in _PATTERN_BY_MARK.values()
    )
    if point_misfit is not None and comma_misfit is not None:
        for i, cell in enumerate(cells):
            if not is_number(cell):
                problem = f"{quoted(cell)}, not a number" if cell else "missing"
                raise InputError(f"{location(i)} is {problem}.")
        first, second = sorted([point_misfit, comma_misfit])
        raise InputError(
            f"{location(second)} is {quoted(cells[second])}, but an earlier number is "
            f"{quoted(cells[first])}; use one decimal mark throughout."
        )
    if point_misfit is not None:
        return ","
    ambiguous = next((i for i, cell in enumerate(cells) if "," in cell), None)
    if comma_misfit is not None or ambiguous is None:
        return "."
    if prefer_comma:
        return ","
    raise InputError(
        f"{location(ambiguous)} is {quoted(cells[ambiguous])}, where the comma may mark decimals or "
        "thousands; write it with a decimal point and no grouping."
    )
