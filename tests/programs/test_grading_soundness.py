"""The tie rule, and a sample of what `python -m benchmarks.grader` measures."""

import random

import networkx as nx
import pytest

import kwviz
from benchmarks.grader.equivalents import EQUIVALENT
from benchmarks.grader.solutions import SOLUTIONS, fails
from benchmarks.grader.trials import trials
from kwviz.analysis.float_ties import Outcome, missed_ties
from kwviz.grading.cases import fixed_cases
from kwviz.simulation.prepare_setup import prepare

TRIALS = list(trials())
SAMPLE_SIZES = {"faulty mutants": 40, "written mistakes": 3, "right styles": 2}
SUBTLE = {
    ("algorithm_2", "module: ALMOST_ONE = 1 - 0.001"),
    ("algorithm_2", "> in plain floats where ℓ > 0"),
    ("algorithm_3", "the same in plain floats"),
    ("algorithm_3", "inner_iteration: me.x = me.a1 ** (-m / (m + 1))"),
}


def misjudged(chosen):
    return [
        (solution, program.name)
        for _, solution, program, right in chosen
        if fails(program.source, fixed_cases(SOLUTIONS[solution][1])) == right
    ]


@pytest.mark.parametrize("group", SAMPLE_SIZES)
def test_a_sample_is_judged_correctly(group):
    members = [trial for trial in TRIALS if trial.group == group]
    assert misjudged(random.Random(0).sample(members, SAMPLE_SIZES[group])) == []


def test_bugs_that_hide_behind_ties_or_need_a_chosen_case_fail():
    chosen = [trial for trial in TRIALS if (trial.solution, trial.program.name) in SUBTLE]
    assert len(chosen) == len(SUBTLE)
    assert misjudged(chosen) == []


def test_every_argued_equivalent_is_still_a_mutant():
    assert {(trial.solution, trial.program.name) for trial in TRIALS} >= EQUIVALENT


def excuse(graph, algorithm, k, variant, spoil=0):
    x = kwviz.solve(graph, algorithm, k, variant=variant).x.copy()
    assert x.tolist() != kwviz.solve(graph, algorithm, k).x.tolist()
    x[-1] += spoil
    return missed_ties(prepare(graph, kwviz.Settings(algorithm, k)), Outcome(x, None))


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta"])
def test_a_tie_excuses_only_the_result_that_it_causes(algorithm):
    graph = nx.disjoint_union(nx.complete_graph(16), nx.star_graph(31))
    graph.remove_node(47)
    graph.add_edge(0, 16)
    (sentence,) = excuse(graph, algorithm, 5, "plain-floats")
    assert "threshold of 16" in sentence
    assert excuse(graph, algorithm, 5, "plain-floats", spoil=0.01) is None


def test_a_tie_that_floats_get_right_excuses_nothing():
    graph = nx.disjoint_union(nx.star_graph(3), nx.path_graph(2))  # δ̃ = 2 = √4
    assert excuse(graph, "known-delta", 2, "strict-threshold") is None
