"""Dashboards and players inside someone else's Panel app."""

import re

import panel as pn
from bokeh.document import Document
from panel.io.notebook import render_model
from playwright.sync_api import expect
from servers import serving
from visit import Visit

import kwviz


def test_parts_keep_to_themselves_and_tell_python_where_they_stand(browser):
    with browser.new_page(viewport={"width": 1366, "height": 1900}) as page:
        left, right, player = (page.locator(".kwviz").nth(i) for i in range(3))

        def expect_steps(*steps):
            expect(page.get_by_role("status")).to_have_text(
                [re.compile(f"^Step {step} of") for step in steps]
            )

        def expect_node_counts(*counts):
            expect(page.locator(".summary")).to_have_text([re.compile(rf" {n}\snodes") for n in counts])

        with serving("panel", "serve", "tests/data/host_app.py", "--address", "127.0.0.1") as url:
            user = Visit(page, address := f"{url}/host_app?n=50&lesson=greedy")
            expect_node_counts(5, 7, 4)
            assert left.bounding_box()["height"] == 560

            page.locator(".host-k").get_by_role("slider").press("ArrowRight")
            expect(left.get_by_role("slider", name="k", exact=True)).to_have_value("3")
            expect_steps(0, 0, 2)

            left.locator(".stage").click(position={"x": 2, "y": 2})
            for key in ("ArrowRight", "."):
                page.keyboard.press(key)
            expect_steps(1, 0, 2)
            left.get_by_role("slider", name="k", exact=True).fill("5")
            expect(page.get_by_text("5 nodes, k 5, step 1, selected 0")).to_be_visible()
            expect(page.locator(".host-k")).to_contain_text("5")

            user.button("Show the last node").click()
            expect_steps(1, 0, 4)
            expect(player).to_have_css("height", "520px")
            expect(player.get_by_role("tabpanel", name="Node")).to_contain_text("Node 3")
            player.get_by_role("button", name="Last step").click()
            expect(page.get_by_text("4 nodes, k 3, step 78, selected 3")).to_be_visible()
            expect(player.locator("[data-bar=optimum] b")).to_have_text("1")

            right.get_by_role("combobox", name="Generate").select_option("petersen")
            expect_node_counts(5, 10, 4)
            assert page.url == address
            assert page.evaluate("localStorage.length + sessionStorage.length") == 0
            page.reload()
            expect_node_counts(5, 7, 4)
            assert user.problems == []

        expect(left.get_by_role("alert")).to_contain_text("connection to the server is lost")
        left.get_by_role("slider", name="k", exact=True).fill("4")
        expect(left.get_by_role("alert")).to_contain_text("That change was not made")
        expect(left.get_by_role("slider", name="k", exact=True)).to_have_value("2")
        player.get_by_role("button", name="Step forward").click()
        expect_steps(0, 0, 3)


def test_a_hosts_own_token_is_not_taken_for_a_servers(browser, tmp_path):
    """JupyterLab's page has one, and a part that took it for Bokeh's would wait for ever to speak."""
    pn.Spacer().save(path := tmp_path / "page.html", resources="inline")  # it brings Panel's scripts
    document = Document()
    document.add_root(root := kwviz.dashboard(kwviz.named_graph("star", 5)).get_root(document))
    cell, _ = render_model(root)
    with path.open("a", encoding="utf-8") as file:
        file.write(cell["text/html"])
        file.write('<script type="application/json">{"token": "abc"}</script>')
    with browser.new_page(viewport={"width": 1366, "height": 768}, offline=True) as page:
        page.goto(path.as_uri())
        page.get_by_role("slider", name="k", exact=True).fill("2")
        expect(page.get_by_text("Waiting for Python…")).to_be_visible()
        expect(page.get_by_role("button", name="Copy link")).to_have_count(0)


def test_saved_parts_say_what_needs_python(browser, tmp_path):
    star = kwviz.named_graph("star", 5)
    parts = pn.Column(kwviz.dashboard(star, step=-1), kwviz.Player(kwviz.run(star), step=-1))
    parts.save(path := tmp_path / "page.html", resources="inline")
    with browser.new_page(viewport={"width": 1366, "height": 1600}, offline=True) as page:
        page.goto(path.as_uri())
        dashboard, player = (page.locator(".kwviz").nth(i) for i in range(2))
        for part in (dashboard, player):
            expect(part.locator("[data-bar=optimum]")).to_contain_text("needs Python")
            part.get_by_role("tab", name="Proof").click()
            expect(part.get_by_role("row", name="C LP optimum")).to_contain_text("needs Python")
        player.get_by_role("tab", name="Invariants").click()
        player.get_by_role("button", name="Lemma 4").first.click()
        expect(player).to_contain_text("This proof needs Python")

        alert, k = dashboard.get_by_role("alert"), dashboard.get_by_role("slider", name="k", exact=True)
        expect(alert).to_be_hidden()
        k.fill("2")
        expect(alert).to_contain_text("That needs Python")
        expect(k).to_have_value("3")
        alert.get_by_role("button", name="Dismiss").click()
        expect(alert).to_be_hidden()
        dashboard.get_by_role("tab", name="Compare").click()
        expect(alert).to_contain_text("That needs Python")
