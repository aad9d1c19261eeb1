"""The manual's examples run, and its links lead somewhere."""

import re
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.analysis.scoreboard import scoreboard
from kwviz.playback import as_json, playback

ROOT = Path(__file__).parents[1]


def run_examples(page, **names):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    blocks = re.findall(r"^```python\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    assert blocks
    for block in blocks:
        exec(block, names)
    return names


def test_one_file_and_one_registration_add_an_algorithm(monkeypatch, tmp_path):
    algorithm = run_examples("add-an-algorithm.md")["NOMINATE"]
    monkeypatch.setitem(ALGORITHMS, algorithm.name, algorithm)
    network = kwviz.random_unit_disk(30, 0.3, seed=1)
    graph = network.to_networkx()
    largest = {v: max(graph.degree[u] for u in (v, *graph[v])) for v in graph}
    expected = {u for v in graph for u in (v, *graph[v]) if graph.degree[u] == largest[v]}

    trace = kwviz.run(network, "nominate")
    assert (trace.dominating_set, trace.rounds, trace.violations) == (expected, 2, [])
    assert nx.is_dominating_set(graph, expected) and len(expected) < len(graph)
    assert "Every node sends its degree" in as_json(playback(trace))
    (score,) = (each for each in scoreboard(network, trace.settings) if each.title == "Nominate")
    assert (score.size, score.messages) == (len(expected), 4 * network.edge_count)
    kwviz.save(trace, tmp_path / "set.svg")
    title = ElementTree.parse(tmp_path / "set.svg").find("{*}title").text
    assert f"{len(expected)} of 30 nodes form a dominating set" in title


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.name)
def test_links_lead_to_files_and_headings(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_the_python_page():
    names = run_examples("python.md")
    assert (names["trace"].violations, names["sim"].state.step) == ([], 12)


def test_the_programs_page():
    names = run_examples("programs.md", kwviz=kwviz, network=nx.star_graph(3))
    assert kwviz.solve(names["network"], names["node"]).x.tolist() == pytest.approx([0.5] * 4)
    assert kwviz.solve(names["network"], names["reply"]).messages == 12


@pytest.mark.parametrize("page", ["architecture.md", "paper.md"])
def test_the_source_files_that_a_page_names_exist(page):
    paths = [
        path.as_posix() for folder in ("kwviz", "tests", "assets") for path in (ROOT / folder).rglob("*")
    ]
    named = re.findall(
        r"(?<![\w./-])\w[\w/-]*\.(?:py|js|json|d\.ts)\b", (ROOT / "docs" / page).read_text("utf-8")
    )
    assert named
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in paths)] == []
