"""Compares two runs on one graph: pairs up their steps, and finds the nodes that differ."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from kwviz.arrays import Array, Mask
from kwviz.model import exact
from kwviz.model.state import State, shown_gray
from kwviz.programs.program import is_program
from kwviz.programs.variable_arrays import has_value
from kwviz.simulation.trace import Trace


def aligned_steps(a: Trace, b: Trace) -> list[tuple[int, int]]:
    """Pairs of steps. Both runs begin each round together, and one that has nothing to do waits.

    A run that takes no rounds is paired step by step instead.
    """
    by_round = bool(a.rounds and b.rounds)
    rounds = [_steps_by_round(trace) if by_round else [list(range(len(trace)))] for trace in (a, b)]
    if by_round and any(is_program(trace.settings) or not trace.dominates for trace in (a, b)):
        # A program does in one step what takes others several, so only a round's two ends can be compared.
        rounds = [[steps[:1] + steps[1:][-1:] for steps in each] for each in rounds]
    pairs: list[tuple[int, int]] = []
    for index in range(max(map(len, rounds))):
        left, right = (each[index] if index < len(each) else each[-1][-1:] for each in rounds)
        ticks = range(max(len(left), len(right)))
        pairs += ((left[min(i, len(left) - 1)], right[min(i, len(right) - 1)]) for i in ticks)
    return pairs


def _steps_by_round(trace: Trace) -> list[list[int]]:
    return [[state.step for state in states] for _, states in groupby(trace, lambda state: state.round)]


def differences_at(a: Trace, b: Trace, steps: Sequence[int]) -> dict[str, Mask] | None:
    """The nodes that differ at a pair of steps. None if the runs' pictures have nothing in common."""
    states = a[steps[0]], b[steps[1]]
    if a.dominates and b.dominates:
        return differences(*states, a.finished and b.finished)
    if a.dominates or b.dominates:
        return None
    ends, n = (a[-1].kind, b[-1].kind), len(a.network)
    names = [name for name in ends[0].shows.values() if name in ends[1].shows.values()]
    found = {name: np.not_equal(*(_values_or_none(state, name, n) for state in states)) for name in names}
    if all(end.marked is not None for end in ends):
        changed = np.not_equal(*(np.asarray(state.kind.marked) for state in states))
        found["marked ports"] = np.isin(np.arange(n), a.network.links[0][changed])
    return _without_empty(found) if found else None


def _values_or_none(state: State, name: str, n: int) -> Array:
    """A variable's values, with None where a node lacks it. A flag that is False equals one never set."""
    result = np.full(n, None)
    if (values := state.values.get(name)) is not None:
        is_set = values if values.dtype == bool else has_value(values)
        result[is_set] = values[is_set]
    return result


def differences(a: State, b: State, sets: bool = True) -> dict[str, Mask]:
    """The nodes that differ, for each thing that both pictures show; `sets` is whether both choose one."""
    if not sets:
        return _without_empty({"colour": a.gray != b.gray, "x": unequal(a.x, b.x)})
    colours = [shown_gray(state) for state in (a, b)]
    found = {"membership": a.in_set != b.in_set, "colour": colours[0] != colours[1]}
    if (name := a.kind.shows.get("wedge")) and name == b.kind.shows.get("wedge"):
        found[name] = unequal(a.values[name], b.values[name])
    # A ring comes and goes within an iteration, so it tells something only at the same line.
    if a.kind is b.kind and "ring" in a.kind.shows:
        found["being active"] = a.active != b.active
    return _without_empty(found)


def _without_empty(masks: dict[str, Mask]) -> dict[str, Mask]:
    return {name: nodes for name, nodes in masks.items() if nodes.any()}


def unequal(a: Array, b: Array) -> Mask:
    """Where two arrays differ by more than rounding."""
    return ~(exact.at_least(a, b) & exact.at_most(a, b))
