"""The random-waypoint model: each node walks straight to a random point, and then picks the next."""

from itertools import count
from numbers import Real
from typing import Any

import numpy as np

from kwviz.arrays import Floats
from kwviz.errors import MAX_SEED, InputError, whole_number
from kwviz.graphs.geometry import unit_disk
from kwviz.graphs.network import Network, node_data
from kwviz.graphs.node_ids import uniform

MAX_TICK = 10_000
_FIRST_DRAW = 2**32  # far from the draws that serve as coins under the same seed


def graph_at_tick(network: Network, tick: int, speed: float = 0.1, seed: int = 0) -> Network:
    """The graph after `tick` ticks, in each of which every node walks `speed` times the radio range.

    The waypoints lie in the nodes' bounding box. A range above that box's diagonal counts as the diagonal.
    """
    start, radius = check_mobile(network, speed)
    tick, seed = whole_number("The tick", tick, 0, MAX_TICK), whole_number("The seed", seed, 0, MAX_SEED)
    if not tick or not len(network):
        return network
    low, extent = start.min(axis=0), np.ptp(start, axis=0)
    positions = start.copy()
    distance_left = np.full(len(network), tick * speed * min(radius, float(np.hypot(*extent))))
    for draw in count(_FIRST_DRAW, 2):
        walking = np.flatnonzero(distance_left > 0)
        if not walking.size:
            break
        shares = np.column_stack([uniform(network.keys[walking], seed, draw + axis) for axis in (0, 1)])
        leg = low + shares * extent - positions[walking]
        length = np.hypot(*leg.T)
        positions[walking] += (
            leg * (np.minimum(length, distance_left[walking]) / np.where(length > 0, length, 1))[:, None]
        )
        distance_left[walking] -= length
    return unit_disk(positions, radius, labels=network.labels, name=network.name, **node_data(network))


def check_mobile(network: Network, speed: Any) -> tuple[Floats, float]:
    """The positions and the radio range of a graph whose nodes can move at this speed."""
    if isinstance(speed, bool) or not isinstance(speed, Real) or not 0 <= float(speed) <= 1:
        raise InputError(f"The speed must be from 0 to 1 radio range a tick, not {speed!r:.60}.")
    if network.positions is None or network.radius is None:
        raise InputError(
            "This graph has its own edges, so moving its nodes would change nothing. "
            "Mobility needs points with a radio range, such as a random graph."
        )
    if network.geographic:
        raise InputError(
            "This graph is in longitude and latitude. Mobility needs points in the plane, with x and y."
        )
    return network.positions, network.radius
