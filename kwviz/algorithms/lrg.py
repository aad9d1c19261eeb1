"""LRG, the local randomised greedy algorithm of Jia, Rajaraman and Suel."""

from collections.abc import Iterator
from itertools import count as counting

import numpy as np

from kwviz.algorithms import baseline, reasons
from kwviz.algorithms.shared_steps import sent
from kwviz.arrays import Array
from kwviz.graphs.node_ids import uniform
from kwviz.model.algorithm import Algorithm, Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.inbox import Inbox
from kwviz.model.invariant import Invariant, Measurement
from kwviz.model.listing import Line, Listing, Mark, Reason, Step
from kwviz.model.variables import Variable, Variables
from kwviz.proof import ledger, lemmas
from kwviz.text import count, range_text


def lrg(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    exponent_bits = net.counter_bits.bit_length() + 1
    v.p = np.zeros(len(setup.network))
    yield START
    for iteration in counting():
        if not baseline.some_white(net, v):
            break
        v.active, v.p = np.zeros_like(v.active), np.zeros_like(v.p)
        v.span = net.send("colour", v.gray, bits=1).count(False)
        v.rounded = np.where(v.span > 0, 2 ** np.frexp(v.span - 1)[1], 0)  # up to a power of 2
        yield COUNT
        v.near = net.send("rounded span", v.rounded, bits=exponent_bits).max()
        yield FIRST_HOP
        v.far = net.send("largest rounded span", v.near, bits=exponent_bits).max()
        yield SECOND_HOP
        v.active = (v.span > 0) & (v.rounded >= v.far)
        yield PICK_CANDIDATES
        v.support = net.send("candidate", v.active, bits=1, senders=v.active).count() * ~v.gray
        yield SUPPORT
        v.median = _upper_median(net.send("support", v.support, bits=net.counter_bits, senders=~v.gray))
        v.p = (v.active & (v.median > 0)) / np.maximum(v.median, 1)
        yield SET_P
        v.coin = uniform(setup.network.keys, setup.settings.seed, iteration)
        v.won_coin = v.coin < v.p
        baseline.set_members(v, v.in_set | v.won_coin)
        yield TOSS
        baseline.announce(net, v, v.won_coin)
        yield COVER
    v.active = np.zeros_like(v.active)
    yield END


def _upper_median(inbox: Inbox) -> Array:
    """The upper median of the positive values that each node holds; 0 if it has none."""
    receivers, senders = inbox.pairs()
    values = inbox.values[senders]
    receivers, values = receivers[values > 0], values[values > 0]
    sizes = np.bincount(receivers, minlength=len(inbox.values))
    ordered = np.append(values[np.lexsort((values, receivers))], 0)
    return np.where(sizes > 0, ordered[np.cumsum(sizes) - sizes + sizes // 2], 0)


def _say_count(at: Moment) -> str:
    largest = f"at most {at.state.span.max()}, or {at.state.rounded.max()} rounded up"
    return f"Nodes send their colour ({sent(at)}) and count their span: {largest}."


def _say_candidates(at: Moment) -> str:
    candidates = count(int(at.state.active.sum()), "node is a candidate", "nodes are candidates")
    return f"{candidates}: no rounded span within two hops is larger."


def _say_p(at: Moment) -> str:
    chances = at.state.p[at.state.active]
    joins = (
        f"candidates will join with p = {range_text(chances)}" if chances.size else "no node is a candidate"
    )
    return f"White nodes send their support ({sent(at)}), and {joins}."


def _say_toss(at: Moment) -> str:
    return f"The candidates toss their coins: {count(int(at.state.won_coin.sum()), 'joins', 'join')} the set."


def _say_pace(at: Moment) -> str:
    return f"It took {count(at.state.round, 'round')}; how many it needs depends on the graph and the coins."


def _why_candidate(at: Moment) -> Iterator[Reason]:
    state = at.state
    values = {name: state.values[name] for name in ("span", "rounded", "far")}
    rounded = "its span [span] rounds to [rounded]"
    yield Reason("active", state.active, f"A candidate: {rounded}, the most within two hops.", values)
    yield Reason("active", state.rounded < state.far, f"No candidate: {rounded} < [far].", values)
    yield Reason("active", state.span == 0, "No candidate: nothing in N(v) is white.")


def _why_p(at: Moment) -> Iterator[Reason]:
    values = {"median": at.state.median, "support": at.state.support}
    yield Reason("p", at.state.p > 0, "p = 1/[median], the upper median of [support:each].", values)
    yield Reason("p", at.state.p == 0, "")


def _why_toss(at: Moment) -> Iterator[Reason]:
    for reason in reasons.for_toss(at):
        yield Reason(reason.topic, reason.where & at.state.active, reason.text, reason.values)


def _measure_progress(at: Moment) -> Measurement:
    return Measurement.overall(float((at.state.p > 0).sum()), "≥", 1, ~at.state.gray)


_step = baseline.steps(shows={"ring": "active", "star": "in_set", "wedge": "p"}, words={"ring": "candidate"})
START = _step(1, baseline.say_start)
COUNT = _step(3, _say_count, also=(2,), about="span", marks=(Mark.INNER_START,))
FIRST_HOP = _step(
    4,
    lambda at: f"Every node sends its rounded span ({sent(at)}) and keeps the largest it sees.",
    about="near",
)
SECOND_HOP = _step(
    5, lambda at: f"Every node passes that on ({sent(at)}), and so looks two hops far.", about="far"
)
PICK_CANDIDATES = _step(6, _say_candidates, about="rounded", reasons=_why_candidate)
SUPPORT = _step(
    7,
    lambda at: f"The candidates say so ({sent(at)}); a white node's support is how many it hears.",
    about="support",
)
SET_P = _step(8, _say_p, also=(9,), marks=(Mark.BEFORE_RAISE,), reasons=_why_p)
TOSS = _step(10, _say_toss, about="coin", reasons=_why_toss)
COVER = _step(11, baseline.say_announce, marks=(Mark.INNER_END,), reasons=baseline.why_gray)
END = baseline.end(12)
LISTING = Listing(
    "LRG · local randomised greedy",
    (
        Line(1, "every node is white"),
        Line(2, "while a node is white", lambda at: f"{(~at.state.gray).sum()} white", "gray"),
        Line(3, " send colour;  r ← span, rounded up"),
        Line(4, " send r"),
        Line(5, " send max r over N(v)"),
        Line(6, " candidate if r > 0 is largest", lambda at: f"{at.state.active.sum()}", "active"),
        Line(7, " send “candidate”;  count support"),
        Line(8, " if white: send support"),
        Line(9, " p ← 1 / median support in N(v)"),
        Line(10, " candidates join with chance p"),
        Line(11, " send “joined”;  turn gray"),
        Line(12, "end"),
    ),
    "The span counts the white nodes in N(v); r is a power of 2.",
)

LRG = Algorithm(
    name="lrg",
    title="LRG",
    idea=(
        "Nodes that cover nearly the most toss coins: "
        "on average O(log n·log Δ) rounds, and within O(log Δ) times the optimum."
    ),
    program=lrg,
    listings=lambda setup: {baseline.PHASE: LISTING},
    variables=(
        baseline.SPAN,
        Variable("rounded", "r", "the span, rounded up to a power of 2", title="rounded span"),
        Variable("near", "r⁽¹⁾", "the largest r in N(v)", title="largest r nearby"),
        Variable("far", "r⁽²⁾", "the largest r within two hops", title="largest r within two hops"),
        Variable("support", "support", "the candidates in N(v), for a white node", title="candidates nearby"),
        Variable("median", "median", "the upper median of the supports in N(v)", title="median support"),
        Variable("p", "p", "the probability of joining", title="chance of joining"),
        Variable("coin", "coin", "the random draw; below p the node joins", title="random draw"),
        Variable("won_coin", "won", "joined in this iteration", title="won the toss"),
        *ledger.SET_VARIABLES,
    ),
    invariants=(
        Invariant(
            name="true-span",
            title="Spans are right",
            quantity="span",
            formula="span ≥ the white nodes in N(v)",
            meaning="No node overlooks a white neighbour when it counts its span.",
            at=Mark.INNER_START,
            measure=lambda at: Measurement.at_least(at.state.span, at.network.closed @ ~at.state.gray),
        ),
        Invariant(
            name="progress",
            title="Someone may join",
            quantity="nodes with p > 0",
            formula="nodes with p > 0 ≥ 1",
            meaning="While a node is white, the largest span of all makes a candidate, so the loop ends.",
            at=Mark.BEFORE_RAISE,
            measure=_measure_progress,
        ),
        lemmas.DOMINATING,
    ),
    observers=(ledger.record_dominators,),
    reads=("seed", "loss", "crash"),
    pace=_say_pace,
)
