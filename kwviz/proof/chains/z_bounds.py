"""The proofs of Lemmas 4 and 7: how much one outer iteration can charge to a node."""

from dataclasses import dataclass

import numpy as np

from kwviz.arrays import Array
from kwviz.model import exact
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark
from kwviz.model.state import State
from kwviz.proof.chains.chain import (
    Chain,
    Citation,
    Inequality,
    Meter,
    miscount_note,
    nonzero_around,
    written_sum,
)
from kwviz.proof.lemmas import lemma_4_bound, weighted_power
from kwviz.text import number

_TWO_PHASES = "While it stays white, x around it rises by r₁; the raise that covers it adds r₂."


@dataclass(frozen=True, eq=False)
class _Phases:
    """What went on around a node in this outer iteration, up to the raise that covered it."""

    while_white: tuple[float, ...]
    """The rises of x over N(v) that left the node white. Their sum is r₁."""
    covering: float
    """r₂, the rise that covered it."""
    test: State | None
    """The state just before the covering raise, if there was one."""
    chargers: Array
    """The nodes of N(v) that charged it."""
    charges: Array
    narrowest_split: int
    """The fewest white nodes among which one of those rises was split."""
    miscounted: str


def _phases(at: Moment, node: int) -> _Phases:
    around = at.network.neighbourhood(node)
    rises, split_sizes = [], []
    charges = np.zeros(len(around))
    covering, test, miscounted = 0.0, None, ""
    for state in at.states[at.latest(Mark.OUTER_START).step + 1 : at.step]:
        before = at.states[state.step - 1]
        if state.x is before.x or exact.at_least(before.coverage[node], 1):
            continue
        rise, shares = state.x[around] - before.x[around], state.share[around]
        charges += shares
        miscounted = miscounted or miscount_note(at, state, around)
        split_sizes += np.rint((at.setup.costs[around] * rise)[shares > 0] / shares[shares > 0]).tolist()
        if exact.at_least(state.coverage[node], 1):
            covering, test = float(rise.sum()), before
        elif rise.any():
            rises.append(float(rise.sum()))
    narrowest = int(min(split_sizes, default=0))
    return _Phases(tuple(rises), covering, test, around[charges > 0], charges, narrowest, miscounted)


def _chain_if_already_covered(at: Moment, node: int, term: str, bound: float) -> Chain | None:
    """The short proof for a node that was gray as this outer iteration began; None for any other."""
    start = at.latest(Mark.OUTER_START)
    if not exact.at_least(start.coverage[node], 1):
        return None
    reason = "z starts each outer iteration at 0, and only white nodes are charged."
    inequalities = (
        Inequality("=", "0", 0, reason, nodes=nonzero_around(at, node, start.x)),
        Inequality("≤", term, bound, "The bound is positive."),
    )
    case = "It was covered before this outer iteration. A node that was white shows the whole argument."
    return Chain(case, "z", at.state.z[node], inequalities)


def _bound_by_rises(form: str, scale: float, phases: _Phases, reason: str) -> Inequality:
    """z ≤ scale · (r₁ + r₂). `form` writes the scale around a term."""
    here = f"z = {written_sum(phases.charges)}"
    if phases.narrowest_split:
        here += f"; the narrowest split was among {phases.narrowest_split}{phases.miscounted}"
    rise = sum(phases.while_white) + phases.covering
    return Inequality("≤", form.format("(r₁ + r₂)"), scale * rise, reason, here, phases.chargers)


def _bound_first_phase(form: str, scale: float, phases: _Phases) -> Inequality:
    """Replaces r₁ by 1."""
    reason = "As long as the node is white, x adds up to less than 1 around it, so it has risen by less."
    here = f"r₁ = {written_sum(phases.while_white)}"
    return Inequality(
        "≤", form.format("(1 + r₂)"), scale * (1 + phases.covering), reason, here, phases.chargers
    )


