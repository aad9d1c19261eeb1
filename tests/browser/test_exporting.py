"""Export gives what the open view shows."""

import csv
from xml.etree import ElementTree
from zipfile import ZipFile

from playwright.sync_api import expect

import kwviz
from kwviz.analysis.comparison import aligned_steps

GRAPH = kwviz.random_unit_disk(12, 0.4, 4)
QUERY = "n=12&radius=0.4&graph_seed=4&k=2&seed=5"


def words_of(svg):
    return " ".join(" ".join(ElementTree.parse(svg).getroot().itertext()).split())


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def export_choices(user):
    """The dialog's sentence and the titles of its choices."""
    user.button("Export").click()
    dialog = user.page.locator("dialog[open]")
    found = dialog.locator("p").text_content(), dialog.locator(".choices b").all_text_contents()
    dialog.get_by_role("button", name="Close").click()
    return found


def test_compare_gives_both_runs_at_the_steps_shown(visit, tmp_path):
    a, b = kwviz.run(GRAPH, k=2, seed=5), kwviz.run(GRAPH, algorithm="lrg", seed=5)
    pairs = list(aligned_steps(a, b))
    user = visit(QUERY)
    user.open_tab("Compare")
    expect(user.button("First difference")).to_be_visible()
    user.page.keyboard.press("End")
    user.page.keyboard.press("ArrowLeft")
    user.expect_step(len(pairs) - 2)
    i, j = pairs[-2]
    assert i != j

    words = words_of(user.export("SVG", tmp_path))
    assert f"Step {i} of {len(a) - 1}" in words
    assert f"Step {j} of {len(b) - 1}" in words

    runs = [row["run"] for row in rows_of(user.export("CSV", tmp_path))]
    assert runs == ["A"] * 12 * len(a) + ["B"] * 12 * len(b)

    with ZipFile(user.export("Scenario", tmp_path)) as archive:
        scenarios = [kwviz.Scenario.load(archive.extract(name, tmp_path)) for name in archive.namelist()]
    assert [(each.settings.algorithm, each.step) for each in scenarios] == [("known-delta", i), ("lrg", j)]


def test_experiments_give_the_plot_and_its_data_once_measured(visit, tmp_path):
    user = visit(QUERY)
    user.open_tab("Experiments")
    user.button("Histogram").click()
    sentence = user.page.locator(".sentence")
    expect(sentence).to_contain_text("The size runs from", timeout=90_000)
    assert export_choices(user)[1] == ["SVG", "PNG", "CSV", "Averages"]

    picture = user.export("SVG", tmp_path)
    assert picture.name == "uniform-histogram.svg"
    assert " ".join(sentence.text_content().split()) in words_of(picture)
    assert "The set's size over seeds" in words_of(picture)

    rows = rows_of(user.export("CSV", tmp_path))
    assert [int(row["seed"]) for row in rows] == list(range(1000))
    assert int(rows[7]["size"]) == kwviz.run(GRAPH, k=2, seed=7)[-1].in_set.sum()

    user.button("Rounds by n").click()
    expect(sentence).to_be_hidden()
    user.choose("Graphs", "1,000")
    user.button("Cancel").click()
    expect(user.page.get_by_text("Cancelled.")).to_be_visible()
    assert export_choices(user) == ("Nothing to export yet. Measure an experiment first.", [])


def test_a_picture_follows_show_and_the_lesson_menu_has_nothing_to_export(visit, tmp_path):
    user = visit(QUERY)
    user.page.get_by_role("combobox", name="Show", exact=True).select_option("dynamic_degree")
    assert "numbers: δ̃" in words_of(user.export("SVG", tmp_path))
    assert "GIF" in export_choices(user)[1]
    user.open_tab("Lessons")
    assert export_choices(user) == ("Nothing to export yet. Open a lesson first.", [])
