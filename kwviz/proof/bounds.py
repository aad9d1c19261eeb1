"""Bounds on the optimum that need no solver."""

import numpy as np

from kwviz.arrays import Floats, Mask
from kwviz.graphs.network import Network


def greedy_set(network: Network) -> Mask:
    """The set of the `greedy` algorithm, in close to linear time."""
    span = network.degrees.astype(np.int64) + 1
    members, white = np.zeros(len(network), dtype=bool), np.ones(len(network), dtype=bool)
    # Spans only fall, so one pass in order makes all the choices at the largest span.
    while largest := span.max(initial=0):
        for node in np.flatnonzero(span == largest).tolist():
            if span[node] == largest:
                around = network.neighbourhood(node)
                newly_gray = around[white[around]]
                members[node], white[newly_gray] = True, False
                np.subtract.at(span, np.concatenate([*map(network.neighbourhood, newly_gray.tolist())]), 1)
    return members


def quick_set(network: Network, costs: Floats) -> Mask:
    """A cheap dominating set: greedy's, or the one in which each node picks the least c/(δ+1) around it."""
    by_price = np.argsort(costs / (network.degrees + 1), kind="stable")
    picks = network.reduce_around(np.minimum, np.argsort(by_price))
    picked = np.isin(np.arange(len(network)), by_price[picks])
    return min(picked, greedy_set(network), key=lambda members: float(costs[members].sum()))


def lemma_1_dual(network: Network, costs: Floats) -> Floats:
    """y = 1/(δ⁽¹⁾+1). With costs, each node takes the least c/(δ+1) around it, which is a dual likewise."""
    return network.reduce_around(np.minimum, costs / (network.degrees + 1))


def lemma_1_bound(network: Network, costs: Floats) -> float:
    """Σ 1/(δ⁽¹⁾+1), a lower bound on the optimum."""
    return float(lemma_1_dual(network, costs).sum())


def dual_bound(network: Network, costs: Floats, z: Floats) -> float:
    """Σz, scaled so that the most loaded neighbourhood is just feasible: a lower bound on the optimum."""
    overload = (np.asarray(network.closed @ z) / costs).max(initial=0)
    return float(z.sum() / overload) if overload else 0.0
