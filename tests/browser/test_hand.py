"""The page does what the hand expects."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import kwviz
from kwviz.web import bundle
from kwviz.workbench.drawing import EXAMPLE

GRAPH = EXAMPLE.network()
TRACE = kwviz.run(GRAPH)


def set_k(user, k):
    field = user.page.get_by_label("k, exactly").locator("visible=true")
    field.fill(str(k))
    field.press("Enter")


def stands_at(user, trace, step):
    expect(user.status).to_contain_text(f"Step {step} of {len(trace) - 1} ")


def step_of(trace, ell, m, line):
    return next(state.step for state in trace if (state.ell, state.m, state.line) == (ell, m, line))


@pytest.mark.parametrize(("query", "nodes"), [("", 21), ("utm=mail", 21), ("k=3", 40), ("step=1", 40)])
def test_only_the_bare_address_opens_on_the_example(visit, query, nodes):
    visit(query).shows_graph(nodes, r"\d+")


def test_another_k_keeps_the_iteration_counted_from_the_start_and_the_old_k_returns(visit):
    start = step_of(TRACE, 0, 1, 7)
    user = visit(f"shape=wide&step={start}")
    for k, ell, m in ((8, 5, 6), (1, 0, 0), (2, 0, 0), (3, 0, 1), (1, 0, 0)):
        set_k(user, k)
        trace = kwviz.run(GRAPH, k=k)
        stands_at(user, trace, step_of(trace, ell, m, 7))
    user.button("Step back").click()
    set_k(user, 3)
    stands_at(user, TRACE, step_of(TRACE, 2, 2, 6))


def test_the_place_outlasts_other_algorithms_and_variants(visit):
    start = step_of(TRACE, 1, 0, 12)
    user = visit(f"shape=wide&step={start}")
    user.choose("Variant", "as-printed")
    user.at_step(step_of(kwviz.run(GRAPH, variant="as-printed"), 1, 0, 12))
    user.choose("Variant", "corrected")
    algorithm = user.page.get_by_role("combobox", name="Algorithm")
    algorithm.select_option("unknown-delta")
    expect(user.status).to_contain_text(f"of {len(kwviz.run(GRAPH, 'unknown-delta')) - 1} ")
    expect(user.status).to_contain_text("ℓ = 1 · m = 0")
    algorithm.select_option("greedy")
    expect(user.status).not_to_contain_text("ℓ")
    algorithm.select_option("known-delta")
    stands_at(user, TRACE, start)


def test_a_graph_with_free_edges_is_drawn_from_scratch(visit):
    user = visit("k=3&step=9")
    free = user.page.get_by_role("switch", name="Free edges")
    free.check()
    expect(user.slider("Nodes n")).to_be_disabled()
    expect(user.page.locator("[data-name=n]")).to_have_attribute("title", re.compile("under Generate"))
    points = (0.3, 0.5), (0.4, 0.5), (0.9, 0.5)
    user.draw(*points)
    user.shows_graph(3, 0)
    user.at_step(0)
    for point in points[:1] + points[2:]:
        user.page.mouse.click(*user.pixel(*point))
    user.shows_graph(3, 1)
    expect(user.page.get_by_text("Drag from one node to another")).to_be_visible()
    user.page.mouse.move(*user.pixel(*points[0]))
    user.page.mouse.down()
    user.page.mouse.move(*user.pixel(*points[1]), steps=3)
    user.page.mouse.up()
    user.shows_graph(3, 2)
    user.page.reload()
    user.shows_graph(3, 2)
    expect(free).to_be_checked()


def test_undo_after_a_hunt_brings_the_settings_back(visit):
    user = visit("variant=as-printed&k=9")
    user.button("Hunt").click()
    expect(user.slider("k")).not_to_have_value("9")
    user.button("Undo").click()
    user.shows_graph(40, r"\d+")
    expect(user.slider("k")).to_have_value("9")


def test_enter_applies_a_value_once_in_a_host_that_takes_the_key(browser):
    page = browser.new_page()
    page.add_script_tag(
        type="module", content=bundle("page/apply-on-enter.js") + "window.apply = applyOnEnter;"
    )
    page.wait_for_function("'apply' in window")
    page.evaluate("""() => {
        Object.assign(window, { applied: [], taken: 0 });
        document.addEventListener("keydown", (event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            event.stopPropagation();
            taken += 1;
        }, true);
        const shadow = document.body.attachShadow({ mode: "open" });
        shadow.innerHTML = "<div><input><input type=number></div>";
        shadow.addEventListener("change", ({ target }) => applied.push(target.value));
        apply(shadow.firstChild);
    }""")
    for count, field in enumerate(page.locator("input").all(), 1):
        field.press_sequentially(str(count))
        field.press("Enter")
        assert len(page.evaluate("applied")) == count
    page.keyboard.press("Shift+Enter")
    page.keyboard.press("Shift+Tab")
    assert page.evaluate("[applied, taken]") == [["1", "2"], 1]
    page.close()


def stopping(visit, query=""):
    user = visit(query)
    user.page.get_by_label("Speed").locator("visible=true").select_option("32")
    user.tab("Stops")
    return user


def add_stop(user, subject, relation=None, value=None, where=None, line=None):
    form = user.page.get_by_role("form", name="New condition")
    for menu, option in {"Stop when": subject, "Relation": relation, "Where": where, "On line": line}.items():
        if option:
            user.choose(menu, option, form)
    if value:
        form.get_by_label("Compared with").fill(value)
    user.button("Add the condition").click()


def plays_to(user, step, why):
    user.button("Play").click()
    expect(user.caption).to_contain_text(f"Stopped {why}")
    user.at_step(step)


def test_a_standing_condition_stops_when_it_becomes_true(visit):
    user = stopping(visit)
    add_stop(user, "ℓ", "=", "1")
    plays_to(user, step_of(TRACE, 1, None, 3), "as ℓ = 1.")
    user.button("Play").click()
    user.at_step(len(TRACE) - 1)


def test_a_condition_on_any_node_stops_for_each_newcomer_and_names_it(visit):
    user = stopping(visit)
    add_stop(user, "x", ">", "1/2")
    newcomers = {s.step: np.flatnonzero((s.x > 0.5) & (TRACE[s.step - 1].x <= 0.5)) for s in TRACE[1:]}
    stops = {step: nodes for step, nodes in newcomers.items() if len(nodes)}
    assert len(stops) > 1
    for step, nodes in stops.items():
        plays_to(user, step, f"as x > 1/2 at node{'s' * (len(nodes) > 1)} {', '.join(map(str, nodes))}.")
    user.button("Remove x > 1/2 at any node").click()
    expect(user.page.get_by_role("list", name="Breakpoints").get_by_role("listitem")).to_have_count(0)


def test_a_condition_on_the_selected_node_waits_for_one(visit):
    user = stopping(visit)
    add_stop(user, "δ̃", "=", "0", "at the selected node")
    expect(user.page.get_by_role("list", name="Breakpoints")).to_contain_text("select one")
    user.page.keyboard.press(".")
    plays_to(user, next(s.step for s in TRACE if s.dynamic_degree[0] == 0), "as δ̃ = 0 at node 0.")


def test_a_condition_narrows_a_lines_breakpoint(visit):
    user = stopping(visit)
    add_stop(user, "a line runs", line="line 7")
    plays_to(user, step_of(TRACE, 2, 2, 7), "at line 7.")
    add_stop(user, "m", "=", "0")
    expect(user.button("Break at line 7")).to_have_attribute("aria-pressed", "true")
    for ell in (2, 1):
        plays_to(user, step_of(TRACE, ell, 0, 7), "at line 7, as m = 0.")


@pytest.mark.parametrize("n", [9, 729])
def test_a_condition_sees_a_tie_in_either_precision(visit, n):
    user = stopping(visit, f"shape=star&n={n}&k=2")
    exact = f"1/{round(n**0.5)}"
    add_stop(user, "x", "=", exact)
    plays_to(user, 4, f"as x = {exact} at node 0.")


def test_text_that_is_no_number_adds_no_condition(visit):
    user = stopping(visit)
    add_stop(user, "ℓ", "=", "0.5")
    assert "whole" in user.page.get_by_label("Compared with").evaluate("field => field.validationMessage")
    add_stop(user, "z", ">", "half")
    assert "number" in user.page.get_by_label("Compared with").evaluate("field => field.validationMessage")
    add_stop(user, "z", ">", "99")
    rows = user.page.get_by_role("list", name="Breakpoints").get_by_role("listitem")
    expect(rows).to_have_text([re.compile("z > 99 at any node.*never")])


def test_breakpoints_are_saved_as_json_and_damage_is_left_out(browser):
    page = browser.new_page()
    source = bundle("debugger/breakpoints.js") + "window.Breakpoints = Breakpoints;"
    page.add_script_tag(type="module", content=source)
    page.wait_for_function("'Breakpoints' in window")
    restored = """(data) => {
        const clock = new EventTarget(), breakpoints = new Breakpoints({ clock });
        let events = 0;
        clock.addEventListener("breakpoints", () => (events += 1));
        breakpoints.restore(data);
        return [JSON.parse(JSON.stringify(breakpoints.saved())), events];
    }"""
    line = {"listing": "Algorithm 2", "number": 7}
    subject = {"name": "z", "symbol": "z", "kind": "number"}
    condition = {"subject": subject, "relation": ">", "value": "0.5", "scope": "any"}
    stops = [{"line": line, "condition": None}, {"line": None, "condition": condition}]
    saved = {"onViolation": False, "onNodeChange": True, "stops": stops}
    damaged = [None, 7, {}, {"line": line, "condition": condition | {"relation": "constructor"}}]
    assert page.evaluate(restored, saved | {"stops": damaged + stops}) == [saved, 1]
    for junk in (None, "text", {"stops": 3}):
        assert page.evaluate(restored, junk) == [{"onViolation": True, "onNodeChange": False, "stops": []}, 1]
    page.close()
