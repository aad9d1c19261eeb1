import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz.analysis.changed_nodes import changed_nodes


def strip_and_edited(seed):
    """A long, thin random graph, and the same with a hub added at its left end."""
    random = np.random.default_rng(seed)
    points = np.column_stack([np.arange(400) * 0.25, random.random(400) * 0.9])
    graph = kwviz.unit_disk(points, 1).to_networkx()
    edited = graph.copy()
    edited.add_edges_from((0, leaf) for leaf in range(400, 430))
    return graph, edited, nx.shortest_path_length(graph, 0)


@pytest.mark.parametrize("k", [1, 2, 3])
@pytest.mark.parametrize("seed", range(4))
def test_an_edit_farther_than_the_rounds_never_changes_x_in_algorithm_3(seed, k):
    graph, edited, hops = strip_and_edited(seed)
    before, after = (kwviz.run(each, "unknown-delta", k) for each in (graph, edited))
    distance = np.array([hops[node] for node in graph])
    assert (distance > before.rounds).any()
    for old, new in zip(before, after, strict=True):
        far = distance > old.round
        assert old.x[far].tolist() == new.x[:400][far].tolist()
    assert not changed_nodes(before, after)[:400][distance > before.rounds].any()


def test_algorithm_2_feels_a_far_edit_because_it_knows_the_largest_degree():
    graph, edited, hops = strip_and_edited(0)
    before, after = kwviz.run(graph), kwviz.run(edited)
    changed = changed_nodes(before, after)
    assert max(hops[node] for node in np.flatnonzero(changed)) > before.rounds
    assert not changed[400:].any()
