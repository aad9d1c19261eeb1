from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz.algorithms.rounding import expected_size
from kwviz.proof.bounds import lemma_1_bound
from kwviz.proof.lemmas import best_dual_bound
from kwviz.proof.optimum import fractional_bounds


@pytest.mark.parametrize(
    ("graph", "lp", "size"),
    [
        (nx.petersen_graph(), 2.5, 3),
        (nx.cycle_graph(7), 7 / 3, 3),
        (nx.empty_graph(3), 3, 3),
        (nx.Graph(), 0, 0),
    ],
)
def test_known_optima(graph, lp, size):
    best = kwviz.optimum(graph, time_limit=600)
    assert (best.lp, best.lower, best.upper) == (pytest.approx(lp), size, size)
    assert len(best.dominating_set) == size and nx.is_dominating_set(graph, best.dominating_set)


@pytest.mark.parametrize("seed", range(10))
def test_agrees_with_trying_every_set(seed):
    graph = nx.gnp_random_graph(10, 0.25, seed=seed)
    sets = (nodes for size in range(11) for nodes in combinations(graph, size))
    smallest = len(next(nodes for nodes in sets if nx.is_dominating_set(graph, nodes)))
    best = kwviz.optimum(graph, time_limit=600)
    assert best.lower == best.upper == smallest


def test_without_time_it_gives_bounds_and_no_guess():
    network = kwviz.random_unit_disk(2000, 0.04, seed=1)
    hurried = kwviz.optimum(network, time_limit=1e-9)
    lp, _ = fractional_bounds(network, network.costs, 600)
    assert hurried.lp is None
    assert hurried.lp_lower < lp < hurried.lp_upper
    assert hurried.lower < hurried.upper == len(hurried.dominating_set)
    assert nx.is_dominating_set(network.to_networkx(), hurried.dominating_set)


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta", "weighted"])
@pytest.mark.parametrize("seed", range(5))
def test_the_number_line_is_in_order(algorithm, seed):
    random = np.random.default_rng(seed)
    network = kwviz.unit_disk(random.random((40, 2)), 0.25, costs=random.integers(1, 6, 40))
    trace = kwviz.run(network, algorithm, k=1 + seed)
    setup = trace.setup
    lp, _ = fractional_bounds(network, setup.costs, 600)
    for lower in (lemma_1_bound(network, setup.costs), best_dual_bound(trace.moment(-1))):
        assert 0 < lower <= lp + 1e-7
    assert lp - 1e-7 <= setup.costs @ trace.x <= setup.k * setup.algorithm.dual_factor(setup) * lp


def test_the_theorem_fails_only_against_the_true_optimum():
    # Two stars with joined centres: Lemma 1 gives 22/12, the LP 2, and k·F is 4·√12.
    graph = nx.disjoint_union(nx.star_graph(10), nx.star_graph(10))
    graph.add_edge(0, 11)
    trace = kwviz.run(graph, k=4)
    [check] = [check for check in trace.checks if check.invariant.name == "theorem-4"]
    state, guarantee = trace[check.step], 4 * 12**0.5 * 2
    for total, holds in ((guarantee * 0.999, True), (guarantee * 1.001, False)):
        values = {**state.values, "x": np.full(22, total / 22)}
        states = [*trace[: check.step], type(state)(**{**vars(state), "values": values})]
        violations = kwviz.Trace(trace.setup, states).violations
        assert [violation.name for violation in violations] == ([] if holds else ["theorem-4"])


@pytest.mark.parametrize("seed", range(5))
def test_the_expected_size_meets_theorem_3_and_logarithmic_k_makes_f_constant(seed):
    network = kwviz.random_unit_disk(50, 0.25, seed)
    k = network.max_degree.bit_length()
    trace, best = kwviz.run(network, "unknown-delta", k), kwviz.optimum(network, time_limit=600)
    ratio = trace.x.sum() / best.lp
    assert ratio <= k * trace.setup.algorithm.dual_factor(trace.setup) <= 6 * k
    assert expected_size(network, trace[-1].p) <= (1 + ratio * np.log(network.max_degree + 1)) * best.upper
