"""Finding a case for a faulty program that the fixed cases let through."""

import networkx as nx
import numpy as np

from benchmarks.grader.measure import loaded
from kwviz import Network, Settings
from kwviz.analysis.candidate_graphs import random_disk_graph
from kwviz.grading.cases import Case
from kwviz.grading.examiner import Examiner
from kwviz.grading.shrinking import shrunk
from kwviz.grading.witnesses import Witness

_TRIES = 1500


def witness(source: str, against: str) -> Witness | None:
    """An entry for `kwviz.grading.witnesses`."""
    examiner, random, weighted = Examiner(loaded(source)), np.random.default_rng(0), against == "weighted"
    for turn in range(_TRIES):
        network = _graph(random, weighted, int(random.integers(4, min(8 + turn // 8, 60))))
        found = examiner.examine(Case(network, Settings(against, int(random.integers(2, 8)))))
        if found and found.kind != "tie":
            small = shrunk(examiner, found, against).scenario
            edges = " ".join(f"{u}-{v}" for u, v in small.network.edges.tolist())
            return small.settings.k, edges, tuple(small.network.costs.tolist()) * weighted
    return None


def _graph(random: np.random.Generator, weighted: bool, n: int) -> Network:
    """Half are unit-disk graphs; the others have hubs."""
    disk = random_disk_graph(random, weighted, n, least_degree=2)
    if random.random() < 0.5:
        return disk
    hubs = nx.barabasi_albert_graph(n, int(random.integers(1, 3)), seed=int(random.integers(10**9)))
    return Network.from_edges(range(n), list(hubs.edges), costs=disk.costs)
