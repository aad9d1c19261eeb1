"""The notebooks run, and a trace shows itself in a cell."""

import inspect
import json
import re
from html.parser import HTMLParser
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from markers import exhaustive
from nbclient import NotebookClient

import kwviz
from kwviz.examples import algorithm_2

FOLDER = Path(__file__).parents[1] / "notebooks"
PATHS = sorted(FOLDER.glob("*.ipynb"))


def read(name):
    return nbformat.read(FOLDER / name, as_version=4)


def cell_tagged(notebook, tag):
    (cell,) = (cell for cell in notebook.cells if tag in cell.metadata.get("tags", ()))
    return cell


def execute(notebook, folder):
    """The data of all that the cells display. No cell may warn."""
    NotebookClient(notebook, timeout=120).execute(cwd=folder)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    errors = [output.text for output in outputs if output.get("name") == "stderr"]
    assert [text for text in errors if "font cache" not in text] == []
    return [output.data for output in outputs if "data" in output]


def count_players(shown):
    return sum(data.get("text/html", "").startswith("<iframe") for data in shown)


class Tags(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.found = []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.name)
def test_a_notebook_is_stored_without_output(path):
    notebook = read(path.name)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)


def test_every_notebook_is_executed_below():
    assert [path.stem for path in PATHS] == ["assignment", "proof", "tour", "trade-offs"]


def test_the_tour_shows_players_a_debugger_and_the_dashboard(tmp_path):
    shown = execute(read("tour.ipynb"), tmp_path)
    assert count_players(shown) == 2
    (debugger,) = (text for data in shown if (text := data.get("text/plain", "")).startswith("Column"))
    assert "Player(" in debugger and "HoloViews(Layout" in debugger and "DataFrame(" in debugger
    assert shown[-1]["text/plain"].startswith("Dashboard")


@pytest.mark.exhaustive
def test_the_proof_holds(tmp_path):
    assert count_players(execute(read("proof.ipynb"), tmp_path)) == 2


@pytest.mark.exhaustive
def test_the_trade_offs_are_plotted(tmp_path):
    assert sum("image/png" in data for data in execute(read("trade-offs.ipynb"), tmp_path)) == 4


@pytest.mark.parametrize(
    ("solved", "verdict", "shown"), [exhaustive(False, "Failed", 2), (True, "Passed", 1)]
)
def test_the_assignment_runs_and_passes_only_when_solved(solved, verdict, shown, tmp_path):
    notebook = read("assignment.ipynb")
    if solved:
        cell_tagged(notebook, "exercise").source = inspect.getsource(algorithm_2)
    assert count_players(execute(notebook, tmp_path)) == shown
    assert cell_tagged(notebook, "grade").outputs[0].data["text/plain"].startswith(verdict)


@pytest.mark.parametrize("label", ["plain", "'></iframe><b>\"&amp;</script>{page}"])
def test_a_trace_shows_as_one_sandboxed_frame_with_its_labels_intact(label):
    (tag, frame), *rest = Tags(kwviz.run(nx.Graph([(label, "other")]))._repr_html_()).found
    assert (tag, rest) == ("iframe", [("pre", {})])
    assert "allow-same-origin" not in frame["sandbox"]
    run = json.loads(re.search(r'id="run">(.*?)</script>', frame["srcdoc"])[1])
    assert run["labels"] == [label, "other"]
    assert run["optimum"]["integer"][0] == 1


@pytest.mark.parametrize(
    ("graph", "n", "k", "excess"),
    [
        ("path", 2001, 1, "2,001 nodes,"),
        ("clique", 640, 1, "204,480 edges,"),
        ("path", 2, 17, "states, of at most 2,000"),
        ("path", 2000, 7, "nodes × states,"),
    ],
)
def test_a_large_run_shows_its_repr_and_a_hint(graph, n, k, excess):
    shown = kwviz.run(kwviz.named_graph(graph, n), k=k)._repr_html_()
    assert shown.startswith("<pre>&lt;Trace of known-delta")
    assert excess in shown
    assert "kwviz.save" in shown
