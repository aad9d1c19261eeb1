"""The shipped examples, against networkx and against a mistake planted in each."""

from importlib.resources import files

import networkx as nx
import pytest

import kwviz
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS

GRAPHS = [
    nx.Graph(),
    nx.empty_graph(1),
    nx.complete_graph(7),
    nx.florentine_families_graph(),
    *(nx.gnp_random_graph(14, 0.06 * seed, seed=seed) for seed in range(1, 7)),
    *(kwviz.random_unit_disk(30, 0.25, seed=seed).to_networkx() for seed in range(4)),
]
on_each_graph = pytest.mark.parametrize("graph", GRAPHS, ids=range(len(GRAPHS)))


def run_example(graph, example, name, **settings):
    trace = kwviz.run(graph, example, **settings)
    assert trace.violations == [] and bool(trace.checks) == bool(graph)
    return trace, dict(zip(graph, trace[-1].values.get(name, ()), strict=True))


@pytest.mark.parametrize("graph", GRAPHS[1:], ids=range(1, len(GRAPHS)))
def test_the_tree_is_breadth_first_from_any_roots(graph):
    graph, roots = graph.copy(), set(list(graph)[::11])
    nx.set_node_attributes(graph, dict.fromkeys(roots, True), "input")
    trace, distance = run_example(graph, "bfs-tree", "distance")
    true = nx.multi_source_dijkstra_path_length(graph, roots)
    assert {node: hops for node, hops in distance.items() if hops == hops} == true
    assert sorted(child for child, _ in trace.marked) == sorted(set(true) - roots)
    assert all(true[parent] == true[child] - 1 for child, parent in trace.marked)


@on_each_graph
def test_without_inputs_the_trees_span_the_graph(graph):
    trace, _ = run_example(graph, "bfs-tree", "distance")
    assert len(trace.marked) == len(graph) - nx.number_connected_components(graph)


@on_each_graph
def test_the_colouring_is_proper(graph):
    _, colour = run_example(graph, "colouring", "colour", seed=len(graph.edges))
    assert all(colour[u] != colour[v] for u, v in graph.edges)
    assert all(0 <= colour[node] <= degree for node, degree in graph.degree)


@on_each_graph
def test_the_matching_is_maximal(graph):
    trace, status = run_example(graph, "matching", "status")
    assert nx.is_maximal_matching(graph, dict(trace.marked))
    assert {node for node in graph if status[node] == "paired"} == {node for node, _ in trace.marked}


@on_each_graph
def test_each_component_elects_its_highest_id(graph):
    trace, leader = run_example(graph, "leader", "leader")
    ids = dict(zip(graph, trace.network.ids.tolist(), strict=True))
    parts = list(nx.connected_components(graph))
    assert all(leader[node] == max(map(ids.get, part)) for part in parts for node in part)
    assert set(trace.network.labels_where(trace[-1].active)) == {max(part, key=ids.get) for part in parts}


@pytest.mark.parametrize("name", EXAMPLE_PROGRAMS)
@pytest.mark.parametrize("faults", [{"loss": 0.3}, {"loss": 1}, {"crash": "0"}])
def test_faults_may_break_an_invariant_but_never_the_run(name, faults):
    assert kwviz.run(GRAPHS[-1], name, **faults).checks


@pytest.mark.parametrize(
    ("name", "right", "wrong", "invariant", "nodes"),
    [
        ("bfs-tree", "range(1, me.n)", "range(1, me.n - 1)", "shortest_paths", 2),
        ("bfs-tree", 'inbox.by_port.index("join")', 'inbox.index("join")', "shortest_paths", 4),
        ("colouring", "free -= set(taken)", "free -= set(taken[:1])", "proper_colouring", 5),
        ("matching", "if asks.by_port[port]:", "if asks:", "maximal_matching", 4),
        ("leader", "range(me.n - 1)", "range(me.max_degree)", "one_leader", 4),
    ],
)
def test_hunt_finds_a_planted_mistake(tmp_path, name, right, wrong, invariant, nodes):
    text = (files("kwviz.examples") / f"{EXAMPLE_PROGRAMS[name].module}.py").read_text(encoding="utf-8")
    assert text.count(right) == 1
    (path := tmp_path / "mistaken.py").write_text(text.replace(right, wrong), encoding="utf-8")
    found = kwviz.hunt(kwviz.Program.load(path), time_limit=60).found
    assert found.violation.name == invariant
    assert len(found.network) <= nodes
    assert kwviz.run(found.network, name, seed=found.settings.seed).violations == []
