"""The Experiments tab."""

import re

import pytest
from markers import exhaustive
from playwright.sync_api import expect

# Where the nth thing that can be clicked lies in the window, in the plot with this title.
POINT_POSITION = """([title, n]) => {
    const plot = [...Bokeh.index.all_views()].find((view) => view.model.title?.text === title);
    if (!plot?.has_finished()) return null;
    const { x, y } = plot.model.renderers.at(-1).data_source.data, box = plot.el.getBoundingClientRect();
    return [box.x + plot.frame.x_scale.compute(x[n]), box.y + plot.frame.y_scale.compute(y[n])];
}"""
FONT = "(element) => getComputedStyle(element).fontFamily"
FONTS = """() => {
    const plots = [...Bokeh.index.all_views()].filter((view) => view.model.title?.text);
    const fonts = ({ model }) => [model.title.text_font, model.left[0].major_label_text_font];
    return [...new Set(plots.flatMap(fonts))];
}"""


def test_measuring_opening_a_point_and_cancelling(visit):
    user = visit("n=12&radius=0.4")
    page = user.page
    user.open_tab("Experiments")
    sentence, stale = page.locator(".sentence"), page.get_by_text("Out of date")
    user.button("Rounds by n").click()
    user.choose("Graphs", "1,000")
    expect(page.get_by_role("progressbar")).to_be_visible()
    user.button("Cancel").click()
    expect(page.get_by_text("Cancelled.")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_be_hidden()
    expect(sentence).to_be_hidden()

    user.button("Quality by k").click()
    expect(sentence).to_contain_text("where the optimum is", timeout=90_000)
    expect(page.get_by_text(re.compile("12 nodes, .* 30 seeds"))).to_be_visible()

    runs = page.get_by_role("combobox", name="Run to open")
    run_label = runs.get_by_role("option").nth(11).text_content()
    assert run_label.startswith("Algorithm 3, k = 4")
    page.mouse.click(
        *page.wait_for_function(POINT_POSITION, arg=["The set, after rounding", 11]).json_value()
    )
    user.expect_step(0)
    expect(user.slider("k")).to_have_value("4")
    expect(user.slider("Coin seed")).to_have_value(run_label.split()[-1])
    expect(page.get_by_role("combobox", name="Algorithm").first).to_have_value("unknown-delta")

    user.open_tab("Experiments")
    expect(stale).to_be_hidden()
    user.slider("Nodes n").press("ArrowRight")
    expect(stale).to_be_visible()
    runs.select_option(index=1)
    user.button("Open run").press("Enter")
    expect(user.slider("k")).to_have_value("2")
    user.expect_graph(12, r"\d+")
    expect(page.get_by_role("combobox", name="Generate")).to_have_value("uniform")


def test_a_look_at_a_moved_graph_does_not_outdate_the_walk(visit):
    user = visit("n=8&radius=0.4&k=1")
    user.open_tab("Experiments")
    user.button("Mobility").click()
    expect(user.page.locator(".sentence")).to_contain_text("at each tick", timeout=90_000)
    user.page.get_by_role("combobox", name="Run to open").select_option(index=20)
    user.button("Open run").click()
    user.expect_step(0)
    user.open_tab("Experiments")
    expect(user.page.locator(".sentence")).to_be_visible()
    expect(user.page.get_by_text("Out of date")).to_be_hidden()
    user.slider("k").press("ArrowRight")
    expect(user.page.get_by_text("Out of date")).to_be_visible()
    user.page.set_viewport_size({"width": 1920, "height": 1080})
    user.button("Present").click()
    user.page.wait_for_function(
        "[...Bokeh.index.all_views()].some((view) => parseFloat(view.model.axis_label_text_font_size) > 24)"
    )


def swipe_up(page, x, y):
    screen = page.context.new_cdp_session(page)
    for kind, rise in [("touchStart", 0), *(("touchMove", rise) for rise in range(20, 160, 20))]:
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y - rise}]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


@pytest.mark.parametrize("size", [exhaustive((1024, 768)), (390, 844)])
def test_the_controls_keep_still_and_fit_in_a_wide_font(visit, size):
    user = visit("n=8&radius=0.4&k=1", size=size, wide_font=True)
    page, phone = user.page, size[0] < 500
    user.open_tab("Experiments")
    tab, sentence = page.locator("section.experiments"), page.locator(".sentence")

    def control_boxes():
        return tab.locator("button, select").evaluate_all(
            "controls => controls.map((each) => each.getBoundingClientRect().toJSON())"
        )

    expect(user.button("Mobility")).to_be_visible()
    first, box = control_boxes(), tab.bounding_box()
    assert len(first) == 9
    assert all(each["right"] <= box["x"] + box["width"] + 0.5 for each in first)
    assert all(each["bottom"] <= box["y"] + box["height"] + 0.5 for each in first)
    assert not phone or all(min(each["width"], each["height"]) >= 40 for each in first)

    page.wait_for_function(POINT_POSITION, arg=["The fractions, before rounding", 0], timeout=90_000)
    assert control_boxes() == first
    left, right = (plot.bounding_box() for plot in tab.locator(".plots > div").all())
    assert (left["x"] == right["x"], left["y"] == right["y"]) == (phone, not phone)
    assert page.evaluate(FONTS) == [page.locator(".kwviz").evaluate(FONT)]

    if phone:
        swipe_up(page, left["x"] + left["width"] / 2, left["y"] + left["height"] / 2)
        page.wait_for_function("(area) => area.scrollTop > 0", arg=tab.locator(".findings").element_handle())
    else:
        user.slider("Nodes n").press("ArrowRight")
        expect(page.get_by_text("Out of date")).to_be_visible()
    assert control_boxes() == first
    user.button("Rounds by n").click()
    expect(sentence).to_be_hidden()
    user.choose("Graphs", "1,000")
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert control_boxes() == first
    user.button("Cancel").click()
    expect(page.get_by_text("Cancelled.")).to_be_visible()
    assert control_boxes() == first


def test_the_small_charts_fill_their_box_in_the_pages_font(visit):
    user = visit("n=8&radius=0.4&k=1")
    user.open_tab("Charts")
    box = user.page.locator(".charts").bounding_box()
    charts = user.page.wait_for_function(
        """() => {
            const charts = [...Bokeh.index.all_views()].filter((view) => view.model.type === "Figure");
            return charts.length === 3 && charts.every((view) => view.has_finished()) && charts.map(
                ({ el, model }) => [el.offsetWidth, el.offsetHeight, model.left[0].major_label_text_font]
            );
        }"""
    ).json_value()
    widths, heights, fonts = zip(*charts, strict=True)
    assert widths == pytest.approx([box["width"]] * 3, abs=1)
    assert sum(heights) == pytest.approx(box["height"], abs=2)
    assert set(fonts) == {user.page.locator(".kwviz").evaluate(FONT)}
