"""The result, which covers the pseudocode at a run's last step."""

import networkx as nx
import pytest
from playwright.sync_api import expect

import kwviz
from kwviz.export.html import html

GRAPH = kwviz.random_unit_disk(30, 0.3, 4)
QUERY = "n=30&radius=0.3&graph_seed=4&k=2"


def result(page):
    return page.get_by_role("region", name="Result")


def figure(page, bar):
    return result(page).locator(f"[data-bar={bar}] b")


@pytest.fixture
def exported(browser, tmp_path):
    """Opens the web page of a run at its last step."""
    page, problems = browser.new_page(offline=True, viewport={"width": 1366, "height": 650}), []
    page.on("pageerror", lambda error: problems.append(str(error)))

    def open_run(trace):
        (path := tmp_path / "run.html").write_bytes(html(trace.laid_out(), len(trace) - 1))
        page.goto(path.as_uri())
        expect(page.locator(".caption")).to_have_text(trace.caption(-1))
        return page

    yield open_run
    page.close()
    assert problems == []


def test_a_run_ends_on_its_account_and_the_code_is_a_click_away(visit):
    user = visit(QUERY)
    page, size, best = user.page, len(kwviz.run(GRAPH, k=2).dominating_set), kwviz.optimum(GRAPH).upper
    expect(result(page)).to_be_hidden()
    user.button("Last step").click()
    expect(figure(page, "optimum")).to_have_text(str(best))
    expect(figure(page, "set")).to_have_text(str(size))
    expect(figure(page, "clean-up")).to_have_text(
        str(len(kwviz.run(GRAPH, k=2, cleanup=True).dominating_set))
    )
    optimum, chosen = (
        sum(piece.bounding_box()["width"] for piece in page.locator(f"[data-bar={bar}] .result-bar i").all())
        for bar in ("optimum", "set")
    )
    assert optimum / chosen == pytest.approx(best / size, abs=0.02)

    box = user.button("Show code").bounding_box()
    user.button("Show code").click()
    expect(result(page)).to_be_hidden()
    user.button("Break at line 3").click()
    assert user.button("Show result").bounding_box() == box
    page.keyboard.press("ArrowLeft")
    expect(user.button("Show result")).to_be_hidden()
    page.keyboard.press("ArrowRight")
    expect(result(page)).to_be_visible()


def test_a_lesson_does_not_end_on_the_account(visit):
    user = visit("lesson=rounding&page=4")
    user.button("Last step").click()
    expect(user.button("Show result")).to_be_visible()
    expect(result(user.page)).to_be_hidden()


def test_an_exported_baseline_has_the_optimum_too(exported):
    page = exported(kwviz.run(GRAPH, "greedy"))
    expect(figure(page, "optimum")).to_have_text(str(kwviz.optimum(GRAPH).upper))
    expect(result(page).get_by_role("listitem")).to_have_count(2)


def test_a_program_keeps_its_source_in_view_until_asked(exported):
    def node(me):
        me.x = 0.5
        yield 0

    page = exported(kwviz.run(nx.path_graph(3), node))
    expect(result(page)).to_be_hidden()
    page.get_by_role("button", name="Show result").click()
    expect(figure(page, "x")).to_have_text("1.5")
    expect(figure(page, "optimum")).to_have_text("1")


def test_a_set_that_does_not_dominate_is_called_that(exported):
    page = exported(kwviz.run(nx.empty_graph(2), variant="no-fallback"))
    expect(result(page)).to_contain_text("Not a dominating set: 2 nodes have no member nearby.")
