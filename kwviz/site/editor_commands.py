"""The buttons of the static site's editor: Run, Grade and Hunt. A server never has these."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from time import monotonic
from typing import Any, Literal

from kwviz.errors import InputError, one_of
from kwviz.grading import Finding, grade
from kwviz.playback import as_json
from kwviz.programs.guard import ProgramError, SourceLine
from kwviz.programs.program import Program, uses_program
from kwviz.site.captured_output import CapturedOutput
from kwviz.text import count
from kwviz.workbench.notice import Notice
from kwviz.workbench.protocol import Screen
from kwviz.workbench.workbench import Workbench

PROGRAM_FILE = "mine.py"
REFERENCE_TITLES = {
    "known-delta": "Algorithm 2",
    "unknown-delta": "Algorithm 3",
    "weighted": "weighted Algorithm 2",
}
_PROGRESS_SECONDS = 0.15


@dataclass(frozen=True)
class Report:
    """What the box under the editor says."""

    tone: Literal["plain", "good", "bad", "working"]
    title: str
    text: str = ""
    hint: str = ""
    small_print: str = ""
    share: float | None = None
    """How much of the work is done."""
    node: str | None = None
    """The label of the node to select."""
    line: int | None = None
    """The line of the student's code to mark."""
    repeats: str | None = None
    """The part of the screen that says the same, and that the page then need not show."""


