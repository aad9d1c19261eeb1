"""The steps by which bounds on the optimum are narrowed, with SciPy's HiGHS. Each can be a job."""

from dataclasses import dataclass, replace
from math import ceil
from typing import Any

import numpy as np

from kwviz.arrays import Mask
from kwviz.graphs.network import Network
from kwviz.proof.bounds import lemma_1_bound, quick_set

_SLACK = 1e-6  # HiGHS meets its constraints to about this


@dataclass(frozen=True, eq=False)
class ProvenBounds:
    """The bounds on the optimum that are proven so far, measured in the network's costs."""

    lp_lower: float
    lp_upper: float
    members: Mask
    """The cheapest dominating set found."""
    branched_lower: float = 0
    fractional_node_count: int = 0
    """How many nodes the LP's solution leaves between 0 and 1, which foretells the effort of branching."""

    @property
    def lower(self) -> int:
        return ceil(max(self.lp_lower, self.branched_lower) - _SLACK)

    @property
    def upper(self) -> int:
        return int(self.members.sum())

    @property
    def has_lp(self) -> bool:
        return self.lp_lower == self.lp_upper


def without_solver(network: Network) -> ProvenBounds:
    """The first bounds, from Lemma 1 and a quickly found set."""
    members = quick_set(network, network.costs)
    upper = float(network.costs[members].sum())
    return ProvenBounds(min(lemma_1_bound(network, network.costs), upper), upper, members)


def with_lp(network: Network, known: ProvenBounds, **options: Any) -> ProvenBounds:
    """The bounds after solving the LP, or as they were if that did not finish."""
    from scipy.optimize import linprog

    rows: Any = -network.closed  # SciPy's stubs admit no sparse matrix here, though SciPy does
    limits: Any = options
    result = linprog(network.costs, rows, -np.ones(len(network)), method="highs-ipm", options=limits)
    if not result.success or result.fun is None or result.x is None:
        return known
    fractional_node_count = int((np.abs(result.x - result.x.round()) > _SLACK).sum())
    return replace(
        known,
        lp_lower=float(result.fun),
        lp_upper=float(result.fun),
        fractional_node_count=fractional_node_count,
    )


def with_branching(network: Network, known: ProvenBounds, **options: Any) -> ProvenBounds:
    """The bounds after a search for the smallest set by branch and bound. All costs must be 1."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    limits: Any = options | {"mip_rel_gap": 0}
    result = milp(
        network.costs,
        constraints=LinearConstraint(network.closed, lb=1),
        integrality=np.ones(len(network), dtype=int),
        bounds=Bounds(0, 1),
        options=limits,
    )
    if result.x is not None and (result.x > 0.5).sum() < known.upper:
        known = replace(known, members=result.x > 0.5)
    if result.mip_dual_bound is not None and np.isfinite(result.mip_dual_bound):
        known = replace(known, branched_lower=max(known.branched_lower, result.mip_dual_bound))
    return known
