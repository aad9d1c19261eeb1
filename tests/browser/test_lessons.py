"""Lessons, predictions and presenting."""

import json
import re

import pytest
from markers import exhaustive
from playwright.sync_api import expect
from servers import ROOT

from kwviz.lessons import FOLDER_VARIABLE, lesson_files
from kwviz.workbench.lessons_tab import LessonPage

PATH = (0.3, 0.5), (0.5, 0.5), (0.7, 0.5)
STORED = ROOT / "tests" / "data"
PHONE = (390, 844)
SAMPLE_LESSONS = {"cluster-heads", "second-format"}  # the second has every kind of page
GLOWING = """([canvas, wanted]) => {
    const { width, height } = canvas;
    const row = canvas.getContext("2d").getImageData(0, height >> 1, width, 1).data;
    const thirds = new Set();
    for (let x = 0; x < width; x++) {
        const [r, g, b, a] = row.subarray(4 * x);
        const isYellow = r > 250 && Math.abs(g - 212) < 4 && Math.abs(b - 42) < 4 && a > 120;
        if (isYellow) thirds.add("ABC"[Math.floor(3 * x / width)]);
    }
    return [...thirds].join("") === wanted;
}"""


@pytest.fixture(autouse=True)
def same_lessons_as_the_server(monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(STORED / "lessons"))


def card_of(user):
    return user.page.get_by_role("complementary", name="Lesson")


def tray_of(user):
    return user.page.get_by_role("region", name="Hands-on")


def entry_of(user):
    return user.page.locator(".course li").filter(has_text="Everything that can be handled.")


def without_markup(text):
    return re.sub(r"\^\{(.*?)\}", r"\1", re.sub(r"\[\[(.+?)\]\]", r"\1", text)).replace("**", "")


def solve_by_hand(user, page):
    """With the controls, and not with the button that shows the answer."""
    tray, task = tray_of(user), page["task"]
    expect(tray).not_to_contain_text("✓")
    if page["picture"] == "pick":
        for chosen in page["still"]["parts"]["star"]:
            user.page.keyboard.type(".x" if chosen else ".")
    elif page["picture"] == "turn-factor":
        tray.get_by_role("slider").fill(str(task["best"]))
    else:
        for node, value in enumerate(task["answer"]):
            if value:
                tray.get_by_label("Node").select_option(index=node)
                tray.get_by_role("slider").fill(str(value))
    expect(tray).to_contain_text("✓")


@pytest.mark.parametrize("in_sample", [True, exhaustive(False)], ids=["sample", "rest"])
def test_every_lesson_can_be_finished_and_the_visitors_graph_stays(visit, in_sample):
    assert set(lesson_files()) > SAMPLE_LESSONS
    lessons = {i: name for i, name in enumerate(lesson_files()) if (name in SAMPLE_LESSONS) == in_sample}
    user = visit("shape=path&n=4&step=5")
    user.open_tab("Lessons")
    card, quiz = card_of(user), user.page.get_by_role("region", name="Prediction")
    for index, name in lessons.items():
        user.page.locator(".course .entry").nth(index).click()
        pages = LessonPage(name, 1).describe()["pages"]
        for number in range(1, pages + 1):
            page = LessonPage(name, number).describe()
            expect(card.locator(".lesson-foot")).to_contain_text(f"{number} of {pages}")
            expect(card.get_by_role("heading")).to_have_text(without_markup(page["title"]))
            expect(card.locator(".control")).to_have_count(len(page["controls"]))
            if page["task"] or page["picture"] == "pick":
                solve_by_hand(user, page)
            expect(user.page.locator(".proving")).to_be_visible(visible=bool(page["proof"]))
            if page["predict"]:
                user.button("Check").click()
                expect(quiz).to_contain_text("0 questions to go")
            if asked := page["quiz"]:
                card.locator(".choose button").nth(asked["choices"].index(asked["right"])).click()
                expect(card).to_contain_text("Right.")
            user.button("Finish" if number == pages else "Next").click()
    expect(user.page.locator(".course .done")).to_have_count(len(lessons))
    entries = user.page.locator(".course .entry").all_inner_texts()
    scores = re.findall(r"(\d+) of (\d+) answered", " ".join(entries[index] for index in lessons))
    assert scores and all(answered == asked for answered, asked in scores)
    user.open_tab("Run")
    user.expect_graph(4, 3)
    user.expect_step(5)


