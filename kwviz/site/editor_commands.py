"""Runs, grades and hunts the text of the site's editor. It is for a student's own browser, and no server."""

import re
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from time import monotonic
from typing import Any

from kwviz.errors import InputError, one_of
from kwviz.grading import Finding, grade
from kwviz.playback import as_json
from kwviz.programs.program import Program
from kwviz.site.captured_output import Printout
from kwviz.text import count
from kwviz.workbench.protocol import Screen
from kwviz.workbench.workbench import Workbench, open_token

FILE = "mine.py"
REFERENCE_TITLES = {
    "known-delta": "Algorithm 2",
    "unknown-delta": "Algorithm 3",
    "weighted": "weighted Algorithm 2",
}
_PROGRESS_SECONDS = 0.15
_TOGGLE_HUNT = {"action": "hunt", "invariant": "", "unit_disk": False}


@dataclass(frozen=True)
class Report:
    tone: str
    """`plain`, `good`, `bad` or `working`."""
    title: str
    text: str = ""
    hint: str = ""
    small_print: str = ""
    share: float | None = None
    """How much of the work is done."""
    node: str | None = None
    """The label of the node to select."""


class Coding:
    def __init__(self, bench: Workbench, flush: Callable[[], None]) -> None:
        """`flush` sends the page the screen in the middle of a call."""
        self._bench, self._flush = bench, flush
        self.printout = Printout()
        """For the host to put in the place of standard output."""
        self._printed = ""
        self._asked = False
        self._report: Report | None = None
        """Of the latest command, if that was Grade or Hunt."""
        self._hunting = False
        self._flushed_at = 0.0

    def answer(self, request: Mapping[str, Any]) -> None:
        command = one_of("command", request.get("command"), ("run", "grade", "hunt", "cancel", "back"))
        if command == "back":
            self._go_back(str(request.get("token")))
        elif command != "cancel":
            self._try_text(command, request)
        elif "hunt" in self._bench.tasks:  # it may have ended while this request waited
            self._bench.answer(_TOGGLE_HUNT)

    def screen(self) -> Screen:
        """The part "found" says that a failure's graph is on show, so the page keeps the one before it."""
        store = self._bench.store
        return {"code": as_json(self._described()), "found": as_json(store.drawing is store.found)}

    def _go_back(self, token: str) -> None:
        self._bench.tasks.stop("hunt")
        self._report, self._hunting = None, False
        open_token(self._bench.store, token, None)

    def _try_text(self, command: str, request: Mapping[str, Any]) -> None:
        """Each command begins by running the text on the graph that is on show."""
        if not isinstance(text := request.get("text"), str):
            raise InputError(f"The request to {command} needs the program's text.")
        self._asked, self._report, self._printed, self._hunting = True, None, "", False
        if not (program := self._run(text)):
            return
        if command == "grade":
            self._grade(program, one_of("reference", request.get("against"), REFERENCE_TITLES))
        elif command == "hunt":
            self._bench.answer(_TOGGLE_HUNT)
            self._hunting = True

    def _described(self) -> dict[str, Any] | None:
        printed = self.printout.take()
        if "hunt" not in self._bench.tasks:  # or else it is from runs that nobody sees
            self._printed = printed or self._printed
        if self._hunting:
            self._follow_hunt()
        if not (self._asked and (report := self._trouble() or self._report or self._about_the_run())):
            return None
        return asdict(report) | {"line": _line_named_in(report.text), "printed": self._printed}

    def _run(self, text: str) -> Program | None:
        try:
            program = Program.from_bytes(text.encode(errors="replace"), FILE)
        except InputError as error:
            self._bench.revise(error, text)
            return None
        self._bench.revise(program, chosen=True)
        return None if self._bench.store.fault else program

    def _trouble(self) -> Report | None:
        """The program may also fail later, on another graph or with another k."""
        store = self._bench.store
        if _line_named_in(store.error):
            return Report("bad", "Error", store.error)
        return Report("bad", "Error", str(store.fault.error)) if store.fault else None

    def _about_the_run(self) -> Report | None:
        trace, program = self._bench.store.trace, self._bench.store.program
        if not program or program.name not in (None, trace.settings.algorithm):
            return None
        title = f"Ran on {count(len(trace.network), 'node')} in {count(trace.rounds, 'round')}"
        if broken := list(dict.fromkeys(violation.name for violation in trace.violations)):
            if "no-error" in broken:
                return Report("bad", "This run ends at its error", "Step back to see what led there.")
            titles = {each.name: each.title for each in trace.setup.invariants}
            return Report("plain", title, f"Broken: {', '.join(titles[name] for name in broken)}.")
        return Report("good", title, "No invariant broke on this graph." * bool(trace.setup.invariants))

    def _follow_hunt(self) -> None:
        store = self._bench.store
        self._hunting = "hunt" in self._bench.tasks
        if self._hunting:
            self._report = Report("working", "Hunting for a counterexample", store.note)
        else:
            self._report = Report("bad" if store.error else "plain", "Hunt", store.error or store.note)

    def _grade(self, program: Program, against: str) -> None:
        reference, printed = REFERENCE_TITLES[against], self.printout.take()

        def progress(done: int, cases: int) -> None:
            if monotonic() - self._flushed_at > _PROGRESS_SECONDS:
                title, words = f"Grading against {reference}", f"Case {done} of {cases}"
                self._report = Report("working", title, words, share=done / cases)
                self.printout.take()
                self._flush()
                self._flushed_at = monotonic()

        try:
            result = grade(program, against, progress=progress)
        except InputError as error:
            self._report = Report("bad", "Not graded", str(error))
            return
        finally:
            self.printout.take()
        failure = result.failure
        if failure and failure.kind == "difference" and not result.compared:  # no graph would show why
            self._report, self._printed = Report("bad", "Not graded", failure.message), printed
        elif failure:
            self._open(failure)
            title = f"Failed against {reference} on {failure.case}"
            node = str(failure.difference.node) if failure.difference else None
            self._report = Report("bad", title, failure.message, failure.hint, node=node)
        else:
            _, scope, *ties = result.summary.splitlines()
            title = f"Passed all {count(result.cases, 'case')} against {reference}"
            self._report, self._printed = Report("good", title, scope, small_print=" ".join(ties)), printed

    def _open(self, failure: Finding) -> None:
        store = self._bench.store
        store.open(failure.scenario)
        if store.error:
            self.printout.take()
            self._bench.answer({"action": "accept", "part": "notice"})  # the run up to the error
        if not store.error:
            store.found = store.drawing


def _line_named_in(message: str) -> int | None:
    """A message may be about other code, such as an example from the Algorithm menu."""
    named = re.search(rf"line (\d+) of {re.escape(FILE)}", message)
    return int(named[1]) if named else None
