"""Largest id: each node names the highest random rank around it, and whoever is named joins."""

from collections.abc import Iterator

import numpy as np

from kwviz.algorithms import baseline, reasons
from kwviz.algorithms.shared_steps import sent
from kwviz.arrays import Array
from kwviz.model.algorithm import Algorithm, Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.inbox import Inbox
from kwviz.model.invariant import Invariant, Measurement
from kwviz.model.listing import Line, Listing, Mark, Reason, Step
from kwviz.model.variables import Variable, Variables
from kwviz.proof import ledger, lemmas
from kwviz.text import count


def largest_id(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    yield START
    v.rank = baseline.draws(setup)
    yield DRAW
    v.highest = net.send("rank", v.rank, bits=baseline.DRAW_BITS).max()
    yield SEND_RANK
    v.votes = _times_named(net.send("highest rank", v.highest, bits=baseline.DRAW_BITS), v.rank)
    v.active = v.votes > 0
    yield NAME
    baseline.set_members(v, v.active)
    yield JOIN
    yield END


def _times_named(inbox: Inbox, ranks: Array) -> Array:
    receivers, senders = inbox.pairs()
    named = receivers[inbox.values[senders] == ranks[receivers]]
    return np.bincount(named, minlength=len(ranks)).astype(np.int32)


def _say_name(at: Moment) -> str:
    named = count(int(at.state.active.sum()), "node is", "nodes are")
    return f"Every node names the highest rank that it knows ({sent(at)}): {named} named."


def _say_join(at: Moment) -> str:
    return f"{count(int(at.state.in_set.sum()), 'named node joins', 'named nodes join')} the set."


def _why_highest(at: Moment) -> Iterator[Reason]:
    state = at.state
    values = {"rank": state.rank, "highest": state.highest}
    is_highest = state.highest == state.rank
    yield Reason("choice", is_highest, "Names itself: it heard no rank above its own [rank].", values)
    yield Reason("choice", state.highest > state.rank, "Names a neighbour's [highest] > its [rank].", values)


def _why_join(at: Moment) -> Iterator[Reason]:
    members, values = at.state.in_set, {"votes": at.state.votes}
    yield Reason("set", members, "Joined because [votes] of the nodes in N(v) named its rank.", values)
    yield Reason("set", at.state.votes == 0, "Stays out: it heard nobody name its rank.")
    yield from reasons.for_members_nearby(at)


def _measure_highest_joins(at: Moment) -> Measurement:
    ranks, around = at.state.rank, at.network.reduce_around
    return Measurement.at_least(around(np.maximum, ranks * at.state.in_set), around(np.maximum, ranks))


_step = baseline.steps(
    shows={"fill": "dominated", "ring": "active", "star": "in_set"}, words={"ring": "named"}
)
START = _step(1, baseline.say_start)
DRAW = _step(2, lambda at: "Every node draws a rank between 0 and 1, which serves as its id.", about="rank")
SEND_RANK = _step(
    3,
    lambda at: f"Every node sends its rank ({sent(at)}) and looks for the highest, its own included.",
    also=(4,),
    about="rank",
    reasons=_why_highest,
)
NAME = _step(5, _say_name, about="rank")
JOIN = _step(6, _say_join, about="votes", reasons=_why_join)
END = baseline.end(7)
LISTING = Listing(
    "Largest id · clustering",
    (
        Line(1, "every node is white"),
        Line(2, "draw a rank"),
        Line(3, "send the rank"),
        Line(4, "highest ← max rank over N(v)"),
        Line(5, "name the highest rank"),
        Line(6, "if named: join the set", lambda at: f"{at.state.in_set.sum()} in the set", "in_set"),
        Line(7, "end"),
    ),
    "A node can name itself, and can be named although it sees a higher rank.",
)

LARGEST_ID = Algorithm(
    name="largest-id",
    title="Largest id",
    idea=(
        "Each node makes the highest random rank around it join: "
        "always 2 rounds, but on a star half the leaves join on average."
    ),
    program=largest_id,
    listings=lambda setup: {baseline.PHASE: LISTING},
    variables=(
        Variable("rank", "rank", "its random id, between 0 and 1", title="random rank"),
        Variable("highest", "highest", "the highest rank in N(v)", title="highest rank nearby"),
        Variable("votes", "votes", "the nodes in N(v) that named it", title="times named"),
        *ledger.SET_VARIABLES,
    ),
    invariants=(
        Invariant(
            name="highest-joins",
            title="The highest rank joins",
            quantity="best member's rank",
            formula="best member's rank ≥ every rank in N(v)",
            meaning="The node of highest rank in each N(v) is a member, which is why the set dominates.",
            at=Mark.END,
            measure=_measure_highest_joins,
        ),
        lemmas.DOMINATING,
    ),
    observers=(ledger.record_dominators,),
    reads=("seed", "loss", "crash"),
    pace=lambda at: "It takes 2 rounds on any graph, and never asks whether a node is covered already.",
)
