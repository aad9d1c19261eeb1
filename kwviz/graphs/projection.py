"""The plane in which a graph is drawn: its own coordinates, or Mercator metres for a geographic one.

Mercator keeps small circles round, so the radio range still shows as a circle.
"""

import numpy as np

from kwviz.arrays import Floats
from kwviz.graphs.geometry import EARTH_RADIUS
from kwviz.graphs.network import Network

_POLAR_LIMIT = 89.0


def to_plane(network: Network) -> Floats:
    assert network.positions is not None, "lay the graph out first"
    if not network.geographic:
        return network.positions
    longitude = np.radians(network.positions[:, 0])
    return EARTH_RADIUS * np.column_stack([longitude, np.arcsinh(np.tan(_latitudes(network.positions)))])


def from_plane(network: Network, x: float, y: float) -> tuple[float, float]:
    if not network.geographic:
        return x, y
    return float(np.degrees(x / EARTH_RADIUS)), float(np.degrees(np.arctan(np.sinh(y / EARTH_RADIUS))))


def plane_reach(network: Network) -> Floats | None:
    """Each node's radio range in the plane, or None if the graph has its own edges."""
    if network.radius is None or network.positions is None:
        return None
    stretch = 1 / np.cos(_latitudes(network.positions)) if network.geographic else np.ones(len(network))
    return network.radius * stretch


def _latitudes(positions: Floats) -> Floats:
    return np.radians(np.clip(positions[:, 1], -_POLAR_LIMIT, _POLAR_LIMIT))
