from driving import serving
from playwright.sync_api import expect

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


def test_a_served_program_plays_fails_and_is_edited(visit, tmp_path):
    (program := tmp_path / "mine.py").write_text(PROGRAM)
    (graph := tmp_path / "path.edges").write_text("a b\nb c\n")
    with serving("kwviz", "serve", str(graph), "--program", str(program), "--no-browser") as url:
        seen = visit("step=2", url=url)
        page = seen.page
        listing = page.get_by_role("list", name="Pseudocode")
        expect(listing).to_contain_text("# <img src=x> ^{as typed}")
        expect(listing.locator(".lit b")).to_have_text(["1", "2"])
        seen.tab("Table")
        seen.button("a").click()
        expect(listing.locator(".lit span")).to_have_text(["yield (1, 2)"])
        seen.tab("Node")
        expect(page.get_by_role("table", name="Ports").locator("td")).to_have_text(
            ["0", "b", "(1, 2)", "'<b>hub</b>'"]
        )
        seen.button("Last step").click()
        seen.tab("Invariants")
        expect(page.locator(".lights .broken")).to_contain_text("below_one")

        seen.slider("k").fill("2")
        expect(seen.alert).to_contain_text("Node a, round 1, line 6 of mine.py")
        seen.slider("k").fill("4")
        expect(seen.caption).to_contain_text("Σx = 1.5")

        program.write_text(PROGRAM.replace("1 / (me.k - 2)", "0.75"))
        expect(seen.caption).to_contain_text("Σx = 2.25")
        page.reload()
        expect(seen.caption).to_contain_text("Σx = 2.25")
        seen.tab("Compare")
        expect(page.get_by_role("table", name="Scoreboard")).to_contain_text("mine.pyΣx 2.25")
        seen.tab("Run")
        program.write_text(PROGRAM.replace("me.k - 2", "2 - me.degree"))
        seen.button("Show the run up to the error").click()
        expect(seen.caption.first).to_contain_text("ZeroDivisionError")
        expect(page.get_by_role("tabpanel", name="Node")).to_contain_text("Node b")
        expect(seen.alert).to_be_hidden()
        page.goto("about:blank")


def test_each_save_shows_in_the_open_page(visit, tmp_path):
    (program := tmp_path / "mine.py").write_text("def node(me:\n")
    (graph := tmp_path / "path.edges").write_text("a b\nb c\n")
    with serving("kwviz", "serve", str(graph), "--program", str(program), "--no-browser") as url:
        seen = visit("k=4", url=url, size=(1366, 1000))
        page = seen.page
        listing = page.get_by_role("list", name="Pseudocode")
        outdated = page.get_by_role("button", name="Out of date")
        expect(seen.alert).to_contain_text("SyntaxError in line 1 of mine.py")

        program.write_text(PROGRAM)
        expect(listing).to_contain_text("me.x = 1 / (me.k - 2)")
        expect(seen.alert).to_be_hidden()
        for _ in range(2):
            seen.button("Step forward").click()
        seen.tab("Table")
        seen.button("a").click()
        fixed = [seen.stage, listing, seen.button("Step forward"), seen.slider("k")]
        boxes = [each.bounding_box() for each in fixed]

        program.write_text("# A line more.\n" + PROGRAM.replace("me.k - 2", "me.k - 4"))
        expect(seen.alert).to_contain_text("line 7 of mine.py (`me.x = 1 / (me.k - 4)`): ZeroDivisionError")
        expect(listing.locator(".faulty span")).to_have_text("me.x = 1 / (me.k - 4)")
        expect(outdated).to_be_visible()
        assert [each.bounding_box() for each in fixed] == boxes

        (draft := tmp_path / "draft").write_text(
            PROGRAM.replace("    me.x", "    yield 0\n    yield 0\n    me.x")
        )
        draft.replace(program)
        expect(seen.status).to_contain_text("Step 2 of 8")
        expect(listing.locator(".lit span")).to_have_text(["yield (1, 2)"])
        expect(seen.slider("k")).to_have_value("4")
        for gone in (seen.alert, outdated, listing.locator(".faulty")):
            expect(gone).to_be_hidden()
        assert [each.bounding_box() for each in fixed] == boxes
        page.goto("about:blank")
