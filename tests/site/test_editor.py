"""A student at the site's Code tab."""

import json
from pathlib import Path
from unittest.mock import ANY
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from servers import ROOT
from visit import Visit

RIGHT = (ROOT / "kwviz/examples/algorithm_2.py").read_text(encoding="utf-8")
WRONG = RIGHT.replace("**k >= base", "**k > base")
FAULTY = "def node(me):\n    print('I am', me.id)\n    yield\n    me.x = 1 / 0\n"
ENDLESS = "import itertools\ndef node(me):\n    yield sum(itertools.count())\n"
FLAT = "def flat(state, network):\n    return network.max_degree < 3\ninvariants = [flat]\n"
LOADING_MS = 180_000


class Student(Visit):
    def __init__(self, context, url):
        super().__init__(context.new_page(), url)
        self.editor = self.page.get_by_role("region", name="Editor")
        self.field = self.editor.locator(".ace_content")
        self.report = self.editor.get_by_role("log")
        self.menu = self.editor.get_by_role("combobox", name="Program")
        self.open_tab("Code")
        expect(self.field).to_be_visible()

    def write(self, text):
        self.editor.locator(".ace_scroller").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(text)

    def press(self, name, outcome):
        self.editor.get_by_role("button", name=name, exact=True).click(timeout=LOADING_MS)
        expect(self.report).to_contain_text(outcome, timeout=LOADING_MS)

    def downloaded(self):
        with self.page.expect_download() as download:
            self.button("Download").click()
        assert download.value.suggested_filename == "mine.py"
        return Path(download.value.path()).read_text(encoding="utf-8")


@pytest.fixture
def context(browser):
    with browser.new_context(
        viewport={"width": 1366, "height": 650}, permissions=["clipboard-write"]
    ) as context:
        yield context


@pytest.fixture
def without_python(context):
    context.route("**/worker-*.js", lambda route: route.abort())
    return context


def test_a_student_gets_from_a_wrong_solution_to_a_right_one(context, site):
    user = Student(context, site)
    page, users_graph = user.page, user.summary.text_content()
    boxes = [each.bounding_box() for each in (user.stage, user.button("Stop"), user.button("Download"))]
    expect(user.field.locator(".ace_comment").last).to_contain_text("4. Exchange colours")
    expect(user.field.locator(".ace_comment").last).to_be_in_viewport()
    back = user.button("Back to my graph")

    user.write(WRONG)
    user.press("Grade", "Failed against Algorithm 2")
    expect(user.report).to_contain_text("Hint:")
    expect(user.summary).not_to_contain_text(users_graph)
    expect(user.editor.locator(".ace_gutter-cell.ran").first).to_be_visible()
    expect(page.get_by_role("tab", name="Node")).to_have_attribute("aria-selected", "true")
    user.write(WRONG.replace("**k > base", "**k > 2 * base"))
    user.press("Grade", "Failed against Algorithm 2 on 1 node")
    back.click()
    expect(user.summary).to_contain_text(users_graph)
    expect(back).to_be_hidden()

    user.write(FAULTY)
    page.keyboard.press("ControlOrMeta+Enter")
    expect(user.report).to_contain_text("ZeroDivisionError")
    expect(user.editor.locator(".ace_gutter-cell.faulty")).to_have_text("4")
    expect(user.editor.get_by_role("group", name="Printed")).to_contain_text("I am 1")
    expect(user.alert).to_be_hidden()
    user.button("Copy link").click()
    expect(user.alert).to_contain_text("The link is copied")
    expect(user.button("Out of date: the last good run")).to_be_visible()
    assert boxes == [
        each.bounding_box() for each in (user.stage, user.button("Stop"), user.button("Download"))
    ]

    user.button("Clear").click()
    user.expect_graph(0, 0)
    user.write(RIGHT)
    user.press("Run", "Ran on 0 nodes")
    for point in (0.4, 0.5), (0.5, 0.5):
        page.mouse.click(*user.pixel(*point))
    user.expect_graph(2, 1)
    user.write(FAULTY)
    user.press("Run", "ZeroDivisionError")
    user.write(ENDLESS)
    user.press("Run", "Running")
    expect(user.button("Stop Python")).to_be_visible()
    expect(user.alert).to_be_hidden()
    user.press("Stop", "Stopped")
    assert user.downloaded() == ENDLESS

    user.write(RIGHT)
    user.press("Grade", "Passed all 190 cases against Algorithm 2")
    user.expect_graph(2, 1)
    page.wait_for_function("!sessionStorage['kwviz.site.stopped-workers']")  # Chromium does end it
    assert page.evaluate("navigator.locks.query().then(({ held }) => held.length)") == 1

    user.press("Hunt", "Hunting")
    user.press("Cancel", "Cancelled")
    user.write(RIGHT + FLAT)
    expect(user.report).to_contain_text("Earlier code")
    user.press("Hunt", "flat")
    user.expect_graph(4, 3)

    key = f"kwviz.displaced {urlsplit(site).path}"
    first_release = (ROOT / "tests/data/browser/displaced-1.json").read_text(encoding="utf-8")
    kept = json.loads(page.evaluate("key => sessionStorage[key]", key))
    assert kept | {"token": ANY} == json.loads(first_release)
    page.evaluate("([key, text]) => sessionStorage[key] = text", [key, first_release])
    page.reload()
    expect(user.report).to_contain_text("Press Run", timeout=LOADING_MS)
    expect(user.report).to_contain_text("is of Algorithm 2, not of your code")
    expect(user.alert).to_contain_text("Your code runs only when you press Run")
    user.expect_graph(4, 3)
    back.click()
    user.expect_graph(2, 1)
    assert user.downloaded() == RIGHT + FLAT
    assert user.problems == []


