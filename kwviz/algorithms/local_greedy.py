"""Greedy by messages: all nodes that are the best choice within two hops join at once."""

from collections import deque
from collections.abc import Iterator

import numpy as np

from kwviz.algorithms import baseline
from kwviz.algorithms.greedy import GREEDY
from kwviz.algorithms.shared_steps import sent
from kwviz.arrays import Array
from kwviz.model.algorithm import Algorithm, Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.inbox import Inbox
from kwviz.model.invariant import Invariant, Measurement
from kwviz.model.listing import Line, Listing, Mark, Reason, Step
from kwviz.model.settings import Settings
from kwviz.model.variables import Variable, Variables
from kwviz.proof import ledger, lemmas
from kwviz.text import count


def local_greedy(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    ids = np.arange(len(setup.network))  # the graph's order, so that ties fall as in sequential greedy
    bits = net.counter_bits + net.id_bits
    v.span = setup.network.degrees + 1
    yield START
    while baseline.some_white(net, v):
        if net.rounds:
            v.span = net.send("colour", v.gray, bits=1).count(False)
            yield RECOUNT
        v.near, v.near_id = _best_span_and_id(net.send("span, with its id", v.span, bits=bits), ids)
        yield FIRST_HOP
        v.far, v.far_id = _best_span_and_id(net.send("best span, with its id", v.near, bits=bits), v.near_id)
        yield SECOND_HOP
        v.active = (v.span > 0) & (v.far_id == ids)
        baseline.set_members(v, v.in_set | v.active)
        yield JOIN
        baseline.announce(net, v, v.active)
        v.active = np.zeros_like(v.active)
        yield COVER
    yield END


def _best_span_and_id(inbox: Inbox, ids: Array) -> tuple[Array, Array]:
    """The largest span that each node holds, and the earliest id that came with it.

    `ids` is the second half of each sender's message.
    """
    n = len(ids)
    receivers, senders = inbox.pairs()
    # One number orders the pairs: a larger span first, and then an earlier id.
    offers = inbox.values.astype(np.int64) * n + (n - 1 - ids)
    best = np.zeros(n, dtype=np.int64)
    np.maximum.at(best, receivers, offers[senders])
    return (best // n).astype(np.int32), (n - 1 - best % n).astype(np.int32)


def _say_recount(at: Moment) -> str:
    return f"Nodes send their colour ({sent(at)}) and count their span again: at most {at.state.span.max()}."


def _say_join(at: Moment) -> str:
    winners = np.flatnonzero(at.state.active)
    if len(winners) == 1:
        return f"Only node {at.name(winners[0])} is the best that it has heard of, and joins the set."
    return f"{len(winners):,} nodes are each the best that they have heard of, and join the set at once."


def _say_pace(at: Moment) -> str:
    return f"It took {count(at.state.round, 'round')}; where nodes wait in a chain, they grow as fast as n."


def _why_join(at: Moment) -> Iterator[Reason]:
    state = at.state
    values, waits = {"span": state.span, "far": state.far}, ~state.active & (state.span > 0)
    yield Reason("set", state.active, "Joined because its span [span] is the best within two hops.", values)
    yield Reason("set", waits & (state.span < state.far), "Waits: its span [span] < [far].", values)
    tied = "Waits: an earlier node within two hops also has span [span]."
    yield Reason("set", waits & (state.span == state.far), tied, values)
    yield Reason("set", ~state.in_set & (state.span == 0), "Stays out: it counts no white node in N(v).")


def _measure_difference_from_greedy(at: Moment) -> Measurement:
    steps, _, sequential = Setup(at.network, GREEDY, Settings(GREEDY.name)).start()
    deque(steps, maxlen=0)
    differing = at.state.in_set != sequential.in_set
    return Measurement.overall(float(differing.sum()), "=", 0, differing)


_step = baseline.steps(shows={"ring": "active", "star": "in_set"}, words={"ring": "chosen"})
START = _step(1, baseline.say_start, about="span")
RECOUNT = _step(3, _say_recount, also=(2,), about="span")
FIRST_HOP = _step(
    4,
    lambda at: f"Every node sends its span and id ({sent(at)}) and keeps the best pair that it sees.",
    about="near",
    marks=(Mark.INNER_START,),
)
SECOND_HOP = _step(
    5, lambda at: f"Every node passes that on ({sent(at)}), and so looks two hops far.", about="far"
)
JOIN = _step(
    6,
    _say_join,
    about="span",
    reasons=_why_join,
    foreseeable=lambda at: bool((at.state.active == (at.state.span == at.state.far.clip(1))).all()),
)
COVER = _step(7, baseline.say_announce, marks=(Mark.INNER_END,), reasons=baseline.why_gray)
END = baseline.end(8)
LISTING = Listing(
    "Local greedy",
    (
        Line(1, "every node is white;  span ← δ + 1"),
        Line(2, "while a node is white", lambda at: f"{(~at.state.gray).sum()} white", "gray"),
        Line(3, " from phase 2: send colour;  recount"),
        Line(4, " send (span, id)"),
        Line(5, " send the best pair in N(v)"),
        Line(6, " join if own span > 0 is the best"),
        Line(7, " send “joined”;  turn gray"),
        Line(8, "end"),
    ),
    "The span counts the white nodes in N(v). The largest is best, and the earliest node wins a tie.",
)

LOCAL_GREEDY = Algorithm(
    name="local-greedy",
    title="Local greedy",
    idea=(
        "A node joins once none within two hops would cover more: "
        "exactly greedy's set, but the rounds can grow as fast as n."
    ),
    program=local_greedy,
    listings=lambda setup: {baseline.PHASE: LISTING},
    variables=(
        baseline.SPAN,
        Variable("near", "span⁽¹⁾", "the largest span in N(v)", title="largest span nearby"),
        Variable("near_id", "id⁽¹⁾", "the earliest node with it", names_node=True, title="best node nearby"),
        Variable("far", "span⁽²⁾", "the largest span within two hops", title="largest span within two hops"),
        Variable(
            "far_id", "id⁽²⁾", "the earliest node with it", names_node=True, title="best node within two hops"
        ),
        *ledger.SET_VARIABLES,
    ),
    invariants=(
        Invariant(
            name="no-overlap",
            title="Choices do not overlap",
            quantity="new members in N(v)",
            formula="new members in N(v) ≤ 1",
            meaning="Nodes that join together are over two hops apart, so none lowers another's span.",
            at=Mark.INNER_END,
            measure=lambda at: Measurement.at_most(at.network.closed @ at.before.active, 1),
        ),
        Invariant(
            name="same-as-greedy",
            title="It is greedy's set",
            quantity="nodes that differ",
            formula="nodes that differ = 0",
            meaning="Sequential greedy chooses the very same nodes, so its bound H(Δ+1) holds here too.",
            at=Mark.END,
            measure=_measure_difference_from_greedy,
        ),
        lemmas.DOMINATING,
    ),
    observers=(ledger.record_dominators,),
    reads=("loss", "crash"),
    pace=_say_pace,
)
