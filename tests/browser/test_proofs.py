"""An invariant opens as its proof, on the served page and in an exported one."""

import networkx as nx
from playwright.sync_api import expect

import kwviz
from kwviz.export.html import html

PRINTED = kwviz.run(nx.path_graph(3), variant="as-printed").laid_out()
STALE = next(each.step for each in PRINTED.violations if each.name == "lemma-2")


def follow_lemma_2_to_its_broken_link(page):
    panel, code = page.get_by_role("tabpanel", name="Invariants"), page.locator(".code")
    light = page.get_by_role("button", name="Lemma 2")
    light.press("Enter")
    expect(code).to_be_hidden()
    expect(panel).to_contain_text("Not checked yet")
    page.get_by_role("button", name="Go to the check").click()
    expect(panel).to_contain_text("Step 1, worst node 1")
    expect(panel).to_contain_text("All of N(v) starts white.")
    expect(panel.locator(".fails")).to_have_count(0)

    page.get_by_role("button", name="Next check").click()
    expect(panel).to_contain_text(f"Step {STALE}, worst node 1")
    expect(panel.locator(".fails.first")).to_contain_text("The proof breaks here: 3 ≠ 0")

    # Another node's numbers arrive under the keyboard's focus, which stays on its link.
    link = panel.locator('[data-link="1"]')
    link.focus()
    page.keyboard.press(".")
    expect(panel).to_contain_text(f"Step {STALE}, node 0")
    expect(panel.locator(".chain li").first).to_have_text("δ̃2")
    expect(link).to_be_focused()
    expect(page.get_by_role("list", name="Legend").get_by_text("in this link")).to_be_visible()

    page.keyboard.press("End")
    page.get_by_role("button", name="‹ Invariants").press("Enter")
    expect(light).to_be_focused()
    expect(code).to_be_visible()

    page.get_by_role("button", name="Theorem 3").click()
    panel.get_by_role("button", name="Lemma 1 ›").click()
    expect(panel).to_contain_text("every y is counted at least once")
    page.get_by_role("button", name="‹ Theorem 3").click()
    expect(panel).to_contain_text("Σp + Σq")


def test_the_served_page_proves_on_demand(visit):
    user = visit("shape=path&n=3&variant=as-printed", size=(1366, 650))
    follow_lemma_2_to_its_broken_link(user.page)
    panel = user.page.get_by_role("tabpanel", name="Invariants")
    user.choose("Variant", "corrected")
    user.choose("Algorithm", "3: Δ unknown")
    user.button("Last step").click()
    expect(panel.locator(".chain")).to_contain_text("Theorem 5 gives")
    user.button("‹ Invariants").click()
    expect(user.button("Lemma 1")).to_be_visible()
    assert panel.evaluate("panel => panel.scrollHeight <= panel.clientHeight")

    user.open_tab("Proof")
    symbol = user.page.get_by_role("tabpanel", name="Proof").locator('[data-symbol="z"]').first
    symbol.focus()
    user.page.keyboard.press("Home")
    user.expect_step(0)
    expect(symbol).to_be_focused()


def test_an_exported_page_holds_the_proofs_or_says_why_not(browser):
    page = browser.new_page(viewport={"width": 1366, "height": 650})
    errors = []
    page.on("pageerror", errors.append)
    page.set_content(html(PRINTED, 0).decode())
    follow_lemma_2_to_its_broken_link(page)
    page.goto("about:blank")
    page.set_content(html(PRINTED, STALE, max_chains=10).decode())
    page.keyboard.press(".")
    page.keyboard.press(".")
    page.get_by_role("button", name="Why?").click()
    expect(page.get_by_role("tabpanel", name="Invariants")).to_contain_text("this page can hold 10.")
    page.close()
    assert errors == []
