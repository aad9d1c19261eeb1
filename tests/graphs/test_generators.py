import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

from kwviz import InputError, named_graph, random_unit_disk
from kwviz.graphs.generators import PLACEMENTS, SHOWCASE_RADIUS, SHOWCASE_SEED
from kwviz.graphs.limits import PAGE
from kwviz.graphs.named import NAMED_GRAPHS, TRAP_FAMILIES

placements = st.sampled_from(list(PLACEMENTS))
seeds = st.integers(0, 9999)


def in_unit_square(network):
    return bool(((network.positions >= 0) & (network.positions <= 1)).all())


@given(placements, st.integers(0, 80), seeds)
def test_the_seed_decides_points_in_the_unit_square(placement, n, seed):
    a, b, other = (random_unit_disk(n, 0.2, s, placement=placement) for s in (seed, seed, seed + 1))
    assert len(a) == n and in_unit_square(a)
    assert np.array_equal(a.positions, b.positions)
    assert not (a.positions == other.positions).any()


@pytest.mark.parametrize("placement", sorted(PLACEMENTS.keys() - {"grid"}))
def test_raising_n_keeps_the_earlier_points(placement):
    few, many = (random_unit_disk(n, 0.2, 5, placement=placement).positions for n in (20, 33))
    assert np.array_equal(few, many[:20])


@given(placements, st.integers(1, 80), st.sampled_from([1e-4, 0.02, 0.1, 0.2, 0.4]), seeds)
def test_connected_always_connects_at_the_asked_radius(placement, n, radius, seed):
    a, b = (random_unit_disk(n, radius, seed, placement=placement, connected=True) for _ in range(2))
    assert (len(a), a.radius, a.component_count) == (n, radius, 1)
    assert a.edge_count == (pdist(a.positions) <= radius).sum()
    assert in_unit_square(a) and np.array_equal(a.positions, b.positions)


def test_the_showcase_is_connected_as_drawn_and_well_spread():
    drawn, asked = (random_unit_disk(40, SHOWCASE_RADIUS, SHOWCASE_SEED, connected=c) for c in (False, True))
    assert np.array_equal(drawn.positions, asked.positions)
    assert pdist(drawn.positions).min() > 0.06


@pytest.mark.parametrize(
    ("key", "n", "expected"),
    [
        ("star", 9, nx.star_graph(8)),
        ("path", 30, nx.path_graph(30)),
        ("cycle", 9, nx.cycle_graph(9)),
        ("cycle", 2, nx.path_graph(2)),
        ("lattice", 12, nx.grid_2d_graph(3, 4)),
        ("clique", 6, nx.complete_graph(6)),
        ("petersen", 40, nx.petersen_graph()),
        ("tree", 63, nx.balanced_tree(2, 5)),
    ],
)
def test_named_graphs_are_what_they_say(key, n, expected):
    network = named_graph(key, n)
    assert nx.is_isomorphic(network.to_networkx(), expected)
    assert network.radius is None


@pytest.mark.parametrize("key", [key for key in NAMED_GRAPHS if key not in TRAP_FAMILIES])
def test_named_graphs_keep_their_nodes_apart(key):
    for n in range(61):
        network = named_graph(key, n)
        assert len(network) == (10 if key == "petersen" else n)
        assert network.component_count <= 1 and in_unit_square(network)
        assert pdist(network.positions).min(initial=1) > 0.045


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: random_unit_disk(-1, 0.2), "n must"),
        (lambda: random_unit_disk(2.5, 0.2), "n must"),
        (lambda: random_unit_disk(10**12, 0.2), "5,000,000"),
        (lambda: random_unit_disk(5, -0.2), "radius"),
        (lambda: random_unit_disk(5, 0.2, -1), "seed"),
        (lambda: random_unit_disk(5, 0.2, placement="spiral"), "spiral"),
        (lambda: random_unit_disk(5, 0, connected=True), "too small"),
        (lambda: named_graph("wheel", 5), "wheel"),
        (lambda: named_graph("clique", 20_000, limits=PAGE), "300,000"),
    ],
)
def test_bad_arguments(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
