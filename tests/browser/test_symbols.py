"""Every symbol says what it means."""

import re

import pytest
from markers import exhaustive
from playwright.sync_api import expect

# What is left of the listing, legend and lights once their symbols are taken out.
PLAIN_TEXT = """(root) => [...root.querySelectorAll(".listing, .legend, .lights")].map((part) => {
    const copy = part.cloneNode(true);
    for (const symbol of copy.querySelectorAll(".symbol")) symbol.remove();
    return [...copy.querySelectorAll("li")].map((row) => row.textContent).join(" | ");
}).join(" | ")"""


def test_a_symbol_explains_itself_on_hover_focus_and_tap(visit):
    user = visit("step=3")
    page, tip = user.page, user.page.get_by_role("tooltip")
    page.locator('.listing [data-symbol="δ̃"]').first.hover()
    expect(tip).to_contain_text("dynamic degree")
    user.stage.hover()
    expect(tip).to_be_hidden()

    page.locator('.listing [data-symbol="N(v)"]').first.tap()
    expect(tip).to_contain_text("together with its neighbours")
    expect(page.locator(".listing [aria-pressed=true]")).to_have_count(0)

    user.button("Break at line 4").focus()
    page.keyboard.press("Tab")
    expect(tip).to_contain_text(re.compile("active count.*maximum degree.*inner counter"))
    page.keyboard.press("Escape")
    expect(tip).to_be_hidden()

    user.open_tab("Proof")
    expect(page.get_by_role("tabpanel", name="Proof")).not_to_contain_text("solving")  # which redraws it
    page.get_by_role("tabpanel", name="Proof").focus()
    for name in ("dual weight", "linear program", "sum of x"):
        page.keyboard.press("Tab")
        expect(tip).to_contain_text(name)
        expect(tip).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("algorithm", [exhaustive("known-delta"), "unknown-delta", exhaustive("weighted")])
def test_no_symbol_goes_unexplained(visit, algorithm):
    user = visit(f"algorithm={algorithm}&k=1&n=5")
    for step in (0, int(user.slider("Timeline").get_attribute("max")) - 3):
        user.slider("Timeline").fill(str(step))
        text = user.page.locator(".kwviz").evaluate(PLAIN_TEXT).replace("is a dual", "")
        assert "send" in text
        assert re.findall(r"[Ͱ-Ͽℓ]|(?<![A-Za-z'])[A-Za-z](?![A-Za-z])", text) == []
