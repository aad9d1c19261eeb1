"""A proof as a chain of inequalities, with the numbers of one run."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from kwviz.arrays import Array
from kwviz.model import exact
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark
from kwviz.model.state import State
from kwviz.proof.ledger import truly_white
from kwviz.text import number

_MOST_TERMS = 6


@dataclass(frozen=True)
class Citation:
    """Another proof, at the step and the node at which a link relies on it."""

    name: str
    step: int
    node: int | None = None


@dataclass(frozen=True, eq=False)
class Inequality:
    """How the term before it compares with a new term, and why."""

    relation: str
    term: str
    value: float
    reason: str
    """True of every correct run."""
    here: str = ""
    """This run's numbers."""
    nodes: Array | None = None
    """Those that it speaks of."""
    cites: Citation | None = None


@dataclass(frozen=True)
class Meter:
    """The rises of x around a white node in one outer iteration, against the most that they can total."""

    while_white: tuple[float, ...]
    covering: float
    limit: float
    limit_is: str


@dataclass(frozen=True, eq=False)
class Chain:
    case: str
    """Which case of the proof this is, and what its terms stand for."""
    term: str
    value: float
    links: tuple[Inequality, ...]
    meter: Meter | None = None

    def comparisons(self) -> Iterator[tuple[float, Inequality]]:
        """Each link, with the value on its left."""
        return zip((self.value, *(link.value for link in self.links)), self.links, strict=False)

    @property
    def holds(self) -> list[bool]:
        return [_holds(left, link) for left, link in self.comparisons()]


def _holds(left: float, link: Inequality) -> bool:
    value = np.asarray(left, dtype=float)
    low_enough = link.relation == "≥" or exact.at_most(value, link.value)
    return bool(low_enough and (link.relation == "≤" or exact.at_least(value, link.value)))


def earlier(at: Moment, mark: Mark, before: State | None = None) -> State:
    """The last state with `mark` ahead of `before`, which is by default the moment's own."""
    return Moment(at.setup, at.states, (before or at.state).step - 1).latest(mark)


def among(at: Moment, node: int, mask: Array) -> Array:
    """The nodes of N(node) at which `mask` is not zero."""
    around = at.network.neighbourhood(node)
    return around.compress(mask[around] != 0)


def largest(nodes: Array, values: Array) -> Array:
    """The one of `nodes` with the largest value, or none if there are none."""
    return nodes[np.argsort(-values[nodes], kind="stable")[:1]]


def miscount(at: Moment, raised: State, nodes: Array) -> str:
    """A clause on the one of `nodes` whose δ̃ was furthest off as it raised x, or "" if all were right."""
    before, stored = at.states[raised.step - 1], raised.values.get("dynamic_degree")
    if stored is None:
        return ""
    true = at.network.closed @ truly_white(before)
    wrong = nodes[((raised.x > before.x) & (stored != true))[nodes]]
    if not wrong.size:
        return ""
    node = largest(wrong, np.abs(stored - true))[0]
    held, right = number(stored[node]), number(true[node])
    return f"; a node raised x on a stored δ̃ = {held}, but the true count was {right}"


def written_sum(values: Iterable[float]) -> str:
    """As in "0.5 + 4 × 0.25 = 1.5". Zeros are left out."""
    terms = [float(value) for value in values if value]
    groups = Counter(map(number, terms))
    parts = [term if times == 1 else f"{times} × {term}" for term, times in groups.items()]
    shown = parts if len(parts) <= _MOST_TERMS else [*parts[:_MOST_TERMS], "…"]
    return f"{' + '.join(shown)} = " * (len(terms) > 1) + number(sum(terms))
