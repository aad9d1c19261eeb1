"""Random unit-disk graphs in the unit square."""

import math
from collections.abc import Callable

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order, connected_components
from scipy.spatial.distance import cdist

from kwviz.arrays import Floats
from kwviz.errors import MAX_SEED, InputError, one_of, whole_number
from kwviz.graphs.geometry import bridges, checked_radius, unit_disk
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network
from kwviz.graphs.picture_frame import WIDE
from kwviz.graphs.point_patterns import on_circle, rows_and_columns

PLACEMENTS = {
    "uniform": "Uniform",
    "clustered": "Clustered",
    "grid": "Jittered grid",
    "ring": "Ring",
    "corridor": "Corridor",
    "wide": "Well spaced",
}

# With 40 uniform nodes these give a connected, evenly spread graph.
SHOWCASE_RADIUS = 0.24
SHOWCASE_SEED = 8980

_ATTEMPTS = 8
_SPACED_NODES = 300
_CANDIDATES = 8


def random_unit_disk(
    n: int,
    radius: float,
    seed: int = 0,
    *,
    placement: str = "uniform",
    connected: bool = False,
    limits: Limits = LIBRARY,
) -> Network:
    """A unit-disk graph on random points of the unit square.

    Parameters
    ----------
    n : int
        The number of nodes. Raising it keeps the earlier points, except on the grid.
    radius : float
    seed : int
    placement : str
        "uniform", "clustered", "grid", "ring", "corridor" or "wide" (a band whose first points are spaced).
    connected : bool
        Draw a graph in pieces again a few times, and then pull its pieces together.
    limits : Limits
        The largest graph to accept.

    Returns
    -------
    Network

    Raises
    ------
    InputError
        If an argument is out of range, or the radius is too small to connect the graph as asked.

    Examples
    --------
    >>> kwviz.random_unit_disk(60, radius=0.1, seed=1, connected=True).component_count
    1
    """
    n, radius = whole_number("n", n, 0, limits.nodes), checked_radius(radius)
    seed = whole_number("The graph seed", seed, 0, MAX_SEED)
    one_of("placement", placement, PLACEMENTS)

    def build(points: Floats) -> Network:
        return unit_disk(points, radius, name=PLACEMENTS[placement], limits=limits)

    def draw(attempt: int) -> Floats:
        return _POINT_GENERATORS[placement](np.random.default_rng([attempt, seed]), n)

    points = draw(0)
    first = build(points)
    if not connected or first.component_count <= 1:
        return first
    if first.component_count <= _ATTEMPTS:  # with more pieces than that, luck will not help
        for attempt in range(1, _ATTEMPTS):
            if (network := build(draw(attempt))).component_count == 1:
                return network
    network = build(_pulled_together(first, points, radius))
    if radius == 0 or network.component_count > 1:
        raise InputError(f"A radius of {radius:g} is too small to connect {n:,} nodes.")
    return network


def _pulled_together(network: Network, points: Floats, radius: float) -> Floats:
    """Slide each component, with all that hangs on it, towards its neighbour until an edge joins them."""
    count, component = connected_components(network.closed, directed=False)
    pairs = bridges(points, network.edges)
    pairs = np.concatenate([pairs, pairs[:, ::-1]])
    gaps = points[pairs[:, 0]] - points[pairs[:, 1]]
    pulls = gaps * (1 - 0.95 * radius / np.linalg.norm(gaps, axis=1, keepdims=True))
    ends = component[pairs]
    pull = dict(zip(map(tuple, ends.tolist()), pulls, strict=True))
    tree = coo_array((np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(count, count))
    order, parent = breadth_first_order(tree, int(np.bincount(component).argmax()))
    shift = np.zeros((count, 2))
    for child in order[1:]:
        shift[child] = shift[parent[child]] + pull[parent[child], child]
    moved = points + shift[component]
    moved += 0.5 - (moved.min(axis=0) + moved.max(axis=0)) / 2
    return np.asarray(np.clip(moved, 0, 1))  # clipping never lengthens an edge


def _clustered(rng: np.random.Generator, n: int) -> Floats:
    clusters = int(rng.integers(3, 6))
    centres = on_circle(rng.random() + (np.arange(clusters) + 0.3 * rng.random(clusters)) / clusters, 0.3)
    turns, spread = rng.random((n, 2)).T
    return 0.5 + centres.take(np.arange(n) % clusters, axis=0) + on_circle(turns, 0.18 * spread**0.6)


def _jittered_grid(rng: np.random.Generator, n: int) -> Floats:
    rows, columns, width = rows_and_columns(n)
    spare_rows = width - math.ceil(n / width)
    cells: Floats = np.column_stack([columns, rows + spare_rows / 2])
    return (cells + rng.uniform(0.25, 0.75, (n, 2))) / width


def _ring(rng: np.random.Generator, n: int) -> Floats:
    turns, depth = rng.random((n, 2)).T
    return 0.5 + on_circle(turns, 0.36 + 0.14 * depth)


def _wide(rng: np.random.Generator, n: int) -> Floats:
    """Points in a wide band. The first ones each take the most isolated of a few random positions."""
    spaced = min(n, _SPACED_NODES)
    candidates = rng.uniform(WIDE[:2], WIDE[2:], (spaced, _CANDIDATES, 2))
    points = candidates[:, 0].copy()
    for node in range(1, spaced):
        room = cdist(candidates[node], points[:node]).min(axis=1)
        points[node] = candidates[node, room.argmax()]
    return np.concatenate([points, rng.uniform(WIDE[:2], WIDE[2:], (n - spaced, 2))])


_POINT_GENERATORS: dict[str, Callable[[np.random.Generator, int], Floats]] = {
    "uniform": lambda rng, n: rng.random((n, 2)),
    "clustered": _clustered,
    "grid": _jittered_grid,
    "ring": _ring,
    "corridor": lambda rng, n: rng.uniform((0, 0.375), (1, 0.625), (n, 2)),
    "wide": _wide,
}
