"""A student's visit to the static site, with every other host out of reach."""

import json
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from servers import ROOT, serving, serving_folder
from visit import Visit

import kwviz
from kwviz.workbench.lessons_tab import LessonPage

LOADING_MS = 180_000
TRIANGLE = (0.4, 0.4), (0.55, 0.4), (0.5, 0.55)
WORKER = "**/worker-*.js"


@pytest.fixture
def context(browser):
    context = browser.new_context(
        viewport={"width": 1366, "height": 650}, permissions=["clipboard-read", "clipboard-write"]
    )
    yield context
    context.close()


def finish_lesson(user, name):
    card = user.page.get_by_role("complementary", name="Lesson")
    pages = LessonPage(name, 1).describe()["pages"]
    for number in range(1, pages + 1):
        page = LessonPage(name, number).describe()
        expect(card.locator(".lesson-foot")).to_contain_text(f"{number} of {pages}")
        if page["proof"]:
            expect(user.page.locator(".proving")).to_contain_text("≤")
        if asked := page["quiz"]:
            card.locator(".choose button").nth(asked["choices"].index(asked["right"])).click()
            expect(card).to_contain_text("Right.")
        user.button("Finish" if number == pages else "Next").click()
    expect(user.page.locator(".course .done")).to_have_count(1)


def break_worker(route):
    route.fulfill(status=404)


def steps_of(user):
    return int(re.search(r"of (\d+)", user.status.inner_text())[1])


def test_what_is_recorded_works_although_python_cannot_load(context, site):
    context.route(WORKER, break_worker)
    user = Visit(context.new_page(), site)
    expect(user.page.get_by_text("Python could not be loaded.")).to_be_attached()
    expect(user.alert).to_contain_text("only the opening run and the lessons")
    expect(user.alert).to_contain_text(re.compile(r"worker-\w+\.js could not .* the server answered 404"))
    user.button("Help").click()
    with context.expect_page() as opened:
        user.page.get_by_role("link", name="Licences").click()
    for software in ("ace", "bokeh", "kwviz", "matplotlib", "numpy", "pyodide", "six"):
        expect(opened.value.get_by_role("heading", name=software, exact=True)).to_be_visible()
    opened.value.close()
    user.page.keyboard.press("Escape")
    steps = steps_of(user)
    user.button("Dismiss").click()
    user.slider("k").fill("2")
    expect(user.alert).to_contain_text("Without Python")
    expect(user.slider("k")).to_have_value("3")
    user.button("Last step").click()
    expect(user.page.locator(".result-sheet")).to_contain_text("Optimum")
    user.page.reload()
    user.expect_step(steps)
    user.open_tab("Charts")
    expect(user.page.locator(".charts canvas").first).to_be_visible()

    user.page.goto(f"{site}?lesson=the-proof")
    finish_lesson(user, "the-proof")
    user.open_tab("Experiments")
    expect(user.page.get_by_role("heading", name="Experiments need kwviz")).to_be_visible()

    user.page.goto(f"{site}?k=5")
    user.page.get_by_role("link", name="Go to the opening run").click()
    assert steps_of(user) == steps


