"""A few well-known graphs, drawn in the unit square."""

import math
from collections.abc import Callable, Hashable, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from kwviz.arrays import Array, Floats
from kwviz.errors import InputError, one_of, whole_number
from kwviz.graphs import traps
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network
from kwviz.graphs.point_patterns import on_circle, rows_and_columns

NAMED_GRAPHS = {
    "star": "Star",
    "path": "Path",
    "cycle": "Cycle",
    "lattice": "Grid",
    "clique": "Clique",
    "petersen": "Petersen",
    "tree": "Tree",
    "lp-trap": "LP trap",
    "greedy-trap": "Greedy trap",
}
_MARGIN = 0.04


class _Family(NamedTuple):
    """Graphs that come only in some sizes, numbered from `first`."""

    first: int
    size: Callable[[int], int]
    draw: Callable[[int], traps.Drawing]

    def largest_member(self, n: int) -> int:
        """The number of the last graph with at most n nodes, or else of the first."""
        return next(member for member in count(self.first) if self.size(member + 1) > n)


TRAP_FAMILIES = {
    "lp-trap": _Family(1, traps.lp_trap_size, traps.lp_trap),
    "greedy-trap": _Family(3, traps.greedy_trap_size, traps.greedy_trap),
}


def named_graph(key: str, n: int = 10, *, limits: Limits = LIBRARY) -> Network:
    """A graph of a well-known shape, with positions.

    Parameters
    ----------
    key : str
        "star", "path", "cycle", "lattice", "clique", "tree" (binary), "petersen", or one of the hard
        graphs "lp-trap" and "greedy-trap".
    n : int
        The number of nodes. The Petersen graph always has 10, and a hard graph is the largest of its
        family with at most n.
    limits : Limits
        The largest graph to accept.

    Returns
    -------
    Network

    Raises
    ------
    InputError
        If the key is unknown, the graph would be too large, or no hard graph is that small.

    Examples
    --------
    >>> kwviz.named_graph("star", 5)
    <Network of 5 nodes and 4 edges, Δ = 4>
    >>> len(kwviz.named_graph("lp-trap", 160))
    157
    """
    one_of("graph", key, NAMED_GRAPHS)
    n = whole_number("n", n, 0, limits.nodes)
    if key == "clique":
        limits.check_edges(n * (n - 1) // 2)
    labels: Sequence[Hashable]
    if family := TRAP_FAMILIES.get(key):
        if (size := nearest_size(key, n)) > n:
            raise InputError(f"The smallest {key} has {size} nodes, so n cannot be {n}.")
        labels, points, edges = family.draw(family.largest_member(n))
    else:
        points, edges = _SHAPES[key](n)
        labels = range(len(points))
    limits.check_edges(len(edges))
    return Network.from_edges(labels, edges, positions=_centred(points), name=NAMED_GRAPHS[key])


def nearest_size(key: str, n: int) -> int:
    """The number of nodes that `named_graph` gives for n, or the fewest it can give if n is too small."""
    if family := TRAP_FAMILIES.get(key):
        return family.size(family.largest_member(n))
    return 10 if key == "petersen" else n


def _centred(points: Floats) -> Floats:
    """Scale into the unit square, keeping the shape."""
    if len(points) < 2:
        return np.full((len(points), 2), 0.5)
    low, high = points.min(axis=0), points.max(axis=0)
    return np.asarray(0.5 + (points - (low + high) / 2) * (1 - 2 * _MARGIN) / (high - low).max())


def _regular_polygon(n: int) -> Floats:
    return on_circle(np.linspace(0, 1, n, endpoint=False))


def _tree_edges(parents: Array) -> Array:
    """The edges of a tree in which nodes 1, 2, ... have these parents."""
    return np.column_stack([parents, np.arange(len(parents)) + 1])


def _star(n: int) -> tuple[Floats, Array]:
    leaves = max(0, n - 1)
    return np.vstack([(0, 0), _regular_polygon(leaves)])[:n], _tree_edges(np.zeros(leaves, dtype=int))


def _path(n: int) -> tuple[Floats, Array]:
    width = max(7, math.ceil(math.sqrt(n)))
    rows, columns = np.divmod(np.arange(n), width)
    points = np.column_stack([np.where(rows % 2, width - 1 - columns, columns), -1.0 * rows])
    return points, _tree_edges(np.arange(n - 1))


def _cycle(n: int) -> tuple[Floats, Array]:
    """A cycle, or with fewer than 3 nodes a path."""
    path = _tree_edges(np.arange(n - 1))
    return _regular_polygon(n), np.vstack([path, (0, n - 1)]) if n > 2 else path


def _lattice(n: int) -> tuple[Floats, Array]:
    rows, columns, width = rows_and_columns(n)
    right, below = np.flatnonzero(columns > 0), np.flatnonzero(rows > 0)
    edges = np.vstack([np.column_stack([right - 1, right]), np.column_stack([below - width, below])])
    return np.column_stack([columns, -1.0 * rows]), edges


def _clique(n: int) -> tuple[Floats, Array]:
    return _regular_polygon(n), np.column_stack(np.triu_indices(n, 1))


def _petersen(_: int) -> tuple[Floats, Array]:
    edges = [edge for i in range(5) for edge in ((i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5))]
    return np.vstack([_regular_polygon(5), _regular_polygon(5) / 2]), np.array(edges)


def _tree(n: int) -> tuple[Floats, Array]:
    """A binary tree, in rows while the leaves fit side by side and in rings after that."""
    number = np.arange(1, n + 1)
    depth = np.frexp(number)[1] - 1
    across = (number + 0.5) / 2.0**depth - 1
    points = np.column_stack([across, -0.2 * depth]) if n < 32 else on_circle(across, depth)
    return points, _tree_edges(np.arange(n - 1) // 2)


_SHAPES: dict[str, Callable[[int], tuple[Floats, Array]]] = {
    "star": _star,
    "path": _path,
    "cycle": _cycle,
    "lattice": _lattice,
    "clique": _clique,
    "petersen": _petersen,
    "tree": _tree,
}
