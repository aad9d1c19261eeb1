"""What a step says, and which nodes and variable it points at."""

import re

import networkx as nx
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.playback import playback

GRAPH = nx.relabel_nodes(nx.gnp_random_graph(14, 0.25, seed=3), "<{}>".format)
FAULTS = [{}, {"cleanup": True, "loss": 0.4, "crash": "<5>", "crash_round": 2}]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("options", FAULTS)
def test_a_step_lists_the_nodes_that_it_names_and_is_about_a_variable_that_is_set(algorithm, options):
    trace = kwviz.run(GRAPH, algorithm, **options).laid_out()
    run = playback(trace)
    for state, step in zip(trace, run["steps"], strict=True):
        assert set(re.findall(r"<\d+>", step["caption"])) == {run["labels"][node] for node in step["named"]}
        if step["about"]:
            assert step["about"] in [each["name"] for each in run["variables"]]
            assert state.values[step["about"]] is not None
    for key in ("symbol", "title"):
        assert len({each[key] for each in run["variables"]} - {"", "Σx"}) == len(run["variables"])


def test_the_test_and_the_recount_are_about_the_dynamic_degree_and_recolouring_about_the_sum():
    about = {state.line: state.kind.about for state in kwviz.run(GRAPH) if state.phase == "lp"}
    assert [about[line] for line in (6, 7, 10, 12)] == ["dynamic_degree", None, "dynamic_degree", "coverage"]
