"""Tells whether a program differs from the reference only because floats settle exact ties the wrong way.

It reruns the reference with some ties missed. The program must give the whole result of such a run.
"""

from collections import deque
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import partial
from math import e, exp, fsum, log, log2, log10, pow
from typing import Any

import numpy as np

from kwviz.arrays import Array, Floats, Mask
from kwviz.model import exact
from kwviz.model.algorithm import Setup
from kwviz.model.listing import Mark

TOLERANCE = 1e-9  # other formulas for the same x round differently
_MAX_RUNS = 256
_LOGARITHMS: tuple[tuple[Callable[[float], float], Callable[[float], float]], ...] = (
    (exp, log),
    (partial(pow, e), log),
    (partial(pow, 2), log2),
    (partial(pow, 10), log10),
)
"""Pairs of an exponential and its logarithm."""


@dataclass(frozen=True, eq=False)
class Outcome:
    """The result of a run that grading compares."""

    x: Floats
    in_set: Mask | None
    """None if the set is not to be compared."""

    def equals(self, other: "Outcome") -> bool:
        if differing(self.x, other.x).any():
            return False
        return self.in_set is None or other.in_set is None or np.array_equal(self.in_set, other.in_set)


def differing(got: Array, expected: Array) -> Mask:
    return ~np.isclose(got, expected, rtol=TOLERANCE, atol=0)


def missed_ties(setup: Setup, got: Outcome) -> list[str] | None:
    """The fewest ties that the reference must miss to give `got`, a sentence each. None if no choice does."""
    # Most ways of adding ignore zeros, which leaves few ties to choose among. NumPy's does not.
    for zeros_matter in (False, True):
        if (sentences := _search_ties(setup, got, zeros_matter)) is not None:
            return sentences
    return None


def _search_ties(setup: Setup, got: Outcome, zeros_matter: bool) -> list[str] | None:
    """Breadth-first search over the sets of ties to miss."""
    choices: deque[tuple[Hashable, ...]] = deque([()])
    for _ in range(_MAX_RUNS):
        if not choices:
            break
        missed = choices.popleft()
        run = _RunWithMissedTies(setup, missed, zeros_matter)
        if run.gives(got):
            return [run.ties_met[tie] for tie in missed]
        ties_met = list(run.ties_met)
        first_later = ties_met.index(missed[-1]) + 1 if missed else 0
        choices += ((*missed, tie) for tie in ties_met[first_later:])
    return None


