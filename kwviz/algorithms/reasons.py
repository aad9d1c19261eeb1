"""The sentences that explain why each node did what it did, for the steps that algorithms share."""

from collections.abc import Iterator

import numpy as np

from kwviz.arrays import Array
from kwviz.model import exact
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Reason


def for_test(at: Moment, thresholds: Array | float) -> Iterator[Reason]:
    setup, active = at.setup, at.state.active
    degree = setup.max_cost / setup.costs * at.state.dynamic_degree
    bounds = np.broadcast_to(thresholds, degree.shape)
    values = {"degree": degree, "bound": bounds}
    test = ("(cₘₐₓ/c)·δ̃" if setup.algorithm.weighted else "δ̃") + " = [degree]"
    enough = exact.at_least(degree, bounds)
    yield Reason("active", active, f"Active because {test} ≥ [bound].", values)
    yield Reason("active", ~active & ~enough, f"Not active because {test} < [bound].", values)
    yield Reason("active", ~active & enough & (degree == 0), "Not active because δ̃ = 0.")
    yield Reason("active", ~active & enough & (degree > 0), f"Not active although {test} ≥ [bound].", values)


def for_inner_start(at: Moment) -> Iterator[Reason]:
    yield Reason("active", _everyone(at), "")


def for_outer_start(at: Moment) -> Iterator[Reason]:
    yield Reason("z", _everyone(at), "")


def for_raise(at: Moment) -> Iterator[Reason]:
    state, before = at.state, at.before
    rose, paid = state.x > before.x, state.z > before.z
    values = {"old": before.x, "x": state.x, "share": state.share, "paid": paid}
    rise = "Raised x from [old] to [x]"
    yield Reason(
        "x", rose & (state.share > 0), f"{rise}, charging [share] each to the z of [paid:who].", values
    )
    yield Reason("x", rose & (state.share == 0), f"{rise} with no uncovered node in N(v) to charge.", values)
    yield Reason("z", paid, f"At m = {at.m} its z got [share:each].", values, adds=True)


def for_recolour(at: Moment) -> Iterator[Reason]:
    state = at.state
    values = {"x": state.x, "total": state.coverage}
    unheard = ~state.gray & exact.at_least(state.coverage, 1) & _has_faults(at)
    white = ~state.gray & ~unheard
    close = state.coverage > 0.999  # rounded, the sum would read as 1
    yield Reason(
        "colour", unheard, "White although x adds up to [x:sum]: it has not heard all of that.", values
    )
    yield Reason("colour", state.gray & ~at.before.gray, "Gray because x adds up to [x:sum] ≥ 1.", values)
    yield Reason("colour", white & ~close, "White because x adds up to [x:sum] < 1.", values)
    yield Reason("colour", white & close, "White because x adds up to [total:full] < 1.", values)


def for_recount(at: Moment) -> Iterator[Reason]:
    values = {"degree": at.state.dynamic_degree, "white": ~at.state.gray}
    truth = "heard or not, these were white" if _has_faults(at) else "white when it last counted"
    yield Reason("degree", _everyone(at), f"δ̃ = [degree]; {truth}: [white:who].", values)


def for_toss(at: Moment) -> Iterator[Reason]:
    won, values = at.state.won_coin, {"coin": at.state.coin, "p": at.state.p}
    yield Reason("coin", won, "Joined because its coin [coin] < p = [p].", values)
    yield Reason("coin", ~won, "Lost the toss because its coin [coin] ≥ p = [p].", values)


def for_fall_back(at: Moment) -> Iterator[Reason]:
    yield Reason("set", at.state.fallback, "Joined by line 6 because it heard of no winner in N(v).")
    yield from for_members_nearby(at)


def for_members_nearby(at: Moment) -> Iterator[Reason]:
    """The reasons for the colours, once gray means that a member is nearby."""
    dominated, members = at.state.dominated, at.state.in_set
    yield Reason("colour", dominated & ~members, "Dominated by [members:who].", {"members": members})
    yield Reason("colour", members, "")
    yield Reason("colour", ~dominated, "White because no member of the set is in N(v).")


def _has_faults(at: Moment) -> bool:
    return bool(at.setup.settings.loss) or at.state.crashed is not None


def _everyone(at: Moment) -> Array:
    return np.ones(len(at.network), dtype=bool)
