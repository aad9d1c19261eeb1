"""Hunting for the case that comes closest to a bound."""

import re

from playwright.sync_api import expect


def test_the_tightest_case_opens_at_its_step_and_one_undo_goes_back(visit):
    user = visit("n=8")
    user.choose("Counterexample to", "Lemma 3")
    user.page.get_by_role("switch", name="Tightest").check()
    user.button("Hunt").click()
    expect(user.alert).to_contain_text("Closest so far")
    user.button("Cancel").click()
    report = re.compile(r"“Lemma 3” reaches .* on (\d+) nodes and (\d+) edges .* step (\d+)\.")
    expect(user.alert).to_contain_text(report)
    nodes, edges, step = report.search(user.alert.inner_text()).groups()
    user.expect_graph(nodes, edges)
    user.expect_step(step)
    expect(user.page.get_by_role("heading", name="Lemma 3")).to_be_visible()
    expect(user.page.locator(".proof-sheet")).to_contain_text(f"Step {step}, node")
    user.button("Undo").click()
    user.expect_graph(8, r"\d+")
