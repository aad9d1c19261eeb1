import math
import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import networks

import kwviz
from kwviz.algorithms.rounding import expected_size


def coins(graph, seed=0):
    return dict(zip(graph, kwviz.run(graph, k=1, seed=seed)[-1].coin.tolist(), strict=True))


@given(networks(), st.sampled_from(["ln", "ln-lnln"]), st.integers(0, 100))
def test_algorithm_1_node_by_node(network, rounding, seed):
    graph, last = network.to_networkx(), kwviz.run(network, seed=seed, rounding=rounding)[-1]
    for v in graph:
        factor = math.log(1 + max(graph.degree[u] for u in nx.ego_graph(graph, v, 2)))
        if rounding == "ln":
            assert last.p[v] == pytest.approx(min(1, last.x[v] * factor))
        else:
            assert last.p[v] == pytest.approx(
                min(1, last.x[v] * (factor - math.log(factor))) if factor else 1
            )
        assert last.won_coin[v] == (last.coin[v] < last.p[v])
        assert last.fallback[v] == (not any(last.won_coin[u] for u in [v, *graph[v]]))
        assert last.in_set[v] == (last.won_coin[v] or last.fallback[v])


def test_a_coin_depends_on_the_seed_and_the_label_alone():
    before, after = coins(nx.path_graph(["a", 2, "c"])), coins(nx.complete_graph(["new", "c", 2]))
    assert (before[2], before["c"]) == (after[2], after["c"])
    assert not set(before.values()) & set(coins(nx.path_graph(["a", 2, "c"]), seed=1).values())


def test_another_process_draws_the_same_coins():
    code = (
        "import kwviz; print(kwviz.run(kwviz.Network.from_edges(['a', ('b', 1), 2], []))[-1].coin.tolist())"
    )
    printed = subprocess.check_output(
        [sys.executable, "-c", code], env={**os.environ, "PYTHONHASHSEED": "1"}, text=True
    )
    assert printed.strip() == str(list(coins(nx.empty_graph(["a", ("b", 1), 2])).values()))


def test_the_expected_size_is_the_mean_over_seeds():
    network = kwviz.Network.from_networkx(nx.cycle_graph(12))
    sizes = [len(kwviz.solve(network, k=2, seed=seed).dominating_set) for seed in range(500)]
    expected = expected_size(network, kwviz.run(network, k=2)[-1].p)
    assert np.mean(sizes) == pytest.approx(expected, abs=3 * np.std(sizes) / math.sqrt(len(sizes)))
