"""Algorithm 1: randomised rounding of a fractional dominating set, in three rounds."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from kwviz.algorithms import bugs, cleanup, reasons
from kwviz.algorithms import shared_steps as shared
from kwviz.arrays import Array, Floats
from kwviz.graphs.network import Network
from kwviz.graphs.node_ids import uniform
from kwviz.model.algorithm import Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.listing import Line, Listing, Mark, Reason, Step
from kwviz.model.variables import Variable, Variables
from kwviz.proof.ledger import SET_VARIABLES
from kwviz.proof.lemmas import uncovered_chances
from kwviz.text import count, number

VARIABLES = (
    Variable("delta1", "δ⁽¹⁾", "the largest degree in N(v)", title="largest degree nearby"),
    Variable("delta2", "δ⁽²⁾", "the largest degree within two hops", title="largest degree within two hops"),
    Variable("p", "p", "the probability of joining by coin", title="chance of joining"),
    Variable("coin", "coin", "the random draw; below p the node joins", title="random draw"),
    Variable("won_coin", "won", "joined in line 3", title="won the toss"),
    Variable(
        "fallback", "line 6", "joined because nobody in N(v) won the coin", title="uncovered, so joined"
    ),
    *cleanup.VARIABLES,
    *SET_VARIABLES,
)
_WORDS = {"star": "won the coin", "diamond": "uncovered, so joined"}


def round_to_set(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    """Turn x into a dominating set whose expected size is at most ln(Δ+1)·Σx + the optimum (Theorem 3)."""
    yield from shared.learn_degrees(net, v, FIRST_HOP, SECOND_HOP)
    v.p = _probabilities(setup, v.x, v.delta2)
    yield SET_P
    v.coin = uniform(setup.network.keys, setup.settings.seed)
    v.in_set = v.won_coin = v.coin < v.p
    yield TOSS
    inbox = net.send("joined", v.in_set, bits=1)
    yield SEND_DECISION
    alone = inbox.count() == 0
    yield LOOK_AROUND
    v.fallback = np.zeros_like(alone) if setup.variant == "no-fallback" else alone
    v.in_set = v.in_set | v.fallback
    yield FALL_BACK
    if setup.settings.cleanup:
        yield from cleanup.clean_up(setup, net, v)
    else:
        yield END


def expected_size(network: Network, p: Floats) -> float:
    """The exact mean size of the set: the coins won, plus the nodes around which all coins are lost."""
    return float(p.sum() + uncovered_chances(network, p).sum())


def chances_of_joining(setup: Setup, p: Floats) -> Floats:
    """Each node's chance of joining, by its coin or by line 6, if there are no faults."""
    return p if setup.variant == "no-fallback" else p + uncovered_chances(setup.network, p)


def _probabilities(setup: Setup, x: Floats, delta2: Array) -> Floats:
    if setup.variant == "no-ln":
        return x
    factor = np.log(delta2 + 1.0)
    if setup.settings.rounding == "ln":
        return np.minimum(1, x * factor)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(delta2 == 0, 1, np.minimum(1, x * (factor - np.log(factor))))


def listings(setup: Setup) -> dict[str, Listing]:
    factor = "ln(δ⁽²⁾+1)" if setup.settings.rounding == "ln" else "(ln − ln ln)(δ⁽²⁾+1)"
    lines = (
        Line(1, "learn δ⁽²⁾ in two rounds"),
        Line(2, f"p ← min(1, x · {factor})", lambda at: f"Σp = {number(at.state.p.sum())}", "p"),
        Line(3, "join the set with probability p", lambda at: f"{at.state.won_coin.sum()} join", "won_coin"),
        Line(4, "send the decision"),
        Line(5, "if nobody in N(v) has joined"),
        Line(6, " join the set", lambda at: f"{at.state.fallback.sum()} join", "fallback"),
        Line(7, "end"),
    )
    return {
        "rounding": bugs.listing_for_variant(setup, Listing("Algorithm 1 · rounding", lines)),
        "clean-up": cleanup.LISTING,
    }


def _say_p(at: Moment) -> str:
    p = at.state.p
    total, expected = number(p.sum()), number(chances_of_joining(at.setup, p).sum())
    if at.setup.settings.has_faults:
        return f"Each x is scaled to a probability p: Σp = {total}."
    return f"Each x is scaled to a probability p: Σp = {total}, and the set's expected size is {expected}."


def _say_toss(at: Moment) -> str:
    winners = count(int(at.state.won_coin.sum()), "node wins and joins", "nodes win and join")
    gray = int((at.state.dominated & ~at.state.in_set).sum())
    turn = f", and {count(gray, 'neighbour turns', 'neighbours turn')} gray" if gray else ""
    return f"Every node tosses its coin: {winners} the set{turn}."


def _why_toss(at: Moment) -> Iterator[Reason]:
    yield from reasons.for_toss(at)
    yield from reasons.for_members_nearby(at)


def _say_look_around(at: Moment) -> str:
    if alone := int((~at.state.dominated).sum()):
        return f"No member of the set is near the {count(alone, 'node')} shown white."
    return "Every node has a member of the set nearby."


def _say_fall_back(at: Moment) -> str:
    if joined := int(at.state.fallback.sum()):
        why = "that heard of no member" if at.setup.settings.has_faults else "with no member nearby"
        return f"{count(joined, 'node')} {why} must join after all."
    return "No further node joins."


def _say_end(at: Moment) -> str:
    outcome = shared.say_end(at)
    if not at.state.dominated.all():
        return outcome
    remaining = cleanup.remaining_members(at).sum()
    if remaining == at.state.in_set.sum():
        return outcome
    total = number(at.state.x.sum())
    return f"{outcome} It is fast, not thrifty: Σx was {total}, and a clean-up would leave {remaining:,}."


def say_pace(at: Moment) -> str:
    rounds = count(at.state.round, "round")
    return f"The point is speed: with k = {at.setup.k} it takes {rounds}, however large the graph is."


def _step(
    line: int, caption: Callable[[Moment], str], *marks: Mark, about: str | None = None, **shows: str
) -> Step:
    shows = {"fill": "dominated", **shows}
    return Step(line, caption, marks=marks, phase="rounding", about=about, shows=shows, words=_WORDS)


FIRST_HOP = replace(
    _step(1, shared.say_first_hop, about="delta1", wedge="x"), reasons=reasons.for_members_nearby
)
SECOND_HOP = _step(1, shared.say_second_hop, about="delta2", wedge="x")
SET_P = _step(2, _say_p, wedge="p")
TOSS = replace(_step(3, _say_toss, about="coin", wedge="p", star="won_coin"), reasons=_why_toss)
SEND_DECISION = _step(
    4,
    lambda at: f"Every node tells its neighbours whether it joined ({shared.sent(at)}).",
    wedge="p",
    star="won_coin",
)
LOOK_AROUND = _step(5, _say_look_around, star="won_coin")
FALL_BACK = replace(
    _step(6, _say_fall_back, star="won_coin", diamond="fallback"),
    reasons=reasons.for_fall_back,
)
END = _step(7, _say_end, Mark.END, star="won_coin", diamond="fallback", arrow="dominator")
