"""Textbook graphs, each with a picture in the unit square."""

from collections.abc import Callable

import numpy as np

from kwviz.arrays import Array, Floats
from kwviz.errors import one_of, whole_number
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network

Drawing = tuple[Floats, Array]


def _on_circle(turns: Array, radius: Array | float = 0.5) -> Floats:
    return 0.5 + np.column_stack([radius * np.sin(2 * np.pi * turns), radius * np.cos(2 * np.pi * turns)])


def _rows(n: int, snake: bool) -> tuple[Floats, int]:
    side = n if snake and n <= 8 else int(np.ceil(np.sqrt(n)))
    row, column = np.divmod(np.arange(n), side)
    if snake:
        column = np.where(row % 2, side - 1 - column, column)
    offsets = np.column_stack([column - (side - 1) / 2, row[-1] / 2 - row])
    return 0.5 + offsets / max(side - 1, 1), side


def _children_to(parents: Array) -> Array:
    return np.column_stack([parents, np.arange(1, len(parents) + 1)])


def _star(n: int) -> Drawing:
    leaves = _on_circle(np.linspace(0, 1, n - 1, endpoint=False))
    return np.vstack([(0.5, 0.5), leaves]), _children_to(np.zeros(n - 1, dtype=int))


def _path(n: int) -> Drawing:
    return _rows(n, snake=True)[0], _children_to(np.arange(n - 1))


def _lattice(n: int) -> Drawing:
    points, side = _rows(n, snake=False)
    across = [(v - 1, v) for v in range(n) if v % side]
    return points, np.array(across + [(v - side, v) for v in range(side, n)])


def _clique(n: int) -> Drawing:
    return _on_circle(np.arange(n) / n), np.transpose(np.triu_indices(n, 1))


def _petersen(n: int) -> Drawing:
    edges = [edge for v in range(5) for edge in ((v, (v + 1) % 5), (v, v + 5), (v + 5, (v + 2) % 5 + 5))]
    return _on_circle(np.arange(10) / 5, np.repeat([0.5, 0.25], 5)), np.array(edges)


def _tree(n: int) -> Drawing:
    rank = np.arange(1, n + 1)
    depth = np.log2(rank).astype(int)
    turns = (rank + 0.5) / 2.0**depth
    return _on_circle(turns, 0.5 * depth / max(depth[-1], 1)), _children_to(np.arange(n - 1) // 2)


NAMED_GRAPHS: dict[str, tuple[str, Callable[[int], Drawing]]] = {
    "star": ("Star", _star),
    "path": ("Path", _path),
    "lattice": ("Grid", _lattice),
    "clique": ("Clique", _clique),
    "petersen": ("Petersen", _petersen),
    "tree": ("Binary tree", _tree),
}


def named_graph(name: str, n: int = 10, *, limits: Limits = LIBRARY) -> Network:
    """A star, path, lattice, clique or (binary) tree of `n` nodes, or petersen, which always has 10."""
    draw = NAMED_GRAPHS[one_of("graph", name, NAMED_GRAPHS)][1]
    n = whole_number("n", n, 1, limits.nodes)
    if name == "clique":
        limits.check_edges(n * (n - 1) // 2)
    points, edges = draw(n)
    return Network.from_edges(range(len(points)), edges, positions=points)
