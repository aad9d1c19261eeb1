"""The rules of the lessons' tasks in which a student sets x or raises y by hand."""

import pytest
from playwright.sync_api import expect

# The path A – B – C, with values in sixths.
SHOW_TASK = """([picture, answer]) => {
    const select = (node) => {
        stage.selected = node;
        task.show();
    };
    const stage = { names: ["A", "B", "C"], selected: -1, select };
    const run = { around: (node) => [[0, 1], [1, 0, 2], [2, 1]][node] };
    const player = { stage, clock: { run }, annotate() {} };
    const task = handsOn(player, { picture, task: { steps: 6, answer } }, {});
    document.body.append(task.element);
    task.show();
}"""


@pytest.fixture
def page(load_module):
    return load_module("teaching/hands-on.js", "handsOn")


def set_sixths(page, **values):
    for node, value in values.items():
        page.get_by_label("Node", exact=True).select_option(node)
        page.get_by_role("slider").fill(str(value))


def test_x_must_cover_every_node_and_is_solved_only_at_the_optimum(page):
    page.evaluate(SHOW_TASK, ["set-x", [0, 6, 0]])
    task = page.get_by_role("region", name="Hands-on")
    set_sixths(page, A=2, B=4)
    expect(task).to_contain_text("Not covered yet: C.")
    set_sixths(page, C=2)
    expect(task).to_contain_text("All covered with Σx = 1.33. It can be done with 1.")
    set_sixths(page, A=0, B=6, C=0)
    expect(task).to_contain_text("All covered with Σx = 1: that is the LP optimum.")


def test_y_stops_where_a_neighbourhood_is_full_and_shows_in_lowest_terms(page):
    page.evaluate(SHOW_TASK, ["raise-y", [6, 0, 0]])
    task = page.get_by_role("region", name="Hands-on")
    set_sixths(page, A=2)
    expect(task).to_contain_text("No cover has Σx below 0.333. The gap is 0.667.")
    set_sixths(page, C=6)
    expect(page.get_by_role("slider")).to_have_attribute("aria-valuetext", "2/3")
    expect(task).to_contain_text("Σy = Σx = 1. The sums meet")
