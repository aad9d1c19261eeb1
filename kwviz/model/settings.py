"""Everything besides the graph that decides a run."""

from collections.abc import Collection
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from kwviz.errors import InputError

MAX_K = 64
MAX_SEED = 2**53 - 1  # the largest whole number that a browser holds exactly
ROUNDINGS = {"ln": "ln(δ⁽²⁾+1)", "ln-lnln": "ln − ln ln"}


@dataclass(frozen=True)
class Settings:
    algorithm: str = "known-delta"
    k: int = 3
    seed: int = 0
    variant: str = "corrected"
    rounding: str = "ln"

    def __post_init__(self) -> None:
        object.__setattr__(self, "k", whole_number("k", self.k, 1, MAX_K))
        object.__setattr__(self, "seed", whole_number("The seed", self.seed, 0, MAX_SEED))
        one_of("rounding", self.rounding, ROUNDINGS)


def whole_number(what: str, value: Any, low: int, high: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{what} must be a whole number from {low:,} to {high:,}, not {value!r:.60}.")
    return int(value)


def one_of(what: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"Unknown {what} {value!r:.60}; choose from {', '.join(choices)}.")
    return value