class EditorCommands:
    """Carries out the request `code`, and reports on the student's program."""

    def __init__(self, workbench: Workbench, flush: Callable[[], None]) -> None:
        """`flush` sends the page the screen in the middle of a call."""
        self._workbench, self._flush = workbench, flush
        self.output = CapturedOutput()
        """For the host to put in the place of standard output."""
        self._printed = ""
        self._has_run = False
        self._report: Report | None = None
        """Of the latest command, if that was Grade or Hunt."""
        self._is_hunting = False
        self._hunt_notice: Notice | None = None
        self._flushed_at = 0.0

    def answer(self, request: Mapping[str, Any]) -> None:
        """Carry out a command. Bad input becomes the notice."""
        with self._workbench.store.reporting():
            command = one_of("command", request.get("command"), ("run", "grade", "hunt", "back"))
            if command == "back":
                self._go_back(str(request.get("token")))
            else:
                self._run_command(command, request)

    def screen(self) -> Screen:
        return {"code": as_json(self._describe()), "found": as_json(self._workbench.store.shows_found_graph)}

    def _go_back(self, token: str) -> None:
        """Return to the graph that a found one displaced."""
        self._workbench.hunt.abandon()
        self._report, self._is_hunting, self._hunt_notice = None, False, None
        self._workbench.store.open_token(token)

    def _run_command(self, command: str, request: Mapping[str, Any]) -> None:
        """Run the text on the graph on show, and then grade or hunt it if that is the command."""
        if not isinstance(text := request.get("text"), str):
            raise InputError(f"The request to {command} needs the program's text.")
        self._has_run, self._printed = True, ""
        self._report, self._is_hunting, self._hunt_notice = None, False, None
        if not (program := self._run(text)):
            return
        if command == "grade":
            self._grade(program, one_of("reference", request.get("against"), REFERENCE_TITLES))
        elif command == "hunt":
            self._workbench.hunt.start()
            self._is_hunting = True

    def _run(self, text: str) -> Program | None:
        """Show the text's run, and return its program unless that fails."""
        try:
            program = Program.from_bytes(text.encode(errors="replace"), PROGRAM_FILE)
        except InputError as error:
            self._workbench.revise(error, text)
            return None
        self._workbench.revise(program, chosen=True)
        return None if self._workbench.store.user_program.failure else program

    def _describe(self) -> dict[str, Any] | None:
        printed = self.output.take()
        if not self._workbench.hunt.is_running:  # or else it is from runs that nobody sees
            self._printed = printed or self._printed
        if self._is_hunting:
            self._follow_hunt()
        if not self._has_run:
            return None
        report = self._error_report() or self._command_report() or self._run_report()
        return asdict(report) | {"printed": self._printed} if report else None

    def _error_report(self) -> Report | None:
        """Why the program fails now, which may be on another graph or with another k than at the command."""
        store = self._workbench.store
        if store.notice and (line := _line_in_editor(store.notice.source_line)):
            return Report("bad", "Error", store.notice.text, line=line, repeats="notice")
        if failure := store.user_program.failure:
            line = _line_in_editor(failure.source_line)
            return Report("bad", "Error", str(failure.error), line=line, repeats="programFailure")
        return None

    def _command_report(self) -> Report | None:
        if self._report and self._hunt_notice and self._hunt_notice is self._workbench.store.notice:
            return replace(self._report, repeats="notice")
        return self._report

    def _run_report(self) -> Report | None:
        store = self._workbench.store
        trace = store.trace
        if not uses_program(trace.settings, store.user_program.last_good):
            return None
        title = f"Ran on {count(len(trace.network), 'node')} in {count(trace.rounds, 'round')}"
        if broken := list(dict.fromkeys(violation.name for violation in trace.violations)):
            if "no-error" in broken:
                return Report("bad", "This run ends at its error", "Step back to see what led there.")
            titles = {each.name: each.title for each in trace.setup.invariants}
            return Report("plain", title, f"Broken: {', '.join(titles[name] for name in broken)}.")
        return Report("good", title, "No invariant broke on this graph." if trace.setup.invariants else "")

    def _follow_hunt(self) -> None:
        hunt, notice = self._workbench.hunt, self._workbench.store.notice
        self._is_hunting = hunt.is_running
        if hunt.is_running:
            self._report = Report("working", "Hunting for a counterexample", hunt.progress_text)
            self._hunt_notice = notice if notice and notice.kind == "progress" else None
        else:
            failed = notice and notice.kind == "error"
            line = _line_in_editor(notice.source_line) if notice else None
            self._report = Report(
                "bad" if failed else "plain", "Hunt", notice.text if notice else "", line=line
            )
            self._hunt_notice = notice

    def _grade(self, program: Program, against: str) -> None:
        reference, printed = REFERENCE_TITLES[against], self.output.take()

        def progress(done: int, cases: int) -> None:
            if monotonic() - self._flushed_at > _PROGRESS_SECONDS:
                title, text = f"Grading against {reference}", f"Case {done} of {cases}"
                self._report = Report("working", title, text, share=done / cases)
                self.output.take()
                self._flush()
                self._flushed_at = monotonic()

        try:
            result = grade(program, against, progress=progress)
        except InputError as error:
            line = _line_in_editor(error.at) if isinstance(error, ProgramError) else None
            self._report = Report("bad", "Not graded", str(error), line=line)
            return
        finally:
            self.output.take()
        failure = result.failure
        if failure and failure.kind == "difference" and not result.compared:  # no graph would show why
            self._report, self._printed = Report("bad", "Not graded", failure.message), printed
        elif failure:
            self._open_failed_case(failure)
            title = f"Failed against {reference} on {failure.case}"
            node = str(failure.difference.node) if failure.difference else None
            line = _line_in_editor(failure.at)
            self._report = Report("bad", title, failure.message, failure.hint, node=node, line=line)
        else:
            _, scope, *ties = result.summary.splitlines()
            title = f"Passed all {count(result.cases, 'case')} against {reference}"
            self._report, self._printed = Report("good", title, scope, small_print=" ".join(ties)), printed

    def _open_failed_case(self, failure: Finding) -> None:
        store = self._workbench.store
        with store.reporting():
            store.open(failure.scenario)
        if store.error:
            self.output.take()
            self._workbench.answer({"action": "accept", "part": "notice"})  # the run up to the error
        if not store.error:
            store.mark_as_found()


def _line_in_editor(at: SourceLine | None) -> int | None:
    """The line's number, unless it is in other code, such as an example from the Algorithm menu."""
    return at.number if at and at.file == PROGRAM_FILE else None
