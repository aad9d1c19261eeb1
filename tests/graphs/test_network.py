import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from strategies import networks

from kwviz import InputError, Network, unit_disk


def test_direction_repeats_and_loops_are_dropped():
    network = Network.from_networkx(nx.MultiDiGraph([("a", "b"), ("b", "a"), ("a", "b"), ("c", "c")]))
    assert (network.labels, network.edges.tolist()) == (("a", "b", "c"), [[0, 1]])
    assert network.closed.toarray().tolist() == [[1, 1, 0], [1, 1, 0], [0, 0, 1]]


@given(networks())
def test_it_agrees_with_networkx_and_comes_back_the_same(network):
    graph = network.to_networkx()
    assert network.degrees.tolist() == [degree for _, degree in graph.degree]
    assert network.edge_count == graph.number_of_edges()
    assert network.component_count == nx.number_connected_components(graph)
    assert all(network.neighbourhood(v).tolist() == sorted([v, *graph[v]]) for v in graph)
    back = Network.from_networkx(graph)
    assert back.labels == network.labels
    assert np.array_equal(back.edges, network.edges) and np.array_equal(back.costs, network.costs)


def test_only_stored_positions_travel():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: (1, 2), 1: "nowhere"}, "pos")
    assert nx.get_node_attributes(Network.from_networkx(graph).to_networkx(), "pos") == {0: (1, 2)}


def test_arrays_are_read_only_copies():
    positions = np.zeros((2, 2))
    network = Network.from_edges("ab", [(0, 1)], positions=positions)
    positions[0] = 5
    assert not network.positions.any()
    for array in (network.positions, network.costs, network.edges, network.degrees, network.closed.data):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 9


@pytest.mark.parametrize(
    ("labels", "edges", "options", "cause"),
    [
        ("aba", [], {}, "both named 'a'"),
        ("ab", [(0, 2)], {}, "index 2"),
        ("ab", [(0, -1)], {}, "index -1"),
        ("ab", [], {"costs": [1]}, "1 costs for 2"),
        ("ab", [], {"costs": [1, -2]}, "Node b has cost -2"),
        ("ab", [], {"costs": ["free", 1]}, "Node a has cost free"),
        ("ab", [], {"positions": [(0, 0)]}, "Positions"),
        ("ab", [], {"positions": [(0, 0), (np.inf, 0)]}, "Positions"),
    ],
)
def test_bad_input(labels, edges, options, cause):
    with pytest.raises(InputError, match=cause):
        Network.from_edges(labels, edges, **options)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"edges": [(0, 1, 2), (1, 2, 0)]}, "Edges"),
        ({"edges": [(0, 1.5)]}, "Edges"),
        ({"edges": [("a", "b")]}, "Edges"),
        ({"edges": [(0, 1), (2,)]}, "Edges"),
        ({"edges": [], "positions": [(0, 1, 2), (3, 4, 5)]}, "Positions"),
        ({"edges": [], "costs": 2}, "Costs"),
    ],
)
def test_arrays_of_the_wrong_shape_are_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        Network.from_edges(range(3), **arguments)


def test_a_graph_on_the_globe_comes_back_from_networkx():
    network = unit_disk([(8.5, 47.4), (7.4, 46.9)], 200_000, geographic=True)
    assert Network.from_networkx(network.to_networkx()).geographic
