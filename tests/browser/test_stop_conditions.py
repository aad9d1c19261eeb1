"""The Stops tab: conditions are entered in its form, and playing stops where they are met."""

import re

import numpy as np
from playwright.sync_api import expect

import kwviz
from kwviz.workbench.page_graph import EXAMPLE

GRAPH = EXAMPLE.network()
TRACE = kwviz.run(GRAPH)


def step_of(trace, ell, m, line):
    return next(state.step for state in trace if (state.ell, state.m, state.line) == (ell, m, line))


def open_stops(visit, query=""):
    user = visit(query)
    user.page.get_by_label("Speed").locator("visible=true").select_option("32")
    user.open_tab("Stops")
    return user


def add_stop(user, subject, relation=None, value=None, where=None, line=None):
    form = user.page.get_by_role("form", name="New condition")
    for menu, option in {"Stop when": subject, "Relation": relation, "Where": where, "On line": line}.items():
        if option:
            user.choose(menu, option, form)
    if value:
        form.get_by_label("Compared with").fill(value)
    user.button("Add the condition").click()


def play_until(user, step, why):
    user.button("Play").click()
    expect(user.caption).to_contain_text(f"Stopped {why}")
    user.expect_step(step)


def test_a_condition_on_any_node_stops_for_each_newcomer_and_names_it(visit):
    user = open_stops(visit)
    add_stop(user, "x", ">", "1/2")
    newcomers = {s.step: np.flatnonzero((s.x > 0.5) & (TRACE[s.step - 1].x <= 0.5)) for s in TRACE[1:]}
    stops = {step: nodes for step, nodes in newcomers.items() if len(nodes)}
    assert len(stops) > 1
    for step, nodes in stops.items():
        noun = "nodes" if len(nodes) > 1 else "node"
        play_until(user, step, f"as x > 1/2 at {noun} {', '.join(map(str, nodes))}.")
    user.button("Remove x > 1/2 at any node").click()
    expect(user.page.get_by_role("list", name="Breakpoints").get_by_role("listitem")).to_have_count(0)


def test_a_condition_on_the_selected_node_waits_for_one(visit):
    user = open_stops(visit)
    add_stop(user, "δ̃", "=", "0", "at the selected node")
    expect(user.page.get_by_role("list", name="Breakpoints")).to_contain_text("select one")
    user.page.keyboard.press(".")
    play_until(user, next(s.step for s in TRACE if s.dynamic_degree[0] == 0), "as δ̃ = 0 at node 0.")


def test_a_condition_narrows_a_lines_breakpoint(visit):
    user = open_stops(visit)
    add_stop(user, "a line runs", line="line 7")
    play_until(user, step_of(TRACE, 2, 2, 7), "at line 7.")
    add_stop(user, "m", "=", "0")
    expect(user.button("Break at line 7")).to_have_attribute("aria-pressed", "true")
    for ell in (2, 1):
        play_until(user, step_of(TRACE, ell, 0, 7), "at line 7, as m = 0.")


def test_text_that_is_no_number_adds_no_condition(visit):
    user = open_stops(visit)
    add_stop(user, "ℓ", "=", "0.5")
    assert "whole" in user.page.get_by_label("Compared with").evaluate("field => field.validationMessage")
    add_stop(user, "z", ">", "half")
    assert "number" in user.page.get_by_label("Compared with").evaluate("field => field.validationMessage")
    add_stop(user, "z", ">", "99")
    rows = user.page.get_by_role("list", name="Breakpoints").get_by_role("listitem")
    expect(rows).to_have_text([re.compile("z > 99 at any node.*never")])
