"""What holds on every graph."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog
from strategies import networks

import kwviz

ALGORITHMS = ["known-delta", "unknown-delta", "weighted"]
algorithms = st.sampled_from(ALGORITHMS)
variants = st.sampled_from(["corrected", "as-printed"])
ks = st.integers(1, 5)
seeds = st.integers(0, 1000)
disks = st.builds(kwviz.random_unit_disk, st.integers(20, 80), st.floats(0.1, 0.4), seeds)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@given(networks() | disks, ks, seeds, st.sampled_from(["ln", "ln-lnln"]))
def test_corrected_runs_break_nothing_and_dominate(algorithm, network, k, seed, rounding):
    trace = kwviz.run(network, algorithm, k, seed, rounding=rounding)
    assert trace.violations == []
    assert nx.is_dominating_set(network.to_networkx(), trace.dominating_set)
    for node, dominator in enumerate(trace[-1].dominator):
        assert trace[-1].in_set[dominator] and dominator in network.neighbourhood(node)


@given(networks().filter(len), algorithms, ks)
def test_x_is_within_the_promised_factor_of_the_lp_optimum(network, algorithm, k):
    costs = network.costs / min(1, network.costs.min()) if algorithm == "weighted" else np.ones(len(network))
    optimum = linprog(costs, A_ub=-network.closed, b_ub=-np.ones(len(network))).fun
    root = (network.max_degree + 1) ** (1 / k)
    factor = root + root**2 if algorithm == "unknown-delta" else root**2 * costs.max() ** (1 / k)
    assert optimum - 1e-6 <= costs @ kwviz.solve(network, algorithm, k).x <= k * factor * optimum + 1e-6


@given(networks(), algorithms, variants, ks, st.data())
def test_renumbering_permutes_x_and_keeps_the_set(network, algorithm, variant, k, data):
    order = np.array(data.draw(st.permutations(network.labels)), dtype=int)
    edges = np.argsort(order)[network.edges]
    shuffled = kwviz.Network.from_edges(order.tolist(), edges, costs=network.costs[order])
    a, b = (kwviz.solve(graph, algorithm, k, variant=variant) for graph in (network, shuffled))
    assert np.array_equal(b.x, a.x[order])
    assert b.dominating_set == a.dominating_set


@given(networks(), algorithms, ks)
def test_rounds_and_messages_match_the_formulas(network, algorithm, k):
    trace = kwviz.run(network, algorithm, k)
    lp_rounds = 4 * k * k + 2 * k + 2 if algorithm == "unknown-delta" else 2 * k * k
    assert (trace.lp_rounds, trace.rounds, len(trace.iterations)) == (lp_rounds, lp_rounds + 3, k * k)
    silent = 0
    if algorithm == "unknown-delta":
        silent = sum(network.degrees[~state.active].sum() for state in trace.iterations)
    assert trace.messages == 2 * network.edge_count * trace.rounds - silent


@given(networks(), algorithms, variants, ks, seeds)
def test_solve_gives_what_run_gives(network, algorithm, variant, k, seed):
    a, b = (way(network, algorithm, k, seed, variant) for way in (kwviz.run, kwviz.solve))
    assert np.array_equal(a.x, b.x)
    assert (a.dominating_set, a.rounds, a.messages) == (b.dominating_set, b.rounds, b.messages)


@given(networks(), algorithms, variants, st.integers(1, 3))
def test_x_and_gray_only_grow_and_every_step_has_its_line_and_caption(network, algorithm, variant, k):
    trace = kwviz.run(network, algorithm, k, variant=variant)
    listings = trace.setup.algorithm.listings(trace.setup)
    for before, state in zip([trace[0], *trace], trace, strict=False):
        assert (state.x >= before.x).all() and (state.x <= 1).all() and (state.gray >= before.gray).all()
        assert state.line in [line.number for line in listings[state.phase].lines]
        caption = trace.caption(state.step)
        assert caption.endswith(".") and "nan" not in caption.split()


@given(networks(), ks)
def test_unit_costs_make_the_weighted_algorithm_the_plain_one(network, k):
    plain = kwviz.Network.from_edges(network.labels, network.edges)
    assert np.array_equal(kwviz.solve(plain, "weighted", k).x, kwviz.solve(network, "known-delta", k).x)


@given(networks(), networks(), ks)
def test_algorithm_3_knows_nothing_of_another_component(near, far, k):
    both = nx.disjoint_union(near.to_networkx(), far.to_networkx())
    alone, together = (kwviz.solve(graph, "unknown-delta", k).x for graph in (near, both))
    assert np.array_equal(together[: len(near)], alone)
