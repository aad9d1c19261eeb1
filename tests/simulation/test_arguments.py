import networkx as nx
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.analysis.scoreboard import scoreboard


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta", "weighted"])
@pytest.mark.parametrize("n", [0, 1, 4])
def test_without_edges_every_node_joins(algorithm, n):
    trace = kwviz.run(nx.empty_graph(n), algorithm)
    assert (trace.x.tolist(), trace.dominating_set) == ([1] * n, set(range(n)))
    assert (trace.messages, trace.violations) == (0, [])


def test_a_set_of_one_is_captioned_in_the_singular():
    assert kwviz.run(nx.empty_graph(1)).caption(-1).endswith("1 of 1 node forms a dominating set.")


@pytest.mark.parametrize("way", [kwviz.run, kwviz.solve, kwviz.Simulator])
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"k": 0}, "k must"),
        ({"k": 65}, "k must"),
        ({"k": 2.5}, "k must"),
        ({"k": True}, "k must"),
        ({"seed": -1}, "seed must"),
        ({"seed": None}, "seed must"),
        ({"algorithm": "magic"}, "Unknown algorithm 'magic'"),
        ({"variant": ["corrected"]}, "Unknown variant"),
        ({"rounding": "up"}, "Unknown rounding 'up'"),
        ({"sed": 1}, "Unknown setting 'sed'; choose from algorithm, k, seed"),
        ({"algorithm": "wu-li", "variant": "as-printed"}, "variant of wu-li"),
        ({"algorithm": "mine.py"}, "Program.load"),
        ({"program": "mine.py"}, "Program.load"),
        ({"network": "motes.txt"}, "not str"),
    ],
)
def test_bad_arguments(way, arguments, cause):
    with pytest.raises(kwviz.InputError, match=cause):
        way(**{"network": nx.path_graph(3), **arguments})


@pytest.mark.parametrize("costs", [[1e-200, 1e200], [1, 1e308], [5e-324, 1]])
def test_costs_too_far_apart_for_floats_are_refused_where_they_matter(costs):
    network = kwviz.Network.from_edges("ab", [(0, 1)], costs=costs)
    assert kwviz.run(network).violations == []
    with pytest.raises(kwviz.InputError, match="Node b"):
        kwviz.run(network, "weighted")
    scored = {score.settings["algorithm"] for score in scoreboard(network, kwviz.Settings())}
    assert scored == set(ALGORITHMS) - {"weighted"}


def test_costs_far_apart_still_run():
    network = kwviz.Network.from_edges("abc", [(0, 1), (1, 2)], costs=[1e-40, 1e40, 1])
    assert kwviz.run(network, "weighted", k=5).violations == []


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda g: kwviz.dashboard(g, sed=1), "Unknown setting 'sed'"),
        (lambda g: kwviz.solve(g, invariants=[len]), "give them to kwviz.run"),
        (lambda g: kwviz.save(kwviz.solve(g), "never.svg"), "not Result"),
        (lambda g: kwviz.Scenario(g, {"k": 2}), "kwviz.Settings"),
        (lambda g: kwviz.run(g).caption(999), "The step must"),
    ],
)
def test_other_mistakes_are_named(call, cause):
    with pytest.raises(kwviz.InputError, match=cause):
        call(nx.path_graph(3))


def test_a_simulator_and_its_state_say_where_they_are():
    sim = kwviz.Simulator(nx.path_graph(3), "greedy")
    assert repr(sim.step()) == "<State 1: main line 3, round 0>"
    assert repr(sim) == "<Simulator of greedy at step 1>"


def test_one_edge_is_singular():
    assert repr(kwviz.named_graph("path", 2)) == "<Network of 2 nodes and 1 edge, Δ = 1>"
