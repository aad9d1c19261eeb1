"""A program that is saved again while a page shows it."""

import json

import pytest

import kwviz
from kwviz.lessons import lesson_files
from kwviz.ui.build_page import served_store
from kwviz.ui.watched_file import WatchedFile
from kwviz.workbench.workbench import Workbench

GOOD = "def node(me):\n    yield 0\n    me.x = 1 / me.k\n"


class Desk:
    def __init__(self, path, text):
        self.path = path
        path.write_text(text)
        self.file = WatchedFile(str(path))
        store = served_store(kwviz.named_graph("path", 3), self.file)
        self.bench = Workbench(store, lambda job, done: lambda: None, repr)

    def looks(self, times):
        return sum(self.file.has_changed() for _ in range(times))

    def save(self, text):
        self.path.unlink() if text is None else self.path.write_text(text)
        assert self.looks(20) == 1
        self.bench.revise(*self.file.load())

    def change(self, **changes):
        self.bench.answer({"action": "change", "changes": changes})

    def __getitem__(self, part):
        return json.loads(self.bench.screen()[part])

    @property
    def x(self):
        return self.bench.store.trace.x[0]


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path / "mine.py", GOOD)


def test_what_passes_during_a_save_is_no_change(desk):
    desk.path.unlink()
    assert not desk.looks(3)
    desk.path.write_text("")
    assert not desk.looks(3)
    desk.path.write_text(GOOD[:9])
    assert not desk.looks(1)
    desk.path.write_text(GOOD)
    assert not desk.looks(20)


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        (None, "No such file", None),
        ("", "has no function", None),
        ("invariants = [lambda state: True]", "no longer has", None),
        ("\n\n" + GOOD.replace("1 / me.k", "1 / / me.k"), "SyntaxError in line 5", 3),
        (GOOD.replace("yield 0", "yield 0\n    oops"), "line 3 of mine.py (`oops`)", None),
        (GOOD.replace("def node(me):", "def node(me):\n    me = None"), "line 4 of mine.py", 3),
    ],
)
def test_the_last_good_run_stays_until_the_next(desk, text, cause, line):
    desk.change(k=2)
    run = desk["run"]
    desk.save(text)
    assert cause in desk["fault"]["text"]
    assert (desk["fault"]["line"], desk["fault"]["outdated"], desk["run"]) == (line, True, run)
    desk.change(k=4)
    assert (desk.x, desk["fault"]["outdated"]) == (0.25, True)
    desk.save(GOOD.replace("1 /", "2 /"))
    assert (desk.x, desk["fault"], desk["notice"]["text"]) == (0.5, None, "")


def test_a_version_that_fails_for_one_k_runs_for_another(desk):
    desk.save(GOOD.replace("me.k", "(me.k - 3)"))
    desk.change(k=5)
    assert (desk.x, desk["fault"]) == (0.5, None)
    desk.change(k=3)
    assert (desk.x, desk["notice"]["line"]) == (0.5, 3)


@pytest.mark.parametrize("part", ["notice", "fault"])
def test_the_attempt_that_failed_can_be_watched_until_the_next_save(desk, part):
    failing = GOOD.replace("me.k", "(me.k - 2)")
    if part == "notice":
        desk.save(failing)
        desk.change(k=2)
        assert desk["notice"]["text"].startswith("That change was undone. Node 0")
    else:
        desk.change(k=2)
        desk.save(failing)
        assert desk["fault"]["wording"] == "    me.x = 1 / (me.k - 2)"
    assert desk[part]["offer"] == "Show the run up to the error"
    desk.bench.answer({"action": "accept", "part": part})
    trace, jump = desk.bench.store.trace, desk["page"]["jump"]
    assert (trace.settings.k, jump["step"]) == (2, len(trace) - 1)
    assert (jump["name"], jump["step"]) in [(each.name, each.step) for each in trace.violations]
    assert (desk["fault"], desk["notice"]["offer"]) == (None, None)
    desk.save(failing + "\n")
    assert desk["fault"]["offer"]
    desk.save("def node(")
    assert desk["fault"]["offer"] is None


def test_a_program_that_never_ends_can_be_watched_from_the_start(tmp_path):
    desk = Desk(tmp_path / "mine.py", "def node(me):\n    while True:\n        yield\n")
    desk.bench.answer({"action": "accept", "part": "fault"})
    assert desk["page"]["jump"]["name"] == "no-error"
    assert desk.bench.store.work().settings.algorithm == "program:mine.py"


def test_a_file_that_was_broken_at_the_start_tells_its_latest_fault(tmp_path):
    desk = Desk(tmp_path / "mine.py", "def node(")
    desk.save("oops")
    desk.change(algorithm="program:mine.py")
    assert "NameError" in desk["notice"]["text"]
    assert not desk["fault"]["outdated"]
    desk.save(GOOD)
    assert desk.bench.store.settings.algorithm == "program:mine.py"


def test_a_save_leaves_a_chosen_algorithm_and_a_lesson_alone(desk):
    desk.change(algorithm="lrg")
    desk.bench.answer({"action": "lesson", "name": next(iter(lesson_files())), "page": 1})
    page = desk["page"]
    desk.save(GOOD.replace("1 /", "3 /"))
    assert page["lesson"] and desk["page"] == page
    desk.bench.answer({"action": "leave"})
    assert desk.bench.store.settings.algorithm == "lrg"
    desk.change(algorithm="program:mine.py")
    assert desk.x == 1
