"""How the page shows the variables that a user's program sets."""

import re

from playwright.sync_api import expect
from visit import Visit

import kwviz
from kwviz.playback.tints import TINTS
from kwviz.web import PALETTE

MIDDLE = (0.5, 0.5)


def rgb(colour):
    return int(colour[1:], 16)


def greeting(me):
    me.colour = "red" if me.degree == 2 else "<i>end</i>"
    inbox = yield kwviz.Ports({0: me.id})
    me.heard = inbox.by_port[0]
    me.mark(0)


def test_a_programs_variables_marks_and_ports_show_in_an_exported_page(browser, tmp_path):
    (graph := tmp_path / "row.csv").write_text("name,x,y\nann,0,0.5\nbo,0.5,0.5\ncy,1,0.5\n")
    kwviz.save(kwviz.run(kwviz.load(graph, radius=0.6), greeting), file := tmp_path / "run.html", step=2)
    with browser.new_page(viewport={"width": 1366, "height": 650}) as page:
        user = Visit(page, file.as_uri())
        legend = page.get_by_role("list", name="Legend")
        expect(legend.locator(".tints i")).to_have_text(["<i>end</i>", "red"])
        expect(legend).not_to_contain_text("gray")
        box = user.stage.bounding_box()
        user.pixel = lambda *_: (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        user.expect_colour(MIDDLE, rgb(TINTS["tint-red"]), dy=-12)

        user.button("Last step").click()
        expect(legend).to_contain_text("marked by both endsmarked by one end")
        for side in (-100, 100):
            user.expect_colour(MIDDLE, rgb(PALETTE["light"]["mark"]), dx=side)
        page.mouse.click(*user.pixel())
        cells = ["0 marked", "ann", "bo", "ann", "1", "cy", "silent", "cy"]
        expect(page.get_by_role("table", name="Ports").locator("td")).to_have_text(cells)
        expect(page.locator(".chips span[title]")).to_have_text(
            [re.compile(r"me.id = \d{16}$"), "me.colour = red", "me.heard = ann"]
        )
        user.choose("Show", "heard")
        expect(legend.locator(".tints i")).to_have_text(["ann", "bo"])

        user.open_tab("Table")
        expect(page.locator(".nodes th")).to_have_text(["node", "colour", "heard", "id"])
        page.locator(".nodes").get_by_role("button", name="heard").click()
        expect(page.locator(".nodes td:nth-child(3)")).to_have_text(["bo", "ann", ""])

        user.open_tab("Stops")
        user.choose("Stop when", "me.heard")
        page.get_by_role("textbox", name="Compared with").fill("ann")
        user.button("Add the condition").click()
        user.button("First step").click()
        user.button("Play").click()
        expect(user.caption).to_contain_text("Stopped as me.heard = “ann” at node bo.")
    assert [problem for problem in user.problems if problem != file.as_uri()] == []


def test_the_page_does_not_take_an_example_for_a_dominating_set(visit):
    user = visit("algorithm=colouring&n=8")
    page = user.page
    user.button("Last step").click()
    expect(page.locator(".legend .tints b")).to_have_text("colour")
    expect(user.button("Predict")).to_be_disabled()
    for absent in (user.button("Show result"), page.get_by_role("tab", name="Proof")):
        expect(absent).to_have_count(0)
    user.open_tab("Charts")
    expect(page.locator(".charts")).to_have_accessible_name(re.compile("^The messages"))
    user.open_tab("Compare")
    expect(page.get_by_role("table", name="Scoreboard").locator("th")).to_have_text(
        ["rounds", "messages", "bits", "Run A", "Run B"]
    )
    user.choose("Algorithm", "2: Δ known", within=page.get_by_role("region", name="Run A"))
    expect(page.get_by_role("table", name="Scoreboard")).to_contain_text("LP optimum")
    expect(user.caption.last).to_contain_text("different problems")
