import json
import pickle
from dataclasses import asdict
from random import Random
from threading import Event

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz.analysis.hunt import hunt_work, new_search
from kwviz.analysis.hunt.parametric_graphs import Clusters, Groups, disjoint_union
from kwviz.analysis.tightness import Tightness, node_shares, round_down, tightest_case
from kwviz.cli import main

PATIENT = 600  # these searches end after a number of runs, never by the clock


def tightest(runs, *arguments, **options):
    enough = Event()
    return kwviz.hunt(
        *arguments,
        **options,
        tightest=True,
        time_limit=PATIENT,
        cancel=enough,
        progress=lambda state: state.runs >= runs and enough.set(),
    )


@pytest.mark.parametrize(
    ("algorithm", "name", "runs", "share"),
    [
        ("known-delta", "lemma-2", 40, 0.96),
        ("known-delta", "theorem-4", 60, 0.27),
        ("unknown-delta", "lemma-6", 60, 0.79),
        pytest.param("known-delta", "lemma-3", 60, 0.99, marks=pytest.mark.exhaustive),
        pytest.param("known-delta", "lemma-4", 180, 0.99, marks=pytest.mark.exhaustive),
        pytest.param("unknown-delta", "lemma-5", 60, 0.96, marks=pytest.mark.exhaustive),
        pytest.param("unknown-delta", "lemma-7", 120, 0.75, marks=pytest.mark.exhaustive),
        pytest.param("unknown-delta", "theorem-5", 60, 0.15, marks=pytest.mark.exhaustive),
    ],
)
def test_comes_close_in_a_run_that_can_be_replayed(algorithm, name, runs, share):
    result = tightest(runs, algorithm, invariant=name)
    case = result.closest
    assert result.found is None and share <= result.share < 1
    assert case.settings.k >= 2 and case.network.max_degree >= 2
    trace = kwviz.run(case.network, **asdict(case.settings))
    state, k, base = trace[case.step], case.settings.k, case.network.max_degree + 1
    if name in ("lemma-2", "lemma-5"):
        expected = state.dynamic_degree[case.node] / base ** ((state.ell + 1) / k)
    elif name in ("lemma-3", "lemma-6"):
        expected = state.a[case.node] / base ** ((state.m + 1) / k)
    elif name == "lemma-4":
        expected = state.z[case.node] / base ** ((1 - state.ell) / k)
    elif name == "lemma-7":
        expected = state.z[case.node] * state.gamma1[case.node] ** (state.ell / (state.ell + 1))
        expected /= 1 + base ** (1 / k)
    else:
        factor = base ** (2 / k) + (name == "theorem-5") * base ** (1 / k)
        expected = state.x.sum() / (k * factor * kwviz.optimum(case.network, PATIENT).lp)
    assert result.share == pytest.approx(expected)


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta"])
def test_exactly_the_checks_whose_bound_is_the_largest_neighbourhood_are_left_out(algorithm):
    trace = kwviz.run(nx.disjoint_union(nx.complete_graph(18), nx.karate_club_graph()), algorithm, k=3)
    for invariant in trace.setup.invariants[:2]:
        measurements = [check.measurement for check in trace.checks if check.invariant is invariant]
        assert max(each.ratios.max() for each in measurements) == 1
        telling = max(each.ratios.max() for each in measurements if each.bounds[0] < 18)
        assert 0 < tightest_case(trace, invariant.name).share == telling < 1


def test_a_theorem_is_measured_against_the_lp_and_not_a_dual_bound():
    trace = kwviz.run(nx.path_graph(4), k=2)
    assert tightest_case(trace, "theorem-4").bound == pytest.approx(2 * 3 * 2)
    assert next(c for c in trace.checks if c.invariant.name == "theorem-4").measurement.bounds[0] < 11


def test_a_tie_goes_to_the_smaller_graph_and_a_near_miss_never_reads_as_one():
    assert Tightness(0.991, 11, 30).rank > Tightness(0.999, 12, 11).rank > Tightness(0.989, 3, 2).rank
    assert (round_down(0.99996, 3), round_down(0.29, 2)) == (0.999, 0.29)


