"""`kwviz serve --program`: the user's file runs in the page, and again after each save."""

import pytest
from playwright.sync_api import expect
from servers import serving

PROGRAM = """\
def node(me):  # <img src=x> ^{as typed}
    if me.degree == 2:
        me.heard = len((yield "<b>hub</b>"))
    else:
        yield (1, 2)
    me.x = 1 / (me.k - 2)

def below_one(state):
    return state.x < 1

invariants = [below_one]
"""
BAD_SYNTAX = "def node(me:\n"


@pytest.fixture(scope="module")
def served_program(tmp_path_factory):
    """The URL of a server that starts on a broken program, and that file, which each visit reads anew."""
    folder = tmp_path_factory.mktemp("served")
    (program := folder / "mine.py").write_text(BAD_SYNTAX)
    (graph := folder / "path.edges").write_text("a b\nb c\n")
    with serving("kwviz", "serve", str(graph), "--program", str(program), "--no-browser") as url:
        yield url, program


def test_a_served_program_plays_fails_and_is_edited(visit, served_program):
    url, program = served_program
    program.write_text(PROGRAM)
    user = visit("step=2", url=url)
    page = user.page
    listing = page.get_by_role("list", name="Pseudocode")
    expect(listing).to_contain_text("# <img src=x> ^{as typed}")
    expect(listing.locator(".lit b")).to_have_text(["1", "2"])
    user.open_tab("Table")
    user.button("a").click()
    expect(listing.locator(".lit span")).to_have_text(["yield (1, 2)"])
    user.open_tab("Node")
    expect(page.get_by_role("table", name="Ports").locator("td")).to_have_text(
        ["0", "b", "(1, 2)", "'<b>hub</b>'"]
    )
    user.button("Last step").click()
    user.open_tab("Invariants")
    expect(page.locator(".lights .broken")).to_contain_text("below_one")

    user.slider("k").fill("2")
    expect(user.alert).to_contain_text("Node a, round 1, line 6 of mine.py")
    user.slider("k").fill("4")
    expect(user.caption).to_contain_text("Σx = 1.5")

    program.write_text(PROGRAM.replace("1 / (me.k - 2)", "0.75"))
    expect(user.caption).to_contain_text("Σx = 2.25")
    page.reload()
    expect(user.caption).to_contain_text("Σx = 2.25")
    user.open_tab("Compare")
    expect(page.get_by_role("table", name="Scoreboard")).to_contain_text("mine.pyΣx 2.25")
    user.open_tab("Run")
    program.write_text(PROGRAM.replace("me.k - 2", "2 - me.degree"))
    user.button("Show the run up to the error").click()
    expect(user.caption.first).to_contain_text("ZeroDivisionError")
    expect(page.get_by_role("tabpanel", name="Node")).to_contain_text("Node b")
    expect(user.alert).to_be_hidden()


def test_each_save_shows_in_the_open_page(visit, served_program):
    url, program = served_program
    program.write_text(BAD_SYNTAX)
    user = visit("k=4", url=url, size=(1366, 1000))
    page = user.page
    listing = page.get_by_role("list", name="Pseudocode")
    outdated = page.get_by_role("button", name="Out of date")
    expect(user.alert).to_contain_text("SyntaxError in line 1 of mine.py")

    program.write_text(PROGRAM)
    expect(listing).to_contain_text("me.x = 1 / (me.k - 2)")
    expect(user.alert).to_be_hidden()
    for _ in range(2):
        user.button("Step forward").click()
    user.open_tab("Table")
    user.button("a").click()
    fixed = [user.stage, listing, user.button("Step forward"), user.slider("k")]
    boxes = [each.bounding_box() for each in fixed]

    program.write_text("# A line more.\n" + PROGRAM.replace("me.k - 2", "me.k - 4"))
    expect(user.alert).to_contain_text("line 7 of mine.py (`me.x = 1 / (me.k - 4)`): ZeroDivisionError")
    expect(listing.locator(".faulty span")).to_have_text("me.x = 1 / (me.k - 4)")
    expect(outdated).to_be_visible()
    assert [each.bounding_box() for each in fixed] == boxes

    (draft := program.with_name("draft")).write_text(
        PROGRAM.replace("    me.x", "    yield 0\n    yield 0\n    me.x")
    )
    draft.replace(program)
    expect(user.status).to_contain_text("Step 2 of 8")
    expect(listing.locator(".lit span")).to_have_text(["yield (1, 2)"])
    expect(user.slider("k")).to_have_value("4")
    for gone in (user.alert, outdated, listing.locator(".faulty")):
        expect(gone).to_be_hidden()
    assert [each.bounding_box() for each in fixed] == boxes