def lemma_4(at: Moment, node: int) -> Chain:
    weighted, bound = at.setup.algorithm.weighted, lemma_4_bound(at)
    form = "cₘₐₓ·{} / T^{{ℓ/k}}" if weighted else "{} / (Δ+1)^{{ℓ/k}}"
    bound_term = form.format("(Δ+1)^{1/k}") if weighted else "(Δ+1)^{(1−ℓ)/k}"
    if chain := _chain_if_already_covered(at, node, bound_term, bound):
        return chain
    phases, scale = _phases(at, node), at.setup.max_cost / weighted_power(at.setup, at.ell)
    split_reason = (
        "Only an active node raises x. It splits c times the rise among δ̃ ≥ (c/cₘₐₓ)·T^{ℓ/k} white nodes."
        if weighted
        else "Only an active node raises x, and it splits the rise among its δ̃ ≥ (Δ+1)^{ℓ/k} white nodes."
    )
    inequalities = [_bound_by_rises(form, scale, phases, split_reason)]
    if (test := phases.test) is None:
        reason = "No raise has covered it, so r₂ = 0; and (Δ+1)^{1/k} is at least 1."
        inequalities += [_bound_first_phase(form, scale, phases), Inequality("≤", bound_term, bound, reason)]
    else:
        m, active = test.m or 0, nonzero_around(at, node, test.active)
        level, previous_level = at.power(-m), at.power(-m - 1)
        if m == at.setup.k - 1:
            reason = "The first raise covered it, so r₁ = 0. Each active node added (Δ+1)^{−m/k} at most."
            term, rise = "a·(Δ+1)^{−m/k}", len(active) * level
            here = f"{len(active)} × {number(level)}"
            conclusion = "so the rise is at most (Δ+1)^{1/k}"
        else:
            inequalities.append(_bound_first_phase(form, scale, phases))
            reason = (
                "The nodes active at the covering raise were active at the one before, "
                "so each x rose by at most d = (Δ+1)^{−m/k} − (Δ+1)^{−(m+1)/k}."
            )
            term, rise = "(1 + a·d)", 1 + len(active) * (level - previous_level)
            here = f"{len(active)} × {number(level - previous_level)}"
            conclusion = "so a·d is at most (Δ+1)^{1/k} − 1"
        here = f"m = {m}: r₂ = {number(phases.covering)} against {here}"
        lemma_reason = f"Lemma 3 gives a ≤ (Δ+1)^{{(m+1)/k}}, {conclusion}."
        inequalities += [
            Inequality("≤", form.format(term), scale * rise, reason, here, active),
            Inequality(
                "≤",
                bound_term,
                bound,
                lemma_reason,
                _active_count_text(at, active, m),
                active,
                Citation("lemma-3", test.step, node),
            ),
        ]
    meter = Meter(phases.while_white, phases.covering, at.power(1), "(Δ+1)^{1/k}")
    return Chain(_TWO_PHASES, "z", at.state.z[node], tuple(inequalities), meter)


def lemma_7(at: Moment, node: int) -> Chain:
    form = "{} / γ⁽¹⁾^{{ℓ/(ℓ+1)}}"
    scale = 1 / max(int(at.latest(Mark.OUTER_START).gamma1[node]), 1) ** (at.ell / (at.ell + 1))
    bound_term, bound = form.format("(1 + (Δ+1)^{1/k})"), scale * (1 + at.power(1))
    if chain := _chain_if_already_covered(at, node, bound_term, bound):
        return chain
    phases = _phases(at, node)
    split_reason = (
        "An active node splits its rise among δ̃ ≥ γ⁽²⁾^{ℓ/(ℓ+1)} white nodes, "
        "and a neighbour's γ⁽²⁾ is at least this node's γ⁽¹⁾."
    )
    inequalities = [
        _bound_by_rises(form, scale, phases, split_reason),
        _bound_first_phase(form, scale, phases),
    ]
    if (test := phases.test) is None:
        inequalities.append(Inequality("≤", bound_term, bound, "No raise has covered it, so r₂ = 0."))
    else:
        m, active = test.m or 0, nonzero_around(at, node, test.active)
        rise = len(active) ** (1 / (m + 1))
        reason = (
            "At the covering raise every active neighbour had a⁽¹⁾ ≥ a, so each added a^{−m/(m+1)} at most. "
            "Their number is a."
        )
        here = f"m = {m}: r₂ = {number(phases.covering)} against {number(rise)}"
        lemma_reason = "Lemma 6 gives a ≤ (Δ+1)^{(m+1)/k}."
        inequalities += [
            Inequality("≤", form.format("(1 + a^{1/(m+1)})"), scale * (1 + rise), reason, here, active),
            Inequality(
                "≤",
                bound_term,
                bound,
                lemma_reason,
                _active_count_text(at, active, m),
                active,
                Citation("lemma-6", test.step, node),
            ),
        ]
    meter = Meter(phases.while_white, phases.covering, 1 + at.power(1), "1 + (Δ+1)^{1/k}")
    return Chain(_TWO_PHASES, "z", at.state.z[node], tuple(inequalities), meter)


def _active_count_text(at: Moment, active: Array, m: int) -> str:
    return f"a = {len(active)} against {number(at.power(m + 1))}"
