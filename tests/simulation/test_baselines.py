"""The algorithms that choose a set directly, against the rules written out plainly on networkx graphs."""

from itertools import combinations, count
from statistics import median_high

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kwviz
from kwviz.algorithms import baseline
from kwviz.graphs.node_ids import node_keys, uniform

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


def plain_luby(graph, seed):
    white, chosen = set(graph), set()
    for phase in count():
        if not white:
            return chosen, 2 * phase
        draws = uniform(node_keys(list(graph)), seed, phase)
        chosen |= {v for v in white if all(draws[v] > draws[u] for u in white & set(graph[v]))}
        white -= {u for v in chosen for u in closed(graph, v)}
    raise AssertionError


def plain_largest_id(graph, seed):
    ranks = uniform(node_keys(list(graph)), seed)
    return {max(closed(graph, v), key=ranks.__getitem__) for v in graph}, 2


def plain_local_greedy(graph, seed):
    white, chosen = set(graph), set()
    for phase in count():
        if not white:
            return chosen, max(0, 4 * phase - 1)
        pairs = {v: (len(closed(graph, v) & white), -v) for v in graph}
        chosen |= {v for v in graph if (0, 0) < pairs[v] == max(map(pairs.get, nx.ego_graph(graph, v, 2)))}
        white -= {u for v in chosen for u in closed(graph, v)}
    raise AssertionError


PLAIN = {
    "greedy": plain_greedy,
    "lrg": plain_lrg,
    "wu-li": plain_wu_li,
    "luby": plain_luby,
    "largest-id": plain_largest_id,
    "local-greedy": plain_local_greedy,
}


@pytest.mark.parametrize(("name", "plain"), PLAIN.items())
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


@pytest.mark.parametrize("seed", range(10))
def test_luby_is_independent_and_maximal_with_at_most_five_members_in_a_disk(seed):
    network = kwviz.random_unit_disk(150, 0.1 + 0.02 * seed, seed)
    graph, members = network.to_networkx(), kwviz.solve(network, "luby", seed=seed).dominating_set
    assert not graph.subgraph(members).edges
    assert {len(closed(graph, v) & members) for v in graph} <= {1, 2, 3, 4, 5}


def test_five_members_is_claimed_only_of_unit_disk_graphs():
    def names(trace):
        return {invariant.name for invariant in trace.setup.invariants}

    star = kwviz.run(nx.star_graph(30), "luby")
    assert (star.dominating_set, star.violations) == (set(range(1, 31)), [])
    assert names(kwviz.run(kwviz.random_unit_disk(9, 0.3), "luby")) - names(star) == {"five-members"}


def test_both_sides_of_a_tied_draw_wait(monkeypatch):
    draws = [np.array([0.5, 0.5]), np.array([0.25, 0.75])]
    monkeypatch.setattr(baseline, "draws", lambda setup, phase: draws[phase])
    result = kwviz.solve(nx.path_graph(2), "luby")
    assert (result.dominating_set, result.rounds) == ({1}, 4)


@pytest.mark.parametrize("name", ["luby", "largest-id"])
def test_draws_follow_the_label_and_not_the_order_or_the_other_nodes(name):
    graph = nx.gnp_random_graph(30, 0.15, seed=1)
    other = nx.path_graph("xyz")
    other.add_nodes_from(reversed(list(graph)))
    other.add_edges_from(graph.edges)
    members = kwviz.solve(graph, name, seed=4).dominating_set
    assert kwviz.solve(other, name, seed=4).dominating_set - set("xyz") == members
    assert kwviz.solve(graph, name, seed=5).dominating_set != members


def test_the_figures_on_the_reference_graph():
    network = kwviz.random_unit_disk(200, 0.134, seed=0)
    luby, largest = ([kwviz.solve(network, a, seed=s) for s in range(100)] for a in ("luby", "largest-id"))
    assert np.mean([len(run.dominating_set) for run in luby]) == pytest.approx(34.0, abs=0.7)
    assert np.mean([run.rounds for run in luby]) == pytest.approx(5.8, abs=0.4)
    assert np.mean([len(run.dominating_set) for run in largest]) == pytest.approx(40.7, abs=1)
    local = kwviz.solve(network, "local-greedy")
    assert (len(local.dominating_set), local.rounds) == (27, 23)


def test_local_greedy_waits_along_a_path_and_still_finds_greedys_set():
    local = kwviz.solve(nx.path_graph(90), "local-greedy")
    assert local.dominating_set == kwviz.solve(nx.path_graph(90), "greedy").dominating_set
    assert local.rounds == 4 * 30 - 1


@pytest.mark.parametrize(
    ("name", "broken"),
    [
        ("luby", {"independent", "five-members"}),
        ("largest-id", {"highest-joins"}),
        ("local-greedy", {"no-overlap", "same-as-greedy"}),
    ],
)
def test_the_invariants_notice_faults(name, broken):
    network = kwviz.random_unit_disk(12, 1.5)
    highest = int(uniform(network.keys, 0).argmax())
    trace = kwviz.run(network, name, loss=1, crash=highest)
    assert {violation.name for violation in trace.violations} == broken
