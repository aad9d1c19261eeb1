import time
from dataclasses import replace
from functools import partial
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz import pool
from kwviz.algorithms.rounding import expected_size
from kwviz.experiments import Spread
from kwviz.jobs import in_short_jobs, run_to_end
from kwviz.playback.optimum import optimum_bounds, optimum_bounds_work
from kwviz.proof.bounds import greedy_set, lemma_1_bound
from kwviz.proof.lemmas import best_dual_bound
from kwviz.proof.optimum import fractional_bounds, optimum_work
from kwviz.simulation.prepare_setup import prepare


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


@pytest.fixture
def empty_cache(monkeypatch):
    monkeypatch.setattr("kwviz.proof.optimum._remembered", {})


def with_jobs(work, run=lambda job: job.call()):
    jobs = []
    return run_to_end(work, lambda job: jobs.append(job) or run(job)), jobs


@pytest.mark.parametrize("seed", range(12))
def test_the_quick_greedy_picks_the_greedy_algorithms_set(seed):
    graphs = nx.gnp_random_graph(60, 0.01 * seed, seed), nx.grid_2d_graph(seed, 7), nx.path_graph(seed)
    for network in (*map(kwviz.Network.from_networkx, graphs), kwviz.random_unit_disk(200, 0.1, seed)):
        assert set(network.labels_where(greedy_set(network))) == kwviz.solve(network, "greedy").dominating_set


def test_a_solver_that_loses_its_time_limit_is_ended_and_greedys_set_stands(empty_cache):
    network = kwviz.random_unit_disk(1500, 0.05, seed=1)

    def stuck(job):
        return job if job.seconds is None else replace(job, call=partial(time.sleep, 10**6))

    best, jobs = with_jobs(optimum_work(network, 1), lambda job: pool.submit(stuck(job)).result(120))
    assert all(job.portable for job in jobs) and 0 < jobs[-1].seconds < 2
    assert best.lp is None and best.lower < best.upper <= len(kwviz.solve(network, "greedy").dominating_set)


def test_a_large_graph_may_have_labels_that_cannot_be_pickled():
    graph = nx.relabel_nodes(nx.cycle_graph(1201), lambda node: lambda: node)
    best = kwviz.optimum(graph, 600)
    assert best.lower == best.upper == 401 and nx.is_dominating_set(graph, best.dominating_set)


def test_a_small_graph_needs_no_process_and_only_short_jobs(empty_cache):
    best, jobs = with_jobs(optimum_work(kwviz.Network.from_networkx(nx.cycle_graph(7)), 600))
    assert (best.lp, best.upper) == (pytest.approx(7 / 3), 3)
    assert not any(job.portable for job in jobs) and jobs[1].seconds < 1


def test_an_equal_graph_is_not_solved_again_unless_there_is_more_time(empty_cache):
    def bounds(k, seconds, algorithm="known-delta"):
        setup = prepare(nx.grid_2d_graph(5, 5), kwviz.Settings(algorithm, k))
        return with_jobs(optimum_bounds_work(setup, seconds))

    hurried, _ = bounds(2, 1e-9)
    assert hurried["integer"][0] < hurried["integer"][1] and bounds(2, 1e-9) == (hurried, [])
    exact, jobs = bounds(2, 600)
    assert exact["integer"] == [7, 7] and jobs
    other, jobs = bounds(3, 900)
    assert other["lp"] == exact["lp"] and other["guarantee"] != exact["guarantee"] and not jobs
    assert bounds(3, 600, "weighted")[0]["integer"] is None


def test_only_so_many_graphs_are_remembered(empty_cache, monkeypatch):
    monkeypatch.setattr("kwviz.proof.optimum._REMEMBERED_GRAPHS", 2)
    solved = [bool(with_jobs(optimum_work(kwviz.named_graph("path", n), 600))[1]) for n in (4, 5, 4, 6, 4, 5)]
    assert solved == [True, True, False, True, False, True]


def test_a_run_that_beats_a_hurried_solver_lowers_the_bound(empty_cache):
    # Greedy takes the hub and then every arm; the arms alone suffice.
    graph = nx.Graph([(0, arm) for arm in (1, 2, 3)] + [(arm, arm + 3) for arm in (1, 2, 3)])
    graph = nx.disjoint_union(graph, nx.cycle_graph(6))
    runs = (kwviz.run(graph, seed=seed, cleanup=True) for seed in range(50))
    trace = next(each for each in runs if len(each.dominating_set) == 5)
    assert kwviz.optimum(graph, 1e-9).upper == 6
    assert optimum_bounds(trace, 1e-9)["integer"][1] == 5


def test_an_experiment_in_turns_gives_the_solver_jobs_of_its_own(empty_cache):
    experiment = Spread(nx.cycle_graph(7), repeats=3)
    results, jobs = with_jobs(in_short_jobs(experiment.jobs(), lambda share: None))
    assert experiment.conclude(results).sentence == experiment.run().sentence
    assert jobs[0].seconds is None and jobs[-1].seconds
