import networkx as nx
import pytest

import kwviz
from kwviz.analysis.comparison import aligned_steps, differences
from kwviz.examples import algorithm_2
from kwviz.playback.shared_clock import shared_clock

GRAPH = nx.karate_club_graph()


@pytest.mark.parametrize("other", ["known-delta", "unknown-delta", "greedy", "lrg", "wu-li"])
def test_one_clock_shows_every_step_of_both_runs_in_order(other):
    a, b = kwviz.run(GRAPH, k=2), kwviz.run(GRAPH, other)
    pairs = aligned_steps(a, b)
    for steps, trace in zip(zip(*pairs, strict=True), (a, b), strict=True):
        assert list(steps) == sorted(steps)
        assert set(steps) == set(range(len(trace)))
    if b.rounds:
        assert all(a[i].round == b[j].round or i == len(a) - 1 or j == len(b) - 1 for i, j in pairs)


def test_the_printed_algorithm_first_differs_in_colour_and_then_in_x():
    a, b = (kwviz.run(nx.path_graph(3), k=2, variant=variant) for variant in ("corrected", "as-printed"))
    found = [words for i, j in aligned_steps(a, b) for words in differences(a[i], b[j])]
    assert list(dict.fromkeys(found))[:3] == ["colour", "being active", "x"]
    assert differences(a[-1], a[-1]) == {}


def test_a_right_program_that_does_not_round_never_differs():
    network = kwviz.random_unit_disk(14, 0.35)
    joint = shared_clock(kwviz.run(network, algorithm_2.node, k=2), kwviz.run(network, k=2))
    assert joint["firstDifference"] is None
    assert joint["steps"][-1]["caption"].endswith("Only B chooses a set.")
