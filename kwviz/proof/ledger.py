"""Observers that record what the proof talks about but no node ever computes."""

import numpy as np

from kwviz.arrays import Array, Mask
from kwviz.graphs.network import Network
from kwviz.model import exact
from kwviz.model.algorithm import Setup
from kwviz.model.listing import Mark, Step
from kwviz.model.state import State
from kwviz.model.variables import Variable, Variables

DUAL_VARIABLES = (
    Variable(
        "coverage",
        "Σx over N(v)",
        "the sum of x over N(v); the node is covered from 1",
        title="sum around the node",
    ),
    Variable("z", "z", "its share of the rises of x in this outer iteration", title="dual weight"),
    Variable(
        "share",
        "share",
        "what its latest rise of x charged to each white node in N(v)",
        title="charge per white node",
    ),
)
SET_VARIABLES = (
    Variable("in_set", "in the set", "is a member of the dominating set", title="membership"),
    Variable("dominated", "dominated", "has a member of the set in N(v)", title="has a member nearby"),
    Variable("dominator", "dominator", "a member of the set in N(v)", names_node=True, title="its member"),
)


def record_duals(setup: Setup, step: Step, v: Variables, before: State | None) -> None:
    """Split each rise of x equally among the nodes of N(v) that were truly white just before."""
    closed = setup.network.closed
    if before is None:
        v.coverage = closed @ v.x
    if before is None or Mark.OUTER_START in step.marks:
        v.z = v.share = np.zeros(len(v.x))
    if before is not None and v.x is not before.x:
        white = truly_white(before)
        white_counts = closed @ white
        rise = setup.costs * np.maximum(v.x - before.x, 0)
        v.share = np.divide(rise, white_counts, out=np.zeros(len(rise)), where=white_counts > 0)
        v.z = v.z + white * (closed @ v.share)
        v.coverage = closed @ v.x
    elif Mark.AFTER_RAISE in step.marks:
        v.share = np.zeros(len(v.x))


def record_colours(setup: Setup, step: Step, v: Variables, before: State | None) -> None:
    """The true colours, for a program that does not set `gray`."""
    v.gray = exact.at_least(v.coverage, 1)


def record_active_neighbours(setup: Setup, step: Step, v: Variables, before: State | None) -> None:
    """Record a(v), which Lemma 3 is about but Algorithm 2 never counts."""
    if Mark.BEFORE_RAISE in step.marks:
        v.a = active_neighbours(setup.network, v.active, v.gray)


def record_dominators(setup: Setup, step: Step, v: Variables, before: State | None) -> None:
    """Record who is dominated, and in the end by whom: itself, the first member in N(v), or -1 for none."""
    closed, n = setup.network.closed, len(setup.network)
    if before is None or v.in_set is not before.in_set:
        v.dominated = closed @ v.in_set > 0
    if Mark.END in step.marks:
        members = np.where(v.in_set, np.arange(n), n)
        first = setup.network.reduce_around(np.minimum, members)
        v.dominator = np.where(v.in_set, members, np.where(first < n, first, -1)).astype(np.int32)


def truly_white(state: State) -> Mask:
    """The nodes that are not yet covered, whatever colour they have stored."""
    return ~exact.at_least(state.coverage, 1)


def active_neighbours(network: Network, active: Mask, gray: Mask) -> Array:
    """a(v): the active nodes in N(v), and 0 for a gray node."""
    if not active.any():
        return np.zeros(len(network), dtype=np.int32)
    return np.where(gray, 0, network.closed @ active).astype(np.int32)
