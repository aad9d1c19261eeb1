"""Comparisons that floats would get wrong."""

from fractions import Fraction

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import kwviz
from kwviz.model.exact import least_reaching


@given(st.integers(0, 10**6), st.integers(0, 12), st.integers(1, 12), st.fractions(1, 50, max_denominator=10))
def test_least_reaching_is_the_least(base, p, more, weight):
    q = p + more
    d = least_reaching(base, p, q, weight)
    assert (weight * d) ** q >= base**p
    assert d == 0 or (weight * (d - 1)) ** q < base**p


def test_sixteen_reaches_four_fifths_of_the_way_to_32():
    stars = nx.disjoint_union_all([nx.star_graph(31), nx.star_graph(15), nx.star_graph(14)])
    first = kwviz.run(stars, k=5).iterations[0]
    assert first.active.nonzero()[0].tolist() == [0, 32]


def test_six_sixths_cover_a_node():
    graph = nx.disjoint_union(nx.complete_graph(6), nx.star_graph(35))
    first = kwviz.run(graph, k=2).iterations[0]
    assert {Fraction(x).limit_denominator(100) for x in first.x[:6]} == {Fraction(1, 6)}
    assert first.gray[:6].all()


def test_costs_count_as_the_decimals_that_were_typed():
    # The ratios are 9 : 3 : 1, so T = 9 and the middle node sits exactly on the threshold of 3.
    network = kwviz.Network.from_edges("abc", [], costs=[0.009, 0.003, 0.001])
    assert kwviz.run(network, "weighted", k=2).iterations[0].active.tolist() == [False, True, True]
