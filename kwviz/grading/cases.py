"""The graphs and values of k that a program is tried on, small ones first."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from kwviz.arrays import Array
from kwviz.graphs.geometry import unit_disk
from kwviz.graphs.network import Network

_ALL_UP_TO = 5
_RANDOM_GRAPHS = 24
SMALL_KS = (1, 2, 3)


def cases(seed: int, weighted: bool) -> Iterator[tuple[Network, int]]:
    import networkx as nx

    random = np.random.default_rng(seed)

    def costs(n: int) -> Array | None:
        return random.choice([1, 1, 2, 5], n) if weighted else None

    for graph in nx.graph_atlas_g()[1:]:
        if len(graph) > _ALL_UP_TO:
            break
        network = Network.from_edges(range(len(graph)), list(graph.edges), costs=costs(len(graph)))
        yield from ((network, k) for k in SMALL_KS)
    for turn in range(_RANDOM_GRAPHS):
        n = 6 + 3 * turn // 2
        radius = round(float(np.sqrt(random.uniform(3, 12) / (np.pi * n))), 3)
        yield unit_disk(random.random((n, 2)).round(3), radius, costs=costs(n)), 2 + turn % 4
    # A clique of 16 beside a hub of degree 31 has δ̃ = 32^(4/5), which floats put just above 16.
    edges = [*combinations(range(16), 2), *((16, other) for other in (0, *range(17, 47)))]
    yield Network.from_edges(range(47), edges), 5
