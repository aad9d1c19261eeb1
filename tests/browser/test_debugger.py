"""Hunting for a counterexample, breakpoints, and the panels beside the graph."""

import re

import networkx as nx
from playwright.sync_api import expect

import kwviz

PRINTED = "shape=path&n=3&variant=as-printed"
VIOLATIONS = kwviz.run(nx.path_graph(3), variant="as-printed").violations


def panel(user, name, click=False):
    if click:
        user.page.get_by_role("tab", name=name).click()
    return user.page.get_by_role("tabpanel", name=name)


def test_from_the_default_page_to_the_offending_numbers(visit):
    user = visit()
    user.choose("Variant", "as-printed")
    user.choose("Counterexample to", "Lemma 2")
    user.button("Hunt").click()
    user.expect_graph(3, 2)
    user.expect_step(24)
    expect(user.alert).to_contain_text("“Lemma 2” breaks on 3 nodes")
    expect(panel(user, "Node")).to_contain_text("Breaks “Lemma 2”: δ̃ = 3 > 2.08.")
    user.button("First step").click()
    user.button("Hunt").click()
    user.expect_step(24)
    user.button("Undo").click()  # once, as the second hunt found what was there already
    user.expect_graph(40, r"\d+")


def test_a_hunt_shows_progress_leaves_the_page_usable_and_can_be_cancelled(visit):
    user = visit()
    user.button("Hunt").click()
    expect(user.alert).to_contain_text(re.compile(r"Hunting: [1-9]\d* graph"))
    user.slider("Nodes n").press("ArrowRight")
    user.expect_graph(41, r"\d+")
    user.button("Cancel").click()
    expect(user.alert).to_contain_text(re.compile(r"Cancelled, with nothing found so far in \d+ graph"))
    expect(user.button("Hunt")).to_be_visible()


def test_playing_stops_at_violations_lines_and_changes(visit):
    user = visit(PRINTED)
    user.page.get_by_label("Speed").select_option("32")
    user.button("Break at line 7").click()
    user.button("Play").click()
    expect(user.caption).to_contain_text("Stopped at line 7")
    user.expect_step(4)
    user.button("Break at line 7").click()
    user.button("Play").click()
    expect(user.caption).to_contain_text("Stopped by")
    user.expect_step(VIOLATIONS[0].step)
    user.button("Next violation").click()
    user.expect_step(VIOLATIONS[1].step)
    user.page.keyboard.press("p")
    user.expect_step(VIOLATIONS[0].step)
    panel(user, "Stops", click=True).get_by_role("button").last.click()
    user.expect_step(VIOLATIONS[-1].step)
    panel(user, "Stops", click=True).get_by_label("selected node changes").check()
    user.button("First step").click()
    user.button("Play").click()
    expect(user.caption).to_contain_text(re.compile(r"Stopped as node \d changed"))


def test_the_inspector_explains_a_node_and_follows_the_table(visit):
    user = visit("shape=path&n=3&k=2&step=6")
    user.page.keyboard.press(".")
    node = panel(user, "Node")
    for text in (
        "Node 0: gray, active",
        "Active because δ̃ = 2 ≥ 1.73.",
        "Gray because x adds up to 0.577 + 0.577 = 1.15 ≥ 1.",
        "its z got 0.289 from node 0, 0.192 from node 1.",
        "Inbox: 0.577 from 1",
        "heard from 1 of the other nodes",
    ):
        expect(node).to_contain_text(text)
    table = panel(user, "Table", click=True)
    table.get_by_role("button", name="z", exact=True).click()
    first = table.locator("tbody tr").first
    expect(first.locator("td").nth(3)).to_have_text("0.77")
    first.click()
    expect(panel(user, "Node", click=True)).to_contain_text("Node 1: gray")


def test_the_table_reaches_every_node(visit):
    user = visit("shape=path&n=160&k=1")
    table = panel(user, "Table", click=True)
    expect(table).to_contain_text("150 of 160 nodes")
    user.button("Show more").click()
    expect(table.locator("tbody tr")).to_have_count(160)
    expect(user.button("Show more")).to_be_hidden()


def test_an_invariant_colours_the_graph_and_the_proof_shows_the_optimum(visit):
    user = visit("shape=petersen&k=2&step=16")
    user.page.get_by_role("button", name="Lemma 4").click()
    expect(panel(user, "Invariants")).to_contain_text("no node has collected much dual weight")
    expect(user.page.get_by_role("list", name="Legend").get_by_text("share of the bound")).to_be_visible()
    user.button("‹ Invariants").click()
    proof = panel(user, "Proof", click=True)
    for name, value in (("LP optimum 2", "2.5"), ("Guarantee", "20"), ("Smallest dominating set", "3")):
        expect(proof.get_by_role("row", name=name).first.locator("td").last).to_have_text(value)
    user.choose("Generate", "Star")
    expect(proof.get_by_role("row", name="Smallest").locator("td").last).to_have_text("1")


def test_an_edit_marks_the_nodes_whose_result_changed(visit):
    user = visit("k=2")
    key = user.page.get_by_role("list", name="Legend").get_by_text("changed by the edit")
    user.draw((0.1, 0.1), (0.8, 0.8))
    expect(key).to_be_hidden()
    user.page.mouse.click(*user.pixel(0.25, 0.1))
    expect(key).to_be_visible()
