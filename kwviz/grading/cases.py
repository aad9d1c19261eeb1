"""The graphs and values of k that a program is tried on, small ones first."""

from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np

from kwviz.analysis.candidates import random_disk_graph, small_graphs
from kwviz.graphs.network import Network

_GRAPHS_UP_TO_5_NODES = 52
_RANDOM_GRAPHS = 24
SMALL_KS = (1, 2, 3)


def cases(seed: int, weighted: bool) -> Iterator[tuple[Network, int]]:
    random = np.random.default_rng(seed)
    for network in islice(small_graphs(random, weighted), _GRAPHS_UP_TO_5_NODES):
        yield from ((network, k) for k in SMALL_KS)
    for turn in range(_RANDOM_GRAPHS):
        yield random_disk_graph(random, weighted, 6 + 3 * turn // 2, least_degree=3), 2 + turn % 4
    # A clique of 16 beside a hub of degree 31 has δ̃ = 32^(4/5), which floats put just above 16.
    edges = [*combinations(range(16), 2), *((16, other) for other in (0, *range(17, 47)))]
    yield Network.from_edges(range(47), edges), 5
