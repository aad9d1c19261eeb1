"""The sequential greedy algorithm, which sees the whole graph and sends no messages."""

from collections.abc import Iterator

import numpy as np

from kwviz.algorithms import baseline
from kwviz.model.algorithm import Algorithm, Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.invariant import Invariant, Measurement
from kwviz.model.listing import Line, Listing, Mark, Reason, Step
from kwviz.model.state import State
from kwviz.model.variables import Variable, Variables
from kwviz.proof import ledger, lemmas
from kwviz.text import count, number


def greedy(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    """Add the node that covers most white nodes until none is white. The earliest node wins a tie."""
    network = setup.network
    v.span = network.degrees + 1
    yield START
    while not v.gray.all():
        best = int(v.span.argmax())
        v.active = np.arange(len(network)) == best
        yield CHOOSE
        around = network.neighbourhood(best)
        newly_gray = around[~v.gray[around]]
        gray = v.gray.copy()
        gray[newly_gray] = True
        v.gray = gray
        baseline.set_members(v, v.in_set | v.active)
        losses = np.concatenate([network.neighbourhood(node) for node in newly_gray])
        v.span = v.span - np.bincount(losses, minlength=len(network)).astype(np.int32)
        yield JOIN
    v.active = np.zeros(len(network), dtype=bool)
    yield END


def _record_prices(setup: Setup, step: Step, v: Variables, before: State | None) -> None:
    """The nodes that a choice covers share its price of 1."""
    if before is not None and v.gray is not before.gray:
        newly_gray = v.gray & ~before.gray
        v.z = v.z + newly_gray / newly_gray.sum()


def _harmonic_number(at: Moment) -> float:
    return float((1 / np.arange(1, at.setup.base + 1)).sum())


def _measure_best_choice(at: Moment) -> Measurement:
    spans = at.network.closed @ ~at.before.gray
    return Measurement.at_most(spans, float((at.state.gray & ~at.before.gray).sum()))


def _tie_count(at: Moment) -> int:
    return int((at.state.span == at.state.span.max()).sum())


def _say_choose(at: Moment) -> str:
    spans, tie_count = at.state.span, _tie_count(at)
    tie = f", and is the earliest of the {tie_count} that do" if tie_count > 1 else ", more than any other"
    return (
        f"Node {at.name(int(at.state.active.argmax()))} covers {count(int(spans.max()), 'white node')}{tie}."
    )


def _say_join(at: Moment) -> str:
    newly_gray, white = int((at.state.gray & ~at.before.gray).sum()), int((~at.state.gray).sum())
    turn = count(newly_gray, "node turns gray and pays", "nodes turn gray and each pay")
    return f"It joins the set: {turn} z = {number(1 / newly_gray)}; {count(white, 'stays', 'stay')} white."


def _say_pace(at: Moment) -> str:
    choices = count(int(at.state.in_set.sum()), "choice")
    return f"It made {choices}, one at a time and with the whole graph in view, which no node has."


def _why_chosen(at: Moment) -> Iterator[Reason]:
    state = at.state
    values, best = {"span": state.span}, state.span.max()
    yield Reason("choice", state.active, "Chosen because its span [span] is the largest.", values)
    yield Reason("choice", ~state.in_set & (state.span < best), f"Waits: its span [span] < {best}.", values)
    yield Reason("choice", ~state.active & (state.span == best), "Waits: an earlier node has the same span.")


def _why_gray(at: Moment) -> Iterator[Reason]:
    values = {"chosen": at.state.active, "z": at.state.z}
    yield Reason("colour", at.state.gray & ~at.before.gray, "Covered by [chosen:who], paying [z].", values)
    yield Reason("colour", ~at.state.gray, "White because no member is in N(v).")


_step = baseline.steps(
    shows={"ring": "active", "star": "in_set", "halo": "z"}, words={"ring": "chosen", "halo": "z: price paid"}
)
START = _step(1, baseline.say_start, about="span")
CHOOSE = _step(
    3,
    _say_choose,
    also=(2,),
    about="span",
    marks=(Mark.INNER_START,),
    reasons=_why_chosen,
    foreseeable=lambda at: _tie_count(at) == 1,
)
JOIN = _step(4, _say_join, also=(5,), marks=(Mark.INNER_END,), reasons=_why_gray)
END = baseline.end(6)
LISTING = Listing(
    "Greedy · sequential",
    (
        Line(1, "every node is white"),
        Line(2, "while a node is white", lambda at: f"{(~at.state.gray).sum()} white", "gray"),
        Line(3, " v ← the node of largest span", lambda at: f"{at.state.span.max(initial=0)}", "span"),
        Line(4, " v joins;  N(v) turns gray", lambda at: f"{at.state.in_set.sum()} in the set", "in_set"),
        Line(5, " ▹ the newly gray share z = 1"),
        Line(6, "end"),
    ),
    "The span counts the white nodes in N(v). Line 3 looks at the whole graph, which no node can.",
)

GREEDY = Algorithm(
    name="greedy",
    title="Greedy",
    idea=(
        "The node that covers most white nodes joins, one at a time: "
        "within 1 + ln(Δ+1) times the optimum, but it must see the whole graph."
    ),
    program=greedy,
    listings=lambda setup: {baseline.PHASE: LISTING},
    variables=(
        baseline.SPAN,
        Variable("z", "z", "its share of the member that covered it", title="price paid"),
        *ledger.SET_VARIABLES,
    ),
    invariants=(
        Invariant(
            name="best-choice",
            title="The choice is best",
            quantity="span",
            formula="span ≤ the nodes just covered",
            meaning="No node would have covered more white nodes than the one that joined.",
            at=Mark.INNER_END,
            measure=_measure_best_choice,
        ),
        Invariant(
            name="harmonic-bound",
            title="z/H is a dual",
            quantity="Σz over N(v)",
            formula="Σz over N(v) ≤ H = 1 + ½ + … + 1/(Δ+1)",
            meaning="Σz is the set's size and no N(v) pays more than H, so it is within H of the optimum.",
            at=Mark.END,
            measure=lambda at: Measurement.at_most(at.network.closed @ at.state.z, _harmonic_number(at)),
            terms="z",
        ),
        lemmas.DOMINATING,
    ),
    observers=(_record_prices, ledger.record_dominators),
    reads=(),
    pace=_say_pace,
)
