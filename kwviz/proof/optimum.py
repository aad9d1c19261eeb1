"""The fractional and the integer optimum, from SciPy's HiGHS. Out of time, they give proven bounds."""

from collections.abc import Hashable
from dataclasses import dataclass
from math import ceil
from time import monotonic
from typing import Any

import numpy as np

from kwviz.arrays import Floats, Mask
from kwviz.errors import checked_seconds
from kwviz.graphs.network import GraphLike, Network, as_network

_SOLVER_SLACK = 1e-6  # HiGHS meets its constraints to about this


@dataclass(frozen=True)
class Optimum:
    lp: float | None
    """The fractional optimum; None if time ran out before it was known."""
    lp_lower: float
    lp_upper: float
    lower: int
    """No dominating set is smaller."""
    upper: int
    """The size of `dominating_set`, the smallest found."""
    dominating_set: frozenset[Hashable]


def optimum(network: GraphLike, time_limit: float = 5) -> Optimum:
    """The size of a smallest dominating set, exactly if `lower == upper`. Costs are ignored."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    deadline = monotonic() + checked_seconds(time_limit)
    graph = as_network(network)
    ones = np.ones(len(graph))
    lp_lower, lp_upper = fractional_bounds(graph, ones, time_limit)
    lower, members = ceil(lp_lower - _SOLVER_SLACK), _quick_set(graph, ones)
    if lower < members.sum() and (left := deadline - monotonic()) > 0:
        result = milp(
            ones,
            constraints=LinearConstraint(graph.closed, lb=1),
            integrality=np.ones(len(graph), dtype=int),
            bounds=Bounds(0, 1),
            options={"time_limit": left, "mip_rel_gap": 0},
        )
        if result.x is not None and (result.x > 0.5).sum() < members.sum():
            members = result.x > 0.5
        if result.mip_dual_bound is not None and np.isfinite(result.mip_dual_bound):
            lower = max(lower, ceil(result.mip_dual_bound - _SOLVER_SLACK))
    lp, upper = lp_lower if lp_lower == lp_upper else None, int(members.sum())
    return Optimum(lp, lp_lower, min(lp_upper, upper), lower, upper, frozenset(graph.labels_where(members)))


def fractional_bounds(network: Network, costs: Floats, time_limit: float) -> tuple[float, float]:
    """A lower and an upper bound on the least Σ c·x. They are equal unless time ran out."""
    from scipy.optimize import linprog

    if not len(network):
        return 0.0, 0.0
    rows: Any = -network.closed  # SciPy's stubs admit no sparse matrix here, though SciPy does
    covered = -np.ones(len(network))
    result = linprog(costs, rows, covered, method="highs-ipm", options={"time_limit": time_limit})
    if result.success and result.fun is not None:
        return float(result.fun), float(result.fun)
    return lemma_1_bound(network, costs), float(costs[_quick_set(network, costs)].sum())


def lemma_1_bound(network: Network, costs: Floats) -> float:
    """Σ 1/(δ⁽¹⁾+1). With costs, each node takes the least c/(δ+1) around it, which is a dual likewise."""
    return float(network.reduce_around(np.minimum, costs / (network.degrees + 1)).sum())


def dual_bound(network: Network, costs: Floats, z: Floats) -> float:
    """Σz, scaled so that the most loaded neighbourhood is just feasible: a lower bound on the optimum."""
    overload = (np.asarray(network.closed @ z) / costs).max(initial=0)
    return float(z.sum() / overload) if overload else 0.0


def _quick_set(network: Network, costs: Floats) -> Mask:
    """A dominating set for when the solver has none: each node picks the best buy around it."""
    by_price = np.argsort(costs / (network.degrees + 1), kind="stable")
    picks = network.reduce_around(np.minimum, np.argsort(by_price))
    return np.isin(np.arange(len(network)), by_price[picks])
