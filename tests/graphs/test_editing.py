import math
from dataclasses import replace

import numpy as np
import pytest

from kwviz import InputError, Network, unit_disk
from kwviz.graphs import editing
from kwviz.graphs.layout import laid_out
from kwviz.graphs.limits import LIBRARY

DISK = unit_disk([(0, 0), (1, 0), (2, 0)], 1, labels=["a", "7", 3], costs=[1, 2, 3], name="row")
FREE_EDGES = replace(DISK, radius=None)
GLOBE = unit_disk([(8, 47)], 200, geographic=True)
TIGHT_LIMITS = replace(LIBRARY, nodes=3, edges=2)


def test_a_new_node_has_a_fresh_label_and_cost_1():
    grown = editing.add_node(DISK, (3, 0))
    assert (grown.labels, grown.costs.tolist(), grown.name) == (("a", "7", 3, 8), [1, 2, 3, 1], "row")
    assert grown.edges.tolist() == [[0, 1], [1, 2], [2, 3]]
    assert editing.add_node(FREE_EDGES, (3, 0)).edges.tolist() == [[0, 1], [1, 2]]


def test_edges_follow_a_moved_node_only_in_a_unit_disk_graph():
    assert editing.move_node(DISK, 2, (-1, 0)).edges.tolist() == [[0, 1], [0, 2]]
    moved = editing.move_node(FREE_EDGES, 2, (-1, 0))
    assert (moved.edges.tolist(), moved.positions[2].tolist()) == ([[0, 1], [1, 2]], [-1, 0])
    assert DISK.positions[2].tolist() == [2, 0]


@pytest.mark.parametrize("network", [DISK, FREE_EDGES])
def test_deleting_keeps_the_other_nodes_as_they_were(network):
    rest = editing.delete_nodes(network, [0, 0])
    assert (rest.labels, rest.costs.tolist(), rest.edges.tolist()) == (("7", 3), [2, 3], [[0, 1]])
    assert len(editing.delete_nodes(network, range(3))) == 0
    assert editing.delete_nodes(network, []).labels == network.labels


def test_an_edit_does_not_shuffle_the_layout():
    network = Network.from_edges("abcd", [(0, 1), (1, 2), (2, 3)])
    assert np.array_equal(editing.delete_nodes(network, [3]).positions, laid_out(network).positions[:3])


def test_cost_and_radius():
    assert editing.set_cost(DISK, 0, 0.5).costs.tolist() == [0.5, 2, 3]
    wide = editing.set_radius(DISK, 2)
    assert (wide.radius, wide.edge_count) == (2, 3)


def test_toggling_adds_and_removes():
    triangle = editing.toggle_edge(FREE_EDGES, 2, 0)
    assert triangle.edges.tolist() == [[0, 1], [0, 2], [1, 2]]
    assert editing.toggle_edge(triangle, 1, 0).edges.tolist() == [[0, 2], [1, 2]]


def test_a_cleared_graph_keeps_its_kind_and_can_be_drawn_on():
    assert editing.cleared(FREE_EDGES).radius is None
    drawn = editing.add_node(editing.add_node(editing.cleared(GLOBE), (8, 47)), (8, 47.001))
    assert (drawn.labels, drawn.edge_count, drawn.geographic) == ((0, 1), 1, True)
    assert editing.move_node(drawn, 1, (8, 47.002)).edge_count == 0


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda: editing.add_node(FREE_EDGES, (math.nan, 0)), "x nan"),
        (lambda: editing.add_node(FREE_EDGES, "here"), "pairs of numbers"),
        (lambda: editing.add_node(FREE_EDGES, (0, 0), limits=TIGHT_LIMITS), "4 nodes"),
        (lambda: editing.move_node(GLOBE, 0, (0, 95)), "latitude 95"),
        (lambda: editing.move_node(DISK, -1, (0, 0)), "index -1"),
        (lambda: editing.move_node(DISK, 2, (0.5, 0), limits=TIGHT_LIMITS), "3 edges"),
        (lambda: editing.delete_nodes(DISK, [3]), "index 3"),
        (lambda: editing.set_cost(DISK, 0, 0), "Node a has cost 0"),
        (lambda: editing.set_cost(DISK, "a", 1), "index 'a'"),
        (lambda: editing.set_radius(DISK, None), "radius"),
        (lambda: editing.set_radius(DISK, 2, limits=TIGHT_LIMITS), "3 edges"),
        (lambda: editing.set_radius(FREE_EDGES, 2), "own edges"),
        (lambda: editing.toggle_edge(DISK, 0, 2), "radius"),
        (lambda: editing.toggle_edge(FREE_EDGES, 1, 1), "itself"),
        (lambda: editing.toggle_edge(FREE_EDGES, 0, 2, limits=TIGHT_LIMITS), "3 edges"),
    ],
)
def test_bad_edits(edit, cause):
    with pytest.raises(InputError, match=cause):
        edit()


@pytest.mark.parametrize(
    ("points", "geographic", "radius"),
    [([(0, 0), (0.123, 0), (1, 0)], False, 0.13), ([(8, 60), (8.01, 60), (8.1, 60)], True, 560)],
)
def test_the_radius_for_one_edge_is_the_least_gap_rounded_up(points, geographic, radius):
    network = editing.with_free_edges(unit_disk(points, 0, geographic=geographic))
    assert editing.radius_for_edge_count(network, 1) == radius
    assert editing.as_unit_disk(network, radius).edges.tolist() == [[0, 1]]
    assert editing.as_unit_disk(network, editing.radius_for_edge_count(network, 99)).edge_count == 3


def test_no_radius_suits_nodes_at_one_position():
    assert editing.radius_for_edge_count(unit_disk([(1, 1), (1, 1)], 1), 1) is None
