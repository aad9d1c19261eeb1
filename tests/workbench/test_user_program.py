"""A program that is saved again while a page shows it."""

import json

import pytest

import kwviz
from kwviz.lessons import lesson_files
from kwviz.ui.build_page import served_store
from kwviz.ui.watched_file import WatchedFile
from kwviz.workbench.workbench import Workbench

GOOD = "def node(me):\n    yield 0\n    me.x = 1 / me.k\n"


class ServedProgram:
    def __init__(self, path, text):
        self.path = path
        path.write_text(text)
        self.file = WatchedFile(str(path))
        store = served_store(kwviz.named_graph("path", 3), self.file)
        self.workbench = Workbench(store, lambda job, done: lambda: None, repr)

    def polls(self, times):
        return sum(self.file.has_changed() for _ in range(times))

    def save(self, text):
        self.path.unlink() if text is None else self.path.write_text(text)
        assert self.polls(20) == 1
        self.workbench.revise(*self.file.load())

    def change(self, **changes):
        self.workbench.answer({"action": "change", "changes": changes})

    def __getitem__(self, part):
        return json.loads(self.workbench.screen()[part])

    @property
    def x(self):
        return self.workbench.store.trace.x[0]


@pytest.fixture
def served(tmp_path):
    return ServedProgram(tmp_path / "mine.py", GOOD)


def test_what_passes_during_a_save_is_no_change(served):
    served.path.unlink()
    assert not served.polls(3)
    served.path.write_text("")
    assert not served.polls(3)
    served.path.write_text(GOOD[:9])
    assert not served.polls(1)
    served.path.write_text(GOOD)
    assert not served.polls(20)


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
def test_the_last_good_run_stays_until_the_next(served, text, cause, line):
    served.change(k=2)
    run = served["run"]
    served.save(text)
    assert cause in served["programFailure"]["text"]
    assert (served["programFailure"]["line"], served["programFailure"]["outdated"], served["run"]) == (
        line,
        True,
        run,
    )
    served.change(k=4)
    assert (served.x, served["programFailure"]["outdated"]) == (0.25, True)
    served.save(GOOD.replace("1 /", "2 /"))
    assert (served.x, served["programFailure"], served["notice"]["text"]) == (0.5, None, "")


def test_a_version_that_fails_for_one_k_runs_for_another(served):
    served.save(GOOD.replace("me.k", "(me.k - 3)"))
    served.change(k=5)
    assert (served.x, served["programFailure"]) == (0.5, None)
    served.change(k=3)
    assert (served.x, served["notice"]["line"]) == (0.5, 3)


@pytest.mark.parametrize("part", ["notice", "programFailure"])
def test_the_attempt_that_failed_can_be_watched_until_the_next_save(served, part):
    failing = GOOD.replace("me.k", "(me.k - 2)")
    if part == "notice":
        served.save(failing)
        served.change(k=2)
        assert served["notice"]["text"].startswith("That change was undone. Node 0")
    else:
        served.change(k=2)
        served.save(failing)
        assert served["programFailure"]["lineText"] == "    me.x = 1 / (me.k - 2)"
    assert served[part]["action"] == "Show the run up to the error"
    served.workbench.answer({"action": "accept", "part": part})
    trace, jump = served.workbench.store.trace, served["page"]["jump"]
    assert (trace.settings.k, jump["step"]) == (2, len(trace) - 1)
    assert (jump["name"], jump["step"]) in [(each.name, each.step) for each in trace.violations]
    assert (served["programFailure"], served["notice"]["action"]) == (None, None)
    served.save(failing + "\n")
    assert served["programFailure"]["action"]
    served.save("def node(")
    assert served["programFailure"]["action"] is None


def test_a_program_that_never_ends_can_be_watched_from_the_start(tmp_path):
    served = ServedProgram(tmp_path / "mine.py", "def node(me):\n    while True:\n        yield\n")
    served.workbench.answer({"action": "accept", "part": "programFailure"})
    assert served["page"]["jump"]["name"] == "no-error"
    assert served.workbench.store.scenario_to_save().settings.algorithm == "program:mine.py"


def test_a_file_that_was_broken_at_the_start_tells_its_latest_error(tmp_path):
    served = ServedProgram(tmp_path / "mine.py", "def node(")
    served.save("oops")
    served.change(algorithm="program:mine.py")
    assert "NameError" in served["notice"]["text"]
    assert not served["programFailure"]["outdated"]
    served.save(GOOD)
    assert served.workbench.store.settings.algorithm == "program:mine.py"


def test_a_save_leaves_a_chosen_algorithm_and_a_lesson_alone(served):
    served.change(algorithm="lrg")
    served.workbench.answer({"action": "lesson", "name": next(iter(lesson_files())), "page": 1})
    page = served["page"]
    served.save(GOOD.replace("1 /", "3 /"))
    assert page["lesson"] and served["page"] == page
    served.workbench.answer({"action": "leave"})
    assert served.workbench.store.settings.algorithm == "lrg"
    served.change(algorithm="program:mine.py")
    assert served.x == 1
