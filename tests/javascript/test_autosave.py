"""What the autosave writes to the browser's storage, for screens that the test makes up."""

import pytest

# `openScreen` stands for a new tab, and `show` for a new run in it. A drawing keeps its id when edited.
SET_UP = """() => {
    window.warnings = [];
    window.openScreen = () => {
        const screen = Object.assign(new EventTarget(), {
            tabs: new EventTarget(),
            clock: new EventTarget(),
            server: { connected: true, on() {} },
            notices: { warn: (text) => warnings.push(text) },
            viewState: () => ({ step: screen.step }),
            show(drawingId, token, generated = false) {
                screen.usersRun = { drawingId, token, summary: token, generated, labels: ["a"] };
                screen.dispatchEvent(new Event("run"));
            },
        });
        screen.show("opening", "default graph");
        screen.autosave = new Autosave(screen);
        return screen;
    };
    window.tab = openScreen();
}"""


@pytest.fixture
def page(load_module):
    page = load_module("page/autosave.js", "Autosave", "listSavedWork", "readSavedToken")
    page.evaluate(SET_UP)
    return page


def saved_tokens(page):
    return sorted(page.evaluate("listSavedWork().map(({ id }) => readSavedToken(id))"))


def test_stepping_is_kept_for_a_reload_but_is_not_yet_recent_work(page):
    page.evaluate("tab.step = 4; tab.clock.dispatchEvent(new Event('step'))")
    assert page.evaluate("[sessionStorage.kwviz, JSON.parse(sessionStorage['kwviz.place']).step]") == [
        "default graph",
        4,
    ]
    assert saved_tokens(page) == []


def test_each_drawing_has_one_entry_with_its_latest_state(page):
    page.evaluate("tab.show('a', 'path'); tab.show('a', 'longer path'); tab.show('b', 'star')")
    assert saved_tokens(page) == ["longer path", "star"]


@pytest.mark.parametrize(("first_is_closed", "tokens"), [(False, ["edited", "path"]), (True, ["edited"])])
def test_another_tab_takes_over_an_entry_only_once_its_writer_has_left(page, first_is_closed, tokens):
    page.evaluate("tab.show('a', 'path')")
    if first_is_closed:
        page.evaluate("dispatchEvent(new Event('pagehide'))")
    page.evaluate("tab = openScreen(); tab.show('a', 'path'); tab.show('a', 'edited')")
    assert saved_tokens(page) == tokens


def test_twenty_entries_are_kept_and_generated_graphs_make_room_first(page):
    page.evaluate("tab.show('drawn', 'drawn'); for (let i = 0; i < 25; i++) tab.show(`${i}`, `${i}`, true)")
    tokens = saved_tokens(page)
    assert len(tokens) == 20 and {"drawn", "24"} <= set(tokens)


def test_full_storage_is_reported_once_and_no_older_graph_passes_for_the_new_one(page):
    page.evaluate("""() => {
        window.setItem = Storage.prototype.setItem;
        Storage.prototype.setItem = () => { throw new DOMException("", "QuotaExceededError"); };
        tab.show("a", "path");
        tab.show("a", "longer path");
    }""")
    (warning,) = page.evaluate("warnings")
    assert "storage is full" in warning
    assert page.evaluate("[tab.autosave.survivesReload, 'kwviz.place' in sessionStorage]") == [False, False]
    page.evaluate("Storage.prototype.setItem = setItem; tab.show('a', 'cycle')")
    assert page.evaluate("[warnings.at(-1), tab.autosave.survivesReload]") == ["", True]
    assert saved_tokens(page) == ["cycle"]


def fill_storage(page):
    """Take up all the room that is left, with something that is not kwviz's."""
    page.evaluate("""() => {
        for (let size = 2 ** 22, i = 0; size >= 1; ) {
            try { localStorage.setItem(`other ${i++}`, "x".repeat(size)); } catch { size /= 2; }
        }
    }""")


def save_a_drawing_and_generated_graphs(page):
    page.evaluate("""() => {
        let now = 0;
        Date.now = () => ++now;
        tab.show("drawn", "d".repeat(2000));
        for (const letter of "abc") tab.show(letter, letter.repeat(2000), true);
    }""")
    fill_storage(page)


def test_in_full_storage_the_oldest_generated_graphs_make_room_for_a_drawing(page):
    save_a_drawing_and_generated_graphs(page)
    page.evaluate("tab.show('new', 'n'.repeat(3000))")
    assert [token[0] for token in saved_tokens(page)] == ["c", "d", "n"]
    assert page.evaluate("warnings") == []


def test_a_drawing_that_cannot_fit_costs_no_saved_work(page):
    save_a_drawing_and_generated_graphs(page)
    before = page.evaluate("Object.entries(localStorage).map(([key, text]) => [key, text.length]).sort()")
    page.evaluate("tab.show('new', 'n'.repeat(7000))")
    assert (
        page.evaluate("Object.entries(localStorage).map(([key, text]) => [key, text.length]).sort()")
        == before
    )
    assert "storage is full" in page.evaluate("warnings[0]")


def test_generated_graphs_make_room_for_a_students_code_too(page, load_module):
    save_a_drawing_and_generated_graphs(page)
    load_module("site/code-drafts.js", "Drafts")
    page.evaluate("window.drafts = new Drafts([['Starter', '']]); drafts.save('#'.repeat(1000))")
    assert page.evaluate("drafts.saveStatus") == "Saved in this browser"
    assert [token[0] for token in saved_tokens(page)] == ["b", "c", "d"]