@pytest.mark.parametrize("family", [Groups, Clusters])
def test_a_graph_in_a_shared_run_has_the_shares_of_its_own_run(family):
    random = Random(0)
    blueprints = [family.random_blueprint(random, False).mutate(random) for _ in range(150)]
    alike = [each for each in blueprints if len(each) and each.network().max_degree == 9][:3]
    assert len(alike) == 3
    for algorithm, name in (("known-delta", "lemma-4"), ("unknown-delta", "lemma-7")):
        alone = [node_shares(kwviz.run(each.network(), algorithm), name) for each in alike]
        shared = node_shares(kwviz.run(disjoint_union(alike), algorithm), name)
        assert shared == pytest.approx(np.concatenate(alone))


def test_without_an_invariant_it_approaches_every_bound_and_keeps_to_unit_disks():
    result = tightest(30, "weighted", unit_disk=True)
    names = {each.name for each in result.approaches}
    assert names == {"lemma-2", "lemma-3", "lemma-4", "dual-feasible", "theorem-4"}
    assert round_down(result.share, 2) == max(round_down(each.share, 2) for each in result.approaches)
    for network in (each.network for each in result.approaches):
        assert kwviz.unit_disk(network.positions, network.radius).edges.tolist() == network.edges.tolist()


@pytest.mark.parametrize(("algorithm", "name"), [("greedy", "harmonic-bound"), ("luby", "five-members")])
def test_an_algorithm_without_k_has_its_own_bound(algorithm, name):
    result = tightest(6, algorithm, unit_disk=True)
    assert result.closest.name == name and 0 < result.share <= 1
    assert "k =" not in result.summary and "trivial: Δ < 2." in result.summary


def test_is_seeded_and_ends_alike_when_it_changes_process_after_every_run(monkeypatch):
    monkeypatch.setattr("kwviz.analysis.hunt.search.JOB_SECONDS", 0)
    work = hunt_work(
        new_search(kwviz.Settings(seed=1), invariant="lemma-4", tightest=True, time_limit=PATIENT)
    )
    job = next(work)
    for _ in range(25):
        search = pickle.loads(pickle.dumps(job.call))()
        job = work.send(search)
    same, other = (tightest(25, invariant="lemma-4", seed=seed) for seed in (1, 2))
    assert (search.state.graphs, search.state.share) == (same.graphs, same.share)
    assert search.state.closest.network.edges.tolist() == same.closest.network.edges.tolist()
    assert other.closest.network.edges.tolist() != same.closest.network.edges.tolist()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--invariant", "dominating"], "dominating is no bound to come close to"),
        (["--invariant", "lemma-7"], "Unknown invariant 'lemma-7'"),
        (["--algorithm", "wu-li"], "wu-li has no bound"),
        (["--algorithm", "luby"], "only on unit-disk graphs"),
    ],
)
def test_an_invariant_without_room_is_refused(arguments, cause, capsys):
    assert main(["hunt", "--tightest", *arguments]) == 2
    assert cause in capsys.readouterr().err


def command(capsys, *arguments):
    status = main(["hunt", "--json", *arguments])
    return status, json.loads(capsys.readouterr().out)


def test_the_command_adds_the_share_to_the_keys_of_a_counterexample(capsys):
    _, plain = command(capsys, "--variant", "as-printed", "--time-limit", "600")
    status, report = command(capsys, "--tightest", "--invariant", "theorem-4", "--time-limit", "1e-9")
    assert (status, report["found"], report["invariant"]) == (0, False, "theorem-4")
    assert "share" not in plain and set(plain) < set(report)
    trace = kwviz.run(kwviz.Network.from_edges(range(report["nodes"]), report["edges"]), k=report["k"])
    assert report["share"] == pytest.approx(trace.x.sum() / report["bound"])


def test_a_bound_that_breaks_is_reported_as_a_counterexample(capsys):
    options = ["--variant", "as-printed", "--invariant", "lemma-2", "--time-limit", "600"]
    status, report = command(capsys, "--tightest", *options)
    assert (status, report["found"], report["minimal"]) == (1, True, True)
    assert report["share"] > 1


def test_it_says_so_if_the_run_breaks_something_else(capsys):
    options = ["--variant", "as-printed", "--invariant", "theorem-4", "--time-limit", "1e-9"]
    assert main(["hunt", "--tightest", *options]) == 1
    assert "This run breaks z-accounting" in capsys.readouterr().out
