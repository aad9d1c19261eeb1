"""The user's program on one page, through all its versions."""

from dataclasses import replace

from kwviz.errors import InputError
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program, is_program, uses_program
from kwviz.simulation.trace import Trace
from kwviz.workbench.limited_runs import run_for_page, with_time_limit
from kwviz.workbench.page_graph import Drawing
from kwviz.workbench.program_failure import Attempt, ProgramFailure, RunFailed


class UserProgram:
    """Holds the last version that ran, and why a later one does not. Every run of a store goes through it."""

    def __init__(self, program: Program | None = None) -> None:
        self._last_good = program and with_time_limit(program)
        self._placeholder: Program | None = None
        self._failure: ProgramFailure | None = None

    @property
    def last_good(self) -> Program | None:
        """The only code of a user's that this page can run."""
        return self._last_good

    @property
    def failure(self) -> ProgramFailure | None:
        """What is wrong with the latest version, while `last_good` stands in for it."""
        return self._failure

    def use_placeholder(self, file: str, reason: InputError) -> None:
        """List `file` in the Algorithm menu without any code. Choosing it gives `reason` as the error."""
        self._last_good = self._placeholder = with_time_limit(Program.failing(file, reason))
        self._failure = None

    def record_failure(self, failure: ProgramFailure) -> None:
        self._failure = failure

    def run_new_version(self, version: Program, drawing: Drawing, settings: Settings) -> Trace | None:
        """Run a new version, and make it the last good one. If it fails, record why and return None."""
        attempt = Attempt(with_time_limit(version), drawing, settings)
        try:
            return self._adopt(attempt)
        except InputError as error:
            self._failure = ProgramFailure.in_run(error, attempt)
            return None

    def run(self, drawing: Drawing, settings: Settings) -> Trace:
        """Run any algorithm. A version that failed in another run gets a new try before `last_good` does."""
        failure = self._failure
        if failure and failure.attempt and uses_program(settings, failure.attempt.program):
            retry = Attempt(failure.attempt.program, drawing, settings)
            try:
                return self._adopt(retry)
            except ProgramError as error:
                failure = ProgramFailure.in_run(error, retry)
        try:
            trace = run_for_page(drawing.network, settings, self._last_good)
        except ProgramError as error:
            if failure and is_program(settings):  # the user is working on the latest version
                raise RunFailed(failure) from None
            if self._last_good is None or self._last_good is self._placeholder:
                raise
            attempt = Attempt(self._last_good, drawing, settings)
            raise RunFailed(ProgramFailure.in_run(error, attempt)) from error.__cause__
        self._failure = failure
        return trace

    def run_up_to_error(self, attempt: Attempt) -> Trace:
        """Repeat a failed run, ending it at its error. Until the next version, all runs that fail end so."""
        return self._adopt(replace(attempt, program=replace(attempt.program, up_to_error=True)))

    def _adopt(self, attempt: Attempt) -> Trace:
        """Make the attempt's program the last good one, unless its run raises."""
        program, settings = attempt.program, attempt.settings
        if is_program(settings) and not program.name:
            raise ProgramError(f"{program.title} no longer has a function `node(me)`.")
        trace = run_for_page(attempt.drawing.network, settings, program)
        self._last_good, self._failure = program, None
        return trace
