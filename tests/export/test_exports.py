import io
import json
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kwviz
from kwviz.cli import main
from kwviz.export import EXPORTS, export_chunks
from kwviz.files import write_atomically
from kwviz.formats import parse

RISKY = ["=1+1", "@SUM(A1)", "+49 30", "-5", "</script><b>", 'a,"b"\n', "Zoë\x01"]


def written(trace, extension):
    return b"".join(export_chunks(trace, extension))


def test_the_table_has_every_value_of_every_step(tmp_path):
    trace = kwviz.run(kwviz.random_unit_disk(12, 0.4, 1), "unknown-delta", k=2, seed=7)
    kwviz.save(trace, tmp_path / "run.csv")
    rows = pd.read_csv(tmp_path / "run.csv")
    for name in ("x", "z", "gray", "active", "in_set"):
        wide = rows.pivot(index="step", columns="node", values=name)
        assert np.allclose(wide, [state.values[name] for state in trace], rtol=1e-14, atol=0)
    assert rows[["algorithm", "k", "seed"]].drop_duplicates().values.tolist() == [["unknown-delta", 2, 7]]


def test_labels_stay_text_in_a_spreadsheet(tmp_path):
    kwviz.save(kwviz.run(nx.path_graph(RISKY), k=1), tmp_path / "run.csv")
    rows = pd.read_csv(tmp_path / "run.csv", dtype=str)
    safe = ["'=1+1", "'@SUM(A1)", "'+49 30", *RISKY[3:]]
    assert list(rows.node.unique()) == safe
    assert set(rows.dominator.dropna()) <= set(safe)


@given(
    st.lists(st.text("ab<&\"'é=1", min_size=1), unique=True, max_size=8), st.integers(0, 99), st.booleans()
)
def test_graphml_reads_back_as_the_same_graph(labels, seed, geographic):
    random = np.random.default_rng(seed)
    points, costs = random.random((len(labels), 2)), random.random(len(labels)) + 1
    radius = 5e4 if geographic else 0.5
    network = kwviz.unit_disk(points, radius, labels=labels, costs=costs, geographic=geographic)
    trace = kwviz.run(network, k=1, seed=seed)
    data = written(trace, "graphml")
    if labels:
        again = parse(data, "a.graphml")
        assert (again.labels, again.geographic) == (network.labels, geographic)
        for part in ("edges", "positions", "costs"):
            assert np.array_equal(getattr(again, part), getattr(network, part))
    graph = nx.parse_graphml(data)
    assert {node for node, member in graph.nodes(data="in_set") if member} == trace.dominating_set
    assert [x for _, x in graph.nodes(data="x_value")] == trace.x.tolist()
    assert graph.graph["seed"] == seed


def test_an_open_file_is_refused_as_a_path():
    with pytest.raises(kwviz.InputError, match="path of a file, not BytesIO"):
        kwviz.save(kwviz.run(nx.path_graph(2)), io.BytesIO())


def test_graphml_spells_out_what_xml_cannot_hold():
    assert "Zoë\\x01" in nx.parse_graphml(written(kwviz.run(nx.path_graph(RISKY)), "graphml"))


@pytest.mark.parametrize(
    ("labels", "hub"), [("hub", 1), ("xhy", 2), ((3, 1, 2), 3), ((1, 0, 2), 1), ((1, 0, 5), 2)]
)
def test_a_solution_numbers_nodes_from_1(labels, hub):
    centre = {"hub": 0, "xhy": 1, (3, 1, 2): 0, (1, 0, 2): 1, (1, 0, 5): 1}[labels]
    star = kwviz.Network.from_edges(labels, [(centre, other) for other in range(3)])
    trace = next(
        t for seed in range(99) if (t := kwviz.run(star, seed=seed)).dominating_set == {labels[centre]}
    )
    assert written(trace, "sol") == f"1\n{hub}\n".encode()


def test_a_run_that_stopped_early_has_no_solution():
    trace = kwviz.run(nx.path_graph(3), "unknown-delta", variant="as-printed")
    with pytest.raises(kwviz.InputError, match="stopped"):
        written(trace, "sol")


def test_a_web_page_holds_labels_as_data_and_is_small():
    page = written(kwviz.run(nx.path_graph(RISKY)), "html").decode()
    assert json.loads(re.search(r'id="run">(.*?)</script>', page)[1])["labels"] == RISKY
    largest = kwviz.run(kwviz.random_unit_disk(100, 0.18, 1), "unknown-delta", k=12)
    assert len(written(largest, "html")) < 5_000_000


def test_a_failed_write_leaves_the_old_file(tmp_path):
    def failing():
        yield b"new"
        raise KeyboardInterrupt

    (target := tmp_path / "run.csv").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_atomically(target, failing())
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("run.csv", "old")]


@pytest.fixture
def graph(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "graph.csv").write_text("a,b\nb,c\n")
    return "graph.csv"


@pytest.mark.parametrize("extension", sorted(EXPORTS.keys() - {"sol"}))
def test_the_command_writes_each_format_with_the_seed(graph, tmp_path, extension):
    assert main(["export", graph, "-k", "1", "--seed", "48151", "-o", f"out.{extension.upper()}"]) == 0
    assert b"48151" in (tmp_path / f"out.{extension.upper()}").read_bytes()


def test_commands_take_a_scenarios_settings_unless_told_otherwise(graph, capsys):
    main(["export", graph, "-k", "2", "--seed", "9", "--step", "5", "-o", "one.json"])
    main(["export", "one.json", "-o", "two.json"])
    assert kwviz.Scenario.load("two.json").step == 5
    main(["run", "one.json", "-k", "4", "--json"])
    report = json.loads(capsys.readouterr().out)
    assert (report["k"], report["seed"]) == (4, 9)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["-o", "out.docx"], ".svg"),
        (["-o", "nowhere/out.csv"], "No such file"),
        (["-o", "graph.csv"], "the file being read"),
        (["-o", "out.svg", "--step", "999"], "0 to 78"),
    ],
)
def test_the_command_names_what_it_cannot_write(graph, tmp_path, capsys, options, cause):
    assert main(["export", graph, *options]) == 2
    assert cause in capsys.readouterr().err
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(graph, "a,b\nb,c\n")]
