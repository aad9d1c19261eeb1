"""Where in a run a stop condition is met, and what the page then says."""

import numpy as np
import pytest

import kwviz
from kwviz.playback import as_json, playback
from kwviz.workbench.page_graph import EXAMPLE

STOPS = """([text, name, relation, value, scope]) => {
    const run = decode(text), subject = subjectsOf(run).find((each) => each.name === name);
    const stop = { line: null, condition: { subject, relation, value, scope } };
    const words = (nodes) => stopReport(stop, nodes, run.labels).words;
    return [...stopsOf(run, stop, -1)].map(([step, nodes]) => [step, words(nodes)]);
}"""


@pytest.fixture
def find_stops(load_module):
    """Gives the words that follow "Stopped", by step."""
    load_module("player/playback.js", "decode")
    page = load_module("debugger/conditions.js", "subjectsOf", "stopsOf", "stopReport")

    def find(trace, name, relation, value, scope="any"):
        return dict(page.evaluate(STOPS, [as_json(playback(trace.laid_out())), name, relation, value, scope]))

    return find


def test_a_standing_condition_stops_only_when_it_becomes_true(find_stops):
    trace = kwviz.run(EXAMPLE.network())
    first = next(state.step for state in trace if (state.ell, state.m, state.line) == (1, None, 3))
    assert find_stops(trace, "ell", "=", "1") == {first: "as ℓ = 1"}


@pytest.mark.parametrize("n", [9, 729])
def test_a_tie_is_seen_in_either_precision(find_stops, n):
    exact = f"1/{round(n**0.5)}"
    stops = find_stops(kwviz.run(kwviz.named_graph("star", n), k=2), "x", "=", exact)
    assert min(stops.items()) == (4, f"as x = {exact} at node 0")


def test_a_condition_on_every_node_stops_once_the_last_meets_it(find_stops):
    trace = kwviz.run(kwviz.random_unit_disk(20, 0.3, seed=1))
    all_gray = next(state.step for state in trace if np.all(state.gray))
    assert list(find_stops(trace, "gray", "=", "1", "every")) == [all_gray]


def test_a_stop_names_three_nodes_and_counts_the_rest(find_stops):
    stops = find_stops(kwviz.run(kwviz.named_graph("clique", 5), k=1), "x", "≥", "0,5")
    assert list(stops.values()) == ["as x ≥ 0,5 at nodes 0, 1, 2 and 2 more"]
