import itertools
import json
import pickle
from collections import deque
from dataclasses import asdict
from threading import Event

import networkx as nx
import pytest

import kwviz
from kwviz import pool
from kwviz.analysis.hunt import hunt_work, new_search
from kwviz.analysis.hunt.result import KS
from kwviz.cli import main
from kwviz.examples import algorithm_2
from kwviz.jobs import run_to_end

PATIENT = 600  # these searches end by finding or by being cancelled, never by the clock


def hunt_in_jobs(program=None, invariant=None, time_limit=10, unit_disk=False, progress=None, **settings):
    options = {"time_limit": time_limit, "unit_disk": unit_disk}
    return hunt_work(new_search(kwviz.Settings(**settings), program, invariant, **options), progress)


def breaks(graph, name):
    runs = (kwviz.run(graph, k=k, variant="as-printed") for k in KS)
    return any(violation.name == name for trace in runs for violation in trace.violations)


@pytest.mark.parametrize(("name", "nodes"), [("lemma-2", 3), ("lemma-4", 5)])
def test_finds_the_smallest_case_against_the_printed_algorithm(name, nodes):
    result = kwviz.hunt(variant="as-printed", invariant=name, time_limit=PATIENT)
    found = result.found
    assert (len(found.network), found.violation.name, result.minimal) == (nodes, name, True)
    assert found.violation in kwviz.run(found.network, **asdict(found.settings)).violations
    graph = found.network.to_networkx()
    smaller = [nx.restricted_view(graph, [node], []) for node in graph]
    smaller += [nx.restricted_view(graph, [], [edge]) for edge in graph.edges]
    assert not any(breaks(each, name) for each in smaller)


def test_can_be_held_to_unit_disk_graphs_and_is_seeded():
    first, again = (
        kwviz.hunt(
            variant="as-printed", invariant="lemma-2", unit_disk=True, seed=3, time_limit=PATIENT
        ).found.network
        for _ in range(2)
    )
    assert first.positions.tolist() == again.positions.tolist()
    assert kwviz.unit_disk(first.positions, first.radius).edges.tolist() == first.edges.tolist()
    assert breaks(first, "lemma-2")


@pytest.mark.parametrize(
    "algorithm",
    [
        "known-delta",
        *(pytest.param(name, marks=pytest.mark.exhaustive) for name in ("unknown-delta", "weighted")),
    ],
)
def test_finds_nothing_against_the_corrected_algorithms(algorithm):
    cancel = Event()
    result = kwviz.hunt(
        algorithm,
        time_limit=PATIENT,
        cancel=cancel,
        progress=lambda state: state.graphs == 90 and cancel.set(),
    )
    assert result.found is None
    assert result.summary.startswith("Cancelled, with nothing found so far in 90 graphs") and result.cancelled
    assert result.runs == 450


@pytest.mark.parametrize(
    ("arguments", "cause"), [({"invariant": "lemma-7"}, "lemma-7"), ({"time_limit": 0}, "time limit")]
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(kwviz.InputError, match=cause):
        kwviz.hunt(**arguments)


def test_the_command_reports_a_case_that_can_be_replayed(capsys):
    assert (
        main(["hunt", "--variant", "as-printed", "--invariant", "lemma-2", "--json", "--time-limit", "600"])
        == 1
    )
    report = json.loads(capsys.readouterr().out)
    graph = kwviz.Network.from_edges(range(report["nodes"]), report["edges"])
    names = {violation.name for violation in kwviz.run(graph, k=report["k"], variant="as-printed").violations}
    assert report["invariant"] == "lemma-2" and "lemma-2" in names
    assert main(["hunt", "--time-limit", "0.05"]) == 0
    assert "None found" in capsys.readouterr().out


def test_finds_the_tie_that_plain_floats_get_wrong():
    cancel = Event()
    found = kwviz.hunt(
        variant="plain-floats",
        time_limit=PATIENT,
        cancel=cancel,
        progress=lambda state: (state.found or state.graphs > 100) and cancel.set(),
    ).found
    assert found.violation.name == "z-accounting"
    assert kwviz.run(found.network, k=found.settings.k).violations == []


def test_names_no_k_for_an_algorithm_without_one():
    result = kwviz.hunt("lrg", loss=1, time_limit=PATIENT)
    assert result.summary.startswith("true-span breaks on 2 nodes and 1 edge, at step 1")


@pytest.mark.parametrize(
    "arguments",
    [
        {"algorithm": "weighted", "variant": "as-printed", "unit_disk": True, "seed": 3},
        {"variant": "as-printed", "invariant": "lemma-4"},
    ],
)
def test_a_hunt_that_changes_process_after_every_graph_ends_alike(arguments, monkeypatch):
    monkeypatch.setattr("kwviz.analysis.hunt.search.JOB_SECONDS", 0)
    told, turns = [], []
    whole = kwviz.hunt(**arguments, time_limit=PATIENT, progress=told.append)
    work = hunt_in_jobs(**arguments, time_limit=PATIENT, progress=turns.append)
    pieced = run_to_end(work, lambda job: pickle.loads(pickle.dumps(job.call))())
    assert [state.runs for state in turns[:-1]] == [state.runs for state in told]
    assert pieced.minimal and pieced.summary == whole.summary
    assert pieced.found.network.edges.tolist() == whole.found.network.edges.tolist()
    assert pieced.found.network.costs.tolist() == whole.found.network.costs.tolist()


def test_only_searching_counts_against_a_hunts_time(monkeypatch):
    clock = itertools.count()
    monkeypatch.setattr("kwviz.analysis.hunt.search.monotonic", lambda: next(clock))

    def after_a_long_wait(job):
        deque(itertools.islice(clock, 1000), maxlen=0)
        return job.call()

    result = run_to_end(hunt_in_jobs(time_limit=5), after_a_long_wait)
    assert (result.graphs, result.seconds) == (6, 6)


def test_a_hunt_goes_to_the_workers_unless_it_has_a_users_code():
    assert next(hunt_in_jobs()).portable
    assert not next(hunt_in_jobs(kwviz.Program(invariants=[lambda state: True]))).portable
    assert not next(hunt_in_jobs(kwviz.Program(algorithm_2.node), algorithm="program:node")).portable
    assert pool.finish(hunt_in_jobs(variant="as-printed", time_limit=PATIENT)).minimal
    with pytest.raises(kwviz.InputError, match="lemma-7"):
        pool.finish(hunt_in_jobs(invariant="lemma-7"))
