from dataclasses import fields
from itertools import count, product
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.graphs.generators import PLACEMENTS
from kwviz.model.settings import SETTINGS

COLUMNS = {"id": "Who", "x": 2, "y": "Q"}


def test_rows_come_in_grid_order_and_agree_with_single_runs():
    table = kwviz.sweep(n=[30, 20, 30], radius=0.3, graph_seed=np.arange(2), k=[2, 1], loss=[0, 0.9])
    order = list(product([30, 20], [0, 1], [2, 1], [0, 0.9]))
    assert list(table[["n", "graph_seed", "k", "loss"]].itertuples(index=False, name=None)) == order
    for row in table.itertuples():
        network = kwviz.random_unit_disk(row.n, 0.3, row.graph_seed)
        result, graph = kwviz.solve(network, k=row.k, loss=row.loss), network.to_networkx()
        assert (row.edges, row.components) == (len(graph.edges), nx.number_connected_components(graph))
        assert (row.set_size, row.rounds) == (len(result.dominating_set), result.rounds)
        assert (row.messages, row.largest_message) == (result.messages, result.largest_message)
        assert row.sum_x == pytest.approx(result.x.sum(), rel=1e-11)
        assert row.dominates == nx.is_dominating_set(graph, result.dominating_set)


def test_a_set_that_leaves_a_node_out_is_reported():
    table = kwviz.sweep(generator="star", n=1, algorithm="lrg", crash=[None, 0])
    assert (list(table.set_size), list(table.dominates)) == ([1, 0], [True, False])


def test_every_setting_is_a_column():
    assert set(SETTINGS) == {each.name for each in fields(kwviz.Settings)}


def test_axes_multiply_only_what_they_apply_to():
    table = kwviz.sweep(generator=["ring", "star", "petersen"], files="path.txt", n=[0, 6], radius=[0.1, 0.2])
    assert list(table.nodes) == [0, 0, 6, 6, 0, 6, 10, 3]
    table = kwviz.sweep(n=5, algorithm=["unknown-delta", "greedy"], variant=["corrected", "as-printed"])
    assert list(table.algorithm) == ["unknown-delta", "unknown-delta", "greedy"]


def test_a_mean_degree_is_met_on_every_placement():
    table = kwviz.sweep(generator=PLACEMENTS, n=50, degree=[0, 3, 10, 80], k=1)
    assert list(table.edges) == [0, 75, 250, 1225] * len(PLACEMENTS)


def test_the_optimum_is_found_once_per_graph_and_added_to_finished_rows(monkeypatch):
    calls = []
    monkeypatch.setattr("kwviz.sweeps.runs.optimum", lambda *a: calls.append(a) or kwviz.optimum(*a))
    grid = {"generator": ["petersen", "star"], "n": 7, "seed": range(30), "output": "out.csv", "workers": 1}
    table = kwviz.sweep(**grid, optimum="lp")
    assert list(table.lp) == [2.5] * 30 + [1] * 30
    assert table.optimum_upper.isna().all()
    kwviz.sweep(**grid, optimum="integer")
    kwviz.sweep(**grid, k=[3, 1], optimum="integer")
    stored = pd.read_csv("out.csv")
    assert list(stored.optimum_lower) == list(stored.optimum_upper) == [3] * 60 + [1] * 60
    assert len(calls) == 2


@pytest.mark.parametrize(
    ("grid", "cause"),
    [
        ({"k": [1, 0]}, "k must be"),
        ({"seeds": 3}, "Unknown axis 'seeds'"),
        ({"n": []}, "n has no values"),
        ({"n": [5, 2.5]}, "n must be"),
        ({"generator": "blob"}, "Unknown generator"),
        ({"algorithm": ["lrg", "best"]}, "Unknown algorithm"),
        ({"algorithm": "lrg", "variant": "as-printed"}, "Unknown variant"),
        ({"algorithm": ["lrg", "unknown-delta"], "variant": "as-printed"}, "lrg has none"),
        ({"radius": 0.1, "degree": 3}, "not both"),
        ({"degree": float("nan")}, "mean degree"),
        ({"radius": [1, 0], "connected": True}, "connected"),
        ({"generator": "star", "graph_seed": [1, 2]}, "graph_seed would change nothing"),
        ({"files": ["path.txt", "gone.txt"]}, "gone.txt"),
        ({"files": nx.path_graph(2)}, "must be paths"),
        ({"files": "path.txt", "crash": "z"}, "no node 'z' to crash in path.txt"),
        ({"n": [50, 5], "crash": 5}, "no node '5'"),
        ({"crash": "a\nb"}, "line break"),
        ({"generator": "clique", "n": [5, 20_000]}, "edges"),
        ({"n": [5, 10**6], "degree": 500}, "edges"),
        ({"seed": count()}, "200,000 runs"),
        ({"seed": range(1000), "graph_seed": range(201)}, "200,000 runs"),
        ({"optimum": "best"}, "Unknown optimum"),
        ({"workers": 0}, "workers"),
        ({"scheduler": ""}, "tcp://HOST:PORT"),
    ],
)
def test_a_bad_grid_is_refused_before_any_work(grid, cause):
    with pytest.raises(kwviz.InputError, match=cause):
        kwviz.sweep(output="out.csv", **grid)
    assert not list(Path().glob("*out.csv*"))


@pytest.mark.parametrize(
    "grid",
    [
        {"generator": ["clustered", "tree"], "n": 25, "degree": 3, "connected": [False, True]},
        {"generator": ["uniform", "path"], "n": 9, "graph_seed": 2**53 - 1, "seed": 2**53 - 1},
        {
            "n": 20,
            "algorithm": ALGORITHMS,
            "loss": 0.2,
            "cleanup": True,
            "crash": [None, 3],
            "crash_round": 2,
        },
        {"files": "points.csv", "columns": COLUMNS, "format": "points", "radius": [1, 2]},
        {"files": Path("points.csv"), "columns": COLUMNS},
    ],
)
def test_every_row_replays_however_it_was_read(grid):
    table = kwviz.sweep(output="out.csv", k=2, **grid)
    stored = pd.read_csv("out.csv")
    for i, row in enumerate(table.itertuples()):
        forms = [row, table.iloc[i], stored.iloc[i], stored.to_dict("records")[i]]
        assert len({kwviz.replay(form).to_json() for form in forms}) == 1
        trace = kwviz.replay(row).run()
        assert (len(trace.dominating_set), trace.messages) == (row.set_size, row.messages)


def test_replay_finds_a_moved_file_and_refuses_another_graph():
    table = kwviz.sweep(files="path.txt")
    row = table.iloc[0]
    Path("path.txt").rename("moved.txt")
    Path("path.txt").write_text("a c\nc b\n")
    assert kwviz.replay(row, "moved.txt").network.labels == ("a", "b", "c")
    generated = dict(kwviz.sweep(n=20).iloc[0])
    for bad, cause in [
        (row, "has changed"),
        (table, "one row"),
        (row.drop("k"), "no column k"),
        (generated | {"radius": 0.01}, "had edges = 80"),
    ]:
        with pytest.raises(kwviz.InputError, match=cause):
            kwviz.replay(bad)


def test_a_hard_graph_takes_the_nearest_size_that_its_family_has():
    table = kwviz.sweep(generator="lp-trap", n=[5, 21, 30], k=2, crash=[None, "hub"])
    assert table["n"].tolist() == [13, 13, 21, 21]
    assert len(kwviz.replay(table.iloc[0]).network) == 13
    with pytest.raises(kwviz.InputError, match="no node '0' to crash"):
        kwviz.sweep(generator=["path", "greedy-trap"], crash=0)