class _RunWithMissedTies:
    """The reference's own generator, with `active` and `gray` overruled at the ties in `missed`.

    A tie is known by the numbers that go into it, since one formula treats equal numbers alike.
    """

    def __init__(self, setup: Setup, missed: tuple[Hashable, ...], zeros_matter: bool) -> None:
        self._setup, self._network, self._missed = setup, setup.network, missed
        self._zeros_matter = zeros_matter
        self._steps, _, variables = setup.start()
        self._v: Any = variables
        self._lowest_x = np.zeros(len(setup.network))
        self.ties_met: dict[Hashable, str] = {}
        """The ties that floats could miss, in the order of the run."""

    def gives(self, got: Outcome) -> bool:
        v = self._v
        x, active, gray = v.x, v.active, v.gray
        for step in self._steps:
            if v.active is not active and v.ell:
                v.active = v.active & ~self._nodes_that_miss(self._threshold_ties())
            if Mark.AFTER_RAISE in step.marks:
                if (differing(v.x, got.x) & (v.x > got.x)).any():
                    return False  # x never falls, so no later tie can help
                self._record_raises(v.x > x)
            if v.gray is not gray:
                v.gray = v.gray & ~self._nodes_that_miss(self._sum_ties(v.gray & ~gray))
            x, active, gray = v.x, v.active, v.gray
        return got.equals(Outcome(v.x, v.in_set))

    def _nodes_that_miss(self, ties: Iterator[tuple[int, Hashable, str]]) -> Mask:
        nodes = np.zeros(len(self._network), dtype=bool)
        for node, tie, sentence in ties:
            self.ties_met.setdefault(tie, sentence)
            nodes[node] = tie in self._missed
        return nodes

    def _base_and_denominator(self, known: float, learnt: str, counter: int) -> tuple[Array, int]:
        """Each node's base and the exponent's denominator: `learnt` in Algorithm 3, and `known` in 2."""
        if learnt in vars(self._v):
            return getattr(self._v, learnt), counter + 1
        return np.full(len(self._network), known), self._setup.k

    def _threshold_ties(self) -> Iterator[tuple[int, Hashable, str]]:
        """The node, key and sentence of each tie in the test for being active that floats could miss."""
        setup, v = self._setup, self._v
        bases, q = self._base_and_denominator(setup.max_cost * setup.base, "gamma2", v.ell)
        weights = np.broadcast_to(setup.max_cost / setup.costs, len(bases))
        degrees = weights * v.dynamic_degree
        tied = v.active & (degrees > 0) & exact.at_most(degrees, bases ** (v.ell / q))
        for node in np.flatnonzero(tied).tolist():
            tie = int(v.dynamic_degree[node]), float(weights[node]), float(bases[node]), v.ell, q
            if formula := _failing_test(*tie):
                label = self._network.labels[node]
                exactly = f"node {label} meets its threshold of {degrees[node]:g} exactly"
                yield node, tie, f"At ℓ = {v.ell}, {exactly}; {formula}."

    def _record_raises(self, raised: Mask) -> None:
        """Keep, for each raised node, the lowest float that some formula gives for its new x."""
        m = self._v.m
        bases, q = self._base_and_denominator(self._setup.base, "a1", m)
        if raised.any():
            self._lowest_x[raised] = exact.per_value(bases[raised], lambda base: min(_powers(base, -m, q)))

    def _sum_ties(self, covered: Mask) -> Iterator[tuple[int, Hashable, str]]:
        """The same for the test whether x adds up to 1 around a node."""
        v, closed = self._v, self._network.closed
        for node in np.flatnonzero(covered & exact.at_most(closed @ v.x, 1)).tolist():
            around = closed.indices[closed.indptr[node] : closed.indptr[node + 1]]
            if _may_fall_short(self._lowest_x[around]):
                tie = v.x[node], tuple(x for x in v.x[around[around != node]] if x or self._zeros_matter)
                exactly = f"x adds up to exactly 1 around node {self._network.labels[node]}"
                yield node, tie, f"At ℓ = {v.ell}, m = {v.m}, {exactly}; in floats it can fall short."


def _powers(base: float, p: int, q: int) -> list[float]:
    """base^(p/q), by each formula that people write for it, the plainest first."""

    def formulas(p: int) -> list[float]:
        plain = [base ** (p / q), (base ** (1 / q)) ** p, (base**p) ** (1 / q), (1 / base) ** (-p / q)]
        plain += [base ** (1 - (q - p) / q), base / (base ** (1 / q)) ** (q - p)]
        return plain + [
            power(exponent)
            for power, logarithm in _LOGARITHMS
            for exponent in (p / q * logarithm(base), p * logarithm(base) / q, logarithm(base) / q * p)
        ]

    base = float(base)
    return [*formulas(p), *(1 / inverse for inverse in formulas(-p))]


def _failing_test(white: int, weight: float, base: float, p: int, q: int) -> str | None:
    """How floats can deny that weight · white ≥ base^(p/q), where the two are equal; None if they cannot."""
    degree = weight * white
    for power in _powers(base, p, q):
        if degree < power or white < power / weight or white < 1 / weight * power:
            return f"a float for it is {power!r}"
    if degree**q < base**p or degree ** (q / p) < base or degree ** (1 / p) < base ** (1 / q):
        return "in floats a power of it falls short"
    for _, logarithm in _LOGARITHMS:
        left, right = logarithm(degree), logarithm(base)
        if q * left < p * right or left < p / q * right or (right and left / right < p / q):
            return "in floats its logarithm falls short"
    return None


def _may_fall_short(terms: Floats) -> bool:
    """Whether a sum of 1 can come out lower in floats. Halves and the like add up exactly in any order."""
    return bool((terms * 2**20 % 1).any()) or fsum(terms) < 1
