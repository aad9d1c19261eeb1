"""Changing the settings or the graph keeps the user at the matching step, and can be undone."""

import re

import pytest
from markers import exhaustive
from playwright.sync_api import expect

import kwviz
from kwviz.workbench.page_graph import EXAMPLE

GRAPH = EXAMPLE.network()
TRACE = kwviz.run(GRAPH)


def set_k(user, k):
    field = user.page.get_by_label("k, exactly").locator("visible=true")
    field.fill(str(k))
    field.press("Enter")


def expect_step_of_run(user, trace, step):
    expect(user.status).to_contain_text(f"Step {step} of {len(trace) - 1} ")


def step_of(trace, ell, m, line):
    return next(state.step for state in trace if (state.ell, state.m, state.line) == (ell, m, line))


@pytest.mark.parametrize(
    ("query", "nodes"), [exhaustive("", 21), ("utm=mail", 21), exhaustive("k=3", 40), ("step=1", 40)]
)
def test_only_the_bare_address_opens_on_the_example(visit, query, nodes):
    visit(query).expect_graph(nodes, r"\d+")


def test_another_k_keeps_the_iteration_counted_from_the_start_and_the_old_k_returns(visit):
    start = step_of(TRACE, 0, 1, 7)
    user = visit(f"shape=wide&step={start}")
    for k, ell, m in ((8, 5, 6), (1, 0, 0), (2, 0, 0), (3, 0, 1), (1, 0, 0)):
        set_k(user, k)
        trace = kwviz.run(GRAPH, k=k)
        expect_step_of_run(user, trace, step_of(trace, ell, m, 7))
    user.button("Step back").click()
    set_k(user, 3)
    expect_step_of_run(user, TRACE, step_of(TRACE, 2, 2, 6))


def test_the_position_in_the_run_outlasts_other_algorithms_and_variants(visit):
    start = step_of(TRACE, 1, 0, 12)
    user = visit(f"shape=wide&step={start}")
    user.choose("Variant", "as-printed")
    user.expect_step(step_of(kwviz.run(GRAPH, variant="as-printed"), 1, 0, 12))
    user.choose("Variant", "corrected")
    algorithm = user.page.get_by_role("combobox", name="Algorithm")
    algorithm.select_option("unknown-delta")
    expect(user.status).to_contain_text(f"of {len(kwviz.run(GRAPH, 'unknown-delta')) - 1} ")
    expect(user.status).to_contain_text("ℓ = 1 · m = 0")
    algorithm.select_option("greedy")
    expect(user.status).not_to_contain_text("ℓ")
    algorithm.select_option("known-delta")
    expect_step_of_run(user, TRACE, start)


def test_a_graph_with_free_edges_is_drawn_from_scratch(visit):
    user = visit("k=3&step=9")
    free = user.page.get_by_role("switch", name="Free edges")
    free.check()
    expect(user.slider("Nodes n")).to_be_disabled()
    expect(user.page.locator("[data-name=n]")).to_have_attribute("title", re.compile("under Generate"))
    points = (0.3, 0.5), (0.4, 0.5), (0.9, 0.5)
    user.draw(*points)
    user.expect_graph(3, 0)
    user.expect_step(0)
    for point in points[:1] + points[2:]:
        user.page.mouse.click(*user.pixel(*point))
    user.expect_graph(3, 1)
    expect(user.page.get_by_text("Drag from one node to another")).to_be_visible()
    user.page.mouse.move(*user.pixel(*points[0]))
    user.page.mouse.down()
    user.page.mouse.move(*user.pixel(*points[1]), steps=3)
    user.page.mouse.up()
    user.expect_graph(3, 2)
    user.page.reload()
    user.expect_graph(3, 2)
    expect(free).to_be_checked()


def test_undo_after_a_hunt_brings_the_settings_back(visit):
    user = visit("variant=as-printed&k=9")
    user.button("Hunt").click()
    expect(user.slider("k")).not_to_have_value("9")
    user.button("Undo").click()
    user.expect_graph(40, r"\d+")
    expect(user.slider("k")).to_have_value("9")
