"""Algorithm 2, for nodes that know Δ, and its weighted form from the remark after Theorem 4."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kwviz.algorithms import bugs, cleanup, reasons, rounding
from kwviz.algorithms import shared_steps as shared
from kwviz.arrays import Array
from kwviz.model import exact
from kwviz.model.algorithm import Algorithm, Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.listing import Line, Listing, Mark, Step
from kwviz.model.variables import Variables
from kwviz.proof import ledger, lemmas
from kwviz.text import count, number


def known_delta(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    """Find a fractional dominating set within k·(Δ+1)^(2/k) of the optimum in 2k² rounds, then round it."""
    k = setup.k
    nobody = v.active

    def share_x() -> Iterator[Step]:
        inbox = net.send("x", v.x, bits=k.bit_length())  # x travels as the m that defines it
        yield SEND_X
        v.gray = v.gray | bugs.covered(setup, inbox)

    def share_colour() -> Iterator[Step]:
        inbox = net.send("colour", v.gray, bits=1)
        yield SEND_COLOUR
        v.dynamic_degree = bugs.dynamic_degree(setup, inbox.count(False), v.gray)

    v.dynamic_degree = bugs.dynamic_degree(setup, setup.network.degrees + 1, v.gray)
    yield shared.START
    for ell in reversed(range(k)):
        v.ell, v.m, v.active = ell, None, nobody
        needed = _least_active_degree(setup, ell)
        yield OUTER_START
        for m in reversed(range(k)):
            v.m, v.active = m, nobody
            yield INNER_START
            v.active = v.dynamic_degree >= needed
            yield TEST
            v.x = np.maximum(v.x, v.active * setup.base ** (-m / k))
            yield RAISE
            if setup.variant == "as-printed":
                yield from share_colour()
                yield RECOUNT
                yield from share_x()
                yield RECOLOUR_LAST
            else:
                yield from share_x()
                yield RECOLOUR
                yield from share_colour()
                yield RECOUNT_LAST
        v.m, v.active = None, nobody
        yield OUTER_END
    v.ell = None
    yield LP_END
    yield from rounding.round_to_set(setup, net, v)


def _least_active_degree(setup: Setup, ell: int) -> Array | int:
    """The least δ̃ that passes line 6."""
    if not setup.algorithm.weighted:
        return bugs.least_passing(setup, setup.base, ell, setup.k)
    costs = setup.network.costs
    unit = exact.decimal(costs.min(initial=1))
    highest_cost = max(exact.decimal(costs.max(initial=0)), unit)
    t = highest_cost / unit * setup.base

    def least(cost: float) -> int:
        weight = highest_cost / exact.decimal(cost)
        # δ̃ never exceeds Δ+1, so a threshold far above that need not be found exactly.
        out_of_reach = float(t) ** (ell / setup.k) > 2 * setup.base * weight
        return setup.base + 1 if out_of_reach else bugs.least_passing(setup, t, ell, setup.k, weight)

    return exact.per_value(costs, least)


def _threshold(at: Moment) -> float:
    return lemmas.weighted_power(at.setup, at.ell)


def _threshold_value(at: Moment) -> str:
    return f"{bugs.comparison_sign(at.setup)} {number(_threshold(at))}"


def _listings(setup: Setup) -> dict[str, Listing]:
    weighted = setup.algorithm.weighted
    degree, base = ("(cₘₐₓ/c)·δ̃", "T") if weighted else ("δ̃", "(Δ+1)")
    lemma_4 = lemmas.WEIGHTED_LEMMA_4 if weighted else lemmas.LEMMA_4
    colours = (Line(9, "  send colour"), Line(10, "  δ̃ ← white nodes in N(v)"))
    values = (Line(11, "  send x"), Line(12, "  if Σx over N(v) ≥ 1: turn gray"))
    as_printed = setup.variant == "as-printed"
    lines = (
        Line(1, "x ← 0;  δ̃ ← δ + 1" + (";  T ← cₘₐₓ·(Δ+1)" if weighted else "")),
        Line(2, "for ℓ ← k−1 down to 0", lambda at: f"ℓ = {at.ell}"),
        Line(3, f" ▹ z ← 0;  {degree} ≤ {base}^{{(ℓ+1)/k}}", shared.lemma_2_value),
        Line(4, " for m ← k−1 down to 0", lambda at: f"m = {at.m}", "m"),
        Line(5, "  ▹ a ≤ (Δ+1)^{(m+1)/k}", shared.lemma_3_value, "m"),
        Line(6, f"  if {degree} ≥ {base}^{{ℓ/k}}", _threshold_value),
        Line(7, "   x ← max(x, (Δ+1)^{−m/k})", lambda at: number(at.power(-at.m)), "m"),
        *(colours + values if as_printed else values + colours),
        Line(14, f" ▹ {lemma_4.formula}", lambda at: f"≤ {number(lemmas.lemma_4_bound(at))}"),
        Line(15, "end"),
    )
    title = "Algorithm 2 · with costs" if weighted else "Algorithm 2 · Δ known"
    note = (
        "Colours are sent before they change."
        if as_printed
        else "Lines 11–12 run before 9–10, unlike in print."
    )
    return {"lp": bugs.listing_for_variant(setup, Listing(title, lines, note)), **rounding.listings(setup)}


def _say_inner_start(at: Moment) -> str:
    return f"Inner iteration m = {at.m} begins: active nodes may now raise x to {number(at.power(-at.m))}."


def _say_test(at: Moment) -> str:
    test = f"{'(cₘₐₓ/c)·δ̃' if at.setup.algorithm.weighted else 'δ̃'} {_threshold_value(at)}"
    if active := int(at.state.active.sum()):
        return f"{count(active, 'node has', 'nodes have')} enough white nodes nearby ({test}) to be active."
    return f"No node has enough white nodes nearby ({test}) to be active."


OUTER_START = shared.OUTER_START.at(3, also=(2,))
INNER_START = Step(
    4, _say_inner_start, marks=(Mark.INNER_START,), shows=shared.LP_PICTURE, reasons=reasons.for_inner_start
)
TEST = Step(
    6,
    _say_test,
    marks=(Mark.BEFORE_RAISE,),
    also=(5,),
    about="dynamic_degree",
    shows=shared.LP_PICTURE,
    reasons=lambda at: reasons.for_test(at, _threshold(at)),
)
RAISE = shared.RAISE.at(7)
SEND_COLOUR = shared.SEND_COLOUR.at(9)
RECOUNT = shared.RECOUNT.at(10)
RECOUNT_LAST = shared.RECOUNT.at(10, Mark.INNER_END)
SEND_X = shared.SEND_X.at(11)
RECOLOUR = shared.RECOLOUR.at(12)
RECOLOUR_LAST = shared.RECOLOUR.at(12, Mark.INNER_END)
OUTER_END = shared.DUALS_FINAL.at(14, Mark.OUTER_END)
LP_END = shared.LP_END.at(15)

KNOWN_DELTA = Algorithm(
    name="known-delta",
    title="2: Δ known",
    idea=(
        "Nodes that would cover many raise a fraction x, and coins round it: "
        "O(k²) rounds, and on average within O(k·Δ^{2/k}·log Δ) times the optimum."
    ),
    program=known_delta,
    listings=_listings,
    variables=(*shared.LP_VARIABLES, *ledger.DUAL_VARIABLES, *rounding.VARIABLES),
    invariants=(
        lemmas.LEMMA_2,
        lemmas.LEMMA_3,
        lemmas.LEMMA_4,
        *lemmas.conclusions(4, lemmas.known_delta_factor, "F = (Δ+1)^{2/k}"),
        cleanup.SAFE,
    ),
    variants={
        "corrected": "Nodes recolour before they send their colour.",
        "as-printed": "Nodes send their colour before they recolour, so δ̃ is one iteration stale.",
        **bugs.BUGS,
    },
    pace=rounding.say_pace,
    dual_factor=lemmas.known_delta_factor,
    observers=(ledger.record_duals, ledger.record_active_neighbours, ledger.record_dominators),
)

WEIGHTED = replace(
    KNOWN_DELTA,
    name="weighted",
    title="2: with node costs",
    idea=(
        "Algorithm 2, preferring nodes that cover many for their cost: "
        "O(k²) rounds, and the paper bounds the cost of x, though not that of the set."
    ),
    weighted=True,
    invariants=(
        lemmas.WEIGHTED_LEMMA_2,
        lemmas.LEMMA_3,
        lemmas.WEIGHTED_LEMMA_4,
        *lemmas.conclusions(4, lemmas.known_delta_factor, "c·F, F = (Δ+1)^{1/k}·T^{1/k}", "Σc·x"),
        cleanup.SAFE,
    ),
)
