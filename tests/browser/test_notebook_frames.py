"""Traces as a notebook shows them."""

import pytest
from markers import exhaustive
from playwright.sync_api import expect

import kwviz


@pytest.mark.parametrize("width", [700, exhaustive(1100)])
def test_a_player_takes_the_keys_and_the_wheel_only_once_it_is_clicked(browser, width):
    traces = [kwviz.run(kwviz.named_graph(shape, 6)) for shape in ("star", "path")]
    with browser.new_page(viewport={"width": width, "height": 700}, offline=True) as page:
        problems = []
        page.on("pageerror", lambda error: problems.append(error))
        page.set_content("<input autofocus>" + "".join(trace._repr_html_() for trace in traces))
        first, second = (page.locator("iframe").nth(i).content_frame for i in (0, 1))
        expect(first.get_by_role("status")).to_contain_text("Step 0 of")
        for part in (first.locator(".listing li").last, first.get_by_role("status")):
            expect(part).to_be_in_viewport(ratio=0.99)

        page.get_by_role("textbox").press("ArrowRight")
        first.locator(".stage").hover()
        page.mouse.wheel(0, 50)
        page.wait_for_function("scrollY > 0")

        second.locator(".stage").click(position={"x": 2, "y": 2})
        page.keyboard.press("ArrowRight")
        expect(second.get_by_role("status")).to_contain_text("Step 1 of")
        expect(first.get_by_role("status")).to_contain_text("Step 0 of")
        assert problems == []
