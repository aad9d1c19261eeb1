"""Edits to a laid-out graph. Each returns a new Network; nodes are given by index and keep their labels."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from kwviz.arrays import Array, Floats
from kwviz.errors import InputError
from kwviz.graphs.geometry import unit_disk
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network, checked_costs


def add_node(network: Network, position: tuple[float, float]) -> Network:
    taken = set(map(str, network.labels))
    label = next(i for i in range(len(network), 2 * len(network) + 1) if str(i) not in taken)
    positions = np.vstack([_positions(network), position])
    return _rebuilt(network, (*network.labels, label), positions, np.append(network.costs, 1), network.edges)


def move_node(network: Network, node: int, position: tuple[float, float]) -> Network:
    positions = _positions(network)
    positions[node] = position
    return _rebuilt(network, network.labels, positions, network.costs, network.edges)


def delete_node(network: Network, node: int) -> Network:
    kept = np.arange(len(network)) != node
    edges = network.edges[(network.edges != node).all(axis=1)]
    positions = _positions(network)[kept]
    return _rebuilt(network, network.labels_where(kept), positions, network.costs[kept], edges - (edges > node))


def set_cost(network: Network, node: int, cost: Any) -> Network:
    costs = [*network.costs[:node], cost, *network.costs[node + 1 :]]
    return replace(network, costs=checked_costs(network.labels, costs))


def set_radius(network: Network, radius: float) -> Network:
    if network.radius is None:
        raise InputError("This graph has its own edges, so a radius does not apply.")
    return _rebuilt(replace(network, radius=radius), network.labels, _positions(network), network.costs, network.edges)


def _positions(network: Network) -> Floats:
    assert network.positions is not None, "lay the graph out first"
    return network.positions.copy()


def _rebuilt(old: Network, labels: Sequence[Hashable], positions: Floats, costs: Floats, edges: Array) -> Network:
    """A unit-disk graph takes its edges from the new positions; any other keeps `edges`."""
    kept: dict[str, Any] = {"costs": costs, "geographic": old.geographic, "name": old.name}
    if old.radius is not None:
        return unit_disk(positions, old.radius, labels=labels, limits=PAGE, **kept)
    PAGE.check_nodes(len(labels))
    return Network.from_edges(labels, edges, positions=positions, **kept)
