"""The screen holds still and fits, at every size and with a wide font."""

import re

import pytest
from markers import exhaustive
from playwright.sync_api import expect

PHONE, PROJECTOR, LAPTOP, LARGE = (390, 844), (1024, 768), (1366, 650), (1920, 1080)
FAULTY = "n=14&radius=0.35&k=2&variant=as-printed&loss=0.2&crash=3&crash_round=4&cleanup=1"

# Names each control that has moved since the last call, and the stage if the graph's edges have changed.
MOVED = """async (root) => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const earlier = (window.positions ??= new Map()), moved = [];
    const pixelsOf = (canvas) => new Uint32Array(
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    const differ = (a, b) => {
        for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return true;
        return a.length !== b.length;
    };
    for (const each of root.querySelectorAll("button, select, input, summary, .stage canvas")) {
        const { x, y, width, height } = each.getBoundingClientRect();
        if (!width || each.closest(".listing")) continue; // the listing follows its lit line
        const edges = each.matches("canvas:first-child") ? pixelsOf(each) : [];
        const now = { box: String([x, y, width, height]), edges }, before = earlier.get(each) ?? now;
        if (before.box !== now.box || differ(before.edges, edges)) {
            moved.push(each.ariaLabel || each.outerHTML.slice(0, 80));
        }
        earlier.set(each, now);
    }
    return moved;
}"""
CUT_OFF = """(root) => [...root.querySelectorAll("header, .card, .toolbar, .controls, .fitted, .dock")]
    .filter((each) => each.offsetParent)
    .filter((each) => each.matches(".overfull") || each.scrollWidth > each.clientWidth + 1
        || each.getBoundingClientRect().right > innerWidth
        || (each.matches(".card, .dock") && each.getBoundingClientRect().bottom > innerHeight))
    .map((each) => `${each.className}: ${each.textContent.slice(0, 60)}`)"""
SMALL_TARGETS = """(root) => [...root.querySelectorAll("button, select, input, summary")]
    .map((each) => (each.type === "checkbox" ? each.closest("label") : each))
    .filter((each) => each.offsetParent && getComputedStyle(each).visibility === "visible")
    .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 40)
    .map((each) => each.outerHTML.slice(0, 100))"""
UNDER_THE_NOTICE = """(root) => {
    const over = root.querySelector("[role=alert]").getBoundingClientRect();
    return [...root.querySelectorAll("button, select, input, .legend, .caption")].filter((each) => {
        const { left, right, top, bottom } = each.getBoundingClientRect();
        return !each.closest(".notice") && getComputedStyle(each).visibility === "visible"
            && left < over.right && right > over.left && top < over.bottom - 1 && bottom > over.top + 1;
    }).map((each) => each.outerHTML.slice(0, 80));
}"""
# For each row of the listing, the share of it that is in sight.
ROWS_IN_SIGHT = """(list) => [...list.children].map((row) => {
    const [box, room] = [row, list].map((each) => each.getBoundingClientRect());
    const pixels = Math.min(box.bottom, room.bottom) - Math.max(box.top, room.top);
    return pixels < 1.5 ? 0 : pixels > box.height - 1.5 ? 1 : pixels / box.height;
})"""
# Clicks whatever lies under the resting mouse until the run ends, and lists the steps that go wrong.
WALK = f"""async (root, [status, x, y, last]) => {{
    const findMoved = {MOVED}, findCutOff = {CUT_OFF}, problems = [];
    const isBusy = () => [...root.querySelectorAll("[aria-busy=true]")].some((each) => each.offsetParent);
    for (let step = 1; step <= last; step++) {{
        const target = root.getRootNode().elementFromPoint(x, y);
        if (step > 1) target.dispatchEvent(new MouseEvent("click", {{ bubbles: true, composed: true }}));
        const deadline = performance.now() + 20_000;
        let wasBusy;
        do {{ // both while a proof is on its way and once it is here
            wasBusy = isBusy();
            problems.push(...await findMoved(root), ...findCutOff(root));
            if (performance.now() > deadline) problems.push("Python did not answer");
        }} while (wasBusy && !problems.length);
        if (!status.textContent.startsWith(`Step ${{step}} of`)) problems.push(status.textContent);
        if (problems.length) return {{ step, problems }};
    }}
    return null;
}}"""


