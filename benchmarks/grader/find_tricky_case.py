"""Finds a case that catches a program whose bug the fixed cases miss."""

import networkx as nx
import numpy as np

from benchmarks.grader.solutions import load_program
from kwviz import Network, Settings
from kwviz.analysis.candidate_graphs import random_disk_graph
from kwviz.grading.case_checker import CaseChecker
from kwviz.grading.cases import Case
from kwviz.grading.shrinking import shrink_failure
from kwviz.grading.tricky_cases import TrickyCase

_TRIES = 1500


def find_tricky_case(source: str, against: str) -> TrickyCase | None:
    """An entry for `kwviz.grading.tricky_cases`."""
    checker, random, weighted = (
        CaseChecker(load_program(source)),
        np.random.default_rng(0),
        against == "weighted",
    )
    for attempt in range(_TRIES):
        network = _random_graph(random, weighted, int(random.integers(4, min(8 + attempt // 8, 60))))
        found = checker.check(Case(network, Settings(against, int(random.integers(2, 8)))))
        if found and found.kind != "tie":
            small = shrink_failure(checker, found, against).scenario
            edges = " ".join(f"{u}-{v}" for u, v in small.network.edges.tolist())
            costs = tuple(small.network.costs.tolist()) if weighted else ()
            return small.settings.k, edges, costs
    return None


def _random_graph(random: np.random.Generator, weighted: bool, n: int) -> Network:
    """Half are unit-disk graphs; the others have hubs."""
    disk = random_disk_graph(random, weighted, n, least_degree=2)
    if random.random() < 0.5:
        return disk
    hubs = nx.barabasi_albert_graph(n, int(random.integers(1, 3)), seed=int(random.integers(10**9)))
    return Network.from_edges(range(n), list(hubs.edges), costs=disk.costs)
