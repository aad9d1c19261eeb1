"""A clean-up after rounding, which is not in the paper: members that no node needs leave the set."""

from collections import deque
from collections.abc import Iterator
from functools import partial
from weakref import WeakKeyDictionary

import numpy as np

from kwviz.algorithms import reasons
from kwviz.algorithms import shared_steps as shared
from kwviz.arrays import Mask
from kwviz.model.algorithm import Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.faults import Faults
from kwviz.model.invariant import Invariant, Measurement
from kwviz.model.listing import Line, Listing, Mark, Reason, Step
from kwviz.model.state import State
from kwviz.model.variables import Variable, Variables
from kwviz.text import count

PASSES = 3
VARIABLES = (
    Variable(
        "rank",
        "rank",
        "how much a member is needed; nodes keep the highest around them",
        title="rank in the clean-up",
    ),
    Variable(
        "keeper",
        "keeps",
        "the member in N(v) that it asks to stay",
        names_node=True,
        title="member asked to stay",
    ),
)
# A cache, since the last caption and the size breakdown both ask for it.
_remaining_members: WeakKeyDictionary[State, Mask] = WeakKeyDictionary()


def clean_up(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    """Drop needless members from the set, in two rounds for each pass.

    A member leaves only once all of N(v) has named another, so no node is left uncovered.
    """
    n, sizes = len(setup.network), setup.network.degrees + 1
    v.rank = sizes * v.in_set
    for _ in range(PASSES):
        inbox = net.send("rank", v.rank, bits=2 * net.counter_bits, senders=v.in_set)
        me, other = inbox.pairs(senders=v.rank > 0)
        keeper = np.full(n, -1, dtype=np.int32)
        best = v.rank[other] == inbox.max()[me]
        np.maximum.at(keeper, me[best], other[best])
        v.keeper = keeper
        has_one_member = np.bincount(me, minlength=n) == 1
        yield SEND_RANK
        me, other = net.send("keeps", v.keeper, bits=net.id_bits + 1).pairs(receivers=v.in_set)
        yield SEND_CHOICE
        named = v.keeper[other] == me
        released = np.bincount(me[~named & (v.keeper[other] >= 0)], minlength=n) == sizes
        votes = np.bincount(me[named], minlength=n)
        indispensable = np.bincount(me[named & has_one_member[other]], minlength=n) > 0
        v.in_set = v.in_set & ~released
        # A member that is some node's only one must stay anyway, so it outranks all others.
        v.rank = v.in_set * (1 + votes + indispensable * 2**net.counter_bits).astype(np.int32)
        yield LEAVE
    yield END


def remaining_members(at: Moment) -> Mask:
    """The members that would remain if the clean-up started now."""
    if at.state not in _remaining_members:
        _remaining_members[at.state] = _simulate_clean_up(at)
    return _remaining_members[at.state]


def _simulate_clean_up(at: Moment) -> Mask:
    net = Exchange(at.network, Faults(at.network, at.setup.settings))
    v = Variables(len(at.network), lambda: net.crashed)
    v.in_set = at.state.in_set
    net.resume(at.state.round)
    deque(clean_up(at.setup, net, v), maxlen=0)
    remaining: Mask = v.in_set
    return remaining


def _say_end(at: Moment) -> str:
    rounded = int((at.state.won_coin | at.state.fallback).sum())
    outcome = shared.say_end(at)
    if dropped := rounded - int(at.state.in_set.sum()):
        return f"{outcome} The clean-up dropped {dropped:,} of the {rounded:,} that rounding chose."
    return outcome


def _say_leave(at: Moment) -> str:
    size = count(int(at.state.in_set.sum()), "node")
    if left := int((at.before.in_set & ~at.state.in_set).sum()):
        leave = count(left, "member that nobody asked for leaves", "members that nobody asked for leave")
        return f"{leave}; the set now has {size}."
    return f"No member leaves; the set still has {size}."


def _why_leave(at: Moment) -> Iterator[Reason]:
    yield Reason("set", at.before.in_set & ~at.state.in_set, "Left because all of N(v) kept other members.")
    yield from reasons.for_members_nearby(at)


_SHOWS = {"fill": "dominated", "star": "in_set"}
_step = partial(Step, phase="clean-up", shows=_SHOWS)
SEND_RANK = _step(
    2,
    lambda at: f"The members send their rank ({shared.sent(at)}): how much each is needed.",
    also=(1,),
    about="rank",
)
SEND_CHOICE = _step(
    3,
    lambda at: f"Every node asks the highest-ranking member around it to stay ({shared.sent(at)}).",
    about="rank",
    shows=_SHOWS | {"arrow": "keeper"},
    words={"arrow": "asked to stay"},
)
LEAVE = _step(4, _say_leave, also=(5,), marks=(Mark.PRUNED,), reasons=_why_leave)
END = _step(6, _say_end, marks=(Mark.END,), shows=_SHOWS | {"arrow": "dominator"})
LISTING = Listing(
    "Clean-up · not in the paper",
    (
        Line(1, f"repeat {PASSES} times"),
        Line(2, " if in the set: send rank"),
        Line(3, " send the best member in N(v)"),
        Line(4, " if all of N(v) named others: leave"),
        Line(5, " rank ← nodes that named it"),
        Line(6, "end"),
    ),
    "The first rank is the degree. A member that is some node's only cover ranks highest.",
)
SAFE = Invariant(
    name="cleanup-safe",
    title="Clean-up is safe",
    quantity="members in N(v)",
    formula="members in N(v) ≥ 1, if so before",
    meaning="No pass of the clean-up takes the last member away from any node.",
    at=Mark.PRUNED,
    measure=lambda at: Measurement.at_least(
        at.network.closed @ at.state.in_set, at.before.dominated.astype(float)
    ),
    terms="in_set",
    needs="cleanup",
)