def test_the_keys_are_the_editors_until_escape(without_python, site):
    user = Student(without_python, site)
    user.write("")
    user.page.keyboard.type("f? n")
    for key in "PageDown", "End", "Tab":
        user.page.keyboard.press(key)
    user.page.keyboard.press("Escape")
    user.page.keyboard.press("Tab")
    expect(user.button("Run")).to_be_focused()
    user.expect_step(0)
    assert user.downloaded() == "f? n    "


def test_run_can_be_pressed_after_python_has_failed(without_python, site):
    user = Student(without_python, site)
    expect(user.report).to_contain_text("Press Run to try loading it again")
    expect(user.button("Run")).to_be_enabled()


def test_neither_another_program_nor_another_tab_costs_a_text(without_python, site):
    first = Student(without_python, site)
    first.write("# one")
    second = Student(without_python, site)
    expect(second.field).to_have_text("# one")
    second.write("# two")
    first.write("# three")
    expect(first.editor).to_contain_text("another tab changed Starter 1")
    first.choose("Program", "Matching")
    expect(first.field).to_contain_text("def node")
    for name, text in ("Starter 1", "# two"), ("Starter 2", "# three"):
        first.choose("Program", name)
        expect(first.field).to_have_text(text)


@pytest.mark.parametrize(
    ("error", "words"), [("QuotaExceededError", "is full"), ("SecurityError", "forbids")]
)
def test_storage_that_refuses_says_so(without_python, site, error, words):
    without_python.add_init_script(
        f"Storage.prototype.setItem = () => {{ throw new DOMException('', '{error}'); }}"
    )
    user = Student(without_python, site)
    user.write("# mine")
    expect(user.editor.get_by_text("Not saved")).to_contain_text(words)
    user.choose("Program", "Matching")
    user.choose("Program", "Starter 1")
    assert user.downloaded() == "# mine"


def test_what_the_first_release_saved_opens(without_python, site):
    stored = (ROOT / "tests/data/browser/code-1.json").read_text(encoding="utf-8")
    keys = json.loads(stored.replace("PATH", urlsplit(site).path))
    without_python.add_init_script(f"Object.assign(localStorage, {json.dumps(keys)})")
    user = Student(without_python, site + "index.html")
    expect(user.field).to_contain_text("kept from the first release")
    expect(user.menu.locator("[label='Your code'] option")).to_have_text(["Matching 1", "Starter 1"])
