import numpy as np
import pytest

import kwviz
from kwviz.graphs.mobility import graph_at_tick

GRAPH = kwviz.random_unit_disk(60, 0.2, 1)


def test_nodes_walk_at_the_given_speed_within_their_box():
    track = np.array([graph_at_tick(GRAPH, tick, 0.25, 3).positions for tick in range(60)])
    steps = np.linalg.norm(np.diff(track, axis=0), axis=2)
    assert np.array_equal(track[0], GRAPH.positions)
    assert steps.max() == pytest.approx(0.05)
    assert 0.8 < np.isclose(steps, 0.05).mean() < 1  # a step round a waypoint ends nearer
    assert (track >= track[0].min(axis=0)).all() and (track <= track[0].max(axis=0)).all()


def test_edges_follow_and_the_rest_stays():
    graph = kwviz.unit_disk([(0, 0), (9, 0), (4, 7), (1, 1)], 5, labels="abcd", costs=[1, 2, 3, 4])
    later = graph_at_tick(graph, 7, 0.5)
    near = np.linalg.norm(later.positions[:, None] - later.positions, axis=2) <= 5
    assert np.array_equal(later.closed.toarray(), near)
    assert (later.labels, later.radius, later.costs.tolist()) == (graph.labels, 5, [1, 2, 3, 4])


def test_the_seed_decides_the_walk():
    first, again, other = (graph_at_tick(GRAPH, 5, seed=seed).positions for seed in (1, 1, 2))
    assert np.array_equal(first, again) and (first != other).all()


@pytest.mark.parametrize(("points", "radius"), [([(2, 2)] * 3, 1), ([(0, 0), (1, 1)], 0), ([], 1)])
def test_nodes_with_no_room_or_no_range_stay(points, radius):
    graph = kwviz.unit_disk(points, radius)
    assert np.array_equal(graph_at_tick(graph, 9).positions, graph.positions)


def test_a_huge_range_does_not_mean_an_endless_walk():
    assert graph_at_tick(kwviz.unit_disk([(0, 0), (1, 1)], 1e90), 50, 1).edge_count == 1


@pytest.mark.parametrize(
    ("graph", "arguments", "message"),
    [
        (kwviz.named_graph("petersen", 10), [1], "its own edges"),
        (kwviz.unit_disk([(8, 47), (9, 47)], 100, geographic=True), [1], "longitude and latitude"),
        (GRAPH, [-1], "tick"),
        (GRAPH, [1, float("nan")], "speed"),
        (GRAPH, [1, 0.1, -1], "seed"),
    ],
)
def test_refusals(graph, arguments, message):
    with pytest.raises(kwviz.InputError, match=message):
        graph_at_tick(graph, *arguments)
