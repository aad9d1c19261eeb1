"""Positions for nodes that have none."""

from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, shortest_path

from kwviz.arrays import Floats, frozen
from kwviz.graphs.network import Network

_STRESS_LIMIT = 150
_PIVOTS = 30


def laid_out(network: Network) -> Network:
    """Keep the stored positions, and place every other node. The same graph always gets the same picture."""
    stored = network.positions
    if stored is not None and not np.isnan(stored).any():
        return network
    positions = _packed_components(network)
    if stored is not None and (placed := ~np.isnan(stored).any(axis=1)).any():
        low, size = stored[placed].min(axis=0), np.ptp(stored[placed], axis=0).max() or 1
        positions = np.where(placed[:, None], stored, low + size * positions)
    return replace(network, positions=frozen(positions))


def _packed_components(network: Network) -> Floats:
    """Each component in a square whose area follows its size, in rows from the largest down."""
    positions = np.zeros((len(network), 2))
    if not len(network):
        return positions
    component = connected_components(network.closed, directed=False)[1]
    sizes = np.bincount(component)
    groups = np.split(np.argsort(component, kind="stable"), np.cumsum(sizes)[:-1])
    width = 1.15 * np.sqrt(((np.sqrt(sizes) + 0.5) ** 2).sum())
    left = top = row_height = 0.0
    for nodes in sorted(groups, key=len, reverse=True):
        side = np.sqrt(len(nodes)) + 0.5
        if left + side > width:
            left, top, row_height = 0.0, top - row_height, 0.0
        shape = np.eye(2)[: len(nodes)] if len(nodes) <= 2 else _shape(network.closed[nodes][:, nodes])
        shape = shape - (shape.min(axis=0) + shape.max(axis=0)) / 2
        positions[nodes] = (left + side / 2, top - side / 2) + shape * (side - 1) / (np.ptp(shape) or 1)
        left, row_height = left + side, max(row_height, side)
    positions -= positions.min(axis=0)
    return positions / (positions.max() or 1)


def _shape(closed: "csr_array[np.float64]") -> Floats:
    """Pivot MDS, which is quick at any size, refined by Kamada–Kawai where that is quick too."""
    import networkx as nx

    n = closed.shape[0]
    random = np.random.default_rng(0)
    pivots = random.choice(n, min(n, _PIVOTS), replace=False)
    squares = shortest_path(closed, unweighted=True, indices=pivots).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, weights, _ = np.linalg.svd(centred, full_matrices=False)
    shape: Floats = axes[:, :2] * np.sqrt(weights[:2])
    # Twins have equal distances to every pivot, and would hide each other.
    shape = shape / np.ptp(shape) + random.normal(0, 0.2 / np.sqrt(n), (n, 2))
    if n > _STRESS_LIMIT:
        return shape
    refined = nx.kamada_kawai_layout(nx.from_scipy_sparse_array(closed), pos=dict(enumerate(shape)))
    return np.array([refined[node] for node in range(n)])
