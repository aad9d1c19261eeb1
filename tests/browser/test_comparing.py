"""The Compare tab, and the algorithms other than the paper's."""

import re

from playwright.sync_api import expect

import kwviz
from kwviz.algorithms import ALGORITHMS

GRAPH = kwviz.random_unit_disk(30, 0.3, 4)
QUERY = "n=30&radius=0.3&graph_seed=4&k=2"


def test_two_runs_share_a_clock_and_a_zoom_and_show_where_they_part(visit):
    user = visit(QUERY)
    user.open_tab("Compare")
    a, b = (user.page.get_by_role("region", name=f"Run {letter}") for letter in "AB")
    board = user.page.get_by_role("table", name="Scoreboard")
    lrg, best = kwviz.solve(GRAPH, "lrg"), kwviz.optimum(GRAPH)
    figures = f"LRG {len(lrg.dominating_set)} {lrg.rounds} {lrg.messages:,} {lrg.largest_message}"
    expect(board.get_by_role("row", name=figures, exact=True)).to_be_visible()
    expect(board.get_by_role("row", name=f"Optimum {best.upper}", exact=True)).to_be_visible()

    board.get_by_role("button", name="2: Δ known").click()
    expect(user.button("First difference")).to_be_disabled()
    b.get_by_role("slider", name="Coin seed").press("ArrowRight")
    user.button("First difference").click()
    left, right = (kwviz.run(GRAPH, k=2, seed=seed) for seed in (0, 1))
    toss = next(state.step for state in left if state.coin is not None)
    user.expect_step(toss)
    differing = (left[toss].in_set != right[toss].in_set).sum()
    expect(user.page.locator(".compare .caption")).to_have_text(f"{differing} nodes differ in membership.")
    expect(a.get_by_role("list", name="Legend")).to_contain_text("differs")
    user.page.keyboard.press("End")
    expect(a).to_contain_text(left.caption(-1))
    expect(b).to_contain_text(right.caption(-1))

    a.get_by_role("img").hover()
    user.page.mouse.wheel(0, -200)
    expect(b.get_by_role("img")).to_have_accessible_name(re.compile("135% zoom"))
    user.choose("Algorithm", "Greedy", within=a)
    expect(a).to_contain_text(kwviz.run(GRAPH, "greedy").caption(-1))
    last = user.status.text_content()
    user.page.reload()
    expect(b).to_contain_text(right.caption(-1))
    expect(user.status).to_have_text(last)
    user.open_tab("Run")
    expect(user.page.get_by_role("heading", name="Greedy · sequential")).to_be_visible()


def test_the_other_algorithms_and_the_faults_play_in_the_same_player(visit):
    user = visit(f"{QUERY}&variant=as-printed")
    user.page.keyboard.press(".")
    user.button("Last step").click()
    for title, name in (("Greedy", "greedy"), ("LRG", "lrg"), ("Wu–Li", "wu-li")):
        user.choose("Algorithm", title)
        expect(user.caption).to_have_text(kwviz.run(GRAPH, name).caption(-1))
        for panel in ("Table", "Node", "Invariants"):
            user.open_tab(panel)
        expect(user.page.get_by_role("img", name="holds")).to_have_count(2 if name == "wu-li" else 3)
        expect(user.slider("k")).to_be_disabled()
    user.choose("Algorithm", "2: Δ known")
    user.page.get_by_text("Rounding and clean-up").click()
    user.page.get_by_role("switch", name="Clean-up").check()
    expect(user.page.get_by_role("heading", name="Clean-up · not in the paper")).to_be_visible()
    user.slider("Timeline").fill("5")
    user.open_tab("Node")
    user.button("Crash").click()
    expect(user.caption).to_contain_text("Node 0 crashes.")
    user.slider("Message loss").fill("0.5")
    faulty = kwviz.run(GRAPH, k=2, cleanup=True, crash=0, loss=0.5)
    expect(user.caption).to_have_text(faulty.caption(5))
    expect(user.page.locator(".hops")).to_have_text(f"{len(faulty.violations)} violations")


def test_a_crashed_run_can_stand_beside_a_healthy_one_through_a_reload(visit):
    user = visit("shape=star&n=6&crash=0")
    user.open_tab("Compare")
    a, b = (user.page.get_by_role("region", name=f"Run {side}").get_by_label("Crash node") for side in "AB")
    b.fill("")
    b.press("Enter")
    expect(
        user.page.get_by_role("region", name="Run B").get_by_role("slider", name="In round")
    ).to_be_disabled()
    user.open_tab("Lessons")
    user.page.reload()
    expect(user.page.get_by_role("tab", name="Lessons")).to_have_attribute("aria-selected", "true")
    user.open_tab("Compare")
    expect(a).to_have_value("0")
    expect(b).to_have_value("")


def test_each_algorithm_has_its_sentence_and_choosing_one_moves_nothing(visit):
    user = visit(QUERY)
    idea, below = user.page.locator(".settings .idea"), user.slider("Coin seed")
    box = below.bounding_box()
    for algorithm in ALGORITHMS.values():
        user.choose("Algorithm", algorithm.title)
        expect(idea).to_contain_text(algorithm.idea.partition(":")[0] + ":")
        expect(idea).to_be_in_viewport(ratio=1)
        assert below.bounding_box() == box
    user.open_tab("Compare")
    user.page.get_by_role("table", name="Scoreboard").get_by_role("button", name="Wu–Li").click()
    expect(user.page.get_by_role("region", name="Run B").locator(".idea")).to_have_text(
        ALGORITHMS["wu-li"].idea
    )
    expect(user.page.get_by_role("row", name="LP optimum")).to_be_in_viewport(ratio=1)
