"""Stepping and playing through a run."""

import re

from playwright.sync_api import expect
from servers import serving

import kwviz

QUERY = "n=30&radius=0.3&graph_seed=4&k=2&seed=5"
GRAPH = kwviz.random_unit_disk(30, 0.3, 4)
TRACE = kwviz.run(GRAPH, k=2, seed=5)
CURSORS = """round => {
    const cursors = Bokeh.documents.flatMap(each => [...each.all_models])
        .filter(model => model.type === "Span");
    return cursors.length === 3 && cursors.every(cursor => cursor.location === round);
}"""


def test_opens_ready_to_play_fits_the_window_and_has_help(visit):
    user = visit()
    user.expect_step(0)
    expect(user.summary).to_have_text(re.compile(r"40\snodes\s.*\s1\scomponent$"))
    assert user.page.evaluate("document.documentElement.scrollHeight") == 768
    expect(user.page.get_by_role("button", name="Lemma 2").get_by_text("Lemma 2")).to_be_visible()
    user.page.keyboard.press("?")
    expect(user.page.get_by_role("dialog")).to_contain_text("Play or pause")
    user.page.keyboard.press("Escape")
    expect(user.page.get_by_role("dialog")).to_be_hidden()
    user.button("Help").click()
    expect(user.page.get_by_role("dialog")).to_contain_text(re.compile("Kuhn and Roger Wattenhofer.*2005"))


def test_stepping_shows_the_run_of_the_api_without_asking_the_server(visit):
    user = visit(QUERY)
    user.expect_graph(30, GRAPH.edge_count)
    user.go_offline()
    box = user.button("Step forward").bounding_box()
    for _ in range(20):
        user.page.mouse.click(box["x"] + 9, box["y"] + 9)
    user.expect_step(20)
    expect(user.caption).to_have_text(TRACE.caption(20))
    expect(user.page.locator("[aria-current=step] small")).to_have_text(str(TRACE[20].line))
    user.open_tab("Charts")
    user.page.wait_for_function(CURSORS, arg=TRACE[20].round)
    user.open_tab("Invariants")
    user.button("Step back").click()
    user.expect_step(19)
    user.page.keyboard.press("End")
    expect(user.caption).to_contain_text(f"{len(TRACE.dominating_set)} of 30 nodes form a dominating set")
    expect(user.page.get_by_role("img", name="holds")).to_have_count(len(TRACE.setup.invariants))
    user.button("First step").click()
    user.button("Playing options").click()
    user.page.get_by_label("Step size").select_option("inner")
    user.button("Step forward").click()
    user.expect_step(TRACE.iterations[0].step)
    user.slider("Timeline").fill("7")
    user.expect_step(7)


def test_quiet_iterations_can_be_skipped(visit):
    user = visit("shape=clique&n=4&k=2&step=8")
    # A clique is covered in its first inner iteration, which leaves the second with nothing to do.
    user.button("Playing options").click()
    user.page.get_by_label("Skip quiet").check()
    user.button("Step forward").click()
    expect(user.caption).to_contain_text("Outer iteration ℓ = 1 has charged")


def test_plays_pauses_and_speeds_up_to_the_end(visit):
    user = visit(QUERY)
    user.button("Play").click()
    user.button("Pause").click()
    user.page.keyboard.press("Space")
    expect(user.button("Pause")).to_be_visible()
    user.page.get_by_label("Speed").select_option("32")
    user.expect_step(len(TRACE) - 1)
    expect(user.button("Play")).to_be_visible()


def test_sliders_recompute_and_keep_the_place_and_the_zoom(visit):
    user = visit(f"{QUERY}&step=21")
    expect(user.status).to_contain_text("ℓ = 0 · m = 1")
    user.stage.hover()
    user.page.mouse.wheel(0, -200)
    expect(user.stage).to_have_accessible_name(re.compile("135% zoom"))
    user.slider("k").press("ArrowRight")
    longer = kwviz.run(GRAPH, k=3, seed=5)
    [same] = [s.step for s in longer if (s.ell, s.m, s.line) == (1, 2, TRACE[21].line)]
    expect(user.status).to_contain_text(f"Step {same} of {len(longer) - 1}")
    user.button("Last step").click()
    user.slider("Coin seed").press("ArrowRight")
    reseeded = kwviz.run(GRAPH, k=3, seed=6)
    assert reseeded.caption(-1) != longer.caption(-1)
    expect(user.caption).to_have_text(reseeded.caption(-1))
    expect(user.stage).to_have_accessible_name(re.compile("135% zoom"))


def test_the_printed_algorithm_turns_lights_red(visit):
    user = visit("shape=path&n=3")
    user.choose("Variant", "as-printed")
    user.page.keyboard.press("End")
    expect(user.page.locator(".lights .broken").first).to_contain_text("Lemma 2")
    user.choose("Algorithm", "3: Δ unknown")
    expect(user.caption).to_contain_text("has no value, so the run stops here")


def test_a_long_listing_scrolls_to_the_current_line(visit):
    user = visit("algorithm=unknown-delta&step=15")
    current = user.page.locator("[aria-current=step]")
    expect(current).to_contain_text("send colour")
    expect(current).to_be_in_viewport()


def test_visitors_do_not_share_state(visit):
    first, second = visit(), visit()
    first.choose("Generate", "Petersen")
    first.expect_graph(10, 15)
    second.slider("k").press("ArrowLeft")
    expect(second.status).to_contain_text(f"of {len(TRACE) - 1}")
    second.expect_graph(40, r"\d+")
    expect(first.slider("k")).to_have_value("3")


def test_kwviz_serve_opens_a_file(visit, tmp_path):
    (tmp_path / "masts.txt").write_text("1 0 0\n2 3 4\n3 30 40\n")
    with serving("kwviz", "serve", str(tmp_path / "masts.txt"), "--radius", "5", "--no-browser") as url:
        user = visit(url=f"{url}/app")
        expect(user.summary).to_have_text("masts.txt · 3 nodes · 1 edge · Δ = 1 · 2 components")
        user.page.goto("about:blank")
