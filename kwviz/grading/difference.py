"""Where a program's run parts from the reference's, whatever the order of their rounds."""

from collections.abc import Hashable
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from math import isclose

import numpy as np

from kwviz.analysis.float_ties import TOLERANCE, differing
from kwviz.model.listing import Mark
from kwviz.model.state import State
from kwviz.simulation.trace import Trace
from kwviz.text import distinguishable, number


@dataclass(frozen=True)
class Difference:
    node: Hashable
    variable: str
    """`x` or `in_set`."""
    got: float
    expected: float
    step: int
    """In the program's run."""
    sentence: str


def first_difference(mine: Trace, reference: Trace) -> Difference:
    """Of the nodes that end with another x, the one that went astray first; or else another member.

    The step is that of its going astray, or of an earlier fall of any x.
    """
    labels, wrong = mine.network.labels, np.flatnonzero(differing(mine.x, reference.x)).tolist()
    if wrong:
        (step, _, story), node = min((_departure(mine, reference, node), node) for node in wrong)
        if (fall := _first_fall(mine)) and fall[0] <= step:
            step, story = fall
        got, expected = float(mine.x[node]), float(reference.x[node])
        ends = "Node {} ends with x = {}, but should end with {}.".format(
            labels[node], *distinguishable(got, expected)
        )
        return Difference(labels[node], "x", got, expected, step, f"{ends} {story}")
    node, last = int((mine[-1].in_set != reference[-1].in_set).argmax()), reference[-1]
    joined = bool(mine[-1].in_set[node])
    step = next(state.step for state in mine if state.in_set[node]) if joined else len(mine) - 1
    sentence = (
        f"Every x is right, but node {labels[node]} should {'not ' * joined}be in the set: its coin "
        f"is {number(last.coin[node])} and p is {number(last.p[node])}"
        f"{', and nobody near it wins' * bool(last.fallback[node])}."
    )
    return Difference(labels[node], "in_set", joined, not joined, step, sentence)


def _first_fall(trace: Trace) -> tuple[int, str] | None:
    """The reference never lowers an x, so this is a fault even at a node that ends right."""
    for before, state in pairwise(trace):
        if (fell := (state.x < before.x) & differing(state.x, before.x)).any():
            node = int(fell.argmax())
            values = "from {} to {}".format(*distinguishable(before.x[node], state.x[node]))
            where = f"After round {state.round} the x of node {trace.network.labels[node]}"
            return state.step, f"{where} falls {values}; x must never fall."
    return None


def _changes(trace: Trace, node: int) -> list[State]:
    changes = [trace[0]]
    for state in trace:
        if not isclose(state.x[node], changes[-1].x[node], rel_tol=TOLERANCE):
            changes.append(state)
    return changes[1:]


def _departure(mine: Trace, reference: Trace, node: int) -> tuple[int, int, str]:
    """The first change of a node's x that differs: its step in each run, and what happened."""
    end = reference.moment(-1).latest(Mark.LP_END).step
    for got, due in zip_longest(_changes(mine, node), _changes(reference, node)):
        if got and due and isclose(got.x[node], due.x[node], rel_tol=TOLERANCE):
            continue
        instead = "the reference does not raise it"
        if due:
            instead = f"the reference raises it to {number(due.x[node])} at ℓ = {due.ell}, m = {due.m}"
        if got:
            story = f"After round {got.round} its x becomes {number(got.x[node])}; {instead}."
            return got.step, due.step if due else end, story
        step = max(state.step for state in mine if state.round <= due.round)
        return step, due.step, f"Its x does not rise as {instead}."
    return len(mine) - 1, end, ""
