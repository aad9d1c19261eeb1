import json
from dataclasses import replace

import networkx as nx
import pytest
from scipy.spatial.distance import pdist

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.graphs.layout import laid_out
from kwviz.playback import playback
from kwviz.workbench.controls import graph_controls, run_controls
from kwviz.workbench.graph_edits import apply_edit
from kwviz.workbench.page_graph import EXAMPLE
from kwviz.workbench.store import Jump, Store
from kwviz.workbench.url_query import apply_query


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
        ({"free_edges": "yes"}, "on or off"),
    ],
)
def test_a_bad_change_changes_nothing(changes, cause):
    store = Store()
    trace, controls = store.trace, store.control_values()
    with pytest.raises(kwviz.InputError, match=cause):
        store.change(changes)
    assert store.trace is trace
    assert store.control_values() == controls


@pytest.mark.parametrize(("free", "edges"), [(True, 0), (False, 1)])
def test_the_switch_decides_whether_nodes_on_a_cleared_graph_join(free, edges):
    store = Store(kwviz.named_graph("star", 5))
    apply_edit(store, {"action": "clear"})
    assert store.control_values()["free_edges"]
    store.change({"free_edges": free})
    for point in ((0, 0), (0.1, 0)):
        apply_edit(store, {"action": "add", "at": point})
    assert store.network.edge_count == edges


def test_a_large_graph_in_a_link_comes_with_its_radius():
    store = Store()
    apply_query(store, {"n": "5000", "radius": "0.02", "step": "4"})
    assert (len(store.network), store.jump.step, store.notice) == (5000, 4, None)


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


def test_in_the_example_every_iteration_raises_some_x():
    trace = Store(EXAMPLE).trace
    totals = [0, *(state.x.sum() for state in trace.iterations)]
    assert len(totals) == 10 and totals == sorted(set(totals))
    assert trace.network.component_count == 1 and pdist(trace.network.positions).min() > 0.1
    assert len(trace.dominating_set) < 2 * kwviz.optimum(trace.network).upper


def test_another_shape_leaves_the_examples_numbers_behind_but_not_the_visitors():
    store = Store(EXAMPLE)
    store.change({"shape": "uniform"})
    assert (store.control_values(), store.drawing.frame) == (Store().control_values(), (0, 0, 1, 1))
    store.change({"n": 33})
    store.change({"shape": "wide"})
    assert (len(store.network), store.network.radius) == (33, EXAMPLE.radius)


def through_a_link(store):
    other = Store()
    other.open(kwviz.Scenario.from_token(store.scenario().to_token()))
    return other


def test_free_edges_survive_clearing_and_links_from_the_empty_graph_on():
    store = Store()
    store.change({"free_edges": True})
    assert store.network.edge_count == Store().network.edge_count
    for edit in (
        {"action": "clear"},
        {"action": "add", "at": (0, 0)},
        {"action": "add", "at": (0.01, 0)},
        {"action": "add", "at": (1, 1)},
        {"action": "toggle_edge", "node": "0", "partner": "2"},
    ):
        apply_edit(store, edit)
        store = through_a_link(store)
        assert (store.error, store.control_values()["free_edges"]) == (None, True)
    assert store.network.edges.tolist() == [[0, 2]]


def test_free_edges_switched_off_bring_the_radius_back_and_can_be_undone():
    store = drawn((0, 0), (0.1, 0), (1, 1))
    store.change({"free_edges": True})
    apply_edit(store, {"action": "toggle_edge", "node": "0", "partner": "2"})
    store.change({"free_edges": False})
    assert (store.network.radius, store.network.edges.tolist()) == (0.24, [[0, 1]])
    store.undo()
    assert (store.network.radius, store.network.edge_count) == (None, 2)


@pytest.mark.parametrize("shape", ["path", "lattice"])
def test_a_graph_that_never_had_a_radius_gets_one_that_suits_it(shape):
    store = Store(kwviz.named_graph(shape, 16))
    edges = store.network.edge_count
    store.change({"free_edges": False})
    assert edges <= store.network.edge_count < 2 * edges


def test_only_a_shape_replaces_a_drawing_and_the_way_back_is_named():
    def barred():
        return {name for name, each in graph_controls(store).items() if each.get("disabled")}

    store = Store()
    apply_edit(store, {"action": "move", "node": "0", "at": (0.5, 0.5)})
    assert barred() == {"n", "graph_seed", "connected"}
    assert "Generate" in store.notice.text and "Generate" in graph_controls(store)["n"]["hint"]
    drawing = store.network
    store.change({"shape": "uniform"})
    assert not barred() and "Undo" in store.notice.text
    store.undo()
    assert store.network is drawing


def test_an_address_still_generates_on_a_server_with_a_file():
    store = Store(kwviz.named_graph("star", 5))
    apply_query(store, {"n": "12"})
    assert (len(store.network), store.notice) == (12, None)


def a_hunt(store):
    found = kwviz.hunt("known-delta", "as-printed").found
    store.open_found_graph(found.network, found.settings, Jump(found.violation.step))


def a_link(store):
    other = Store()
    other.change({"shape": "ring", "k": 2, "algorithm": "unknown-delta"})
    store.open(other.scenario(3))


def the_same_graph_with_another_seed(store):
    store.open(replace(store.scenario(), settings=replace(store.settings, seed=5)))


@pytest.mark.parametrize("opening", [a_hunt, a_link, the_same_graph_with_another_seed])
def test_one_undo_takes_back_a_whole_run_and_one_redo_returns_it(opening):
    store = Store()
    store.change({"k": 7, "crash": "30"})
    before = store.scenario().to_json()
    opening(store)
    after = store.scenario().to_json()
    assert after != before
    store.undo()
    assert store.scenario().to_json() == before
    store.redo()
    assert store.scenario().to_json() == after


def test_opening_the_run_that_is_there_leaves_nothing_to_undo():
    assert not through_a_link(Store()).can("undo")


def test_undoing_an_edit_keeps_a_later_k_and_restores_the_crash_that_it_ended():
    store = Store()
    store.change({"crash": "3"})
    apply_edit(store, {"action": "delete", "node": "3"})
    store.change({"k": 5})
    store.undo()
    assert (len(store.network), store.settings.k, store.settings.crash) == (40, 5, "3")


def test_choosing_a_hard_graph_raises_n_as_far_as_it_must():
    store = Store()
    store.change({"shape": "star", "n": 5})
    store.change({"shape": "greedy-trap"})
    assert (len(store.network), store.error, graph_controls(store)["n"]["value"]) == (19, None, 19)
    with pytest.raises(
        kwviz.InputError, match=r"^The smallest greedy-trap has 19 nodes, so n cannot be 5\.$"
    ):
        store.change({"n": 5})
    assert len(store.network) == 19


def test_a_program_without_coins_gets_the_seed_control_once_messages_are_lost():
    store = Store()
    for loss in (0, 0.1):
        store.change({"algorithm": "matching", "k": 5, "loss": loss})
        controls = run_controls(store.trace.setup)
        assert (store.error, controls["k"]["disabled"], controls["seed"]["disabled"]) == (
            None,
            True,
            not loss,
        )
