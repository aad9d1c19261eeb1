"""What the stage prints and paints: numbers, names, crowds, and the table beside it."""

import math
import re
from itertools import combinations

import numpy as np
import pytest
from markers import exhaustive
from playwright.sync_api import expect

import kwviz
from kwviz.export.pictures.node_numbers import AUTOMATIC, numbers_shown
from kwviz.web import PALETTE

# Keeps what the latest painting of the nodes printed. Each painting begins by clearing the canvas.
RECORD_PAINTING = """() => {
    const pen = CanvasRenderingContext2D.prototype, { clearRect, fillText, arc } = pen;
    pen.clearRect = function (...all) {
        Object.assign(this.canvas, { texts: [], discs: [] });
        clearRect.apply(this, all);
    };
    pen.arc = function (x, y, radius, ...rest) {
        this.canvas.discs?.push({ x, y, radius });
        arc.call(this, x, y, radius, ...rest);
    };
    pen.fillText = function (text, x, y, most) {
        const width = Math.min(most ?? Infinity, this.measureText(text).width);
        const size = +this.font.match(/([\\d.]+)px/)[1];
        this.canvas.texts?.push({ text, x, y, width, size, colour: this.fillStyle, isName: most != null });
        fillText.call(this, text, x, y, most);
    };
}"""
LIGHT = PALETTE["light"]
RUN = "shape=petersen&k=2"


def visit_recording(visit, query, size=(740, 400)):
    user = visit(query)
    user.page.emulate_media(reduced_motion="reduce")
    user.page.evaluate(RECORD_PAINTING)
    user.stage.evaluate(
        """(canvas, [width, height]) => Object.assign(canvas.parentElement.style,
            { flex: "none", width: `${width}px`, height: `${height}px` })""",
        size,
    )
    user.page.wait_for_function(
        "([canvas, size]) => canvas.texts && String([canvas.width, canvas.height]) === String(size)",
        arg=[user.stage.element_handle(), size],
    )
    return user


def painted(user, what):
    return user.stage.evaluate(
        """async (canvas, what) => {
            for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
            return canvas[what];
        }""",
        what,
    )


def numbers(user, colour=None):
    texts = [each for each in painted(user, "texts") if not each["isName"]]
    return [each for each in texts if colour is None or each["colour"] == LIGHT[colour]]


def printed_values(user, colour=None):
    return sorted(float(each["text"]) for each in numbers(user, colour))


def names(user):
    return [each for each in painted(user, "texts") if each["isName"]]


def show_menu(user):
    return user.page.get_by_role("combobox", name="Show", exact=True)


def numbers_legend(user):
    return user.page.get_by_role("list", name="Legend").locator(".numbers")


def go_to(user, step):
    user.slider("Timeline").fill(str(step))
    user.expect_step(step)


def overlap(a, b):
    apart = abs(a["x"] - b["x"]) - (a["width"] + b["width"]) / 2
    return apart < 0 and abs(a["y"] - b["y"]) < 0.8 * a["size"]


@pytest.mark.parametrize("size", [exhaustive((740, 400)), (380, 260)])
def test_the_opening_example_has_x_and_z_legible_on_every_node(visit, size):
    user = visit_recording(visit, "", size)
    count = int(re.search(r"(\d+) nodes", user.stage.get_attribute("aria-label"))[1])
    show_menu(user).select_option(label="x and z")
    for step in (0, 8, 16, 30):
        go_to(user, step)
        assert len(numbers(user, "xText")) == len(numbers(user, "zText")) == count
        printed = numbers(user)
        assert not any(overlap(a, b) for a, b in combinations(printed, 2))
        for each in printed:
            assert each["size"] >= 11
            assert each["width"] / 2 <= each["x"] <= size[0] - each["width"] / 2
            assert each["size"] / 2 <= each["y"] <= size[1] - each["size"] / 2


def test_neither_a_step_nor_a_selection_moves_a_number(visit):
    user = visit_recording(visit, "n=30&step=16")
    show_menu(user).select_option(label="x and z")
    before = numbers(user)
    user.stage.click(position={"x": 1, "y": 1})
    user.page.keyboard.press(".")
    assert names(user)
    assert numbers(user) == before
    go_to(user, 0)
    assert len(before) == 60
    assert sorted(each["y"] for each in numbers(user)) == sorted(each["y"] for each in before)


