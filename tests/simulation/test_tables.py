import io

import networkx as nx
import pandas as pd
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.export.csv_table import table

NETWORK = kwviz.random_unit_disk(20, 0.35, seed=1)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_totals_are_the_sums_of_the_exported_table(algorithm):
    trace = kwviz.run(NETWORK, algorithm, k=2)
    totals = trace.totals()
    sums = pd.read_csv(io.BytesIO(b"".join(table(trace)))).groupby("step")[["x", "z", "active", "in_set"]]
    assert totals[["sum_x", "sum_z", "active", "in_set"]].to_numpy() == pytest.approx(sums.sum().to_numpy())
    assert totals.index.tolist() == list(range(len(trace)))
    assert totals["white"].iloc[[0, -1]].tolist() == [len(NETWORK), 0]
    assert (totals["messages"].sum(), totals["round"].max()) == (trace.messages, trace.rounds)


def test_violations_are_counted_at_their_steps():
    trace = kwviz.run(NETWORK, variant="as-printed")
    counts = trace.totals()["violations"]
    assert counts.index.repeat(counts).tolist() == [each.step for each in trace.violations] != []


def test_nodes_have_the_same_columns_at_every_step_and_can_be_changed():
    trace = kwviz.run(NETWORK)
    first, last = trace.nodes(0), trace.nodes()
    assert list(first) == list(last)
    assert first["p"].isna().all()
    assert set(last.index[last["in_set"]]) == trace.dominating_set
    last.loc[0, "x"] = 7
    assert trace.nodes(len(trace) - 1)["x"].tolist() == trace.x.tolist() != last["x"].tolist()


@pytest.mark.parametrize("labels", [[(0, 0), (0, 1), (1, 1)], [1, "1", (1,)], [5, 3, 4]])
def test_nodes_and_dominators_go_by_their_labels(labels):
    nodes = kwviz.run(nx.path_graph(labels), "greedy").nodes()
    assert (nodes.index.tolist(), nodes.index.nlevels) == (labels, 1)
    assert nodes["dominator"].tolist() == [labels[1]] * 3


def test_the_empty_graph_has_steps_but_no_nodes():
    trace = kwviz.run(nx.Graph())
    assert (len(trace.nodes()), len(trace.totals())) == (0, len(trace))


def test_a_bad_step_is_refused():
    with pytest.raises(kwviz.InputError, match="The step must be"):
        kwviz.run(NETWORK).nodes(1000)
