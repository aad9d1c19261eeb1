"""Invariants, which are statements about a run's states, and the outcome of checking one."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from kwviz.arrays import Array, Mask
from kwviz.model import exact
from kwviz.model.listing import Mark
from kwviz.text import distinguishable, number

if TYPE_CHECKING:
    from kwviz.model.algorithm import Moment

FAILED_RELATIONS = {"≤": ">", "≥": "<", "=": "≠"}


@dataclass(frozen=True, eq=False)
class Measurement:
    """An invariant's values with their bounds: one for each node, or a single one for the whole graph."""

    values: Array
    bounds: Array
    relation: str
    """What should hold: ≤, ≥ or =."""
    holds: Mask
    blamed: Mask | None = None
    """The nodes to point at if a single value for the whole graph fails. None if each node has a value."""
    bound_is: str = ""
    """What the bound of the whole graph stands for, since its figure alone does not say."""

    @classmethod
    def at_most(cls, values: Array, bounds: Array | float) -> Measurement:
        return cls(values, np.broadcast_to(bounds, values.shape), "≤", exact.at_most(values, bounds))

    @classmethod
    def at_least(cls, values: Array, bounds: Array | float) -> Measurement:
        return cls(values, np.broadcast_to(bounds, values.shape), "≥", exact.at_least(values, bounds))

    @classmethod
    def overall(
        cls, value: float, relation: str, bound: float, blamed: Mask, bound_is: str = ""
    ) -> Measurement:
        """A single value for the whole graph."""
        values = np.array([value])
        return cls(
            values, np.array([bound]), relation, exact.satisfies(values, relation, bound), blamed, bound_is
        )

    @cached_property
    def ok(self) -> bool:
        return bool(self.holds.all())

    @property
    def offenders(self) -> Mask:
        """The nodes to mark as violating the invariant."""
        if self.blamed is None:
            return ~self.holds
        return np.zeros_like(self.blamed) if self.ok else self.blamed

    @cached_property
    def ratios(self) -> Array:
        """How much of its bound each value uses: above 1 is a violation."""
        numerators, denominators = self.values, self.bounds
        if self.relation == "≥":
            numerators, denominators = denominators, numerators
        elif self.relation == "=":
            numerators, denominators = (
                np.maximum(numerators, denominators),
                np.minimum(numerators, denominators),
            )
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(numerators == 0, 0.0, numerators / denominators)

    @cached_property
    def worst(self) -> int | None:
        """The index of the value nearest to its bound, or farthest past it; None for the empty graph."""
        if not self.values.size:
            return None
        if self.ok:
            return int(self.ratios.argmax())
        failing = np.flatnonzero(~self.holds)
        return int(failing[self.ratios[failing].argmax()])

    @property
    def culprit(self) -> int | None:
        """The node to look at first."""
        if self.blamed is None:
            return self.worst
        return int(self.offenders.argmax()) if self.offenders.any() else None

    def comparison(self, index: int) -> str:
        """A value beside its bound, as in "9 ≤ 10.1" or "1.2 > 1"."""
        value, bound = self.values[index], self.bounds[index]
        if self.holds[index]:
            return f"{number(value)} {self.relation} {number(bound)}"
        left, right = distinguishable(value, bound)
        return f"{left} {self.failed_relation} {right}"

    @property
    def in_words(self) -> str:
        """The comparison that matters most, and what its bound is."""
        comparison = self.comparison(self.worst or 0)
        return f"{comparison} ({self.bound_is})" if self.bound_is else comparison

    @property
    def failed_relation(self) -> str:
        return FAILED_RELATIONS[self.relation]


Reading = Measurement
"""A released name for `Measurement`, which users' algorithms may import."""


class Verdict(Measurement):
    """A measurement that is a plain yes or no, with no numbers behind it."""

    @classmethod
    def of(cls, holds: Mask, blamed: Mask | None = None) -> Verdict:
        return cls(holds.astype(float), np.ones(len(holds)), "≥", holds, blamed)

    def comparison(self, index: int) -> str:
        return str(bool(self.holds[index]))

    @cached_property
    def ratios(self) -> Array:
        return np.where(self.holds, 0.0, 2.0)


@dataclass(frozen=True)
class Invariant:
    """A statement that should hold in a run, with the words that present it and the way to measure it."""

    name: str
    title: str
    quantity: str
    """The left side of the formula."""
    formula: str
    meaning: str
    at: Mark | None
    """Where it is checked; None for every step."""
    measure: Callable[[Moment], Measurement]
    terms: str | None = None
    """The variable whose sum over N(v) is the quantity, if it is such a sum."""
    needs: str | None = None
    """A setting, or `UNIT_DISK`, without which the invariant does not apply."""
    waits_for: tuple[str, ...] = ()
    """Variables that the measure reads and that are None at first. It is not checked until they are set."""

    def checks(self, moments: Sequence[Moment]) -> list[Check]:
        marked = (at for at in moments if self.at is None or self.at in at.state.kind.marks)
        ready = (at for at in marked if all(getattr(at.state, name) is not None for name in self.waits_for))
        return [Check(self, at.step, self.measure(at)) for at in ready]


@dataclass(frozen=True, eq=False)
class Check:
    """An invariant as measured at one step."""

    invariant: Invariant
    step: int
    measurement: Measurement

    @property
    def reading(self) -> Measurement:
        """The released name of `measurement`."""
        return self.measurement


@dataclass(frozen=True)
class Violation:
    """An invariant that failed. `value` and `bound` belong to the worst node.

    Examples
    --------
    >>> trace = kwviz.run(kwviz.random_unit_disk(60, 0.2, seed=1), variant="as-printed")
    >>> first = trace.violations[0]
    >>> first.name, first.step
    ('z-accounting', 11)
    """

    name: str
    step: int
    nodes: tuple[Hashable, ...]
    value: float
    bound: float
    message: str