def test_a_link_opens_the_game_and_a_clicker_turns_the_pages(visit):
    user = visit("lesson=second-format&k=3")
    card, tray, keys = card_of(user), tray_of(user), user.page.keyboard
    expect(tray).to_contain_text("0 picked; 5 not covered")
    keys.type(".x.x.x")
    expect(tray).to_contain_text("All covered with 3. It can be done with 2.")
    user.button("Show a smallest set").click()
    expect(tray).to_contain_text("that is the optimum")
    keys.press("PageDown")
    expect(user.page).to_have_url(re.compile("page=2"))
    user.page.go_back()
    expect(card.get_by_role("heading")).to_have_text("Pick")
    user.open_tab("Run")
    user.expect_graph(40, 101)
    expect(tray).to_have_count(0)
    user.open_tab("Lessons")
    expect(tray).to_contain_text("that is the optimum")
    user.button("‹ Lessons").click()
    entry_of(user).get_by_role("button").first.press("Enter")
    expect(user.button("Next")).to_be_focused()


def test_a_clicker_stops_for_the_prediction_and_steps_through_what_is_to_watch(visit):
    user = visit("lesson=second-format&page=6")
    keys, quiz = user.page.keyboard, user.page.get_by_role("region", name="Prediction")
    expect(user.page.get_by_role("list", name="Legend")).to_contain_text(
        re.compile("asked about.*numbers: δ̃")
    )
    expect(quiz.locator(".picks button")).to_have_count(4)
    user.button("node 6").press("Enter")
    expect(user.button("node 6")).to_be_focused()
    keys.press("PageDown")
    expect(quiz).to_contain_text("Score: 3 of 4")
    keys.press("PageDown")
    user.button("▶ Watch").click()
    user.button("Pause").click()
    user.slider("Timeline").fill("23")
    user.button("Present").click()
    keys.press("PageDown")
    expect(user.page.locator(".lights .broken")).to_contain_text("Lemma 2")
    keys.press("PageDown")
    expect(card_of(user).get_by_role("heading")).to_have_text("The proof")
    expect(user.page.locator(".proving")).to_contain_text("Lemma 4")
    keys.press("PageUp")
    expect(user.page.locator(".lights")).to_be_visible()


def test_x_is_set_by_touch_and_y_stops_where_a_neighbourhood_is_full(visit):
    user = visit("lesson=second-format&page=2", size=PHONE, wide_font=True)
    tray, keys = tray_of(user), user.page.keyboard
    expect(tray).to_be_in_viewport(ratio=0.99)
    box = user.stage.bounding_box()
    x, y = user.pixel(0.5, 0.97)  # node A
    user.button("Raise x").tap()
    user.page.touchscreen.tap(x, y)
    expect(user.slider("x of A")).to_have_attribute("aria-valuetext", "1/6")
    user.page.mouse.move(x, y)
    user.page.mouse.down()
    user.page.mouse.move(x, y - 27)
    user.page.mouse.up()
    expect(user.slider("x of A")).to_have_attribute("aria-valuetext", "5/12")
    user.slider("x of A").press("End")
    expect(tray).to_contain_text("Not covered yet: C D.")
    keys.type("..")
    user.slider("x of C").press("End")
    expect(tray).to_contain_text("All covered with Σx = 2. It can be done with 1.67.")
    user.button("Show the answer").tap()
    expect(tray).to_contain_text("✓ All covered with Σx = 1.67")
    assert user.stage.bounding_box() == box
    user.button("Start again").tap()
    expect(tray).to_contain_text("Σx = 0")
    user.button("Next").tap()
    user.slider("y of A").fill("4")
    keys.type("..")
    user.slider("y of C").fill("12")
    expect(user.slider("y of C")).to_have_attribute("aria-valuetext", "2/3")
    expect(tray).to_contain_text("N(B) is full, so C can rise no further. The gap is 0.667.")
    expect(user.page.get_by_role("list", name="Legend")).to_contain_text("full")


def test_the_factor_trades_coins_for_line_6_and_follows_a_control(visit):
    user = visit("lesson=second-format&page=4")
    tray, curves = tray_of(user), LessonPage("second-format", 4).describe()["task"]
    expect(tray).to_contain_text("by coin0.0by line 660.0expected total60.0")
    expect(card_of(user).locator("[data-symbol=c]")).to_have_count(0)  # whose tip would call it a cost
    user.slider("Factor c").fill(str(curves["log"]))
    expect(tray).to_contain_text("line 6 adds at most n/(Δ+1) = 4.29")
    expect(tray.locator("li.total b")).to_have_text(total := f"{curves['total'][curves['log']]:.1f}")
    user.slider("k").fill("1")
    expect(tray.locator("li.total b")).not_to_have_text(total)
    expect(user.slider("Factor c")).to_have_value(str(curves["log"]))


