"""The graphs that a search for a counterexample tries, and those that it shrinks to."""

from collections.abc import Iterator
from itertools import combinations, islice
from itertools import count as counting

import numpy as np

from kwviz.arrays import Array
from kwviz.graphs.geometry import unit_disk as disk_graph
from kwviz.graphs.network import Network

_EXHAUSTIVE_NODES = 5
_POWERS = ((6, 2), (2, 5), (3, 3), (5, 2), (2, 4), (3, 2))  # Δ + 1, as a root and an exponent


def candidates(seed: int, unit_disk: bool, weighted: bool) -> Iterator[Network]:
    """Every graph of up to 5 nodes; then, in turn, unit-disk graphs, those of 6 and 7 nodes, and ties."""
    random = np.random.default_rng(seed)
    small = iter(()) if unit_disk else small_graphs(random, weighted)
    for network in small:
        yield network
        if len(network) > _EXHAUSTIVE_NODES:
            break
    ties = iter(()) if unit_disk else _ties()
    for turn in counting():
        n = int(random.integers(1, min(4 + turn // 2, 60)))
        yield random_disk_graph(random, weighted, n, least_degree=2)
        yield from islice(small, 1)
        yield from islice(ties, 1)


def small_graphs(random: np.random.Generator, weighted: bool) -> Iterator[Network]:
    """Every graph of 1 to 7 nodes, smallest first."""
    import networkx as nx

    for graph in nx.graph_atlas_g()[1:]:
        n = len(graph)
        yield Network.from_edges(range(n), list(graph.edges), costs=_costs(random, weighted, n))


def random_disk_graph(random: np.random.Generator, weighted: bool, n: int, least_degree: int) -> Network:
    """The radius aims at a mean degree from `least_degree` to 12. Numbers are rounded, to print well."""
    radius = round(float(np.sqrt(random.uniform(least_degree, 12) / (np.pi * n))), 3)
    return disk_graph(random.random((n, 2)).round(3), radius, costs=_costs(random, weighted, n))


def _costs(random: np.random.Generator, weighted: bool, n: int) -> Array | None:
    return random.choice([1, 1, 2, 5], n) if weighted else None


def _ties() -> Iterator[Network]:
    """A clique whose size is exactly a threshold (Δ+1)^(ℓ/k), beside a star that sets Δ."""
    for root, exponent in _POWERS:
        for size in (root**power for power in range(1, exponent)):
            n = size + root**exponent
            star = ((size, leaf) for leaf in range(size + 1, n))
            yield Network.from_edges(range(n), [*combinations(range(size), 2), *star])


def smaller(network: Network, unit_disk: bool) -> Iterator[Network]:
    """The graph less one node, then less one edge; a unit-disk graph can only lose its longest edge."""
    n, edges, points = len(network), network.edges, network.positions
    for node in range(n if n > 1 else 0):
        costs = np.delete(network.costs, node)
        if points is not None and network.radius is not None:
            yield disk_graph(np.delete(points, node, axis=0), network.radius, costs=costs)
        else:
            rest = edges[(edges != node).all(axis=1)]
            yield Network.from_edges(range(n - 1), rest - (rest > node), costs=costs)
    if not unit_disk:
        for edge in range(len(edges)):
            yield Network.from_edges(range(n), np.delete(edges, edge, axis=0), costs=network.costs)
    elif points is not None and len(edges):
        longest = np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1).max()
        if longest > 0:
            yield disk_graph(points, float(longest) * (1 - 1e-6), costs=network.costs)
