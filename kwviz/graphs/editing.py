"""Changes to a graph, each giving a new Network.

Nodes are given by index and positions in the network's coordinates. A unit-disk graph recomputes its
edges; any other graph keeps them.
"""

import math
import re
from bisect import bisect_left
from collections.abc import Hashable, Iterable
from dataclasses import replace
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from kwviz.arrays import Array, Floats
from kwviz.errors import InputError
from kwviz.graphs.geometry import checked_points, checked_radius, unit_disk
from kwviz.graphs.layout import laid_out, plane_ranges, to_plane
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network, NodeData, node_data
from kwviz.graphs.node_inputs import Input

_INTEGER = re.compile(r"[0-9]{1,100}")


def add_node(network: Network, position: ArrayLike, *, limits: Limits = LIBRARY) -> Network:
    """Add a node of cost 1, labelled with an integer above all those in use."""
    limits.check_nodes(len(network) + 1)
    label = 1 + max((int(text) for text in map(str, network.labels) if _INTEGER.fullmatch(text)), default=-1)
    positions = np.vstack([_all_positions(network), _checked_position(network, label, position)])
    data = node_data(network, np.arange(len(network) + 1))
    return _rebuilt(network, limits, labels=(*network.labels, label), data=data, positions=positions)


def move_node(network: Network, node: int, position: ArrayLike, *, limits: Limits = LIBRARY) -> Network:
    positions = _all_positions(network).copy()
    node = _checked_index(network, node)
    positions[node] = _checked_position(network, network.labels[node], position)
    return _rebuilt(network, limits, positions=positions)


def delete_nodes(network: Network, nodes: Iterable[int]) -> Network:
    kept = np.ones(len(network), dtype=bool)
    kept[[_checked_index(network, node) for node in nodes]] = False
    return _rebuilt(
        network,
        labels=network.labels_where(kept),
        data=node_data(network, np.flatnonzero(kept)),
        positions=_all_positions(network)[kept],
        edges=(np.cumsum(kept) - 1)[network.edges[kept[network.edges].all(axis=1)]],
    )


def set_cost(network: Network, node: int, cost: float) -> Network:
    costs = network.costs.tolist()
    costs[_checked_index(network, node)] = cost
    return _rebuilt(network, data=node_data(network) | {"costs": costs})


def set_input(network: Network, node: int, value: Input) -> Network:
    """Set one node's input. None takes it away."""
    inputs = list(network.inputs or [None] * len(network))
    inputs[_checked_index(network, node)] = value
    return _rebuilt(network, data=node_data(network) | {"inputs": tuple(inputs)})


def set_radius(network: Network, radius: float, *, limits: Limits = LIBRARY) -> Network:
    if network.radius is None:
        raise InputError("This graph has its own edges, so it has no radius to change.")
    return as_unit_disk(network, radius, limits=limits)


def with_free_edges(network: Network) -> Network:
    """The same graph, whose edges from now on stay as they are when nodes move."""
    return replace(laid_out(network), radius=None)


def as_unit_disk(network: Network, radius: float, *, limits: Limits = LIBRARY) -> Network:
    """The same nodes, with the edges that `radius` gives them."""
    return _rebuilt(replace(laid_out(network), radius=checked_radius(radius)), limits)


def radius_for_edge_count(network: Network, edges: int) -> float | None:
    """The least radius of two digits that gives so many edges; None without two distinct positions."""
    points = to_plane(network)
    if len(points) < 2 or not (span := float(np.ptp(points, axis=0).max())):
        return None
    plane_scale = float(np.mean(np.asarray(plane_ranges(replace(laid_out(network), radius=1.0)))))
    top_power = math.ceil(math.log10(span / plane_scale))
    radii = [
        float(f"{digits}e{power}") for power in range(top_power - 9, top_power) for digits in range(10, 100)
    ]
    tree = KDTree(points)

    def edges_at(radius: float) -> int:
        return (int(tree.count_neighbors(tree, radius * plane_scale * (1 + 1e-9))) - len(points)) // 2

    return radii[bisect_left(radii, min(edges, math.comb(len(points), 2)), hi=len(radii) - 1, key=edges_at)]


def toggle_edge(network: Network, u: int, v: int, *, limits: Limits = LIBRARY) -> Network:
    """Add the edge if it is missing, and remove it if it is there."""
    if network.radius is not None:
        raise InputError("This graph's edges follow from the radius. Move a node, or switch on Free edges.")
    pair = sorted([_checked_index(network, u), _checked_index(network, v)])
    if u == v:
        raise InputError(f"Node {network.labels[u]} cannot have an edge to itself.")
    others = network.edges[(network.edges != pair).any(axis=1)]
    if len(others) < network.edge_count:
        return _rebuilt(network, edges=others)
    limits.check_edges(network.edge_count + 1)
    return _rebuilt(network, edges=np.vstack([others, pair]))


def cleared(network: Network) -> Network:
    """An empty graph of the same kind: a unit-disk graph keeps its radius."""
    return Network.from_edges((), (), positions=(), radius=network.radius, geographic=network.geographic)


def _checked_index(network: Network, node: object) -> int:
    if isinstance(node, bool) or not isinstance(node, Integral) or not 0 <= int(node) < len(network):
        raise InputError(f"There is no node with index {node!r}; the graph has {len(network):,}.")
    return int(node)


def _checked_position(network: Network, label: Hashable, position: ArrayLike) -> Floats:
    return checked_points([position], network.geographic, (label,))  # type: ignore[arg-type]


def _all_positions(network: Network) -> Floats:
    """Positions for all nodes, so that an edit does not shuffle those that had only a layout."""
    return np.asarray(laid_out(network).positions)


def _rebuilt(
    network: Network,
    limits: Limits = LIBRARY,
    *,
    labels: tuple[Hashable, ...] | None = None,
    data: NodeData | None = None,
    positions: Floats | None = None,
    edges: Array | None = None,
) -> Network:
    """A copy with these changes. A unit-disk graph gets the edges that its radius gives."""
    labels = network.labels if labels is None else labels
    data = data or node_data(network)
    positions = _all_positions(network) if positions is None else positions
    if network.radius is None:
        edges = network.edges if edges is None else edges
        built = Network.from_edges(labels, edges, positions=positions, **data)
    else:
        built = unit_disk(
            positions, network.radius, labels=labels, geographic=network.geographic, limits=limits, **data
        )
    return replace(built, geographic=network.geographic, name=network.name, notes=network.notes)
