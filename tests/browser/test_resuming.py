"""A lost answer, a dropped connection and a restarted server lose nothing."""

import re

import pytest
from driving import Visit, serving
from playwright.sync_api import Error, expect

PATH = (0.3, 0.5), (0.5, 0.5), (0.7, 0.5)
# `faults.lose` empties the next messages that match it, either way. A socket marked `dead` is silent.
FAULTY_NETWORK = """{
    window.faults = { lose: null, times: 0, sockets: [], held: null, sent: [] };
    const lost = (text) => faults.times > 0 && faults.lose.test(text) && faults.times--;
    const EMPTY = '{"events":[]}';
    window.WebSocket = class extends WebSocket {
        constructor(...parts) {
            super(...parts);
            faults.sockets.push(this);
            this.addEventListener("message", (event) => {
                const gone = event.isTrusted && lost(event.data);
                if (this.dead || gone) event.stopImmediatePropagation();
                if (gone) this.dispatchEvent(new MessageEvent("message", { data: EMPTY }));
            });
        }
        send(text) {
            faults.sent.push(text);
            if (faults.held) faults.held.push(() => super.send(text));
            else if (!this.dead) super.send(lost(text) ? EMPTY : text);
        }
    };
}"""


@pytest.fixture
def flaky(browser, app):
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.add_init_script(FAULTY_NETWORK)
        user = Visit(page, f"{app}?k=3")
        user.draw(*PATH)
        page.evaluate("window.sameDocument = true")
        yield user
        assert page.evaluate("window.sameDocument") and user.problems == []


def add_node(user, y):
    user.page.mouse.click(*user.pixel(0.5, y))


@pytest.mark.parametrize("what", ["tokenTail", "ticket"], ids=["answer", "request"])
def test_a_lost_message_is_made_up_for_exactly_once(flaky, what):
    flaky.page.evaluate("what => Object.assign(faults, { lose: new RegExp(what), times: 1 })", what)
    add_node(flaky, 0.1)
    flaky.page.wait_for_function("faults.times === 0")
    add_node(flaky, 0.9)
    flaky.shows_graph(5, 2)
    expect(flaky.page.get_by_text("Working…")).to_be_hidden()
    assert flaky.page.evaluate("[faults.times, faults.sockets.length]") == [0, 1]
    flaky.button("Undo").click()
    flaky.shows_graph(4, 2)


def test_a_request_waits_for_the_answer_to_the_one_before(flaky):
    flaky.page.evaluate("Object.assign(faults, { held: [], sent: [] })")
    for y in (0.1, 0.9):
        add_node(flaky, y)
    expect(flaky.page.get_by_text("Working…")).to_be_visible()
    assert flaky.page.evaluate("faults.sent.filter((text) => text.includes('ticket')).length") == 1
    flaky.page.evaluate("faults.held.forEach((send) => send()); faults.held = null")
    flaky.shows_graph(5, 2)


def test_a_line_that_goes_silent_as_after_a_sleep_is_replaced(flaky):
    flaky.page.evaluate("faults.sockets[0].dead = true")
    add_node(flaky, 0.1)
    flaky.shows_graph(4, 2)
    expect(flaky.alert).to_be_hidden()
    assert flaky.page.evaluate("faults.sockets.length") == 2


def drop_the_connection(user):
    count = user.page.evaluate("faults.sockets.at(-1).close(), faults.sockets.length")
    user.page.wait_for_function("count => faults.sockets.length > count", arg=count)
    expect(user.alert).to_be_hidden()


def test_a_file_travels_once_and_again_only_to_a_new_workbench(flaky):
    def uploads():
        return flaky.page.evaluate("faults.sent.filter((text) => text.includes('piece')).length")

    flaky.upload("points.csv", "x,y\n0,0\n1,0\n3,0\n")
    radius = flaky.page.get_by_role("dialog").get_by_label("Radius")
    radius.fill("1")
    expect(flaky.page.locator("figcaption")).to_contain_text("1\xa0edge")
    assert uploads() == 1
    drop_the_connection(flaky)
    radius.fill("3")
    radius.press("Enter")
    flaky.shows_graph(3, 3)
    assert uploads() == 2


def test_a_lesson_and_a_comparison_resume_where_they_stood(flaky):
    flaky.tab("Compare")
    b = flaky.page.get_by_role("region", name="Run B")
    flaky.choose("Algorithm", "Wu–Li", within=b)
    expect(b.get_by_role("slider", name="Coin seed")).to_be_disabled()
    flaky.slider("Timeline").fill("5")
    drop_the_connection(flaky)
    flaky.at_step(5)
    expect(b.get_by_role("combobox", name="Algorithm")).to_have_value("wu-li")
    flaky.tab("Lessons")
    flaky.page.get_by_role("button", name="Find the bug").click()
    expect(flaky.button("Next")).to_be_visible()
    flaky.slider("Timeline").fill("9")
    drop_the_connection(flaky)
    flaky.at_step(9)
    flaky.button("Next").click()
    expect(flaky.page).to_have_url(re.compile("page=2"))
    flaky.tab("Run")
    flaky.shows_graph(3, 2)


def test_the_page_outlives_its_server_and_resumes_by_itself(browser):
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        quiz = page.get_by_role("region", name="Prediction")
        with serving("kwviz", "serve", "--no-browser") as url:
            user = Visit(page, f"{url}?k=2")
            user.draw(*PATH)
            user.button("Break at line 7").click()
            user.button("Predict").click()
            user.button("Check").click()
            user.at_step(3)
        page.evaluate("window.sameDocument = true")
        expect(user.alert).to_contain_text("connection to the server is lost")
        user.button("Undo").click()
        expect(user.alert).to_contain_text("That change was not made")
        user.button("Step back").click()
        with serving("kwviz", "serve", "--no-browser", port=(port := int(url.rpartition(":")[2]))):
            expect(user.alert).to_be_hidden(timeout=15_000)
            user.shows_graph(3, 2)
            user.at_step(2)
            expect(quiz).to_contain_text("Score: 0 of 3")
            expect(user.button("Break at line 7")).to_have_attribute("aria-pressed", "true")
            user.button("Predict").click()
        expect(user.alert).to_contain_text("connection to the server is lost")
        add_node(user, 0.1)
        user.slider("k").fill("4")
        expect(user.alert).to_contain_text("Your 2 changes are then applied")
        assert page.evaluate("!dispatchEvent(new Event('beforeunload', { cancelable: true }))")
        with serving("kwviz", "serve", "--no-browser", port=port):
            user.shows_graph(4, 2)
            expect(user.status).to_contain_text("Step 2 of 129")
            assert page.evaluate("window.sameDocument")

            page.context.set_offline(True)
            expect(user.alert).to_contain_text("connection to the server is lost")
            with pytest.raises(Error, match="ERR_INTERNET_DISCONNECTED"):
                page.reload()
            page.wait_for_url("chrome-error://**")
            page.context.set_offline(False)
            page.goto(f"{url}?k=2")
            user.shows_graph(4, 2)
