import json

import networkx as nx
import pytest
from scipy.spatial.distance import pdist

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.graphs.layout import laid_out
from kwviz.playback import playback
from kwviz.ui.drawing import EXAMPLE
from kwviz.ui.edits import apply_edit
from kwviz.ui.page import Dashboard
from kwviz.ui.query import apply_query
from kwviz.ui.store import Store
from kwviz.ui.visit import build_page


def drawn(*points):
    store = Store()
    apply_edit(store, {"action": "clear"})
    for point in points:
        apply_edit(store, {"action": "add", "at": point})
    return store


def test_the_radius_rewires_a_drawing_and_a_sweep_is_one_undo():
    store = drawn((0, 0), (0.4, 0))
    for radius in (0.3, 0.4, 0.5):
        store.change({"radius": radius})
    assert (len(store.network), store.network.edge_count) == (2, 1)
    store.undo()
    assert (store.network.radius, store.network.edge_count) == (0.24, 0)


def test_no_slider_loses_a_drawing():
    store = drawn((0, 0), (0.4, 0))
    drawing = store.network
    for changes in ({"n": 5}, {"graph_seed": 2}, {"radius": 0.1}, {"shape": "star"}, {"k": 2}):
        store.change(changes)
    store.undo()
    assert store.network is drawing


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"k": 13}, "1 to 12"),
        ({"n": 10**12}, "20,000"),
        ({"variant": "x"}, "variant"),
        ({"radius": -1}, "radius"),
    ],
)
def test_a_bad_change_changes_nothing(changes, cause):
    store = Store()
    trace, controls = store.trace, store.controls()
    store.change(changes)
    assert cause in store.error
    assert store.trace is trace
    assert store.controls() == controls


def test_a_cleared_named_graph_joins_the_nodes_drawn_next():
    store = Store(kwviz.named_graph("star", 5))
    for edit in ({"action": "clear"}, {"action": "add", "at": (0, 0)}, {"action": "add", "at": (0.1, 0)}):
        apply_edit(store, edit)
    assert store.network.edge_count == 1


def test_a_large_graph_in_a_link_comes_with_its_radius():
    store = Store()
    assert apply_query(store, {"n": "5000", "radius": "0.02", "step": "4"}) == 4
    assert (len(store.network), store.error) == (5000, "")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), nx.empty_graph(3), nx.path_graph(4)])
def test_every_step_of_every_variant_can_be_shown(algorithm, graph):
    network = laid_out(kwviz.Network.from_networkx(graph))
    for variant in ALGORITHMS[algorithm].variants:
        trace = kwviz.run(network, algorithm, variant=variant)
        data = json.loads(json.dumps(playback(trace), allow_nan=False))
        assert len(data["steps"]) == len(trace)
        for step in data["steps"]:
            assert step["line"] in dict(data["listings"][step["phase"]]["lines"])
            assert step["caption"].endswith(".")
            assert "nan" not in step["caption"].split()


def test_a_note_from_behind_a_lesson_waits_for_the_visitors_return():
    page = Dashboard(store := Store(), inline=True)
    page._handle_msg({"action": "lesson", "name": "two-loops", "page": 1, "ticket": 1})
    store.note = "None found."
    assert page.note == ""
    page._handle_msg({"action": "leave", "ticket": 2})
    assert page.note == "None found."


def test_in_the_example_every_iteration_raises_some_x():
    trace = Store(EXAMPLE).trace
    totals = [0, *(state.x.sum() for state in trace.iterations)]
    assert len(totals) == 10 and totals == sorted(set(totals))
    assert trace.network.component_count == 1 and pdist(trace.network.positions).min() > 0.1
    assert len(trace.dominating_set) < 2 * kwviz.optimum(trace.network).upper


def test_another_shape_leaves_the_examples_numbers_behind_but_not_the_visitors():
    store = Store(EXAMPLE)
    store.change({"shape": "uniform"})
    assert (store.controls(), store.drawing.frame) == (Store().controls(), (0, 0, 1, 1))
    store.change({"n": 33})
    store.change({"shape": "wide"})
    assert (len(store.network), store.network.radius) == (33, EXAMPLE.radius)


def test_a_notebook_keeps_the_usual_graph():
    page = build_page()
    assert not page.welcome
    assert len(json.loads(page.playback)["labels"]) == 40