def test_from_the_first_change_to_a_link_that_a_server_opens(context, site, tmp_path):
    held = []
    context.route(WORKER, lambda route: held.append(route))
    context.route(WORKER, break_worker, times=1)
    user = Visit(context.new_page(), site)
    expect(user.alert).to_contain_text("Any change tries again")
    before = steps_of(user)
    user.slider("k").fill("2")
    expect(user.page.get_by_text("Your change is applied once Python has loaded.")).to_be_visible()
    expect(user.page.get_by_role("progressbar", name="Loading Python")).to_be_visible()
    expect(user.alert).to_have_count(0)
    user.button("Step forward").click()
    user.expect_step(1)
    held[0].continue_()
    expect(user.status).not_to_contain_text(f"of {before}", timeout=LOADING_MS)
    assert steps_of(user) == len(kwviz.run(kwviz.named_graph("path", 3), k=2)) - 1

    user.draw(*TRIANGLE)
    user.slider("k").fill("1")
    expect(user.status).to_contain_text(f"of {len(kwviz.run(kwviz.named_graph('path', 3), k=1)) - 1}")
    user.open_tab("Lessons")
    user.page.locator(".course .entry").nth(1).click()
    finish_lesson(user, "greedy")
    user.open_tab("Run")
    user.expect_graph(3, 3)

    user.upload("square.csv", "source,target\na,b\nb,c\nc,d\nd,a\n")
    user.page.get_by_role("dialog").get_by_role("button", name="Open", exact=True).click()
    user.expect_graph(4, 4)
    user.open_tab("Compare")
    expect(user.page.locator(".scoreboard")).to_contain_text("Luby", timeout=LOADING_MS)
    expect(user.page.locator(".scoreboard")).not_to_contain_text("mine.py")
    user.open_tab("Run")

    user.button("Hunt").click()
    expect(user.alert).to_contain_text(re.compile(r"Hunting: [1-9]"), timeout=LOADING_MS)
    user.button("Cancel").click()
    expect(user.alert).to_contain_text("Cancelled")
    user.choose("Variant", "as-printed")
    user.button("Hunt").click()
    expect(user.alert).to_contain_text("breaks on", timeout=LOADING_MS)
    user.button("Undo").click()
    user.expect_graph(4, 4)

    saved = json.loads(user.export("Scenario", tmp_path).read_text(encoding="utf-8"))
    assert saved["settings"]["k"] == 1
    user.button("Last step").click()
    user.button("Copy link").click()
    expect(user.alert).to_contain_text("copied")
    link = user.page.evaluate("navigator.clipboard.readText()")
    with serving("kwviz", "serve", "--no-browser") as server:
        served = Visit(context.new_page(), server + link[link.index("#") :])
        served.expect_graph(4, 4)
        expect(served.status).to_have_text(user.status.inner_text(), use_inner_text=True)
        assert served.problems == []

    status = user.status.inner_text()
    user.page.reload()  # Python is held back again
    user.expect_graph(4, 4)
    expect(user.status).to_have_text(status, use_inner_text=True)
    assert [problem for problem in user.problems if "404" not in problem] == []


def test_a_teachers_graph_and_lessons(context, runtime, tmp_path):
    (lessons := tmp_path / "lessons").mkdir()
    (tmp_path / "ring.txt").write_text("source target\na b\nb c\nc d\nd e\ne a\n")
    (lessons / "answers.txt").write_text("secret")
    (lessons / "ring.toml").write_text(
        'title = "A </script> ring"\n[graphs.ring]\nfile = "../ring.txt"\n'
        '[[pages]]\ntitle = "Ring"\ntext = "Change k."\ngraph = "ring"\ncontrols = ["k"]\n'
    )
    folder, options = tmp_path / "host" / "mine", ["--lessons", lessons, "--runtime", runtime]
    command = [sys.executable, "-m", "kwviz", "site", folder, tmp_path / "ring.txt", *options]
    subprocess.run(command, cwd=ROOT, check=True)
    (packed,) = folder.glob("files/lessons-*.json")
    assert set(json.loads(packed.read_text())) == {"ring.toml", "../ring.txt"}
    with serving_folder(folder) as site:
        user = Visit(context.new_page(), site)
        user.expect_graph(5, 5)
        user.open_tab("Lessons")
        user.page.locator(".course .entry", has_text="A </script> ring").click()
        card = user.page.get_by_role("complementary", name="Lesson")
        expect(card).to_contain_text("Change k.")
        before = steps_of(user)
        card.get_by_role("slider", name="k", exact=True).fill("1")
        expect(user.status).not_to_contain_text(f"of {before}", timeout=LOADING_MS)
        expect(card).to_contain_text("Change k.")
        user.open_tab("Run")
        expect(user.status).to_contain_text(f"of {before}")
        user.expect_graph(5, 5)
        assert user.problems == []
