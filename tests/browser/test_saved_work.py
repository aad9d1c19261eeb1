"""The user's work is saved in the browser, and comes back after a reload or in a new tab."""

import json
import re

import pytest
from playwright.sync_api import expect
from servers import ROOT
from visit import Visit

PATH = (0.3, 0.5), (0.5, 0.5), (0.7, 0.5)
STORED = ROOT / "tests" / "data" / "browser"


@pytest.fixture
def new_tab(browser, app):
    """Tabs of one browser."""
    tabs = []

    def open_tab(query="k=3", script=""):
        page = context.new_page()
        page.add_init_script(script)
        tabs.append(Visit(page, f"{app}?{query}"))
        return tabs[-1]

    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield open_tab
    assert [problem for each in tabs for problem in each.problems] == []


def open_recent_list(user):
    user.button("Open").click()
    return user.page.get_by_role("region", name="Recent").get_by_role("listitem")


def test_a_reload_and_a_new_tab_bring_back_the_graph_step_breakpoints_and_score(new_tab):
    def expect_all_restored(user):
        user.expect_graph(3, 2)
        user.expect_step(3)
        expect(user.slider("k")).to_have_value("2")
        expect(user.button("Break at line 7")).to_have_attribute("aria-pressed", "true")
        expect(user.page.get_by_role("region", name="Prediction")).to_contain_text("Score: 0 of 3")

    first = new_tab("k=2")
    expect(first.button("Restore")).to_have_count(0)
    first.draw(*PATH)
    for name in ("Break at line 7", "Predict", "Check"):
        first.button(name).click()
    first.page.reload()
    expect_all_restored(first)
    first.page.close()
    second = new_tab("")
    second.expect_graph(21, 41)
    second.button("Restore").click()
    expect_all_restored(second)
    expect(open_recent_list(second)).to_have_count(1)


def test_two_tabs_on_the_same_work_do_not_overwrite_each_other(new_tab):
    first = new_tab()
    first.draw(*PATH)
    second = new_tab()
    second.button("Restore").click()
    second.expect_graph(3, 2)
    second.button("Erase").click()
    second.page.mouse.click(*second.pixel(*PATH[0]))
    second.expect_graph(2, 1)
    first.page.mouse.click(*first.pixel(0.9, 0.9))
    first.expect_graph(4, 2)
    expect(open_recent_list(new_tab())).to_have_text([re.compile("^4 nodes"), re.compile("^2 nodes")])


def test_a_replaced_drawing_stays_under_open_until_it_is_forgotten(new_tab):
    user = new_tab()
    user.draw(*PATH)
    user.choose("Generate", "Petersen")
    user.expect_graph(10, 15)
    open_recent_list(user).get_by_role("button", name=re.compile("^3 nodes")).click()
    user.expect_graph(3, 2)
    rows = open_recent_list(user)
    for left in (1, 0):
        rows.get_by_role("button", name="Forget").first.click()
        expect(rows).to_have_count(left)
    user.button("Close").click()
    user.button("Step forward").click()
    user.page.close()
    later = new_tab()
    assert later.page.evaluate("Object.keys(localStorage)") == []
    expect(later.button("Restore")).to_have_count(0)


def test_an_offer_that_is_turned_down_is_not_made_again(new_tab):
    user = new_tab()
    user.draw(*PATH)
    user.page.close()
    new_tab().button("Not now").click()
    later = new_tab()
    expect(later.button("Restore")).to_have_count(0)
    expect(open_recent_list(later)).to_have_count(1)


FULL = """for (let size = 2 ** 23, i = 0; size >= 1; ) {
    try { localStorage[`filler${i++}`] = "x".repeat(size); } catch { size /= 2; }
}"""
FORBIDDEN = """for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, { get() { throw new DOMException("No.", "SecurityError"); } });
}"""


@pytest.mark.parametrize(
    ("script", "words"), [(FULL, "storage is full"), (FORBIDDEN, "does not let")], ids=["full", "forbidden"]
)
def test_storage_that_fails_gets_a_notice_once_there_is_work(new_tab, script, words):
    user = new_tab(script=script)
    expect(user.alert).to_be_hidden()
    user.draw(*PATH)
    expect(user.alert).to_contain_text(words)
    user.button("Dismiss").click()
    user.page.mouse.click(*user.pixel(0.9, 0.9))
    user.expect_graph(4, 2)
    expect(user.alert).to_be_hidden()


def put_into_storage(user, name):
    stored = (STORED / name).read_text("utf-8").replace("ADDRESS", user.page.url)
    script = "stored => Object.entries(stored).forEach(([where, keys]) => Object.assign(window[where], keys))"
    # After the page's own last save.
    user.page.evaluate(
        f"stored => addEventListener('pagehide', () => ({script})(stored))", json.loads(stored)
    )


def test_what_the_first_release_kept_in_a_tab_opens(visit):
    user = visit()
    put_into_storage(user, "tab-1.json")
    user.page.reload()
    expect(user.page.get_by_role("region", name="Run B").get_by_label("Algorithm")).to_have_value("wu-li")
    user.expect_step(5)
    user.open_tab("Run")
    user.expect_graph(3, 2)
    user.expect_step(6)
    assert user.page.locator(".kwviz").evaluate("root => root.style.colorScheme") == "dark"
    user.open_tab("Lessons")
    expect(user.page.locator(".course .done")).to_have_count(2)


def test_what_the_first_release_kept_as_recent_work_opens(visit):
    user = visit()
    put_into_storage(user, "shelf-1.json")
    user.page.goto(user.page.url + "&seed=1")
    user.button("Restore").click()
    user.expect_graph(3, 2)
    user.expect_step(3)
    expect(user.button("Break at line 7")).to_have_attribute("aria-pressed", "true")
    expect(user.page.get_by_role("region", name="Prediction")).to_contain_text("Score: 0 of 1")
