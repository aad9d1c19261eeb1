"""Random unit-disk graphs and a few named graphs, all in the unit square."""

import math
from collections.abc import Callable

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from kwviz.arrays import Array, Floats
from kwviz.errors import MAX_SEED, InputError, one_of, whole_number
from kwviz.graphs.geometry import bridges, checked_radius, unit_disk
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network

PLACEMENTS = {
    "uniform": "Uniform",
    "clustered": "Clustered",
    "grid": "Jittered grid",
    "ring": "Ring",
    "corridor": "Corridor",
}
NAMED_GRAPHS = {
    "star": "Star",
    "path": "Path",
    "lattice": "Grid",
    "clique": "Clique",
    "petersen": "Petersen",
    "tree": "Tree",
}

# With 40 uniform nodes these give a connected, evenly spread graph.
SHOWCASE_RADIUS = 0.24
SHOWCASE_SEED = 8980

_DRAWS = 8
_MARGIN = 0.04


def random_unit_disk(
    n: int,
    radius: float,
    seed: int = 0,
    *,
    placement: str = "uniform",
    connected: bool = False,
    limits: Limits = LIBRARY,
) -> Network:
    """A unit-disk graph on `n` random points of the unit square.

    Raising `n` keeps the earlier points, except on the grid. With `connected`, a graph in pieces is drawn
    again a few times, and then its pieces are pulled together.
    """
    n, radius = whole_number("n", n, 0, limits.nodes), checked_radius(radius)
    seed = whole_number("The graph seed", seed, 0, MAX_SEED)
    one_of("placement", placement, PLACEMENTS)

    def build(points: Floats) -> Network:
        return unit_disk(points, radius, name=PLACEMENTS[placement], limits=limits)

    def draw(attempt: int) -> Floats:
        return _PLACERS[placement](np.random.default_rng([attempt, seed]), n)

    points = draw(0)
    first = build(points)
    if not connected or first.component_count <= 1:
        return first
    if first.component_count <= _DRAWS:  # with more pieces than that, luck will not help
        for attempt in range(1, _DRAWS):
            if (network := build(draw(attempt))).component_count == 1:
                return network
    network = build(_pulled_together(first, points, radius))
    if radius == 0 or network.component_count > 1:
        raise InputError(f"A radius of {radius:g} is too small to connect {n:,} nodes.")
    return network


