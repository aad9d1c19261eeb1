"""Comparisons that settle ties the way exact arithmetic would.

In floats 32 ** (4 / 5) exceeds 16 and six sixths fall short of 1. Either would change the rest of a run.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import ceil
from typing import Any

import numpy as np

from kwviz.arrays import Array, Mask

TOLERANCE = 1e-12
"""Sums and bounds that differ by no more than this share of the bound count as equal."""


def at_least(values: Array, bounds: Array | float) -> Mask:
    return values >= bounds * (1 - TOLERANCE)


def at_most(values: Array, bounds: Array | float) -> Mask:
    return values <= bounds * (1 + TOLERANCE)


def satisfies(values: Array, relation: str, bounds: Array | float) -> Mask:
    """Where `relation` holds, which is "≤", "≥" or "="."""
    if relation == "≤":
        return at_most(values, bounds)
    if relation == "≥":
        return at_least(values, bounds)
    return at_most(values, bounds) & at_least(values, bounds)


@lru_cache(maxsize=65536)
def least_reaching(base: int | Fraction, p: int, q: int, weight: int | Fraction = 1) -> int:
    """The least whole d with weight · d ≥ base^(p/q), decided as (weight · d)^q ≥ base^p. 0⁰ is 1."""
    d: int = max(0, ceil(float(base) ** (p / q) / float(weight) * (1 - 1e-9)))
    while (weight * d) ** q < base**p:
        d += 1
    return d


def decimal(value: float) -> Fraction:
    """The number as it was typed: 0.1 is one tenth, not the nearest float."""
    return Fraction(repr(float(value)))


def per_value(values: Array, decide: Callable[[Any], float]) -> Array:
    """Apply a costly `decide` once for each distinct value."""
    if values.dtype.kind == "i" and values.size:
        present = np.bincount(values).nonzero()[0]
        results = np.array([decide(value) for value in present.tolist()])
        table = np.zeros(present[-1] + 1, dtype=results.dtype)
        table[present] = results
        return table.take(values)
    distinct, position = np.unique(values, return_inverse=True)
    return np.array([decide(value) for value in distinct.tolist()]).take(position)
