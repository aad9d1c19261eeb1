"""The numbers behind the hands-on pictures, and the nodes that Predict asks about."""

import math
from itertools import product

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.lessons.hands_on import hands_on_data
from kwviz.lessons.quoted_optimum import lesson_optimum
from kwviz.playback.questions import questions


@pytest.mark.parametrize(
    ("graph", "steps"),
    [(nx.cycle_graph(5), 12), (nx.petersen_graph(), 12), (nx.circulant_graph(7, [1, 2]), 10)],
)
def test_the_answers_are_feasible_and_optimal_in_whole_steps(graph, steps):
    trace = kwviz.run(graph)
    x, y = (hands_on_data(trace, picture) for picture in ("set-x", "raise-y"))
    closed = trace.network.closed
    assert (closed @ x["answer"]).min() >= x["steps"] == steps == y["steps"] >= (closed @ y["answer"]).max()
    assert sum(x["answer"]) == sum(y["answer"]) == pytest.approx(steps * lesson_optimum(trace.network).lp)


def test_a_graph_whose_optimum_cannot_be_set_by_hand_is_refused():
    with pytest.raises(kwviz.InputError, match="finer than 1/60"):
        hands_on_data(kwviz.run(nx.grid_2d_graph(9, 9)), "set-x")


def test_the_expected_joins_are_the_mean_over_all_coins():
    graph = nx.cycle_graph(6)
    graph.add_edge(0, 2)
    trace = kwviz.run(graph, k=3)
    curves = hands_on_data(trace, "turn-factor")
    assert curves["factors"][curves["log"]] == pytest.approx(math.log(4))
    for i in (0, 10, curves["log"]):
        p = np.minimum(1, curves["factors"][i] * trace.x)
        coins = np.array(list(product((0, 1), repeat=6)))
        chance = np.where(coins, p, 1 - p).prod(axis=1)
        assert curves["coin"][i] == pytest.approx(chance @ coins.sum(axis=1))
        assert curves["fallback"][i] == pytest.approx(
            chance @ (trace.network.closed @ coins.T == 0).sum(axis=0)
        )


@pytest.mark.parametrize("seed", range(3))
def test_the_proofs_bound_lies_above_the_total_for_every_factor(seed):
    curves = hands_on_data(kwviz.run(kwviz.random_unit_disk(40, 0.25, seed=seed), k=4), "turn-factor")
    assert (np.array(curves["total"]) <= curves["bound"]).all()
    assert curves["total"][curves["best"]] == min(curves["total"])
    assert curves["near"][curves["best"]] and not curves["near"][0]


def test_an_x_that_covers_too_little_has_no_factor_to_turn():
    with pytest.raises(kwviz.InputError, match="x covers every node"):
        hands_on_data(kwviz.run(nx.empty_graph(2), variant="open-neighbourhood"), "turn-factor")


def test_predict_asks_about_the_closest_calls_and_a_gray_node_that_is_active():
    trace = kwviz.run(kwviz.random_unit_disk(60, 0.2, seed=1), k=4)
    gray_and_active = 0
    for question in questions(trace):
        state, nodes = trace[question["step"]], question["nodes"]
        if question["variable"] == "active":
            degree, active = state.dynamic_degree, state.active
            assert {degree[active].min(), degree[~active].max()} <= set(degree[nodes])
            assert (active & state.gray).any() == (active & state.gray)[nodes].any()
            gray_and_active += (active & state.gray)[nodes].any()
        elif question["variable"] == "gray":
            white, sums = ~trace[state.step - 1].gray, state.coverage
            assert white[nodes].all()
            assert sums[nodes][state.gray[nodes]].min() == pytest.approx(sums[white & state.gray].min())
    assert gray_and_active


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_question_has_up_to_four_nodes_and_both_answers_if_there_are_both(algorithm):
    trace = kwviz.run(nx.karate_club_graph(), algorithm)
    for question in (each for each in questions(trace) if each["variable"] != "x"):
        name, step, nodes = question["variable"], question["step"], question["nodes"]
        open_to_doubt = ~trace[step - 1].gray | (name == "active")
        answers = trace[step].values[name]
        assert len(set(nodes)) == min(4, open_to_doubt.sum())
        assert set(answers[nodes]) == set(answers[open_to_doubt])
