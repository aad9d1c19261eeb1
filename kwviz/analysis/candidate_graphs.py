"""The graphs that a search for a counterexample tries, and those that it shrinks to."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations

import numpy as np

from kwviz.arrays import Array
from kwviz.graphs.geometry import unit_disk as disk_graph
from kwviz.graphs.network import Network, node_data

_EXHAUSTIVE_NODES = 5
_POWERS = ((6, 2), (2, 5), (3, 3), (5, 2), (2, 4), (3, 2))  # Δ + 1, as a root and an exponent
_TIES = [(root**power, root**exponent) for root, exponent in _POWERS for power in range(1, exponent)]


class Candidates:
    """The endless series of graphs that a hunt tries. Unlike a generator, it can be pickled.

    First all graphs of up to 5 nodes; then, in turn, unit-disk graphs, those of 6 and 7 nodes, and ties.
    """

    def __init__(self, seed: int, unit_disk: bool, weighted: bool) -> None:
        self._random = np.random.default_rng(seed)
        self._unit_disk, self._weighted = unit_disk, weighted
        self._exhaustive = not unit_disk
        self._atlas_index = self._batches = 0
        self._queue: list[Network] = []

    def load_atlas(self) -> None:
        """Read the atlas of small graphs, which is slow the first time in a process."""
        if not self._unit_disk:
            _atlas()

    def next_graph(self) -> Network:
        if self._exhaustive:
            network = self._next_from_atlas()
            self._exhaustive = len(network) <= _EXHAUSTIVE_NODES
            return network
        if not self._queue:
            self._queue = self._next_batch()
        return self._queue.pop(0)

    def _next_from_atlas(self) -> Network:
        self._atlas_index += 1
        return _small_graph(self._random, self._weighted, self._atlas_index - 1)

    def _next_batch(self) -> list[Network]:
        n = int(self._random.integers(1, min(4 + self._batches // 2, 60)))
        networks = [random_disk_graph(self._random, self._weighted, n, least_degree=2)]
        if not self._unit_disk:
            if self._atlas_index < len(_atlas()):
                networks.append(self._next_from_atlas())
            if self._batches < len(_TIES):
                networks.append(_tie_graph(*_TIES[self._batches]))
        self._batches += 1
        return networks


def small_graphs(random: np.random.Generator, weighted: bool) -> Iterator[Network]:
    """Every graph of 1 to 7 nodes, smallest first."""
    return (_small_graph(random, weighted, index) for index in range(len(_atlas())))


def _small_graph(random: np.random.Generator, weighted: bool, index: int) -> Network:
    n, edges = _atlas()[index]
    return Network.from_edges(range(n), edges, costs=_random_costs(random, weighted, n))


@cache
def _atlas() -> list[tuple[int, list[tuple[int, int]]]]:
    import networkx as nx

    return [(len(graph), list(graph.edges)) for graph in nx.graph_atlas_g()[1:]]


def random_disk_graph(random: np.random.Generator, weighted: bool, n: int, least_degree: int) -> Network:
    """A unit-disk graph with a mean degree from `least_degree` to 12, and numbers rounded to print well."""
    radius = round(float(np.sqrt(random.uniform(least_degree, 12) / (np.pi * n))), 3)
    return disk_graph(random.random((n, 2)).round(3), radius, costs=_random_costs(random, weighted, n))


def _random_costs(random: np.random.Generator, weighted: bool, n: int) -> Array | None:
    return random.choice([1, 1, 2, 5], n) if weighted else None


def _tie_graph(clique: int, star: int) -> Network:
    """A clique whose size is exactly a threshold (Δ+1)^(ℓ/k), beside a star that sets Δ."""
    spokes = ((clique, leaf) for leaf in range(clique + 1, clique + star))
    return Network.from_edges(range(clique + star), [*combinations(range(clique), 2), *spokes])


def smaller_graphs(network: Network, unit_disk: bool, skip: int = 0) -> Iterator[Network]:
    """The graph less each node, then less each edge, leaving out the first `skip` of these.

    A unit-disk graph can only lose its longest edge.
    """
    n, edges, points = len(network), network.edges, network.positions
    removable = n if n > 1 else 0
    for node in range(skip, removable):
        data = node_data(network, np.delete(np.arange(n), node))
        if points is not None and network.radius is not None:
            yield disk_graph(np.delete(points, node, axis=0), network.radius, **data)
        else:
            rest = edges[(edges != node).all(axis=1)]
            yield Network.from_edges(range(n - 1), rest - (rest > node), **data)
    if not unit_disk:
        for edge in range(max(skip - removable, 0), len(edges)):
            yield Network.from_edges(range(n), np.delete(edges, edge, axis=0), **node_data(network))
    elif points is not None and len(edges) and skip <= removable:
        longest = np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1).max()
        if longest > 0:
            yield disk_graph(points, float(longest) * (1 - 1e-6), **node_data(network))
