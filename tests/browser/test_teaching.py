import re

from playwright.sync_api import expect

from kwviz.lessons import lesson_files
from kwviz.workbench.teaching import OpenPage

PATH = (0.3, 0.5), (0.5, 0.5), (0.7, 0.5)


def test_every_lesson_can_be_finished_and_the_visitors_graph_stays(visit):
    user = visit("shape=path&n=4&step=5")
    user.tab("Lessons")
    card = user.page.get_by_role("complementary", name="Lesson")
    for name in lesson_files():
        first = OpenPage(name, 1).described()
        user.page.get_by_role("button", name=first["lesson"]).click()
        for number in range(1, first["pages"] + 1):
            page = OpenPage(name, number).described()
            expect(card.get_by_role("heading")).to_have_text(page["title"])
            expect(card.locator(".control")).to_have_count(len(page["controls"]))
            if page["quiz"]:
                card.get_by_role("button", name=page["quiz"]["right"], exact=True).click()
                expect(card).to_contain_text("Right.")
            user.button("Finish" if number == page["pages"] else "Next").click()
    expect(user.page.locator(".course .done")).to_have_count(len(lesson_files()))
    user.tab("Run")
    user.shows_graph(4, 3)
    user.at_step(5)


def test_a_link_opens_the_game_and_a_clicker_turns_the_pages(visit):
    user = visit("lesson=cluster-heads&page=2&k=3")
    card, keys = user.page.get_by_role("complementary", name="Lesson"), user.page.keyboard
    expect(card).to_contain_text("0 picked; 12 not covered")
    for label in "ABCDEFGHIJ":
        keys.press(".")
        if label in "CEIJ":
            keys.press("x")
    expect(card).to_contain_text("All covered with 4. It can be done with 3.")
    user.button("Show a smallest set").click()
    expect(card).to_contain_text("that is the optimum")
    keys.press("PageDown")
    expect(user.page).to_have_url(re.compile("page=3"))
    user.page.go_back()
    expect(card.get_by_role("heading")).to_have_text("Your turn")
    user.tab("Run")
    user.shows_graph(40, 101)
    user.tab("Lessons")
    expect(card.get_by_role("heading")).to_have_text("Your turn")
    expect(card).to_contain_text("that is the optimum")
    user.button("‹ Lessons").click()
    user.page.get_by_role("button", name="Find the bug").press("Enter")
    expect(user.button("Next")).to_be_focused()
    user.button("▶ Watch").click()
    user.button("Pause").click()
    user.slider("Timeline").fill("23")
    user.button("Present").click()
    keys.press("PageDown")
    expect(user.page.locator(".lights .broken")).to_contain_text("Lemma 2")
    keys.press("PageDown")
    expect(card.get_by_role("heading")).to_have_text("Ask the node")


def test_a_prediction_is_scored_and_each_miss_explained(visit):
    user = visit("k=3")
    user.draw(*PATH)
    quiz = user.page.get_by_role("region", name="Prediction")
    user.button("Predict").click()
    expect(quiz).to_contain_text("will be active")
    user.page.mouse.click(*user.pixel(*PATH[0]))
    user.button("Check").click()
    expect(quiz).to_contain_text("Node 0, wrongly picked: Not active because δ̃ = 2 < 2.08.")
    expect(quiz).to_contain_text("Node 1, missed: Active because δ̃ = 3 ≥ 2.08.")
    user.button("Next question").click()
    user.page.get_by_label("Your x").fill("0,48")
    user.page.keyboard.press("Enter")
    expect(quiz).to_contain_text("Right. x = 0.481")
    expect(quiz).to_contain_text("Score: 1 of 2")
    user.page.get_by_label("Speed").select_option("32")
    user.button("Play").click()
    expect(quiz).to_contain_text("will be active")
    user.at_step(9)
    for _ in range(3):  # a clicker alone gets past the question, its answer and an x left blank
        user.page.keyboard.press("PageDown")
    expect(quiz).to_contain_text("Not quite. x = 0.693.")
    score = quiz.get_by_text("Score:").inner_text()
    user.tab("Lessons")
    user.page.get_by_role("button", name="Find the bug").click()
    expect(user.button("Next")).to_be_visible()
    user.tab("Run")
    expect(quiz).to_contain_text(score)


def test_presenting_is_large_and_both_themes_keep_white_and_gray_apart(visit):
    user = visit("shape=path&n=1&k=1")

    def type_size():
        return user.caption.evaluate("caption => parseFloat(getComputedStyle(caption).fontSize)")

    for white, gray in ((0xFFFFFF, 0xAEB4BF), (0xFFFFFF, 0x5C6577)):
        for step, colour in (("0", white), ("6", gray)):
            user.slider("Timeline").fill(step)
            user.paints((0.5, 0.5), colour, dx=-15)
        user.button("Switch between light and dark").click()
    usual = type_size()
    user.button("Present").click()
    expect(user.slider("Nodes n")).to_be_hidden()
    assert type_size() > 1.3 * usual
    user.page.keyboard.press("PageDown")
    user.at_step(7)
    user.page.keyboard.press("Escape")
    expect(user.slider("Nodes n")).to_be_visible()


def test_a_clicker_stops_for_the_lessons_prediction(visit):
    user = visit("lesson=two-loops&page=4")
    expect(user.page.get_by_role("list", name="Legend")).to_contain_text("your guess")
    user.page.keyboard.press("PageDown")
    expect(user.page.get_by_role("region", name="Prediction")).to_contain_text("You found 0 of 9")
    user.page.keyboard.press("PageDown")
    expect(user.page).to_have_url(re.compile("page=5"))
