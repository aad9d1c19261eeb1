"""Algorithm 3, in which nodes replace Δ by what they can learn within two hops."""

import re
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
from kwviz.model.variables import Variable, Variables
from kwviz.proof import ledger, lemmas
from kwviz.text import count, number, range_text


def unknown_delta(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    """Find a fractional dominating set in 4k² + 2k + 2 rounds, then round it.

    Σx is within k·((Δ+1)^(1/k) + (Δ+1)^(2/k)) of the optimum (Theorem 5).
    """
    k = setup.k
    nobody = v.active
    v.dynamic_degree = bugs.dynamic_degree(setup, setup.network.degrees + 1, v.gray)
    yield shared.START
    yield from shared.learn_degrees(net, v, FIRST_HOP, SECOND_HOP)
    v.gamma1, v.gamma2 = v.delta1 + 1, v.delta2 + 1
    yield SET_GAMMA
    for ell in reversed(range(k)):
        v.ell = ell
        needed = _least_active_degree(setup, v.gamma2, ell)
        yield OUTER_START
        for m in reversed(range(k)):
            v.m, v.active = m, nobody
            yield INNER_START
            v.active = v.dynamic_degree >= needed
            yield TEST
            inbox = net.send("active", v.active, bits=1, senders=v.active)
            yield SEND_ACTIVE
            v.a = inbox.count()
            yield COUNT_ACTIVE
            v.a = v.a * ~v.gray
            yield DROP_GRAY
            inbox = net.send("a", v.a, bits=net.counter_bits)
            yield SEND_A
            v.a1 = inbox.max()
            yield MAX_A
            if (raisers := v.active.nonzero()[0]).size:
                if m > 0 and not v.a1[raisers].all():
                    yield UNDEFINED
                    return
                x = v.x.copy()
                x[raisers] = np.maximum(x[raisers], v.a1[raisers] ** (-m / (m + 1)))
                v.x = x
            yield RAISE
            inbox = net.send("x", v.x, bits=net.counter_bits + k.bit_length())  # x travels as a⁽¹⁾ and m
            yield SEND_X
            v.gray = v.gray | bugs.covered(setup, inbox)
            yield RECOLOUR
            inbox = net.send("colour", v.gray, bits=1)
            yield SEND_COLOUR
            v.dynamic_degree = bugs.dynamic_degree(setup, inbox.count(False), v.gray)
            yield RECOUNT
        v.m, v.active = None, nobody
        yield DUALS_FINAL
        inbox = net.send("δ̃", v.dynamic_degree, bits=net.counter_bits)
        yield SEND_DEGREE
        v.gamma1 = inbox.max()
        yield MAX_DEGREE
        inbox = net.send("γ⁽¹⁾", v.gamma1, bits=net.counter_bits)
        yield SEND_GAMMA
        v.gamma2 = inbox.max()
        yield MAX_GAMMA
    v.ell = None
    yield LP_END
    yield from rounding.round_to_set(setup, net, v)


def _least_active_degree(setup: Setup, gamma2: Array, ell: int) -> Array:
    """The least δ̃ that passes lines 7 and 15. As printed, δ̃ = 0 passes where γ⁽²⁾ = 0."""
    floor = 0 if setup.variant == "as-printed" else 1
    least = exact.per_value(gamma2, lambda gamma: max(floor, bugs.least_passing(setup, gamma, ell, ell + 1)))
    return least.astype(gamma2.dtype)  # so that no test has to convert δ̃


def _thresholds(at: Moment) -> Array:
    gamma2: Array = at.latest(Mark.OUTER_START).gamma2
    return gamma2 ** (at.ell / (at.ell + 1))


def _threshold_value(at: Moment) -> str:
    return f"{bugs.comparison_sign(at.setup)} {range_text(_thresholds(at))}" if len(at.network) else ""


def _raise_value(at: Moment) -> str:
    return f"a⁽¹⁾^{{−{at.m}/{at.m + 1}}}" if at.m else "1"


def _lemma_7_value(at: Moment) -> str:
    return f"≤ {range_text(lemmas.LEMMA_7.measure(at).bounds)}" if len(at.network) else ""


def _listings(setup: Setup) -> dict[str, Listing]:
    as_printed = setup.variant == "as-printed"
    test = "δ̃ ≥ γ⁽²⁾^{ℓ/(ℓ+1)}" + ("" if as_printed else ", δ̃ ≥ 1")
    lines = (
        Line(1, "x ← 0"),
        Line(2, "learn δ⁽²⁾ in two rounds"),
        Line(3, "γ⁽²⁾ ← δ⁽²⁾ + 1;  δ̃ ← δ + 1"),
        Line(4, "for ℓ ← k−1 down to 0", lambda at: f"ℓ = {at.ell}"),
        Line(5, " ▹ z ← 0;  δ̃ ≤ (Δ+1)^{(ℓ+1)/k}", shared.lemma_2_value),
        Line(6, " for m ← k−1 down to 0", lambda at: f"m = {at.m}", "m"),
        Line(7, f"  if {test}", _threshold_value),
        Line(8, "   send “active”"),
        Line(10, "  a ← active nodes in N(v)"),
        Line(11, "  if gray: a ← 0"),
        Line(12, "  send a"),
        Line(13, "  a⁽¹⁾ ← max a over N(v)"),
        Line(14, "  ▹ a ≤ (Δ+1)^{(m+1)/k}", shared.lemma_3_value, "m"),
        Line(15, "  if active as in line 7"),
        Line(16, "   x ← max(x, a⁽¹⁾^{−m/(m+1)})", _raise_value, "m"),
        Line(18, "  send x"),
        Line(19, "  if Σx over N(v) ≥ 1: turn gray"),
        Line(20, "  send colour"),
        Line(21, "  δ̃ ← white nodes in N(v)"),
        Line(23, " ▹ z ≤ (1+(Δ+1)^{1/k})/γ⁽¹⁾^{ℓ/(ℓ+1)}", _lemma_7_value),
        Line(24, " send δ̃"),
        Line(25, " γ⁽¹⁾ ← max δ̃ over N(v)"),
        Line(26, " send γ⁽¹⁾"),
        Line(27, " γ⁽²⁾ ← max γ⁽¹⁾ over N(v)"),
        Line(28, "end"),
    )
    note = (
        "Line 7 lets δ̃ = 0 pass where γ⁽²⁾ = 0."
        if as_printed
        else "Line 7 also asks for δ̃ ≥ 1, unlike in print."
    )
    return {
        "lp": bugs.listing_for_variant(setup, Listing("Algorithm 3 · Δ unknown", lines, note)),
        **rounding.listings(setup),
    }


def _largest(at: Moment, name: str) -> str:
    return number(at.state.values[name].max(initial=0))


def _say_test(at: Moment) -> str:
    if active := int(at.state.active.sum()):
        have = count(active, "node has", "nodes have")
        return f"{have} enough white nodes nearby, for that part of the graph, to be active."
    return "No node has enough white nodes nearby, for its part of the graph, to be active."


def _say_send_active(at: Moment) -> str:
    if at.state.active.any():
        return f"Only the active nodes tell their neighbours ({shared.sent(at)})."
    return "Nobody has anything to send, but the round passes all the same."


def _say_drop_gray(at: Moment) -> str:
    dropped = int((at.state.a != at.before.a).sum())
    return f"Gray nodes need no more cover, so a drops to 0 at {count(dropped, 'node')}."


def _say_undefined(at: Moment) -> str:
    return f"0 to the power −{at.m}/{at.m + 1} has no value, so the run stops here."


def _step(
    line: int, caption: str, *marks: Mark, also: tuple[int, ...] = (), about: str | None = None
) -> Step:
    """A step whose caption quotes m, the messages sent or the largest value of a variable."""

    quoted = set(re.findall(r"{(\w+)}", caption)) - {"m", "sent"}

    def say(at: Moment) -> str:
        largest = {name: _largest(at, name) for name in quoted}
        return caption.format(m=at.m, sent=shared.sent(at), **largest)

    return Step(line, say, marks=marks, also=also, about=about, shows=shared.LP_PICTURE)


FIRST_HOP = Step(2, shared.say_first_hop, about="delta1", shows=shared.LP_PICTURE)
SECOND_HOP = Step(2, shared.say_second_hop, about="delta2", shows=shared.LP_PICTURE)
SET_GAMMA = _step(
    3, "Each node takes γ⁽²⁾ = δ⁽²⁾ + 1, at most {gamma2}, as its local stand-in for Δ + 1.", about="gamma2"
)
OUTER_START = shared.OUTER_START.at(5, also=(4,))
INNER_START = replace(
    _step(6, "Inner iteration m = {m} begins.", Mark.INNER_START), reasons=reasons.for_inner_start
)
TEST = Step(
    7,
    _say_test,
    about="dynamic_degree",
    shows=shared.LP_PICTURE,
    reasons=lambda at: reasons.for_test(at, _thresholds(at)),
)
SEND_ACTIVE = Step(8, _say_send_active, shows=shared.LP_PICTURE)
COUNT_ACTIVE = _step(10, "Each node counts the active nodes around it: a is at most {a}.", about="a")
DROP_GRAY = Step(11, _say_drop_gray, about="a", shows=shared.LP_PICTURE)
SEND_A = _step(12, "Every node sends a to its neighbours ({sent}).", about="a")
MAX_A = _step(
    13,
    "Each node keeps the largest a around it as a⁽¹⁾, at most {a1}.",
    Mark.BEFORE_RAISE,
    also=(14,),
    about="a1",
)
RAISE = shared.RAISE.at(16, also=(15,))
UNDEFINED = Step(
    16, _say_undefined, about="a1", marks=(Mark.AFTER_RAISE,), also=(15,), shows=shared.LP_PICTURE
)
SEND_X = shared.SEND_X.at(18)
RECOLOUR = shared.RECOLOUR.at(19)
SEND_COLOUR = shared.SEND_COLOUR.at(20)
RECOUNT = shared.RECOUNT.at(21, Mark.INNER_END)
DUALS_FINAL = shared.DUALS_FINAL.at(23)
SEND_DEGREE = _step(24, "Every node sends δ̃ to its neighbours ({sent}).", about="dynamic_degree")
MAX_DEGREE = _step(25, "Each node keeps the largest δ̃ around it as γ⁽¹⁾, at most {gamma1}.", about="gamma1")
SEND_GAMMA = _step(26, "Every node sends γ⁽¹⁾ to its neighbours ({sent}).", about="gamma1")
MAX_GAMMA = _step(
    27,
    "Each node now knows γ⁽²⁾, the largest δ̃ within two hops, at most {gamma2}.",
    Mark.OUTER_END,
    about="gamma2",
)
LP_END = shared.LP_END.at(28)

UNKNOWN_DELTA = Algorithm(
    name="unknown-delta",
    title="3: Δ unknown",
    idea=(
        "Algorithm 2 with what a node sees within two hops in place of Δ: "
        "O(k²) rounds, and on average within O(k·Δ^{2/k}·log Δ) times the optimum."
    ),
    program=unknown_delta,
    listings=_listings,
    variables=(
        *shared.LP_VARIABLES,
        Variable("a1", "a⁽¹⁾", "the largest a in N(v)", title="largest a nearby"),
        Variable(
            "gamma1", "γ⁽¹⁾", "the largest δ̃ in N(v) when the outer iteration began", title="largest δ̃ nearby"
        ),
        Variable(
            "gamma2",
            "γ⁽²⁾",
            "the largest δ̃ within two hops when the outer iteration began",
            title="largest δ̃ within two hops",
        ),
        *ledger.DUAL_VARIABLES,
        *rounding.VARIABLES,
    ),
    invariants=(
        lemmas.LEMMA_5,
        lemmas.LEMMA_6,
        lemmas.LEMMA_7,
        lemmas.X_DEFINED,
        *lemmas.conclusions(5, lemmas.unknown_delta_factor, "F = (Δ+1)^{1/k} + (Δ+1)^{2/k}"),
        cleanup.SAFE,
    ),
    variants={
        "corrected": "A node with no white node around it is never active.",
        "as-printed": "Where all is covered, 0 ≥ 0 makes a node active, and its x has no value.",
        **bugs.BUGS,
    },
    pace=rounding.say_pace,
    dual_factor=lemmas.unknown_delta_factor,
    observers=(ledger.record_duals, ledger.record_dominators),
)
