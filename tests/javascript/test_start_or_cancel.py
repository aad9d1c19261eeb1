"""A click that was meant for a button's old label does nothing."""


def test_a_late_cancel_starts_nothing_by_mouse_or_keyboard(load_module):
    page = load_module("start-or-cancel.js", "showStartOrCancel")
    page.clock.install(time=0)
    page.clock.pause_at(1000)
    page.evaluate("""() => {
        window.clicks = [];
        window.button = document.body.appendChild(document.createElement("button"));
        button.addEventListener("click", () => clicks.push(button.textContent));
        showStartOrCancel(button, "Hunt", true);
    }""")
    box = page.get_by_role("button").bounding_box()

    def press():
        page.mouse.click(box["x"] + 5, box["y"] + 5)
        page.get_by_role("button").press("Enter")

    press()
    page.evaluate("showStartOrCancel(button, 'Hunt', false)")
    page.clock.run_for(300)
    press()
    assert page.evaluate("clicks") == ["Cancel", "Cancel"]
    page.clock.run_for(400)
    press()
    assert page.evaluate("clicks.slice(2)") == ["Hunt", "Hunt"]
