"""Greedy, LRG and Wu–Li, against the rules written out plainly on networkx graphs."""

from itertools import combinations, count
from statistics import median_high

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kwviz
from kwviz.graphs.identity import node_keys, uniform

graphs = st.builds(nx.gnp_random_graph, st.integers(0, 14), st.floats(0, 0.9), st.integers(0, 999))


def closed(graph, v):
    return {v, *graph[v]}


def plain_greedy(graph, seed):
    white, chosen = set(graph), set()
    while white:
        chosen.add(best := max(graph, key=lambda v: len(closed(graph, v) & white)))
        white -= closed(graph, best)
    return chosen, 0


def plain_lrg(graph, seed):
    white, chosen = set(graph), set()
    for turn in count():
        if not white:
            return chosen, 6 * turn
        spans = {v: len(closed(graph, v) & white) for v in graph}
        rounded = {v: span and 1 << (span - 1).bit_length() for v, span in spans.items()}
        standing = {v for v in graph if 0 < rounded[v] == max(map(rounded.get, nx.ego_graph(graph, v, 2)))}
        coins = uniform(node_keys(list(graph)), seed, turn)
        for v in standing:
            if coins[v] < 1 / median_high(len(closed(graph, u) & standing) for u in closed(graph, v) & white):
                chosen.add(v)
        white -= {u for v in chosen for u in closed(graph, v)}
    raise AssertionError


def plain_wu_li(graph, seed):
    marked = {v for v in graph if any(w not in graph[u] for u, w in combinations(graph[v], 2))}

    def unmarked(v):
        above = [u for u in graph[v] if u in marked and u > v]
        by_one = any(closed(graph, v) <= closed(graph, u) for u in above)
        return by_one or any(set(graph[v]) <= {*graph[u], *graph[w]} for u, w in combinations(above, 2))

    cliques = {max(part) for part in nx.connected_components(graph) if not part & marked}
    return {v for v in marked if not unmarked(v)} | cliques, 2


@pytest.mark.parametrize(
    ("name", "plain"), [("greedy", plain_greedy), ("lrg", plain_lrg), ("wu-li", plain_wu_li)]
)
@given(graph=graphs, seed=st.integers(0, 99))
def test_the_set_and_the_rounds_follow_the_rules(name, plain, graph, seed):
    trace, result = kwviz.run(graph, name, seed=seed), kwviz.solve(graph, name, seed=seed)
    assert (trace.dominating_set, trace.rounds) == plain(graph, seed)
    assert (result.dominating_set, result.largest_message) == (trace.dominating_set, trace.largest_message)
    assert trace.x.sum() == len(trace.dominating_set)
    assert trace.violations == []


def test_greedy_counts_only_uncovered_nodes():
    graph = nx.Graph([(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4), (4, 5), (5, 6)])
    assert kwviz.solve(graph, "greedy").dominating_set == {4, 5}


def test_wu_li_takes_numbered_labels_as_ids_in_any_order():
    assert kwviz.solve(nx.complete_graph(["10", "9", "2"]), "wu-li").dominating_set == {"10"}
    assert kwviz.solve(nx.complete_graph("cba"), "wu-li").dominating_set == {"a"}