def test_a_violation_shows_what_broke_and_no_number_covers_its_mark(visit):
    user = visit_recording(visit, "n=10&radius=0.4&graph_seed=2&variant=as-printed")
    user.page.keyboard.press("n")
    alarms = [each for each in numbers(user) if each["text"] == "!"]
    others = [each for each in numbers(user) if each not in alarms]
    assert alarms and others
    assert not any(overlap(alarm, other) for alarm in alarms for other in others)
    user.page.keyboard.press("Escape")
    trace = kwviz.run(kwviz.random_unit_disk(10, 0.4, seed=2), variant="as-printed")
    step = next(each.step for each in trace.violations if each.name == "lemma-4")
    go_to(user, step)
    expect(numbers_legend(user)).to_have_text("numbers: z")
    assert printed_values(user, "zText") == pytest.approx(sorted(trace[step].z), abs=0.05)


def test_the_node_tab_fades_what_is_out_of_earshot_and_says_only_what_the_algorithm_has(visit):
    user = visit("shape=path&n=4&algorithm=wu-li&step=3", wide_font=True)
    legend, node = (
        user.page.get_by_role("list", name="Legend"),
        user.page.get_by_role("tabpanel", name="Node"),
    )
    user.page.keyboard.press(".")
    expect(legend.get_by_text("out of earshot")).to_be_visible()
    user.page.keyboard.press(".")
    user.page.keyboard.press("End")
    expect(node.get_by_role("heading").first).to_have_text("Node 1: gray")
    expect(node.get_by_role("img")).to_have_count(0)
    expect(legend).not_to_contain_text("earshot")


def test_by_default_the_nodes_show_what_the_line_decides_on(visit):
    user, trace = visit_recording(visit, RUN), kwviz.run(kwviz.named_graph("petersen"), k=2)
    expect(numbers_legend(user)).to_have_text("numbers: x, z")
    for name, symbol in (("dynamic_degree", "δ̃"), ("coverage", "Σx")):
        state = next(s for s in trace if s.kind.about == name and s.values[name].any())
        go_to(user, state.step)
        expect(numbers_legend(user)).to_contain_text(symbol)
        assert printed_values(user) == pytest.approx(sorted(state.values[name]), abs=0.05)
        exported = numbers_shown(trace, state.step, AUTOMATIC, [""] * 10)
        assert sorted(each["text"] for each in numbers(user)) == sorted(exported[0].texts)


def test_the_menu_offers_every_variable_and_the_choice_outlives_steps_and_runs(visit):
    user, trace = visit_recording(visit, RUN), kwviz.run(kwviz.named_graph("petersen"), k=2)
    for variable in trace.setup.algorithm.variables:
        option = show_menu(user).locator(f"option[value={variable.name}]")
        expect(option).to_contain_text(variable.symbol)
        expect(option).to_contain_text(variable.title)
    show_menu(user).select_option("delta2")
    expect(numbers_legend(user)).to_contain_text("δ⁽²⁾ (not set yet)")
    assert not numbers(user)
    user.button("Last step").click()
    assert printed_values(user) == [3] * 10
    user.choose("Generate", "Star")
    expect(user.summary).to_contain_text(re.compile("star", re.I))
    expect(show_menu(user)).to_have_value("delta2")
    expect(numbers_legend(user)).to_contain_text("δ⁽²⁾")


def test_a_prediction_is_not_given_away(visit):
    user = visit_recording(visit, RUN)
    show_menu(user).select_option("dynamic_degree")
    user.button("Predict").click()
    expect(show_menu(user)).to_be_disabled()
    expect(numbers_legend(user)).to_have_text("numbers: x, z")
    user.button("Predict").click()
    expect(show_menu(user)).to_have_value("dynamic_degree")


def test_a_lesson_that_has_not_come_to_z_does_not_show_it(visit):
    user = visit_recording(visit, "lesson=two-loops&page=4", (500, 380))
    go_to(user, 0)
    expect(numbers_legend(user)).to_have_text("numbers: x")
    assert numbers(user, "xText") and not numbers(user, "zText")
    expect(show_menu(user).locator("option[value=z]")).to_have_count(0)


