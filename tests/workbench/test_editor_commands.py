"""The site's editor, as far as it is Python."""

import json
from contextlib import redirect_stdout
from pathlib import Path

import pytest
from hosting import Host

import kwviz
from kwviz import grading
from kwviz.examples import algorithm_2
from kwviz.model.settings import Settings
from kwviz.site import editor_files, host
from kwviz.site.editor_commands import EditorCommands
from kwviz.site.site_files import SiteFiles
from kwviz.workbench.store import Store

RIGHT = Path(algorithm_2.__file__).read_text(encoding="utf-8")
WRONG = RIGHT.replace("**k >= base", "**k > base")
GOOD = "def node(me):\n    yield 0\n    me.x = 1\n"


class Student(Host):
    def __init__(self):
        super().__init__(Store(kwviz.named_graph("path", 7)))
        self.store, self.flushed = self.workbench.store, []
        self.editor = EditorCommands(self.workbench, lambda: self.flushed.append(self.report))

    def press(self, command, text, against="known-delta"):
        with redirect_stdout(self.editor.output):
            self.editor.answer({"command": command, "text": text, "against": against})
        return self.report

    @property
    def report(self):
        return json.loads(self.editor.screen()["code"])

    @property
    def found(self):
        return json.loads(self.editor.screen()["found"])


@pytest.fixture
def student():
    return Student()


def test_a_workbench_takes_no_code(student):
    student.ask("code", command="run", text=GOOD)
    assert "Unknown request 'code'" in student["notice"]["text"]
    assert student.store.user_program.last_good is None and student.report is None


def test_a_link_that_names_the_program_does_not_run_it():
    parts = {}
    site = host.Host(None, lambda text: parts.update(json.loads(text)["parts"]))

    def notice_after(action, **fields):
        site.answer(json.dumps([{"action": action, **fields}]))
        notice = json.loads(parts["notice"])
        return notice["text"], notice["kind"], notice["action"]

    notice_after("code", command="run", text=GOOD + "    print('ran')")
    assert "ran" in parts["code"]
    token = kwviz.Scenario(kwviz.named_graph("path", 3), Settings("program:mine.py")).to_token()
    calm = "This is Algorithm 2. Your code runs only when you press Run, under Code.", "note", None
    assert notice_after("arrive", query={}, token=token, view="Run", mode="replace") == calm
    assert notice_after("code", command="back", token=token) == calm
    assert parts["code"] == "null"
    text, _, offer = notice_after("change", changes={"algorithm": "program:mine.py"})
    assert "only when you press Run" in text and offer is None


def test_run_puts_the_program_on_the_graph_and_the_report_follows_the_graph(student):
    assert student.press("run", GOOD)["title"] == "Ran on 7 nodes in 1 round"
    assert student.store.settings.algorithm == "program:mine.py"
    student.ask("delete", node="0")
    assert student.report["title"] == "Ran on 6 nodes in 1 round"


def test_invariants_alone_are_checked_on_a_built_in_algorithm(student):
    student.press("run", GOOD)
    report = student.press("run", "def never(state):\n    return False\ninvariants = [never]")
    assert (student.store.settings.algorithm, report["text"]) == ("known-delta", "Broken: never.")


@pytest.mark.parametrize("command", ["run", "grade", "hunt"])
@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        ("\n\ndef node(me)\n", "SyntaxError", 3),
        ("\nimport missing\n", "ModuleNotFoundError", 2),
        ("\n" + GOOD + "    1 / 0\n", "ZeroDivisionError", 5),
        (GOOD + "def odd(state):\n    return 3\ninvariants = [odd]", "True or False", 4),
        ("", "no function `node(me)`", None),
    ],
)
def test_an_error_has_its_line_and_the_last_good_run_stays(student, command, text, cause, line):
    student.press("run", GOOD)
    trace = student.store.trace
    report = student.press(command, text)
    assert cause in report["text"] and (report["tone"], report["line"]) == ("bad", line)
    assert student.store.trace is trace and not student.jobs
    assert student.press("run", GOOD)["tone"] == "good"


def test_an_error_that_a_control_brings_has_its_line_too(student):
    student.press("run", GOOD + "    1 / (me.k - 5)\n")
    student.ask("change", changes={"k": 5})
    assert student.report["line"] == 4
    student.ask("accept", part="notice")
    assert student.report["title"] == "This run ends at its error"


def test_an_error_that_only_speaks_of_a_line_is_not_taken_for_the_programs(student):
    student.press("run", GOOD)
    student.ask("change", changes={"crash": "line 2 of mine.py"})
    assert "line 2 of mine.py" in student.error
    assert (student.report["tone"], student.report["line"]) == ("good", None)


def test_a_report_names_the_part_that_it_repeats(student):
    assert student.press("run", "def node(")["repeats"] == "programFailure"
    assert student.press("run", GOOD + "    1 / (me.k - 5)\n")["repeats"] is None
    student.ask("change", changes={"k": 5})
    assert student.report["repeats"] == "notice"
    student.press("hunt", GOOD + "invariants = [lambda state: False]")
    student.work()
    assert student.report["repeats"] == "notice"
    student.ask("dismiss")
    assert (student.report["title"], student.report["repeats"]) == ("Hunt", None)


