"""A few well-known graphs, drawn in the unit square."""

import math
from collections.abc import Callable

import numpy as np

from kwviz.arrays import Array, Floats
from kwviz.errors import one_of, whole_number
from kwviz.graphs.arrangements import on_circle, rows_and_columns
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network

NAMED_GRAPHS = {
    "star": "Star",
    "path": "Path",
    "lattice": "Grid",
    "clique": "Clique",
    "petersen": "Petersen",
    "tree": "Tree",
}
_MARGIN = 0.04


def named_graph(key: str, n: int = 10, *, limits: Limits = LIBRARY) -> Network:
    """A graph of a well-known shape, with positions.

    Parameters
    ----------
    key : str
        "star", "path", "lattice", "clique", "tree" (binary) or "petersen".
    n : int
        The number of nodes. The Petersen graph always has 10.
    limits : Limits
        The largest graph to accept.

    Returns
    -------
    Network

    Raises
    ------
    InputError
        If the key is unknown, or the graph would be too large.

    Examples
    --------
    >>> kwviz.named_graph("star", 5)
    <Network of 5 nodes and 4 edges, Δ = 4>
    """
    one_of("graph", key, NAMED_GRAPHS)
    n = whole_number("n", n, 0, limits.nodes)
    if key == "clique":
        limits.check_edges(n * (n - 1) // 2)
    points, edges = _SHAPES[key](n)
    limits.check_edges(len(edges))
    return Network.from_edges(range(len(points)), edges, positions=_centred(points), name=NAMED_GRAPHS[key])


def _centred(points: Floats) -> Floats:
    """Scale into the unit square, keeping the shape."""
    if len(points) < 2:
        return np.full((len(points), 2), 0.5)
    low, high = points.min(axis=0), points.max(axis=0)
    return np.asarray(0.5 + (points - (low + high) / 2) * (1 - 2 * _MARGIN) / (high - low).max())


def _evenly(n: int) -> Floats:
    return on_circle(np.linspace(0, 1, n, endpoint=False))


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
    rows, columns, width = rows_and_columns(n)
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
    points = np.column_stack([across, -0.2 * depth]) if n < 32 else on_circle(across, depth)
    return points, _joined_to(np.arange(n - 1) // 2)


_SHAPES: dict[str, Callable[[int], tuple[Floats, Array]]] = {
    "star": _star,
    "path": _path,
    "lattice": _lattice,
    "clique": _clique,
    "petersen": _petersen,
    "tree": _tree,
}
