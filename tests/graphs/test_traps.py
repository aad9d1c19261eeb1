"""The hard graphs: their construction, and what the algorithms make of them."""

import networkx as nx
import pytest
from scipy.spatial.distance import pdist

import kwviz
from kwviz import InputError, named_graph


@pytest.mark.parametrize(
    ("key", "sizes"), [("lp-trap", [13, 21, 31, 43, 57, 73]), ("greedy-trap", [19, 36, 69, 134])]
)
def test_a_trap_is_the_largest_member_with_at_most_n_nodes(key, sizes):
    for n in range(sizes[0], sizes[-1] + 1):
        assert len(named_graph(key, n)) == max(size for size in sizes if size <= n)
    for n in sizes:
        points = named_graph(key, n).positions
        assert ((points > 0) & (points < 1)).all() and pdist(points).min() > 0.02
    with pytest.raises(InputError, match=f"smallest {key} has {sizes[0]} nodes"):
        named_graph(key, sizes[0] - 1)


@pytest.mark.parametrize(("s", "n", "fractions"), [(2, 21, 11), (10, 157, 123)])
def test_the_lp_trap_catches_algorithm_2_but_not_3(s, n, fractions):
    network = named_graph("lp-trap", n)
    graph = network.to_networkx()
    assert set(graph["child2"]) == {"centre", *(f"helper2.{j + 1}" for j in range(s))}
    assert set(graph["helper2.1"]) == {"child2", "hub"}
    assert (graph.degree["centre"], graph.degree["hub"]) == (s + 1, (s + 2) ** 2)
    assert nx.is_dominating_set(graph, {"centre", "hub"}) and kwviz.optimum(network).lower == 2
    assert kwviz.solve(network, "known-delta", k=2).x.sum() == pytest.approx(fractions, abs=0.5)
    assert kwviz.solve(network, "unknown-delta", k=2).x.sum() == pytest.approx(2)


@pytest.mark.parametrize(("p", "n"), [(3, 19), (4, 36), (8, 520)])
def test_greedy_takes_every_column_where_the_rows_suffice(p, n):
    network, columns = named_graph("greedy-trap", n), {f"col{i + 1}" for i in range(p)}
    graph = network.to_networkx()
    assert nx.density(graph.subgraph({"top", "bottom", *columns})) == 1
    assert [set(graph[f"col3.{j}"]) for j in (7, 8)] == [{"col3", "top"}, {"col3", "bottom"}]
    assert nx.is_dominating_set(graph, {"top", "bottom"})
    for name in ("greedy", "local-greedy"):
        assert kwviz.solve(network, name).dominating_set == columns
