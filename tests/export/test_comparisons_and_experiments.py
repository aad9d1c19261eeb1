"""Exports of two compared runs and of an experiment's findings."""

import csv
from base64 import b64decode
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import networkx as nx
import pytest
from PIL import Image

import kwviz
from kwviz.analysis.comparison import aligned_steps
from kwviz.experiments import Churn, Quality, Scaling, Spread, plots
from kwviz.export import EXPORTS, export_chunks
from kwviz.export.comparison import COMPARISON_EXPORTS, comparison_chunks
from kwviz.export.experiment_report import Report
from kwviz.export.pictures.side_by_side import side_by_side
from kwviz.workbench.export_files import download_comparison, download_report

GRAPH = kwviz.random_unit_disk(10, 0.4, 1)
A, B = kwviz.run(GRAPH, k=1), kwviz.run(GRAPH, algorithm="greedy")
LAST = len(list(aligned_steps(A, B))) - 1


def rows_of(content):
    return list(csv.DictReader(content.decode("utf-8-sig").splitlines()))


def exported(report, kind):
    return b64decode(download_report(report, kind)["content"])


def test_a_comparison_has_every_format_of_a_run():
    assert COMPARISON_EXPORTS.keys() == EXPORTS.keys()


@pytest.mark.parametrize("kind", ["tex", "graphml", "sol"])
def test_an_archive_holds_the_export_of_each_run(kind):
    file = download_comparison(A, B, LAST, kind)
    assert file["name"].endswith(f"-{kind}.zip")
    with ZipFile(BytesIO(b64decode(file["content"]))) as archive:
        assert archive.read(f"A-known-delta.{kind}") == b"".join(export_chunks(A, kind))
        assert archive.read(f"B-greedy.{kind}") == b"".join(export_chunks(B, kind))


def test_the_joint_table_holds_the_table_of_each_run():
    joint = rows_of(b"".join(comparison_chunks(A, B, 0, "csv")))
    for letter, trace in (("A", A), ("B", B)):
        blank = dict.fromkeys(joint[0], "") | {"run": letter}
        run_rows = rows_of(b"".join(export_chunks(trace, "csv")))
        assert [row for row in joint if row["run"] == letter] == [blank | row for row in run_rows]


def test_brackets_mark_the_nodes_that_differ_on_both_sides():
    scene = side_by_side(A, B, (len(A) - 1, len(B) - 1), "")
    differing = set((A[-1].in_set != B[-1].in_set).nonzero()[0].tolist())
    assert differing
    for letter, first in (("A", 0), ("B", len(GRAPH))):
        marked = {shape.at for shape in scene.layers[f"{letter}-differences"]}
        assert marked == {scene.nodes[first + node] for node in differing}


def test_a_step_beyond_the_comparison_is_refused():
    with pytest.raises(kwviz.InputError, match="The step"):
        download_comparison(A, B, LAST + 1, "svg")


@pytest.mark.parametrize(
    ("experiment", "plot"),
    [
        (Quality(GRAPH, ks=(1, 2), repeats=2), lambda found: plots.quality(found, "k")),
        (Quality(GRAPH, ks=(1, 2), repeats=2), lambda found: plots.quality(found, "rounds")),
        (Spread(GRAPH, repeats=5), plots.spread),
        (Scaling(sizes=(20, 40), repeats=2), plots.scaling),
        (Churn(GRAPH, ticks=3, repeats=2), plots.churn),
    ],
)
def test_every_experiment_gives_its_plots_and_its_data(experiment, plot):
    found = experiment.run()
    report = Report("Name", experiment, found, plot(found))
    texts = [each.text for each in ElementTree.fromstring(exported(report, "svg")).findall(".//{*}text")]
    assert found.sentence in " ".join(texts)
    for each in report.plots:
        labels = {getattr(layer, "label", "") for layer in each.layers} - {""}
        assert {each.title, each.x.label, each.y.label, *labels} <= set(texts)
    assert [int(row["size"]) for row in rows_of(exported(report, "csv"))] == found.runs["size"].tolist()
    assert [float(row["mean"]) for row in rows_of(exported(report, "averages"))] == [*found.means["mean"]]


def test_names_stay_text_in_an_experiments_exports():
    name = "=1+$\\x$ <b>中\x07"
    graph = nx.path_graph(["@a", "b", "c"])
    graph.name = name
    experiment = Spread(graph, repeats=2, settings=kwviz.Settings(crash="@a"))
    found = experiment.run()
    report = Report("Histogram", experiment, found, plots.spread(found))
    row = rows_of(exported(report, "csv"))[0]
    assert (row["graph"], row["crash"]) == (f"'{experiment.network.name}", "'@a")
    texts = [each.text for each in ElementTree.fromstring(exported(report, "svg")).findall(".//{*}text")]
    assert any(text.startswith(name[:-1]) for text in texts)
    assert Image.open(BytesIO(exported(report, "png"))).text["Title"] == found.sentence