def test_long_names_stay_distinct_and_clear_of_the_nodes(visit):
    user = visit_recording(visit, RUN)
    twins = [f"station_of_the_{side}_river_crossing" for side in ("north", "south")]
    rows = f"source,target\n{twins[0]},b\nb,{twins[1]}\nb,an_altogether_different_name\n"
    user.open_table("names.csv", rows)
    user.expect_graph(4, 3)
    assert {each["text"] for each in names(user)} == {*twins, "b", "an_altogethe…nt_name"}
    bodies = [disc for disc in painted(user, "discs") if disc["radius"] > 10]
    assert len(bodies) == 4
    for name in names(user):
        for body in bodies:
            across = max(0, abs(name["x"] - body["x"]) - name["width"] / 2)
            down = max(0, abs(name["y"] - body["y"]) - name["size"] / 2)
            assert math.hypot(across, down) > body["radius"]


def test_in_a_crowd_the_selected_node_and_those_of_the_caption_are_named(visit):
    trace = kwviz.run(kwviz.random_unit_disk(1000, 0.05, seed=1), algorithm="greedy")
    user = visit_recording(visit, "n=1000&radius=0.05&graph_seed=1&algorithm=greedy")
    expect(numbers_legend(user)).to_contain_text("zoom in for")
    assert not painted(user, "texts")
    user.page.keyboard.press(".")
    assert "0" in [each["text"] for each in names(user)]
    user.page.keyboard.press("Escape")
    assert not names(user)
    step = next(state.step for state in trace if trace.narration(state.step).named)
    go_to(user, step)
    assert {each["text"] for each in names(user)} >= set(map(str, trace.narration(step).named))


@pytest.mark.parametrize("theme", [exhaustive("light"), "dark"])
def test_white_and_gray_differ_in_a_crowd(visit, theme):
    """As the eye sees a speck: by its mean tone, rim and all."""
    network = kwviz.random_unit_disk(2000, 0.035, seed=1)
    state = next(state for state in kwviz.run(network, k=4) if state.gray.mean() > 0.3)
    user = visit_recording(visit, f"n=2000&radius=0.035&graph_seed=1&k=4&step={state.step}")
    user.page.emulate_media(color_scheme=theme)
    expect(user.page.locator(".kwviz")).to_have_css("color-scheme", theme)
    painted(user, "texts")
    box = user.stage.bounding_box()
    pixels = np.column_stack(user.pixel(*network.positions.T)) - [box["x"], box["y"]]
    tones = user.stage.evaluate(
        """(canvas, pixels) => pixels.map(([x, y]) => {
            const { data } = canvas.getContext("2d").getImageData(x - 1, y - 1, 3, 3);
            return data.reduce((sum, value, i) => sum + (i % 4 < 3 ? value : 0), 0) / 27;
        })""",
        pixels.astype(int).tolist(),
    )
    white, gray = np.array(tones)[~state.gray], np.array(tones)[state.gray]
    assert np.percentile(white, 20) - np.percentile(gray, 80) > 60


def test_the_table_has_every_variable_and_holds_still(visit):
    user, trace = visit(RUN), kwviz.run(kwviz.named_graph("petersen"), k=2)
    user.open_tab("Table")
    panel = user.page.locator(".node-table")
    heads = panel.locator("th button")
    symbols = {text.replace("\u00a0", " ") for text in heads.all_text_contents()}
    assert symbols >= {"cost", "load", *(each.symbol for each in trace.setup.algorithm.variables)}

    def column_positions():
        return heads.evaluate_all("all => all.map(each => each.getBoundingClientRect().x)")

    start = column_positions()
    heads.nth(3).click()
    for step in (6, 16, len(trace) - 1):
        go_to(user, step)
        assert column_positions() == start
    panel.evaluate("panel => panel.scrollTo(150, 0)")
    assert column_positions()[0] == start[0]
    assert column_positions()[-1] == pytest.approx(start[-1] - 150)


def test_the_nodes_that_a_lesson_names_are_labelled(visit):
    user = visit_recording(visit, "lesson=limits&page=2")
    named = set(user.page.locator(".lesson [data-node]").all_text_contents())
    printed = user.stage.evaluate("canvas => canvas.texts.map(({ text }) => text)")
    assert len(named) > 1 and named <= set(printed)