def test_a_failure_opens_at_its_step_and_the_way_back_keeps_the_program(student):
    student.press("run", WRONG)
    own = student.store.scenario_to_save()
    failure = kwviz.grade(kwviz.Program.from_bytes(WRONG.encode(), "a.py")).failure
    student.press("grade", GOOD.replace("= 1", "= 1 / (1 + me.degree)"), "weighted")
    report = student.press("grade", WRONG)
    assert (report["text"], report["hint"]) == (failure.message, failure.hint) and failure.hint
    assert student["page"]["jump"]["step"] == failure.scenario.step
    assert len(student.store.network) == len(failure.scenario.network) and student.found
    student.editor.answer({"command": "back", "token": own.to_token()})
    assert student.store.settings == own.settings and not student.found
    assert student.report["title"].startswith("Ran on 7 nodes")


def test_the_way_back_is_open_to_a_program_that_fails_there(student):
    student.press("run", GOOD)
    own = student.store.scenario_to_save().to_token()
    student.ask("clear")
    student.press("run", GOOD + "    1 / 0\n")
    student.editor.answer({"command": "back", "token": own})
    assert len(student.store.network) == 7 and student.report["line"] == 4


def test_a_grade_with_nothing_to_compare_leaves_the_graph(student):
    own = student.store.network
    report = student.press("grade", GOOD.replace("me.x", "me.colour"))
    assert report["title"] == "Not graded" and "nothing to compare" in report["text"]
    assert student.store.network is own and not student.found


def test_a_case_that_raises_opens_up_to_the_error(student):
    report = student.press("grade", "def node(me):\n    yield\n    me.x = 1 / me.degree\n")
    assert report["title"].startswith("Failed against Algorithm 2 on 1 node") and report["line"] == 3
    assert student["page"]["jump"]["name"] == "no-error" and len(student.store.network) == 1


def test_a_right_solution_passes_with_progress_and_leaves_the_graph(student, monkeypatch):
    cases, own = grading.all_cases("known-delta", 0)[:9], student.store.network
    monkeypatch.setattr(grading, "all_cases", lambda *_: cases)
    report = student.press("grade", RIGHT + "print('once')\n")
    assert (report["title"], report["printed"]) == ("Passed all 9 cases against Algorithm 2", "once\n")
    assert student.flushed[0]["share"] == 1 / 9 and student.store.network is own


def test_a_hunt_can_be_cancelled_or_finds_a_counterexample(student):
    text = GOOD + "def path(state, network):\n    return network.max_degree < 3\ninvariants = [path]"
    assert student.press("hunt", text)["tone"] == "working"
    for _ in range(2):
        student.ask("cancel_hunt")
        assert student.report["text"].startswith("Cancelled") and not student.jobs
    assert not student.found
    student.press("hunt", text)
    student.work()
    assert student.report["text"] == student["notice"]["text"] and len(student.store.network) == 4
    assert student.found


def test_what_is_printed_is_bounded_and_is_of_the_latest_run(student):
    printed = student.press("run", GOOD + "for i in range(5000): print(i)\n")["printed"]
    assert printed.startswith("0\n1\n") and printed.endswith("4999\n") and len(printed) < 4100
    assert student.press("run", GOOD)["printed"] == ""


def test_every_original_runs_and_none_is_a_solution_or_names_a_command(student):
    originals = dict(editor_files.editor_files(SiteFiles(), None)["originals"])
    assert len(originals) == 5 and "Grade checks it" in originals["Starter"]
    for text in originals.values():
        assert student.press("run", text)["tone"] != "bad" and "THIS_FILE" not in text
    assert student.press("grade", originals["Starter"])["tone"] == "bad"
    assert editor_files.editor_files(SiteFiles(), GOOD)["originals"][0] == ("Starter", GOOD)


def test_a_panel_without_ace_is_named(monkeypatch, tmp_path):
    monkeypatch.setattr(editor_files, "ACE_FOLDER", tmp_path)
    with pytest.raises(kwviz.InputError, match="Panel's copy of Ace"):
        editor_files.editor_files(SiteFiles(), None)


def test_work_that_is_handed_to_python_stays_one_piece_of_recent_work():
    parts = {}
    site = host.Host(None, lambda text: parts.update(json.loads(text)["parts"]))
    token = kwviz.Scenario(kwviz.unit_disk([(0, 0), (1, 0)], 1)).to_token()
    arrival = {"action": "arrive", "query": {}, "token": token, "view": "Run", "mode": "resumed"}
    site.answer(json.dumps([arrival | {"drawing_id": "mine"}, {"action": "add", "at": [0.5, 0.5]}]))
    assert len(json.loads(parts["graph"])["labels"]) == 3
    assert json.loads(parts["page"])["drawingId"] == "mine"
