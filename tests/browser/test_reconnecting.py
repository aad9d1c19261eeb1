"""A lost answer, a dropped connection and a restarted server lose nothing."""

import re

import pytest
from playwright.sync_api import Error, expect
from servers import ROOT, serving
from visit import Visit

import kwviz

PATH = (0.3, 0.5), (0.5, 0.5), (0.7, 0.5)
# `faults.lose` empties the next messages that match it, either way. A socket marked `dead` is silent.
# `passSeconds` fires the connection's timer at once, so that no test has to sit out a timeout.
FAULTY_NETWORK = """{
    window.faults = { lose: null, times: 0, sockets: [], held: null, sent: [] };
    const lost = (text) => faults.times > 0 && faults.lose.test(text) && faults.times--;
    const everySecond = [], realSetInterval = setInterval;
    window.setInterval = (callback, ms, ...rest) => {
        if (ms === 1000) everySecond.push(callback);
        return realSetInterval(callback, ms, ...rest);
    };
    window.passSeconds = (count) => {
        while (count--) everySecond.forEach((callback) => callback());
    };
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
def user(visit):
    """Has drawn a path, on a network that the test can disturb. The page must recover without a reload."""
    user = visit(script=FAULTY_NETWORK)
    user.draw(*PATH)
    user.page.evaluate("window.sameDocument = true")
    yield user
    assert user.page.evaluate("window.sameDocument")


def add_node(user, y):
    user.page.mouse.click(*user.pixel(0.5, y))


@pytest.mark.parametrize("what", ["tokenTail", "ticket"], ids=["answer", "request"])
def test_a_lost_message_is_made_up_for_exactly_once(user, what):
    user.page.evaluate("what => Object.assign(faults, { lose: new RegExp(what), times: 1 })", what)
    add_node(user, 0.1)
    user.page.wait_for_function("faults.times === 0")
    add_node(user, 0.9)
    user.page.evaluate("passSeconds(2)")
    user.expect_graph(5, 2)
    expect(user.page.get_by_text("Working…")).to_be_hidden()
    assert user.page.evaluate("[faults.times, faults.sockets.length]") == [0, 1]
    user.button("Undo").click()
    user.expect_graph(4, 2)


def test_a_request_waits_for_the_answer_to_the_one_before(user):
    user.page.evaluate("Object.assign(faults, { held: [], sent: [] })")
    for y in (0.1, 0.9):
        add_node(user, y)
    expect(user.page.get_by_text("Working…")).to_be_visible()
    assert user.page.evaluate("faults.sent.filter((text) => text.includes('ticket')).length") == 1
    user.page.evaluate("faults.held.forEach((send) => send()); faults.held = null")
    user.expect_graph(5, 2)


def test_a_connection_that_goes_silent_as_after_a_sleep_is_replaced(user):
    user.page.evaluate("faults.sockets[0].dead = true")
    add_node(user, 0.1)
    user.page.evaluate("passSeconds(10)")
    user.expect_graph(4, 2)
    expect(user.alert).to_be_hidden()
    assert user.page.evaluate("faults.sockets.length") == 2


def drop_the_connection(user):
    count = user.page.evaluate("faults.sockets.at(-1).close(), faults.sockets.length")
    user.page.wait_for_function("count => faults.sockets.length > count", arg=count)
    expect(user.alert).to_be_hidden()


def test_a_file_travels_once_and_again_only_to_a_new_workbench(user):
    def uploads():
        return user.page.evaluate("faults.sent.filter((text) => text.includes('piece')).length")

    user.upload("points.csv", "x,y\n0,0\n1,0\n3,0\n")
    radius = user.page.get_by_role("dialog").get_by_label("Radius")
    radius.fill("1")
    expect(user.page.locator("figcaption")).to_contain_text("1\xa0edge")
    assert uploads() == 1
    drop_the_connection(user)
    radius.fill("3")
    radius.press("Enter")
    user.expect_graph(3, 3)
    assert uploads() == 2


def test_a_lesson_and_a_comparison_resume_where_they_stood(user):
    user.open_tab("Compare")
    b = user.page.get_by_role("region", name="Run B")
    user.choose("Algorithm", "Wu–Li", within=b)
    expect(b.get_by_role("slider", name="Coin seed")).to_be_disabled()
    user.slider("Timeline").fill("5")
    drop_the_connection(user)
    user.expect_step(5)
    expect(b.get_by_role("combobox", name="Algorithm")).to_have_value("wu-li")
    user.open_tab("Lessons")
    user.page.get_by_role("button", name="Find the bug").click()
    expect(user.button("Next")).to_be_visible()
    user.slider("Timeline").fill("9")
    drop_the_connection(user)
    user.expect_step(9)
    user.button("Next").click()
    expect(user.page).to_have_url(re.compile("page=2"))
    user.open_tab("Run")
    user.expect_graph(3, 2)


def test_the_page_outlives_its_server_and_resumes_by_itself(browser):
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.add_init_script(FAULTY_NETWORK)
        quiz = page.get_by_role("region", name="Prediction")
        with serving("kwviz", "serve", "--no-browser") as url:
            user = Visit(page, f"{url}?k=2")
            user.draw(*PATH)
            user.button("Break at line 7").click()
            user.button("Predict").click()
            user.button("Check").click()
            user.expect_step(3)
        page.evaluate("window.sameDocument = true")
        expect(user.alert).to_contain_text("connection to the server is lost")
        user.button("Undo").click()
        expect(user.alert).to_contain_text("That change was not made")
        user.button("Step back").click()
        with serving("kwviz", "serve", "--no-browser", port=(port := int(url.rpartition(":")[2]))):
            expect(user.alert).to_be_hidden(timeout=15_000)
            user.expect_graph(3, 2)
            user.expect_step(2)
            expect(quiz).to_contain_text("Score: 0 of 3")
            expect(user.button("Break at line 7")).to_have_attribute("aria-pressed", "true")
            user.button("Predict").click()
        expect(user.alert).to_contain_text("connection to the server is lost")
        add_node(user, 0.1)
        user.slider("k").fill("4")
        expect(user.alert).to_contain_text("Your 2 changes are then applied")
        assert page.evaluate("!dispatchEvent(new Event('beforeunload', { cancelable: true }))")
        with serving("kwviz", "serve", "--no-browser", port=port):
            user.expect_graph(4, 2)
            expect(user.status).to_contain_text("Step 2 of 129")
            assert page.evaluate("window.sameDocument")

            page.context.set_offline(True)
            page.evaluate("passSeconds(9)")
            expect(user.alert).to_contain_text("connection to the server is lost")
            with pytest.raises(Error, match="ERR_INTERNET_DISCONNECTED"):
                page.reload()
            page.wait_for_url("chrome-error://**")
            page.context.set_offline(False)
            page.goto(f"{url}?k=2")
            user.expect_graph(4, 2)


def test_a_page_that_is_sent_to_a_login_says_so_and_resumes_after_it(user):
    user.page.route("**/app?*", lambda route: route.fulfill(status=302, headers={"Location": "login"}))
    user.page.evaluate("faults.sockets[0].dead = true")
    add_node(user, 0.1)
    user.page.evaluate("passSeconds(10)")
    expect(user.alert).to_contain_text("Your login has ended")
    expect(user.button("Log in")).to_be_visible()
    user.page.unroute("**/app?*")
    user.expect_graph(4, 2)
    expect(user.alert).to_be_hidden()


@pytest.mark.exhaustive
def test_the_manuals_login_page_keeps_a_link_and_an_ended_login_loses_no_work(browser, tmp_path):
    manual = (ROOT / "docs" / "serving.md").read_text(encoding="utf-8")
    form = tmp_path / "login.html"
    form.write_text(re.search(r"```html\n(.*?)```", manual, re.DOTALL)[1], encoding="utf-8")
    command = ("panel", "serve", "app.py", "--address", "127.0.0.1", "--prefix", "/kwviz")
    login = ("--basic-auth", "right", "--basic-login-template", str(form), "--cookie-secret", "for a test")

    def log_in(page, password):
        page.get_by_label("Name").fill("class")
        page.get_by_label("Password").fill(password)
        page.get_by_role("button", name="Log in").click()

    with serving(*command, *login) as url, browser.new_context() as context:
        context.add_init_script(FAULTY_NETWORK)
        page = context.new_page()
        token = kwviz.Scenario(kwviz.named_graph("star", 17)).to_token()
        page.goto(link := f"{url}/kwviz/app?k=3#scenario={token}&step=3")
        log_in(page, "mistyped")
        expect(page.get_by_text("Wrong name or password.")).to_be_visible()
        log_in(page, "right")
        expect(page).to_have_url(link)
        expect(page.get_by_role("status")).to_contain_text("Step 3 of")

        context.clear_cookies()
        page.evaluate("faults.sockets[0].close()")
        page.get_by_role("slider", name="k", exact=True).fill("4")
        with context.expect_page() as opened:
            page.get_by_role("button", name="Log in").click()
        log_in(opened.value, "right")
        expect(page.get_by_role("status")).to_contain_text("of 129")
        expect(page.get_by_role("img", name="Graph of 17 nodes")).to_be_visible()
