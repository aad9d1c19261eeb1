"""The graphs and values of k that a program is tried on: fixed ones, small first, and then random ones."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, cycle, islice
from typing import NamedTuple

import numpy as np

from kwviz.algorithms import ALGORITHMS
from kwviz.analysis.candidate_graphs import random_disk_graph, small_graphs
from kwviz.grading.tricky_cases import TRICKY_CASES
from kwviz.graphs.network import Network
from kwviz.model.settings import Settings

_GRAPHS_UP_TO_5_NODES = 52
_RANDOM_SIZES = range(6, 38, 2)
_COSTS = (1, 2, 1, 5, 1.5, 1, 4)
SMALL_KS = (1, 2, 3)


class Case(NamedTuple):
    """A graph to try a program on, with the settings of the reference's run."""

    network: Network
    settings: Settings


def all_cases(against: str, seed: int) -> list[Case]:
    return [*fixed_cases(against), *random_cases(against, seed)]


@cache
def fixed_cases(against: str) -> tuple[Case, ...]:
    """The cases that every grading tries. Their coins are fixed too, so the seed does not affect them."""
    weighted, random = ALGORITHMS[against].weighted, np.random.default_rng(60)
    large = ((random_disk_graph(random, weighted, 60, least_degree=3), k) for k in (4, 5, 6))
    graphs = (*_small_graphs(weighted), *_tricky_graphs(weighted), _float_tie_graph(), *large)
    return tuple(Case(network, Settings(against, k)) for network, k in graphs)


def random_cases(against: str, seed: int) -> list[Case]:
    settings = [Settings(against, k, seed) for k in range(2, 6)]
    weighted, random = ALGORITHMS[against].weighted, np.random.default_rng(seed)
    networks = (random_disk_graph(random, weighted, n, least_degree=3) for n in _RANDOM_SIZES)
    return list(map(Case, networks, cycle(settings)))


def coin_case() -> Case:
    """A case in which every node's coin matters: on a cycle, each has 0 < p < 1."""
    return Case(Network.from_edges(range(6), [(i, (i + 1) % 6) for i in range(6)]), Settings(k=2))


def _small_graphs(weighted: bool) -> Iterator[tuple[Network, int]]:
    costs = cycle(_COSTS if weighted else [1])
    for graph in islice(small_graphs(np.random.default_rng(0), weighted=False), _GRAPHS_UP_TO_5_NODES):
        for k in SMALL_KS:
            yield Network.from_edges(graph.labels, graph.edges, costs=list(islice(costs, len(graph)))), k


def _tricky_graphs(weighted: bool) -> Iterator[tuple[Network, int]]:
    for k, text, costs in TRICKY_CASES:
        edges = np.array([edge.split("-") for edge in text.split()], dtype=int)
        yield (
            Network.from_edges(range(edges.max() + 1), edges, costs=costs if weighted and costs else None),
            k,
        )


def _float_tie_graph() -> tuple[Network, int]:
    """A clique of 16 beside a hub of degree 31 has δ̃ = 32^(4/5), which floats put just above 16."""
    edges = [*combinations(range(16), 2), *((16, other) for other in (0, *range(17, 47)))]
    return Network.from_edges(range(47), edges), 5
