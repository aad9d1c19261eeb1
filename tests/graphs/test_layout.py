from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist, squareform
from strategies import networks

from kwviz import Network, named_graph, unit_disk
from kwviz.graphs.layout import from_plane, laid_out, plane_ranges, to_plane


@given(networks())
def test_every_node_gets_a_distinct_position_and_always_the_same(network):
    positions = laid_out(network).positions
    assert positions.shape == (len(network), 2)
    assert ((positions >= 0) & (positions <= 1)).all()
    assert pdist(positions).min(initial=1) > 0.03
    assert np.array_equal(positions, laid_out(network).positions)


@given(networks(), st.integers(0, 1000))
def test_stored_positions_are_kept(network, seed):
    rng = np.random.default_rng(seed)
    stored = rng.uniform(100, 200, (len(network), 2))
    missing = rng.random(len(network)) < 0.5
    stored[missing] = np.nan
    positions = laid_out(replace(network, positions=stored)).positions
    assert np.array_equal(positions[~missing], stored[~missing])
    assert np.isfinite(positions).all() and pdist(positions).all()


def test_a_graph_with_all_its_positions_is_returned_as_it_is():
    network = named_graph("star", 5)
    assert laid_out(network) is network


@pytest.mark.parametrize("side", [6, 25])
def test_a_grid_is_unfolded(side):
    graph = nx.grid_2d_graph(side, side)
    drawn = pdist(laid_out(Network.from_networkx(graph)).positions)
    assert np.corrcoef(drawn, pdist(list(graph)))[0, 1] > 0.98


def test_components_lie_side_by_side():
    graph = nx.disjoint_union_all([nx.cycle_graph(12), nx.star_graph(5), nx.path_graph(4), nx.empty_graph(2)])
    positions = laid_out(Network.from_networkx(graph)).positions
    for component in map(list, nx.connected_components(graph)):
        low, high = positions[component].min(axis=0), positions[component].max(axis=0)
        assert ((low <= positions) & (positions <= high)).all(axis=1).sum() == len(component)


def test_flat_graphs_are_drawn_where_they_are():
    network = unit_disk([(1, 2), (3, 4)], 5)
    assert to_plane(network).tolist() == [[1, 2], [3, 4]]
    assert from_plane(network, 7, 8) == (7, 8)
    assert plane_ranges(network).tolist() == [5, 5]
    assert plane_ranges(named_graph("path", 3)) is None


@pytest.mark.parametrize("centre", [(0, 0), (8.5, 60), (180, -17)])
def test_the_drawn_range_holds_exactly_the_neighbours(centre):
    points = np.random.default_rng(0).uniform(-0.01, 0.01, (30, 2)) + centre
    points[:, 0] = (points[:, 0] + 180) % 360 - 180
    network = unit_disk(points, 600, geographic=True)
    plane = to_plane(network)
    inside = squareform(pdist(plane)) <= plane_ranges(network)[:, None]
    assert np.array_equal(inside, network.closed.toarray() > 0)
    assert np.allclose([from_plane(network, *point) for point in plane], points, rtol=0, atol=1e-9)


def test_the_poles_fit_on_the_map():
    network = unit_disk([(0, 90), (10, -90)], 1000, geographic=True)
    assert np.abs(to_plane(network)).max() < 4e7
    assert plane_ranges(network).max() < 1e5
    assert from_plane(network, 0, 1e12) == (0, 90)


def test_a_giant_component_gets_room_by_its_size():
    graph = nx.disjoint_union_all([nx.barabasi_albert_graph(1200, 3, seed=1), *[nx.path_graph(2)] * 150])
    positions = laid_out(Network.from_networkx(graph)).positions
    giant, whole = np.ptp(positions[:1200], axis=0), np.ptp(positions, axis=0)
    assert giant.prod() > 0.7 * whole.prod()
    nearest = np.sort(squareform(pdist(positions)), axis=1)[:, 1]
    assert np.median(nearest[:1200]) > 0.6 * np.median(nearest[1200:])


def test_many_components_are_packed_for_a_wide_stage():
    graph = nx.disjoint_union_all([nx.cycle_graph(3 + i % 5) for i in range(40)])
    width, height = np.ptp(laid_out(Network.from_networkx(graph)).positions, axis=0)
    assert 1.4 < width / height < 2.4
