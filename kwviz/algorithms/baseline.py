"""What the algorithms that choose a set directly, with no fractions, have in common."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from kwviz.algorithms.shared_steps import say_end, sent
from kwviz.arrays import Floats, Mask
from kwviz.graphs.node_ids import uniform
from kwviz.model.algorithm import Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.listing import MEMBER_NEARBY, Mark, Reason, Step
from kwviz.model.variables import Variable, Variables
from kwviz.text import count

PHASE = "main"
DRAW_BITS = 32
SPAN = Variable("span", "span", "the white nodes in N(v)", title="white nodes nearby")


def set_members(v: Variables, members: Mask) -> None:
    """Record the set. x is 1 in it and 0 outside, so that Σx means the same for every algorithm."""
    v.in_set = members
    v.x = v.in_set.astype(float)


def draws(setup: Setup, iteration: int = 0) -> Floats:
    """A random number in (0, 1] for each node, with few enough bits to be sent."""
    coins = uniform(setup.network.keys, setup.settings.seed, iteration)
    return np.asarray((np.floor(coins * 2.0**DRAW_BITS) + 1) / 2.0**DRAW_BITS)


def some_white(net: Exchange, v: Variables) -> bool:
    """Whether a live node is white. The simulator decides this, and ends the loop for all nodes at once."""
    return bool((~v.gray & net.alive).any())


def announce(net: Exchange, v: Variables, joined: Mask) -> None:
    """One round, in which the new members and the nodes that hear them turn gray."""
    v.gray = v.gray | (net.send("joined", joined, bits=1, senders=joined).count() > 0)


def steps(shows: Mapping[str, str], words: Mapping[str, str]) -> partial[Step]:
    """Makes the steps of one algorithm, which all draw the nodes in the same way."""
    return partial(Step, phase=PHASE, shows=shows, words={"gray": MEMBER_NEARBY, **words})


def end(line: int) -> Step:
    """The last step, which shows the set and each node's dominator."""
    shows = {"fill": "dominated", "star": "in_set", "arrow": "dominator"}
    return Step(line, say_end, marks=(Mark.END,), phase=PHASE, shows=shows)


def say_start(at: Moment) -> str:
    nodes = count(len(at.network), "node starts", "nodes start")
    return f"{nodes} white; a node turns gray once it or a neighbour is in the set."


def say_announce(at: Moment) -> str:
    turned = count(int((at.state.gray & ~at.before.gray).sum()), "node turns", "nodes turn")
    white = count(int((~at.state.gray).sum()), "stays", "stay")
    return f"The new members say so ({sent(at)}): {turned} gray, and {white} white."


def why_gray(at: Moment) -> Iterator[Reason]:
    """The reasons for the step that `announce` ends."""
    assert at.state.messages
    values = {"joined": at.state.messages.values}
    yield Reason("colour", at.state.gray & ~at.before.gray, "Covered by [joined:who].", values)
    yield Reason("colour", ~at.state.gray, "White because it has heard of no member in N(v).")