def named_graph(key: str, n: int, *, limits: Limits = LIBRARY) -> Network:
    """A star, path, lattice, clique or binary tree on `n` nodes, or the Petersen graph, which has 10."""
    one_of("graph", key, NAMED_GRAPHS)
    n = whole_number("n", n, 0, limits.nodes)
    if key == "clique":
        limits.check_edges(n * (n - 1) // 2)
    points, edges = _SHAPES[key](n)
    limits.check_edges(len(edges))
    return Network.from_edges(range(len(points)), edges, positions=_centred(points), name=NAMED_GRAPHS[key])


def _pulled_together(network: Network, points: Floats, radius: float) -> Floats:
    """Slide each component, with all that hangs on it, along its bridge until that is an edge."""
    count, component = connected_components(network.closed, directed=False)
    links = bridges(points, network.edges)
    links = np.concatenate([links, links[:, ::-1]])
    gaps = points[links[:, 0]] - points[links[:, 1]]
    pulls = gaps * (1 - 0.95 * radius / np.linalg.norm(gaps, axis=1, keepdims=True))
    ends = component[links]
    pull = dict(zip(map(tuple, ends.tolist()), pulls, strict=True))
    tree = coo_array((np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(count, count))
    order, parent = breadth_first_order(tree, int(np.bincount(component).argmax()))
    shift = np.zeros((count, 2))
    for child in order[1:]:
        shift[child] = shift[parent[child]] + pull[parent[child], child]
    moved = points + shift[component]
    moved += 0.5 - (moved.min(axis=0) + moved.max(axis=0)) / 2
    return np.asarray(np.clip(moved, 0, 1))  # clipping never lengthens an edge


def _on_circle(turns: Array, radius: Array | float = 1.0) -> Floats:
    """Points around the origin, clockwise from the top."""
    return np.column_stack([radius * np.sin(math.tau * turns), radius * np.cos(math.tau * turns)])


def _rows_and_columns(n: int) -> tuple[Array, Array, int]:
    width = max(1, math.ceil(math.sqrt(n)))
    return *np.divmod(np.arange(n), width), width


def _clustered(rng: np.random.Generator, n: int) -> Floats:
    clusters = int(rng.integers(3, 6))
    centres = _on_circle(rng.random() + (np.arange(clusters) + 0.3 * rng.random(clusters)) / clusters, 0.3)
    turns, spread = rng.random((n, 2)).T
    return 0.5 + centres.take(np.arange(n) % clusters, axis=0) + _on_circle(turns, 0.18 * spread**0.6)


def _jittered_grid(rng: np.random.Generator, n: int) -> Floats:
    rows, columns, width = _rows_and_columns(n)
    spare_rows = width - math.ceil(n / width)
    return (np.column_stack([columns, rows + spare_rows / 2]) + rng.uniform(0.25, 0.75, (n, 2))) / width


def _ring(rng: np.random.Generator, n: int) -> Floats:
    turns, depth = rng.random((n, 2)).T
    return 0.5 + _on_circle(turns, 0.36 + 0.14 * depth)


_PLACERS: dict[str, Callable[[np.random.Generator, int], Floats]] = {
    "uniform": lambda rng, n: rng.random((n, 2)),
    "clustered": _clustered,
    "grid": _jittered_grid,
    "ring": _ring,
    "corridor": lambda rng, n: rng.uniform((0, 0.375), (1, 0.625), (n, 2)),
}


def _centred(points: Floats) -> Floats:
    """Scale into the unit square, keeping the shape."""
    if len(points) < 2:
        return np.full((len(points), 2), 0.5)
    low, high = points.min(axis=0), points.max(axis=0)
    return np.asarray(0.5 + (points - (low + high) / 2) * (1 - 2 * _MARGIN) / (high - low).max())


def _evenly(n: int) -> Floats:
    return _on_circle(np.linspace(0, 1, n, endpoint=False))


def _joined_to(parents: Array) -> Array:
    """The edges of a tree in which nodes 1, 2, ... have these parents."""
    return np.column_stack([parents, np.arange(len(parents)) + 1])


def _star(n: int) -> tuple[Floats, Array]:
    leaves = max(0, n - 1)
    return np.vstack([(0, 0), _evenly(leaves)])[:n], _joined_to(np.zeros(leaves, dtype=int))


def _path(n: int) -> tuple[Floats, Array]:
    width = max(7, math.ceil(math.sqrt(n)))
    rows, columns = np.divmod(np.arange(n), width)
    points = np.column_stack([np.where(rows % 2, width - 1 - columns, columns), -1.0 * rows])
    return points, _joined_to(np.arange(n - 1))


def _lattice(n: int) -> tuple[Floats, Array]:
    rows, columns, width = _rows_and_columns(n)
    right, below = np.flatnonzero(columns > 0), np.flatnonzero(rows > 0)
    edges = np.vstack([np.column_stack([right - 1, right]), np.column_stack([below - width, below])])
    return np.column_stack([columns, -1.0 * rows]), edges


def _clique(n: int) -> tuple[Floats, Array]:
    return _evenly(n), np.column_stack(np.triu_indices(n, 1))


def _petersen(_: int) -> tuple[Floats, Array]:
    edges = [edge for i in range(5) for edge in ((i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5))]
    return np.vstack([_evenly(5), _evenly(5) / 2]), np.array(edges)


def _tree(n: int) -> tuple[Floats, Array]:
    """A binary tree, in rows while the leaves fit side by side and in rings after that."""
    number = np.arange(1, n + 1)
    depth = np.frexp(number)[1] - 1
    across = (number + 0.5) / 2.0**depth - 1
    points = np.column_stack([across, -0.2 * depth]) if n < 32 else _on_circle(across, depth)
    return points, _joined_to(np.arange(n - 1) // 2)


_SHAPES: dict[str, Callable[[int], tuple[Floats, Array]]] = {
    "star": _star,
    "path": _path,
    "lattice": _lattice,
    "clique": _clique,
    "petersen": _petersen,
    "tree": _tree,
}
