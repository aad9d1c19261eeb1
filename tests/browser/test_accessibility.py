"""The page passes axe's accessibility rules, and works by keyboard and with reduced motion."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from markers import exhaustive
from playwright.sync_api import expect

SMALL_LIGHT, LARGE_DARK = ((1024, 768), "light"), ((1920, 1080), "dark")
DOCUMENT_SIZE = """() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { width: scrollWidth, height: scrollHeight };
}"""
OVERFLOWS = """root => [root, ...root.querySelectorAll(".card, header, .controls, .toolbar, .lights button")]
    .filter(each => each.scrollWidth > each.clientWidth + 1).map(each => each.className)"""
SERIOUS_VIOLATIONS = """async () => (await axe.run({ resultTypes: ["violations"] })).violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => [id, nodes[0].html])"""


def check_view(user):
    assert user.page.evaluate(SERIOUS_VIOLATIONS) == []
    assert user.page.locator(".kwviz").evaluate(OVERFLOWS) == []
    assert user.page.evaluate(DOCUMENT_SIZE) == user.page.viewport_size


def open_with_axe(visit, size, theme):
    user = visit("n=12&step=20&variant=as-printed")
    user.page.set_viewport_size({"width": size[0], "height": size[1]})
    user.page.emulate_media(color_scheme=theme)
    user.page.evaluate(Axe().axe_script)
    return user


@pytest.mark.parametrize(("size", "theme"), [SMALL_LIGHT, exhaustive(*LARGE_DARK)])
def test_every_main_tab_fits_the_window_and_passes_axe(visit, size, theme):
    user = open_with_axe(visit, size, theme)
    check_view(user)
    user.page.keyboard.press(".")
    user.open_tab("Compare")
    expect(user.page.get_by_role("table", name="Scoreboard")).to_be_visible()
    check_view(user)
    user.open_tab("Experiments")
    expect(user.page.get_by_role("group", name="Experiment")).to_be_visible()
    check_view(user)
    user.open_tab("Lessons")
    user.page.get_by_role("button", name="z and the proof").click()
    expect(user.button("Next")).to_be_visible()
    check_view(user)


@pytest.mark.exhaustive
@pytest.mark.parametrize(("size", "theme"), [SMALL_LIGHT, LARGE_DARK])
def test_every_panel_and_dialog_fits_the_window_and_passes_axe(visit, size, theme):
    user = open_with_axe(visit, size, theme)
    user.page.keyboard.press(".")
    for panel in ("Node", "Stops", "Table", "Proof", "Charts"):
        user.open_tab(panel)
        check_view(user)
    for name in ("Open", "Export", "Help", "Predict"):
        user.button(name).click()
        check_view(user)
        user.page.keyboard.press("Escape")


def test_the_keyboard_zooms_and_pans_and_reduced_motion_has_no_tween(visit):
    user = visit("shape=path&n=1&k=1&step=3")
    user.page.emulate_media(reduced_motion="reduce")
    user.page.get_by_label("Speed").select_option("0.25")
    x, y = user.pixel(0.5, 0.5)
    # The wedge fills clockwise, so its upper left is the last part of a tween.
    colour = user.stage.evaluate(
        """async (canvas, [x, y]) => {
            document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
            await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
            const box = canvas.getBoundingClientRect();
            return [...canvas.getContext("2d").getImageData(x - box.x - 9, y - box.y - 3, 1, 1).data];
        }""",
        [x, y],
    )
    assert colour == [0x0B, 0x8A, 0x63, 255]
    user.page.keyboard.press("Shift+ArrowLeft")
    user.expect_colour((0.5, 0.5), 0x0B8A63, dx=60 - 9)
    user.page.keyboard.press("+")
    expect(user.stage).to_have_accessible_name(re.compile("140% zoom"))
    user.page.keyboard.press("0")
    user.expect_colour((0.5, 0.5), 0x0B8A63, dx=-9)


def test_a_crowd_is_painted_in_the_same_colours(visit):
    user = visit("shape=lattice&n=361&k=1")
    user.expect_colour((0.5, 0.5), 0xFFFFFF)
    user.button("Last step").click()
    user.expect_colour((0.5, 0.5), 0x7C3FBF)
