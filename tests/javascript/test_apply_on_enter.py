"""Enter applies the value of an input field."""


def test_enter_applies_a_value_once_in_a_host_that_takes_the_key(load_module):
    page = load_module("page/apply-on-enter.js", "applyOnEnter")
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
        applyOnEnter(shadow.firstChild);
    }""")
    for count, field in enumerate(page.locator("input").all(), 1):
        field.press_sequentially(str(count))
        field.press("Enter")
        assert len(page.evaluate("applied")) == count
    page.keyboard.press("Shift+Enter")
    page.keyboard.press("Shift+Tab")
    assert page.evaluate("[applied, taken]") == [["1", "2"], 1]
