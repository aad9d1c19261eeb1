"""What the algorithms that choose a set directly, with no fractions, have in common."""

from collections.abc import Mapping
from functools import partial

from kwviz.algorithms.shared_steps import say_end
from kwviz.arrays import Mask
from kwviz.model.algorithm import Moment
from kwviz.model.listing import MEMBER_NEARBY, Mark, Step
from kwviz.model.variables import Variable, Variables
from kwviz.text import count

PHASE = "main"
SPAN = Variable("span", "span", "the white nodes in N(v)", title="white nodes nearby")


def set_members(v: Variables, members: Mask) -> None:
    """x is 1 in the set and 0 outside, so that Σx means the same for every algorithm."""
    v.in_set = members
    v.x = v.in_set.astype(float)


def steps(shows: Mapping[str, str], words: Mapping[str, str]) -> partial[Step]:
    """Makes the steps of one algorithm, which all draw the nodes in the same way."""
    return partial(Step, phase=PHASE, shows=shows, words={"gray": MEMBER_NEARBY, **words})


def end(line: int) -> Step:
    shows = {"fill": "dominated", "star": "in_set", "arrow": "dominator"}
    return Step(line, say_end, marks=(Mark.END,), phase=PHASE, shows=shows)


def say_start(at: Moment) -> str:
    nodes = count(len(at.network), "node starts", "nodes start")
    return f"{nodes} white; a node turns gray once it or a neighbour is in the set."