def find(user, script, argument=None):
    return user.page.locator(".kwviz").evaluate(script, argument)


def click_through_the_run(user):
    """With the mouse resting in a corner of "Step forward". The first click is a real one."""
    user.button("First step").click()
    box = user.button("Step forward").bounding_box()
    x, y = box["x"] + 3, box["y"] + 3
    user.page.mouse.move(x, y)
    find(user, MOVED)
    last = int(re.search(r"of (\d+)", user.status.text_content())[1])
    user.page.mouse.click(x, y)
    assert find(user, WALK, [user.status.element_handle(), x, y, last]) is None
    user.expect_step(last)


def forget_positions(user):
    user.page.evaluate("window.positions = new Map()")


@pytest.mark.parametrize("size", [PHONE, *map(exhaustive, [PROJECTOR, LAPTOP, LARGE])], ids=str)
def test_no_step_selection_or_notice_moves_anything(visit, size):
    user = visit(FAULTY, size=size, wide_font=True)
    click_through_the_run(user)
    for key in (".", ".", "Escape"):
        user.page.keyboard.press(key)
        assert find(user, MOVED) == []
    user.upload("cut.gr", "p ds 3 2\n1 2\n2 47\n")
    expect(user.alert).to_contain_text("47")
    assert find(user, MOVED) == find(user, UNDER_THE_NOTICE) == []
    user.button("Dismiss").click()
    assert find(user, MOVED) == []


@pytest.mark.parametrize("size", [exhaustive(PHONE), PROJECTOR], ids=str)
def test_compare_and_a_lesson_hold_still(visit, size):
    user = visit("n=10&radius=0.4&k=1&cleanup=1", size=size, wide_font=True)
    user.open_tab("Compare")
    expect(user.button("First difference")).to_be_enabled()
    expect(user.page.locator(".scoreboard")).to_contain_text(re.compile(r"LP optimum\d"))
    click_through_the_run(user)
    user.open_tab("Lessons")
    user.page.get_by_role("button", name="Find the bug").click()
    expect(user.button("Next")).to_be_visible()
    forget_positions(user)
    click_through_the_run(user)


@pytest.mark.parametrize(
    "panel", ["Invariants", "Node", *map(exhaustive, ["Table", "Proof", "Charts", "Stops"])]
)
def test_each_panel_holds_still(visit, panel):
    user = visit("shape=path&n=3&k=2&variant=as-printed", size=LAPTOP, wide_font=True)
    user.page.keyboard.press(".")
    user.open_tab(panel)
    if panel == "Invariants":
        user.page.get_by_role("button", name="Lemma 2").click()
    click_through_the_run(user)


@pytest.mark.parametrize("wide_font", [exhaustive(False), True])
def test_a_laptop_opens_on_the_goal_with_all_of_algorithm_2(visit, wide_font):
    user = visit("", size=LAPTOP, wide_font=wide_font)
    welcome = user.page.get_by_role("region", name="Welcome")
    expect(welcome).to_contain_text("Choose few nodes")
    assert user.page.get_by_role("list", name="Pseudocode").evaluate(ROWS_IN_SIGHT) == [1] * 13
    assert find(user, CUT_OFF) == []
    for box in (".settings", "[role=tabpanel]:not([hidden])"):
        assert user.page.locator(box).evaluate("each => each.scrollHeight - each.clientHeight") == 0
    stage = user.stage.bounding_box()
    assert stage["width"] * stage["height"] > 0.3 * LAPTOP[0] * LAPTOP[1]
    user.button("Start lesson 1").click()
    expect(user.page).to_have_url(re.compile("lesson=cluster-heads"))
    expect(welcome).to_be_hidden()
    user.open_tab("Run")
    expect(user.page).not_to_have_url(re.compile("lesson="))  # or the reload would open the lesson again
    user.button("Hide the welcome").click()
    user.page.reload()
    user.expect_step(0)
    expect(welcome).to_be_hidden()