def test_words_light_their_nodes_and_a_wrong_answer_is_explained(visit):
    user = visit("lesson=second-format&page=5")
    card, legend = card_of(user), user.page.get_by_role("list", name="Legend")

    def expect_glowing(nodes):
        user.page.wait_for_function(GLOWING, arg=[user.stage.element_handle(), nodes])

    for word, nodes in (("C", "C"), ("active", "B"), ("gray", ""), ("white", "ABC")):
        card.get_by_text(word, exact=True).hover()
        expect_glowing(nodes)
    expect(legend).not_to_contain_text("numbers")
    card.locator("[data-symbol='δ̃']").hover()
    expect(legend).to_contain_text("numbers: δ̃")
    user.stage.hover()
    expect_glowing("")
    expect(card.locator(".pointed")).to_have_text("B")
    card.get_by_text("C", exact=True).focus()
    expect_glowing("C")
    card.get_by_text("A", exact=True).tap()
    expect_glowing("A")
    user.button("It has no neighbour").click()
    expect(card).to_contain_text("Not this one. It has 1: B.")
    user.button("Its coin fell badly").click()
    expect(card).to_contain_text("Not this one. Try another.")
    user.button("It covers too few").click()
    user.page.reload()
    expect(card).to_contain_text("Right. It needs 2.08.")
    user.button("‹ Lessons").click()
    expect(entry_of(user)).to_contain_text("Continue at page 5 of 81 of 2 answered")
    user.open_tab("Run")
    expect(user.page.get_by_label("Show", exact=True)).to_have_value("(automatic)")


def test_stored_progress_is_continued_or_started_again(visit):
    user = visit("lesson=first-format")
    expect(card_of(user)).to_contain_text("See [[1]] and the matrix [[0, 1], [1, 0]].")
    stored = json.loads((STORED / "browser" / "progress-1.json").read_text(encoding="utf-8"))["localStorage"]
    damaged = {"kwviz.lesson.first-format": '{"version": 1, "page": "x", "answered": 3, "tried": [null]}'}
    user.page.evaluate("stored => { Object.assign(localStorage, stored); }", stored | damaged)
    user.button("‹ Lessons").click()
    entry = entry_of(user)
    expect(entry).to_contain_text(re.compile("✓.*Continue at page 5 of 81 of 2 answered"))
    entry.get_by_role("button").first.click()
    expect(user.button("It has no neighbour")).to_have_class("wrong")
    expect(user.button("It covers too few")).to_have_class("right")
    user.button("‹ Lessons").click()
    entry.get_by_role("button", name="Start again").click()
    expect(card_of(user).get_by_role("heading")).to_have_text("Pick")
    user.button("‹ Lessons").click()
    expect(entry).to_contain_text("Continue at page 1 of 80 of 2 answered")
    expect(user.page.locator(".course .done")).to_have_count(0)


def test_a_prediction_is_scored_and_each_miss_explained(visit):
    user = visit("k=3")
    user.draw(*PATH)
    quiz = user.page.get_by_role("region", name="Prediction")
    user.button("Predict").click()
    expect(quiz).to_contain_text("will be active")
    user.page.mouse.click(*user.pixel(*PATH[0]))
    expect(user.button("node 0")).to_have_attribute("aria-pressed", "true")
    user.button("Check").click()
    expect(quiz).to_contain_text("Node 2, right: Not active because δ̃ = 2 < 2.08.")
    expect(quiz).to_contain_text("Node 0, wrongly picked: Not active because δ̃ = 2 < 2.08.")
    expect(quiz).to_contain_text("Node 1, missed: Active because δ̃ = 3 ≥ 2.08.")
    user.button("Next question").click()
    user.page.get_by_label("Your x").fill("0,48")
    user.page.keyboard.press("Enter")
    expect(quiz).to_contain_text("Right. x = 0.481")
    expect(quiz).to_contain_text("Score: 2 of 4")
    user.page.get_by_label("Speed").select_option("32")
    user.button("Play").click()
    expect(quiz).to_contain_text("will be active")
    user.expect_step(9)
    for _ in range(3):  # a clicker alone gets past the question, its answer and an x left blank
        user.page.keyboard.press("PageDown")
    expect(quiz).to_contain_text("Not quite. x = 0.693.")
    score = quiz.get_by_text("Score:").inner_text()
    user.open_tab("Lessons")
    user.page.locator(".course .entry").first.click()
    expect(user.button("Next")).to_be_visible()
    user.open_tab("Run")
    expect(quiz).to_contain_text(score)


def test_presenting_is_large_and_both_themes_keep_white_and_gray_apart(visit):
    user = visit("shape=path&n=1&k=1")

    def type_size():
        return user.caption.evaluate("caption => parseFloat(getComputedStyle(caption).fontSize)")

    for white, gray in ((0xFFFFFF, 0xAEB4BF), (0xFFFFFF, 0x5C6577)):
        for step, colour in (("0", white), ("6", gray)):
            user.slider("Timeline").fill(step)
            user.expect_colour((0.5, 0.5), colour, dx=-15)
        user.button("Switch between light and dark").click()
    usual = type_size()
    user.button("Present").click()
    expect(user.slider("Nodes n")).to_be_hidden()
    assert type_size() > 1.3 * usual
    user.page.keyboard.press("PageDown")
    user.expect_step(7)
    user.page.keyboard.press("Escape")
    expect(user.slider("Nodes n")).to_be_visible()
