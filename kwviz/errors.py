"""The one exception that bad input raises, and the commonest checks for it."""

from collections.abc import Collection
from numbers import Integral, Real
from typing import Any

MAX_SEED = 2**53 - 1  # the largest whole number that a browser holds exactly


class InputError(ValueError):
    """A file, graph or setting that kwviz cannot use. The message names the cause and where it is.

    Examples
    --------
    >>> kwviz.run(nx.path_graph(3), k=0)
    Traceback (most recent call last):
    kwviz.errors.InputError: k must be a whole number from 1 to 64, not 0.
    """


def whole_number(what: str, value: Any, low: int, high: int) -> int:
    """`value` as an int, if it is one from `low` to `high`. The error calls it `what`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{what} must be a whole number from {low:,} to {high:,}, not {value!r:.60}.")
    return int(value)


def one_of(what: str, value: Any, choices: Collection[str]) -> str:
    """`value`, if it is among the choices. The error calls it `what`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"Unknown {what} {value!r:.60}; choose from {', '.join(choices)}.")
    return value


def checked_seconds(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < float(value) < float("inf"):
        raise InputError(f"The time limit must be a positive number of seconds, not {value!r:.60}.")
    return float(value)