def test_an_address_with_a_parameter_has_no_welcome(visit):
    user = visit("seed=1")
    user.expect_graph(40, 101)
    expect(user.page.get_by_role("region", name="Welcome")).to_have_count(0)


@pytest.mark.parametrize("size", [LAPTOP, exhaustive((1100, 701))], ids=str)
def test_a_long_listing_scrolls_by_whole_lines_and_follows_the_lit_one(visit, size):
    user = visit("algorithm=unknown-delta&k=1&n=8", size=size, wide_font=True)
    listing, firsts = user.page.get_by_role("list", name="Pseudocode"), set()
    for step in range(1, 23):
        user.page.keyboard.press("ArrowRight")
        user.expect_step(step)
        shares = listing.evaluate(ROWS_IN_SIGHT)
        lit = listing.evaluate("list => [...list.children].findIndex((row) => row.ariaCurrent)")
        assert set(shares) == {0, 1} and shares[lit] == 1
        assert find(user, CUT_OFF) == []
        firsts.add(shares.index(1))
    assert len(firsts) > 3


def test_a_phone_has_the_run_on_its_first_screen_and_the_rest_a_tap_away(visit):
    user = visit("", size=PHONE, wide_font=True)

    def check():
        assert (find(user, SMALL_TARGETS), find(user, CUT_OFF)) == ([], [])
        assert user.page.evaluate("[innerWidth, document.documentElement.scrollHeight]") == list(PHONE)

    check()
    for pane, part in (("Settings", ".settings"), ("Code", ".listing"), ("Panels", ".debugger")):
        user.button(pane).tap()
        for each in (user.page.locator(part), user.stage, user.caption, user.button("Step forward")):
            expect(each).to_be_in_viewport(ratio=0.99)
        check()
    user.button("Last step").tap()
    user.button("Result").tap()
    expect(user.page.get_by_role("region", name="Result")).to_be_in_viewport(ratio=0.99)
    user.button("First step").tap()
    expect(user.button("Code")).to_be_visible()
    user.button("Panels").tap()
    user.page.keyboard.press(".")
    for panel in ("Node", "Table", "Proof", "Charts", "Stops"):
        user.open_tab(panel)
        check()
    user.button("Panels").tap()
    user.button("Predict").tap()
    user.button("End the quiz").tap()
    expect(user.page.get_by_role("region", name="Prediction")).to_be_hidden()
    for name in ("Open", "Export", "Help"):
        user.button("Menu").tap()
        check()
        user.button(name).tap()
        expect(user.page.get_by_role("dialog")).to_be_visible()
        check()
        user.button("Close").tap()
    user.open_tab("Compare")
    expect(user.button("First difference")).to_be_enabled()
    for pane in ("Runs A and B", "Settings"):
        check()
        user.button(pane).tap()
    check()
    user.open_tab("Lessons")
    user.page.get_by_role("button", name="Find the bug").tap()
    expect(user.page.get_by_role("complementary", name="Lesson")).to_be_in_viewport(ratio=0.99)
    check()
    user.button("‹ Lessons").tap()
    expect(user.page.locator(".course")).to_be_visible()


@pytest.mark.parametrize("algorithm", [exhaustive("known-delta"), "unknown-delta"])
def test_a_presenter_sees_the_facts_and_changes_k_seed_and_speed(visit, algorithm):
    user = visit(f"algorithm={algorithm}&variant=no-ln&step=12", size=PROJECTOR, wide_font=True)
    user.button("Present").click()
    header = user.page.locator("header")
    expect(header).to_contain_text(re.compile(r"40\snodes.*Δ\s=\s8.*variant no-ln"), use_inner_text=False)
    for each in (user.summary, header.get_by_text("no-ln"), user.page.get_by_label("Speed")):
        expect(each).to_be_in_viewport(ratio=0.99)
    assert find(user, CUT_OFF) == []
    before = user.status.text_content()
    user.slider("k").press("ArrowLeft")
    expect(user.status).not_to_have_text(before)
    user.slider("Coin seed").press("ArrowRight")
    user.page.keyboard.press("Escape")
    expect(user.slider("Nodes n")).to_be_visible()
    expect(user.slider("k")).to_have_value("2")
    expect(user.slider("Coin seed")).to_have_value("1")
