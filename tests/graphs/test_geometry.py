import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster.hierarchy import linkage

from kwviz import InputError, unit_disk
from kwviz.graphs.geometry import connecting_radius
from kwviz.graphs.limits import LIBRARY, PAGE

DEGREE = 6_371_008.8 * math.pi / 180
whole_points = st.lists(st.tuples(st.integers(0, 12), st.integers(0, 12)), max_size=25)


@given(whole_points, st.integers(0, 13), st.sampled_from([0, 1000, 5_400_000, 10**8]))
def test_edges_are_those_of_exact_arithmetic(tenths, radius, offset):
    expected = [
        [u, v]
        for u, (a, b) in enumerate(tenths)
        for v, (c, d) in enumerate(tenths)
        if u < v and (a - c) ** 2 + (b - d) ** 2 <= radius**2
    ]
    assert unit_disk(np.array(tenths) / 10 + offset, radius / 10).edges.tolist() == expected


def test_a_near_miss_is_no_edge_even_beside_a_remote_point():
    assert unit_disk([(0, 0), (1 + 1e-9, 0)], 1).edge_count == 0
    assert unit_disk([(0, 0), (1.001, 0), (1e30, 0)], 1).edge_count == 0


@pytest.mark.parametrize(
    ("a", "b", "degrees"),
    [
        ((0, 0), (1, 0), 1),
        ((179.5, 0), (-179.5, 0), 1),
        ((0, 89), (180, 89), 2),
        ((8, 47), (8, 47.0001), 1e-4),
    ],
)
def test_geographic_distances_are_great_circles(a, b, degrees):
    metres = degrees * DEGREE
    assert unit_disk([a, b], metres, geographic=True).edge_count == 1
    assert unit_disk([a, b], metres * 0.999999, geographic=True).edge_count == 0
    assert connecting_radius([a, b], geographic=True) == pytest.approx(metres)


def test_a_radius_round_the_globe_joins_antipodes():
    assert unit_disk([(0, 0), (180, 0)], 350 * DEGREE, geographic=True).edge_count == 1


@pytest.mark.parametrize("radius", [-1, math.nan, math.inf, "6", None, True, 10**400])
def test_bad_radius(radius):
    with pytest.raises(InputError, match="radius"):
        unit_disk([(0, 0)], radius)


@pytest.mark.parametrize(
    ("points", "options", "cause"),
    [
        ([(0, 0, 0)], {}, "shape"),
        ([(0, 0), (1,)], {}, "pairs of numbers"),
        ([("a", "b")], {}, "pairs of numbers"),
        (np.array([(1j, 0)]), {}, "pairs of numbers"),
        ([(0, 0), (1, math.nan)], {"labels": "ab"}, "Node b has y nan"),
        ([(1e200, 0)], {}, "Node 0 has x"),
        ([(0, 91)], {"geographic": True}, "latitude 91"),
        ([(0, 0)], {"labels": "ab"}, "2 labels for 1"),
    ],
)
def test_bad_points(points, options, cause):
    with pytest.raises(InputError, match=cause):
        unit_disk(points, 1, **options)


def test_limits_are_exact():
    points = np.zeros((10, 2))
    assert unit_disk(points, 1, limits=replace(LIBRARY, nodes=10, edges=45)).edge_count == 45
    with pytest.raises(InputError, match="45 edges"):
        unit_disk(points, 1, limits=replace(LIBRARY, edges=44))
    with pytest.raises(InputError, match="10 nodes"):
        unit_disk(points, 1, limits=replace(LIBRARY, nodes=9))
    PAGE.check_bytes(25_000_000)
    with pytest.raises(InputError, match="25 MB"):
        PAGE.check_bytes(25_000_001)


def test_a_complete_graph_on_many_points_is_refused_before_it_is_built():
    with pytest.raises(InputError, match="50,000,000"):
        unit_disk(np.random.default_rng(0).random((100_000, 2)), 2)


@given(st.integers(0, 10**6), st.integers(2, 150), st.integers(1, 15), st.booleans())
def test_connecting_radius_is_the_last_merge_of_single_linkage(seed, n, clusters, on_a_line):
    rng = np.random.default_rng(seed)
    points = rng.random((clusters, 2))[rng.integers(clusters, size=n)] + rng.random((n, 2)).round(1) / 20
    points = points[:, [0, 0]] if on_a_line else points
    radius = connecting_radius(points)
    assert radius == pytest.approx(linkage(points.copy(), "single")[-1, 2])
    assert unit_disk(points, radius).component_count == 1


@pytest.mark.parametrize("spread", [1e-4, 1, 90])
def test_connecting_radius_on_the_globe(spread):
    points = np.random.default_rng(1).uniform(-spread, spread, (200, 2)) + np.array([180, 0])
    radius = connecting_radius(points, geographic=True)
    assert unit_disk(points, radius, geographic=True).component_count == 1
    assert unit_disk(points, radius * 0.9999, geographic=True).component_count > 1


@pytest.mark.parametrize("points", [[], [(1, 2)], [(1, 2)] * 3])
def test_points_at_one_position_need_no_radius(points):
    assert connecting_radius(points) == 0


def test_an_estimate_refuses_only_a_clear_excess():
    points = np.random.default_rng(0).random((20_000, 2)) ** 2
    edges = unit_disk(points, 0.003).edge_count
    assert unit_disk(points, 0.003, limits=replace(LIBRARY, edges=edges)).edge_count == edges
    for limit in (edges - 1, edges // 2):
        with pytest.raises(InputError, match="edges"):
            unit_disk(points, 0.003, limits=replace(LIBRARY, edges=limit))
