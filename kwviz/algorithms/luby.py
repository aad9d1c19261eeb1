"""Luby's maximal independent set, which dominates because no node could be added to it."""

from collections.abc import Iterator
from itertools import count as counting

import numpy as np

from kwviz.algorithms import baseline
from kwviz.algorithms.shared_steps import sent
from kwviz.arrays import Floats
from kwviz.model.algorithm import UNIT_DISK, Algorithm, Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.inbox import Inbox
from kwviz.model.invariant import Invariant, Measurement
from kwviz.model.listing import Line, Listing, Mark, Reason, Step
from kwviz.model.variables import Variable, Variables
from kwviz.proof import ledger, lemmas
from kwviz.text import count


def luby(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    yield START
    for phase in counting():
        if not baseline.some_white(net, v):
            break
        v.draw = baseline.draws(setup, phase) * ~v.gray
        yield DRAW
        v.rival = _best_of_others(net.send("draw", v.draw, bits=baseline.DRAW_BITS, senders=~v.gray))
        yield SEND_DRAW
        v.active = v.draw > v.rival
        baseline.set_members(v, v.in_set | v.active)
        yield JOIN
        baseline.announce(net, v, v.active)
        v.active = np.zeros_like(v.active)
        yield COVER
    yield END


def _best_of_others(inbox: Inbox) -> Floats:
    """The highest draw that each node got from a neighbour. Without its own, both sides of a tie wait."""
    receivers, senders = inbox.pairs(senders=inbox.values > 0)
    best = np.zeros(len(inbox.values))
    np.maximum.at(best, receivers, inbox.values[senders] * (senders != receivers))
    return best


def _say_draw(at: Moment) -> str:
    white = count(int((~at.state.gray).sum()), "white node draws", "white nodes each draw")
    return f"{white} a fresh number between 0 and 1."


def _say_join(at: Moment) -> str:
    winners = count(int(at.state.active.sum()), "node joins", "nodes join")
    return f"A draw wins if it beats every draw that its node heard: {winners} the set."


def _say_pace(at: Moment) -> str:
    return f"It took {count(at.state.round, 'round')}; on average they grow no faster than log n."


def _why_join(at: Moment) -> Iterator[Reason]:
    state = at.state
    values, alone = {"draw": state.draw, "rival": state.rival}, state.rival == 0
    wins = "Joined because its draw [draw] > [rival], the best of its white neighbours."
    yield Reason("set", state.active & ~alone, wins, values)
    yield Reason("set", state.active & alone, "Joined because it heard from no white neighbour.")
    waits = ~state.gray & (state.draw <= state.rival)
    yield Reason("set", waits, "Did not join: its draw [draw] does not beat a neighbour's [rival].", values)


def _members_around(at: Moment) -> Floats:
    return np.asarray(at.network.closed @ at.state.in_set)


_step = baseline.steps(shows={"ring": "active", "star": "in_set"}, words={"ring": "winning"})
START = _step(1, baseline.say_start)
DRAW = _step(3, _say_draw, also=(2,), about="draw", marks=(Mark.INNER_START,))
SEND_DRAW = _step(4, lambda at: f"The white nodes send their draws ({sent(at)}).", about="draw")
JOIN = _step(5, _say_join, about="draw", reasons=_why_join)
COVER = _step(6, baseline.say_announce, marks=(Mark.INNER_END,), reasons=baseline.why_gray)
END = baseline.end(7)
LISTING = Listing(
    "Luby · maximal independent set",
    (
        Line(1, "every node is white"),
        Line(2, "while a node is white", lambda at: f"{(~at.state.gray).sum()} white", "gray"),
        Line(3, " if white: draw a number"),
        Line(4, " if white: send the draw"),
        Line(5, " join if the draw beats all heard"),
        Line(6, " send “joined”;  turn gray"),
        Line(7, "end"),
    ),
    "Only white nodes compete, so no two members are adjacent.",
)

LUBY = Algorithm(
    name="luby",
    title="Luby",
    idea=(
        "The best draw among white neighbours joins: O(log n) rounds on average, "
        "and within 5 times the optimum on unit-disk graphs."
    ),
    program=luby,
    listings=lambda setup: {baseline.PHASE: LISTING},
    variables=(
        Variable("draw", "draw", "its random number in this phase; 0 if it is gray", title="random draw"),
        Variable("rival", "rival", "the highest draw that a neighbour sent", title="best other draw"),
        *ledger.SET_VARIABLES,
    ),
    invariants=(
        Invariant(
            name="independent",
            title="No members are adjacent",
            quantity="members in a member's N(v)",
            formula="members in a member's N(v) ≤ 1",
            meaning="Of two white neighbours at most one wins, and a member's neighbours never draw again.",
            at=Mark.INNER_END,
            measure=lambda at: Measurement.at_most(_members_around(at) * at.state.in_set, 1),
        ),
        Invariant(
            name="five-members",
            title="At most 5 members nearby",
            quantity="members in N(v)",
            formula="members in N(v) ≤ 5",
            meaning=(
                "Of six nodes in one disk, two are in range of each other. So y = 1/5 on the members is "
                "a feasible dual, and the set is within 5 times the optimum."
            ),
            at=Mark.END,
            measure=lambda at: Measurement.at_most(_members_around(at), 5),
            terms="in_set",
            needs=UNIT_DISK,
        ),
        lemmas.DOMINATING,
    ),
    observers=(ledger.record_dominators,),
    reads=("seed", "loss", "crash"),
    pace=_say_pace,
)
