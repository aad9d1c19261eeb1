"""Breaks down a run's result for the final screen: how large it is, and where the excess came from."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import isfinite

import numpy as np

from kwviz.algorithms import cleanup, rounding
from kwviz.arrays import Array
from kwviz.model.listing import Mark
from kwviz.model.state import State
from kwviz.proof.ledger import truly_white
from kwviz.simulation.trace import Trace
from kwviz.text import count, number


@dataclass(frozen=True)
class Bar:
    """One bar of the chart: the size at one stage, such as the fractions or the rounded set."""

    name: str
    label: str
    figure: str
    """The total, as it is written."""
    parts: dict[str, float]
    """The length of each piece, by the name of its style in the page."""
    note: str
    key: dict[str, str] = field(default_factory=dict)
    """Words for each piece, where there are several."""


@dataclass(frozen=True)
class OptimumMarker:
    """The optimum that the bars are compared with. Its value comes later, from the solver."""

    label: str
    note: str
    source: str
    """Its key in `playback.optimum.optimum_bounds`: "lp" or "integer"."""
    scale: float
    """From the solver's costs to the user's."""


@dataclass(frozen=True)
class SizeBreakdown:
    """What the screen at a run's end shows."""

    headline: str
    warning: str
    """Why the result is not what the algorithm promises; empty if it is."""
    optimum: OptimumMarker
    bars: tuple[Bar, ...]
    """In nodes, or in cost if the algorithm is weighted."""
    pace: str
    """A sentence on the rounds that it took."""


def size_breakdown(trace: Trace) -> SizeBreakdown | None:
    """The breakdown, or None if the graph is empty, the run stopped early, or it seeks no dominating set."""
    last = trace[-1]
    if not trace.dominates:
        return None
    if not len(trace.network) or not {Mark.END, Mark.LP_END} & set(last.kind.marks):
        return None
    with np.errstate(over="ignore", invalid="ignore"):
        bars = [bar for bar in _bars(trace) if isfinite(total := sum(bar.parts.values())) and total >= 0]
        headline = _headline(trace)
    return SizeBreakdown(
        headline, _warning(trace), _optimum_marker(trace), tuple(bars), _rounds_sentence(trace)
    )


def _cost_of(trace: Trace, shares: Array) -> float:
    costs = trace.network.costs if trace.setup.algorithm.weighted else trace.setup.costs
    return float((costs * shares).sum())  # `@` would wait for BLAS's threads, which is slow on a busy server


def _headline(trace: Trace) -> str:
    if not trace.finished:
        return "Fractions, but no set"
    return f"{trace[-1].in_set.sum():,} of {count(len(trace.network), 'node')} chosen"


def _warning(trace: Trace) -> str:
    if trace.finished and (missed := int((~trace[-1].dominated).sum())):
        return f"Not a dominating set: {count(missed, 'node has', 'nodes have')} no member nearby."
    if trace.violations:
        return f"This run has {count(len(trace.violations), 'violation')}."
    return ""


def _optimum_marker(trace: Trace) -> OptimumMarker:
    if trace.setup.algorithm.weighted:
        unit = float(trace.network.costs.min(initial=1))
        return OptimumMarker("LP optimum", "bars are costs; no dominating set costs less", "lp", unit)
    if trace.finished:
        return OptimumMarker("Optimum", "the fewest nodes that dominate this graph", "integer", 1)
    return OptimumMarker("LP optimum", "the least Σx that covers every node", "lp", 1)


def _rounds_sentence(trace: Trace) -> str:
    if say := trace.setup.algorithm.pace:
        return say(trace.moment(-1))
    return f"It took {count(trace.rounds, 'round')} and {count(trace.messages, 'message')}."


def _bars(trace: Trace) -> Iterator[Bar]:
    if any(variable.name == "x" for variable in trace.setup.algorithm.variables):
        yield _fractions_bar(trace)
    rounded = next((state for state in reversed(trace) if state.kind is rounding.FALL_BACK), None)
    if rounded:
        yield _expectation_bar(trace, rounded)
        yield _rounded_bar(trace, rounded)
        yield _cleanup_bar(trace, rounded)
    elif trace.finished:
        yield _bar(trace, "set", "This set", "", set=trace[-1].in_set)


def _bar(trace: Trace, name: str, label: str, note: str, **shares: Array) -> Bar:
    """`shares` say for each piece how much of each node it holds."""
    parts = {look: _cost_of(trace, share) for look, share in shares.items()}
    return Bar(name, label, number(sum(parts.values())), parts, note)


def _fractions_bar(trace: Trace) -> Bar:
    note = "fractions, chosen with only a local view"
    if short := int(truly_white(trace[-1]).sum()):
        note = f"x adds up to less than 1 around {count(short, 'node')}"
    return _bar(trace, "x", "Σc·x" if trace.setup.algorithm.weighted else "Σx", note, x=trace.x)


def _expectation_bar(trace: Trace, state: State) -> Bar:
    total = _cost_of(trace, state.x)
    factor = _cost_of(trace, state.p) / total if total else 0
    scaled = f"a coin's chance is about {number(factor, 2)} times x" if factor >= 1.05 else ""
    if trace.settings.has_faults:  # which make line 6 add more than the formula knows of
        label = "Σc·p" if trace.setup.algorithm.weighted else "Σp"
        return _bar(trace, "p", label, scaled or "the mean of what the coins choose", p=state.p)
    chances = rounding.chances_of_joining(trace.setup, state.p)
    return _bar(trace, "expected", "Expected", scaled or "the mean over all tosses of the coins", p=chances)


def _rounded_bar(trace: Trace, state: State) -> Bar:
    name, label = ("rounded", "Rounded") if trace.settings.cleanup else ("set", "This set")
    key = {
        "coin": f"{state.won_coin.sum():,} won the coin",
        "fallback": f"{state.fallback.sum():,} uncovered, so joined",
    }
    return replace(_bar(trace, name, label, "", coin=state.won_coin, fallback=state.fallback), key=key)


def _cleanup_bar(trace: Trace, state: State) -> Bar:
    done = trace.settings.cleanup
    left = trace[-1].in_set if done else cleanup.remaining_members(trace.moment(-1))
    spare = int(state.in_set.sum() - left.sum())
    dropped = count(spare, "spare member") if spare else "no member"
    if done:
        return _bar(trace, "set", "This set", f"clean-up dropped {dropped}", set=left)
    return _bar(trace, "clean-up", "Clean-up", f"would drop {dropped}; not in the paper", possible=left)
