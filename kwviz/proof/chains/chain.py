"""What a chain of inequalities is made of, and the helpers with which the proofs build theirs."""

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

_MAX_TERMS = 6


@dataclass(frozen=True)
class Citation:
    """Another proof, at the step and the node at which an inequality relies on it."""

    name: str
    step: int
    node: int | None = None


@dataclass(frozen=True, eq=False)
class Inequality:
    """One line of a chain: how the term before it compares with a new term, and why."""

    relation: str
    term: str
    value: float
    reason: str
    """True of every correct run."""
    here: str = ""
    """This run's numbers."""
    nodes: Array | None = None
    """The nodes that it speaks of."""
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
    """A proof that leads from a first term, through inequalities, to the bound."""

    case: str
    """Which case of the proof this is, and what its terms stand for."""
    term: str
    value: float
    inequalities: tuple[Inequality, ...]
    meter: Meter | None = None

    def comparisons(self) -> Iterator[tuple[float, Inequality]]:
        """Each inequality, with the value on its left."""
        values = (self.value, *(each.value for each in self.inequalities))
        return zip(values, self.inequalities, strict=False)

    @property
    def holds(self) -> list[bool]:
        """Whether each inequality is true of this run."""
        return [
            bool(exact.satisfies(np.asarray(left, dtype=float), inequality.relation, inequality.value))
            for left, inequality in self.comparisons()
        ]


def previous_state(at: Moment, mark: Mark) -> State:
    """The last state before this one that carries `mark`."""
    return Moment(at.setup, at.states, at.step - 1).latest(mark)


def nonzero_around(at: Moment, node: int, mask: Array) -> Array:
    """The nodes of N(node) at which `mask` is not zero."""
    around = at.network.neighbourhood(node)
    return around.compress(mask[around] != 0)


def node_with_largest(nodes: Array, values: Array) -> Array:
    """The one of `nodes` with the largest value, or none if there are none."""
    return nodes[np.argsort(-values[nodes], kind="stable")[:1]]


def miscount_note(at: Moment, raised: State, nodes: Array) -> str:
    """A clause on the one of `nodes` whose δ̃ was furthest off as it raised x, or "" if all were right."""
    before, stored = at.states[raised.step - 1], raised.values.get("dynamic_degree")
    if stored is None:
        return ""
    true = at.network.closed @ truly_white(before)
    wrong = nodes[((raised.x > before.x) & (stored != true))[nodes]]
    if not wrong.size:
        return ""
    node = node_with_largest(wrong, np.abs(stored - true))[0]
    stored_text, true_text = number(stored[node]), number(true[node])
    return f"; a node raised x on a stored δ̃ = {stored_text}, but the true count was {true_text}"


def written_sum(values: Iterable[float]) -> str:
    """The sum written out, as in "0.5 + 4 × 0.25 = 1.5". Zeros are left out."""
    terms = [float(value) for value in values if value]
    total = number(sum(terms))
    if len(terms) <= 1:
        return total
    groups = Counter(map(number, terms))
    summands = [term if times == 1 else f"{times} × {term}" for term, times in groups.items()]
    shown = summands if len(summands) <= _MAX_TERMS else [*summands[:_MAX_TERMS], "…"]
    return f"{' + '.join(shown)} = {total}"
