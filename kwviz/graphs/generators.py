"""Seeded random unit-disk graphs, in the unit square."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from kwviz.arrays import Floats
from kwviz.errors import MAX_SEED, InputError, one_of, whole_number
from kwviz.graphs.geometry import unit_disk
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network

_REDRAWS = 20


def _clustered(random: Generator, n: int) -> Floats:
    angles = 2 * np.pi * (np.arange(4) + random.random(4) / 2) / 4
    centres = 0.5 + 0.31 * np.column_stack([np.cos(angles), np.sin(angles)])
    scattered = centres[np.arange(n) % 4] + random.normal(0, 0.09, (n, 2))
    folded: Floats = 1 - np.abs(1 - np.abs(scattered))
    return folded


def _jittered_grid(random: Generator, n: int) -> Floats:
    side = max(1, int(np.ceil(np.sqrt(n))))
    cells = np.column_stack([np.arange(n) % side, side - 1 - np.arange(n) // side])
    return (cells + random.uniform(0.25, 0.75, (n, 2))) / side


def _ring(random: Generator, n: int) -> Floats:
    turn, depth = random.random((n, 2)).T
    angles = 2 * np.pi * (np.arange(n) + turn) / max(n, 1)
    points: Floats = 0.5 + (0.34 + 0.16 * depth[:, None]) * np.column_stack([np.cos(angles), np.sin(angles)])
    return points


PLACEMENTS: dict[str, tuple[str, Callable[[Generator, int], Floats]]] = {
    "uniform": ("Uniform", lambda random, n: random.random((n, 2))),
    "clustered": ("Clustered", _clustered),
    "grid": ("Jittered grid", _jittered_grid),
    "ring": ("Ring", _ring),
    "corridor": ("Corridor", lambda random, n: random.random((n, 2)) * (1, 0.24) + (0, 0.38)),
}


def random_unit_disk(
    n: int,
    radius: float,
    seed: int = 0,
    *,
    placement: str = "uniform",
    connected: bool = False,
    limits: Limits = LIBRARY,
) -> Network:
    """Place `n` nodes at random and join those within `radius`.

    With `connected`, a few placements are tried; if all fall apart, stray nodes are moved into range.
    """
    n = whole_number("n", n, 0, limits.nodes)
    place = PLACEMENTS[one_of("placement", placement, PLACEMENTS)][1]
    random = np.random.default_rng(whole_number("The graph seed", seed, 0, MAX_SEED))
    for _ in range(_REDRAWS if n <= 1000 else 1):
        points = place(random, n)
        network = unit_disk(points, radius, limits=limits)
        if not connected or network.component_count <= 1:
            return network
    if radius == 0:
        raise InputError("With radius 0 the graph cannot be connected.")
    return unit_disk(_pulled_together(network, points, radius), radius, limits=limits)


def _pulled_together(network: Network, points: Floats, radius: float) -> Floats:
    """Grow the largest component: the nearest strays move towards it until they are in range."""
    component = connected_components(network.closed, directed=False)[1]
    joined = component == np.bincount(component).argmax()
    while not joined.all():
        strays, anchors = np.flatnonzero(~joined), points[joined]
        distances, nearest = map(np.asarray, KDTree(anchors).query(points[strays]))
        first = np.argsort(distances, kind="stable")[: 1 + len(points) // 100]
        movers, towards = strays[first], anchors[nearest[first]]
        kept = np.where(distances[first] > radius, 0.95 * radius / np.maximum(distances[first], radius), 1)
        points[movers] = towards + (points[movers] - towards) * kept[:, None]
        joined[movers] = True
    return points
