"""Finds where a program's run first differs from the reference's, whatever the order of their rounds."""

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
    """A node whose result is wrong, and the step at which it went wrong."""

    node: Hashable
    variable: str
    """`x` or `in_set`."""
    got: float
    expected: float
    step: int
    """In the program's run."""
    sentence: str


def first_difference(mine: Trace, reference: Trace) -> Difference:
    """The node whose x went wrong first or, if every x is right, a node whose membership is wrong.

    The step is the one where it went wrong, or an earlier one where any x falls.
    """
    labels, wrong = mine.network.labels, np.flatnonzero(differing(mine.x, reference.x)).tolist()
    if wrong:
        (step, _, explanation), node = min(
            (_first_wrong_change(mine, reference, node), node) for node in wrong
        )
        if (fall := _first_fall(mine)) and fall[0] <= step:
            step, explanation = fall
        got, expected = float(mine.x[node]), float(reference.x[node])
        ends = "Node {} ends with x = {}, but should end with {}.".format(
            labels[node], *distinguishable(got, expected)
        )
        return Difference(labels[node], "x", got, expected, step, f"{ends} {explanation}")
    node, last = int((mine[-1].in_set != reference[-1].in_set).argmax()), reference[-1]
    joined = bool(mine[-1].in_set[node])
    step = next(state.step for state in mine if state.in_set[node]) if joined else len(mine) - 1
    should = "should not" if joined else "should"
    fallback = ", and nobody near it wins" if last.fallback[node] else ""
    sentence = (
        f"Every x is right, but node {labels[node]} {should} be in the set: its coin "
        f"is {number(last.coin[node])} and p is {number(last.p[node])}{fallback}."
    )
    return Difference(labels[node], "in_set", joined, not joined, step, sentence)


def _first_fall(trace: Trace) -> tuple[int, str] | None:
    """The first step that lowers an x, and a sentence on it. That is a mistake even if the x ends right."""
    for before, state in pairwise(trace):
        if (fell := (state.x < before.x) & differing(state.x, before.x)).any():
            node = int(fell.argmax())
            values = "from {} to {}".format(*distinguishable(before.x[node], state.x[node]))
            where = f"After round {state.round} the x of node {trace.network.labels[node]}"
            return state.step, f"{where} falls {values}; x must never fall."
    return None


def _states_where_x_changes(trace: Trace, node: int) -> list[State]:
    changes = [trace[0]]
    for state in trace:
        if not isclose(state.x[node], changes[-1].x[node], rel_tol=TOLERANCE):
            changes.append(state)
    return changes[1:]


def _first_wrong_change(mine: Trace, reference: Trace, node: int) -> tuple[int, int, str]:
    """The first change of a node's x that differs: its step in each run, and what happened."""
    end = reference.moment(-1).latest(Mark.LP_END).step
    for got, expected in zip_longest(
        _states_where_x_changes(mine, node), _states_where_x_changes(reference, node)
    ):
        if got and expected and isclose(got.x[node], expected.x[node], rel_tol=TOLERANCE):
            continue
        instead = "the reference does not raise it"
        if expected:
            when = f"ℓ = {expected.ell}, m = {expected.m}"
            instead = f"the reference raises it to {number(expected.x[node])} at {when}"
        if got:
            explanation = f"After round {got.round} its x becomes {number(got.x[node])}; {instead}."
            return got.step, expected.step if expected else end, explanation
        step = max(state.step for state in mine if state.round <= expected.round)
        return step, expected.step, f"Its x does not rise as {instead}."
    return len(mine) - 1, end, ""
