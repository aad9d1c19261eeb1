"""Nodes' inputs, from every source and through everything that rebuilds a graph."""

import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kwviz
from kwviz import InputError, Network, Scenario
from kwviz.analysis.candidate_graphs import smaller_graphs
from kwviz.formats import parse
from kwviz.graphs import editing
from kwviz.graphs.layout import laid_out
from kwviz.graphs.mobility import graph_at_tick
from kwviz.graphs.node_inputs import input_from_text, input_text
from kwviz.workbench.graph_edits import apply_edit
from kwviz.workbench.link_token import token_head, token_tail
from kwviz.workbench.shared_cache import fingerprint
from kwviz.workbench.store import Store

MIXED = (True, 1, 1.0, "1", None, "Zoë <b>")


def row_of_nodes(inputs=MIXED):
    return kwviz.unit_disk([(i, 0) for i in range(len(inputs))], 1, inputs=inputs)


def has_inputs(network, *inputs):
    """By repr, since 1, 1.0 and True are equal."""
    return repr(network.inputs) == repr(inputs)


@given(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text()
)
def test_an_input_reads_back_from_its_text(value):
    for each in (value, str(value), f'"{value}"'):
        assert repr(input_from_text(input_text(each))) == repr(each)


def test_typed_text_takes_the_type_that_it_looks_like():
    typed = [" 7 ", "−2.5", "1e3", "TRUE", "", '"7"', "red", "nan", "1e999", "1_0"]
    expected = [7, -2.5, 1000.0, True, None, "7", "red", "nan", "1e999", "1_0"]
    assert repr(list(map(input_from_text, typed))) == repr(expected)


def test_networkx_keeps_plain_inputs_and_leaves_out_others_with_a_note():
    assert has_inputs(Network.from_networkx(row_of_nodes().to_networkx()), *MIXED)
    graph = nx.path_graph(5)
    nx.set_node_attributes(graph, dict(enumerate([[1], np.ones(2), np.nan, np.int8(3), np.True_])), "input")
    network = Network.from_networkx(graph)
    assert has_inputs(network, None, None, None, 3, True)
    assert "input of 3 nodes" in network.notes[0]
    with pytest.raises(InputError, match=r"Node b has input \[1\]"):
        Network.from_edges("ab", [], inputs=[1, [1]])


@pytest.mark.parametrize("network", [row_of_nodes(), editing.with_free_edges(row_of_nodes())])
def test_inputs_stay_with_their_nodes(network):
    for kept in (
        editing.move_node(network, 0, (9, 9)),
        editing.set_cost(network, 1, 2),
        editing.as_unit_disk(network, 2),
        editing.toggle_edge(editing.with_free_edges(network), 0, 3),
        graph_at_tick(editing.as_unit_disk(network, 1), 3),
        laid_out(Network.from_edges(network.labels, network.edges, inputs=MIXED)),
    ):
        assert has_inputs(kept, *MIXED)
    assert has_inputs(editing.add_node(network, (0, 1)), *MIXED, None)
    assert has_inputs(editing.delete_nodes(network, [0, 2]), 1, *MIXED[3:])
    shrunk = list(smaller_graphs(network, unit_disk=network.radius is not None))
    assert len(shrunk) > len(MIXED)
    for gone, each in enumerate(shrunk):
        assert has_inputs(each, *MIXED[:gone], *MIXED[gone + 1 :])


def test_graphs_that_differ_only_in_an_input_are_told_apart():
    networks = [row_of_nodes([value]) for value in MIXED]
    assert len(set(map(fingerprint, networks))) == len(MIXED)
    store = Store(networks[0])
    store.open(Scenario(networks[1]))
    assert has_inputs(store.trace.network, 1)
    store.undo()
    assert has_inputs(store.trace.network, True)


def test_the_page_sets_clears_and_links_an_input():
    store = Store(row_of_nodes([None, None]))
    apply_edit(store, {"action": "input", "node": "1", "text": "2.5"})
    token = token_head(store.network) + token_tail(store.scenario_to_save())
    assert has_inputs(Scenario.from_token(token).network, None, 2.5)
    apply_edit(store, {"action": "input", "node": "1", "text": ""})
    assert store.network.inputs is None


def test_setting_one_input_keeps_the_defaults_of_the_others():
    store = Store(row_of_nodes([None] * 3), kwviz.Settings("bfs-tree"))
    apply_edit(store, {"action": "input", "node": "2", "text": "true"})
    assert has_inputs(store.network, True, False, True)


@pytest.mark.parametrize("inputs", [MIXED, (3, None, 4), ("7", "true", None)])
def test_graphml_gives_back_the_inputs_that_were_exported(inputs, tmp_path):
    kwviz.save(kwviz.run(row_of_nodes(inputs)), path := tmp_path / "run.graphml")
    assert has_inputs(kwviz.load(path), *inputs)
    assert has_inputs(Network.from_networkx(nx.read_graphml(path)), *inputs)


@pytest.mark.parametrize("value", [7, 2.0, "7", "red", False, [1, 2]])
def test_files_from_networkx_keep_the_type_of_an_input(value):
    graph = nx.path_graph(2)
    graph.nodes[0]["input"] = value
    files = {"a.json": json.dumps({"nodes": [{"id": 0, "input": value}, {"id": 1}], "edges": []})}
    if not isinstance(value, bool):  # GML has none
        files["a.gml"] = "\n".join(nx.generate_gml(graph))
    if not isinstance(value, list):
        files["a.gexf"] = "\n".join(nx.generate_gexf(graph))
    for name, text in files.items():
        network = parse(text, name)
        if isinstance(value, list):
            assert network.inputs is None and "Left out the input of 1 node" in network.notes[0]
        else:
            assert has_inputs(network, value, None), name


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ('graph { node [input=true]; a [input="2.5"]; b; c [input=red]; d [input=""] }', None),
        ("x,y,Input\n0,0,2.5\n1,0,TRUE\n2,0,red\n3,0,\n", None),
        ("input;x;y\n2,5;0;0\ntrue;1;0\nred;2;0\n;3;0\n", None),
        ("2.5,0,0\ntrue,1,0\nred,2,0\n,3,0\n", {"input": 1, "x": 2, "y": 3}),
    ],
)
def test_untyped_files_are_read_as_if_typed_in_the_page(text, columns):
    assert has_inputs(parse(text, "", columns=columns), 2.5, True, "red", None)


@pytest.mark.parametrize(
    "text", ["input,output\n1,2\n2,3\n", "input,b\n0.5,1.5\n2.5,3.5\n", "x,y,input,input\n0,0,1,2\n1,1,3,4\n"]
)
def test_a_heading_named_input_does_not_change_which_graph_a_table_is(text):
    named, other = (parse(each, "a.csv") for each in (text, text.replace("input", "other")))
    assert Scenario(named).to_json() == Scenario(other).to_json()
