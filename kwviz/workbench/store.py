"""One visitor's graph and settings, the run that follows from them, and the notice on show."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

from kwviz.analysis.changed_nodes import changed_nodes
from kwviz.arrays import Mask
from kwviz.errors import InputError, one_of, whole_number
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.model.settings import SETTINGS, Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program, is_program
from kwviz.scenario import Scenario
from kwviz.simulation.trace import Trace
from kwviz.workbench.limited_runs import fitted_to_graph, with_algorithm, with_changes, without_program
from kwviz.workbench.notice import CompoundError, Notice, NoticeButton, root_causes
from kwviz.workbench.page_graph import EXAMPLE, Drawing, GeneratorSettings, drawing_of
from kwviz.workbench.program_failure import Attempt, ProgramFailure, RunFailed
from kwviz.workbench.undo_history import Direction, UndoHistory
from kwviz.workbench.user_program import UserProgram

_NOW_YOUR_OWN = "This is now your own graph. Undo, or a shape under Generate, leads back to a generated one."
_REPLACED = "A generated graph has replaced yours. Undo brings yours back."


@dataclass(frozen=True)
class Jump:
    """The step at which the page opens a run, instead of keeping its position in the run before."""

    step: int
    name: str | None = None
    """The invariant whose violation to show there."""
    bound: str | None = None
    """The invariant to show there although it holds."""


@dataclass(frozen=True)
class CurrentRun:
    """The run on show, and how it came about."""

    drawing: Drawing
    trace: Trace
    jump: Jump | None = None
    changed_nodes: Mask | None = None
    """The nodes whose result was changed by the edit that led to this run."""
    is_revision: bool = False
    """Whether a new version of the user's program led to this run."""


class Store:
    """Owns the visitor's work. Others read its properties and call its methods.

    A method that changes the run either takes effect whole, or raises InputError and leaves all as it was.
    The one exception is `open_token`.
    """

    def __init__(
        self,
        given: Scenario | Network | GeneratorSettings | None = None,
        settings: Settings | None = None,
        program: Program | None = None,
    ) -> None:
        self._current: CurrentRun
        self._user_program = UserProgram(program)
        self._history = UndoHistory()
        self._listeners: list[Callable[[], None]] = []
        self._notice: Notice | None = None
        self._notice_count = 0
        self._is_welcome = False
        self._awaited_program: str | None = None
        self._found_drawing: Drawing | None = None
        jump = None
        if isinstance(given, Scenario):
            drawing, jump = drawing_of(given.network, GeneratorSettings(), given.page), Jump(given.step)
            settings = settings or given.settings
        elif isinstance(given, Network):
            drawing = drawing_of(given, GeneratorSettings())
        else:
            drawing = (given or GeneratorSettings()).drawing()
        self._show(self._run(drawing, settings or Settings(), jump), _notes_on(drawing))

    @classmethod
    def welcome(cls) -> "Store":
        """The opening example, for a visitor who asks for nothing in particular."""
        store = cls(EXAMPLE)
        store._is_welcome = True
        return store

    # What is on show

    @property
    def current_run(self) -> CurrentRun:
        return self._current

    @property
    def drawing(self) -> Drawing:
        return self._current.drawing

    @property
    def network(self) -> Network:
        return self.drawing.network

    @property
    def trace(self) -> Trace:
        return self._current.trace

    @property
    def settings(self) -> Settings:
        return self.trace.settings

    @property
    def jump(self) -> Jump | None:
        return self._current.jump

    @property
    def user_program(self) -> UserProgram:
        return self._user_program

    @property
    def awaited_program(self) -> str | None:
        """The name of a program that was asked for but does not run, until another algorithm is chosen."""
        return self._awaited_program

    @property
    def is_welcome(self) -> bool:
        return self._is_welcome

    @property
    def shows_found_graph(self) -> bool:
        """Whether the graph is the latest that Hunt or Grade put in the place of the visitor's."""
        return self.drawing is self._found_drawing

    def can(self, direction: Direction) -> bool:
        return self._history.can(direction)

    def control_values(self) -> dict[str, Any]:
        """The current value of each control, by name."""
        radius = {} if self.network.radius is None else {"radius": self.network.radius}
        edges = {"free_edges": self.network.radius is None}
        return asdict(self.drawing.generator) | radius | edges | asdict(self.settings)

    def scenario(self, step: int = 0) -> Scenario:
        return Scenario(self.network, self.settings, step, self.drawing.page_data())

    def scenario_to_save(self) -> Scenario:
        """The scenario that the browser saves. It names an awaited program, so a reload tries that again."""
        if self._awaited_program is None:
            return self.scenario()
        return replace(self.scenario(), settings=with_algorithm(self.settings, self._awaited_program))

    def on_new_run(self, listener: Callable[[], None]) -> None:
        self._listeners.append(listener)

    # Changing the run

    def change(self, changes: Mapping[str, Any]) -> None:
        """Set controls by name."""
        of_run = {name: value for name, value in changes.items() if name in SETTINGS}
        of_graph = {name: value for name, value in changes.items() if name not in SETTINGS}
        settings = with_changes(self.settings, of_run, self._user_program.last_good)
        for name in of_graph:
            one_of("control", name, self.control_values())
        drawing = self.drawing.with_controls(of_graph)
        if "crash" not in changes:
            settings = fitted_to_graph(settings, drawing.network)
        with _saying_change_is_undone():
            run = self._run(drawing, settings)
        if "algorithm" in changes:
            self._awaited_program = None
        self._show_change(run, _REPLACED if drawing.generated and not self.drawing.generated else "")

    def edit(self, operation: Callable[[Network], Network]) -> None:
        """Replace the graph by what `operation` makes of it."""
        drawing = self.drawing.edited(operation(self.network))
        with _saying_change_is_undone():
            run = self._run(drawing, fitted_to_graph(self.settings, drawing.network))
        note = _NOW_YOUR_OWN if self.drawing.generated and len(drawing.network) else ""
        self._show_change(replace(run, changed_nodes=changed_nodes(self.trace, run.trace)), note)

    def open(self, given: Scenario | Network) -> None:
        """Show another graph: with its own settings and step if it is a scenario, or else with these."""
        if isinstance(given, Scenario):
            drawing = drawing_of(given.network, self.drawing.generator, given.page)
            self._show_opened(self._run(drawing, given.settings, Jump(given.step)), _notes_on(drawing))
        else:
            drawing = drawing_of(given, self.drawing.generator)
            settings = fitted_to_graph(self.settings, drawing.network)
            self._show_change(self._run(drawing, settings), _notes_on(drawing))

    def open_token(self, token: str, step: Any = None) -> None:
        """Open a link's scenario. If its program is missing or fails, its graph opens before this raises."""
        scenario = Scenario.from_token(token, PAGE)
        if step is not None:
            scenario = replace(scenario, step=step)
        try:
            self.open(scenario)
        except InputError:
            if is_program(scenario.settings):
                self.open(without_program(scenario))
                self._awaited_program = scenario.settings.algorithm
            raise

    def open_found_graph(self, network: Network, settings: Settings, jump: Jump) -> None:
        """Show what a hunt found. The visitor keeps their k and seed where these make no difference to it."""
        drawing = drawing_of(network, self.drawing.generator)
        run = self._run(drawing, settings, jump)
        unused = {"k", "seed"} - run.trace.setup.settings_in_force
        kept = replace(settings, **{name: getattr(self.settings, name) for name in unused})
        if kept != settings:
            other = self._run(drawing, kept, jump)
            if other.trace.violations == run.trace.violations:  # an invariant may read k though no node does
                run = other
        self._show_opened(run)
        self.mark_as_found()

    def mark_as_found(self) -> None:
        self._found_drawing = self.drawing

    def leave_welcome(self) -> None:
        """Replace the opening example by the usual graph, as if the page had begun on that."""
        self._is_welcome = False
        self._show(self._run(GeneratorSettings().drawing(), self.settings))

    def undo(self) -> None:
        self._step_in_history("undo")

    def redo(self) -> None:
        self._step_in_history("redo")

    def clear_history(self) -> None:
        self._history.clear()

    def set_jump(self, jump: Jump | None) -> None:
        self._current = replace(self._current, jump=jump)

    def set_drawing_id(self, drawing_id: str) -> None:
        self._current = replace(self._current, drawing=replace(self.drawing, id=drawing_id))

    # The user's program

    def revise(self, version: Program | InputError, text: str = "", *, chosen: bool = False) -> None:
        """Take a new version of the user's program, or the error of loading it and the `text` that failed.

        The graph and the settings stay, and so does the last good run if the version fails.
        A version that is `chosen` replaces whichever algorithm is on show.
        """
        self.dismiss()
        if isinstance(version, InputError):
            self._user_program.record_failure(ProgramFailure(version, text.splitlines()))
            return
        settings = self.settings
        if version.name and (chosen or self._awaited_program or is_program(settings)):
            settings = with_algorithm(settings, version.name)
        elif chosen and is_program(settings):  # it has only invariants
            settings = with_algorithm(settings, Settings.algorithm)
        if (trace := self._user_program.run_new_version(version, self.drawing, settings)) is not None:
            self._awaited_program = None
            self._show(CurrentRun(self.drawing, trace, is_revision=True))

    def await_program(self, failure: ProgramFailure) -> None:
        """Say why the page did not open on the user's program, and switch to it once a version runs."""
        program = self._user_program.last_good
        self._awaited_program = program.name if program else None
        self._user_program.record_failure(failure)
        self.report(RunFailed(failure))

    def button_for(self, failure: ProgramFailure) -> NoticeButton | None:
        """The button that plays a failed run up to its error, if that can be done."""
        if not (attempt := failure.playable_attempt):
            return None
        return NoticeButton("Show the run up to the error", partial(self._play_up_to_error, attempt))

    def _play_up_to_error(self, attempt: Attempt) -> None:
        trace = self._user_program.run_up_to_error(attempt)
        self._show_opened(CurrentRun(attempt.drawing, trace, Jump(len(trace) - 1, "no-error")))

    # The notice

    @property
    def notice(self) -> Notice | None:
        return self._notice

    @property
    def notice_count(self) -> int:
        """Grows with each notice, so that the page shows one again that has the words of the last."""
        return self._notice_count

    @property
    def error(self) -> InputError | None:
        """The error that the notice reports."""
        return self._notice.cause if self._notice else None

    def notify(self, notice: Notice | None) -> None:
        """Show a notice in the place of the last. Progress never hides an error."""
        hides_error = notice and notice.kind == "progress" and self.error
        if notice is not self._notice and not hides_error:
            self._notice = notice
            self._notice_count += 1

    def dismiss(self) -> None:
        self.notify(None)

    def report(self, error: InputError) -> None:
        failures = [cause.failure for cause in root_causes(error) if isinstance(cause, RunFailed)]
        action = self.button_for(failures[-1]) if failures else None
        self.notify(Notice("error", str(error), error, action))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Turn an InputError into the notice."""
        try:
            yield
        except InputError as error:
            self.report(error)

    # Making a run, and showing it

    def _run(self, drawing: Drawing, settings: Settings, jump: Jump | None = None) -> CurrentRun:
        trace = self._user_program.run(drawing, settings)
        last = len(trace) - 1
        if jump and is_program(settings):  # it may have been edited since, and now end sooner
            jump = replace(jump, step=min(jump.step, last))
        elif jump:
            whole_number("The step", jump.step, 0, last)
        return CurrentRun(drawing, trace, jump)

    def _show_change(self, run: CurrentRun, note: str) -> None:
        if run.drawing is not self.drawing:
            self._history.record_change(self.drawing, self.settings, run.drawing)
        self._show(run, note)

    def _show_opened(self, run: CurrentRun, note: str = "") -> None:
        """Show a run that brings its own settings, which Undo then takes back too."""
        self._awaited_program = None
        self._history.record_opening(self.drawing, self.settings, run.drawing, run.trace.settings)
        self._show(run, note)

    def _step_in_history(self, direction: Direction) -> None:
        run = self._run(*self._history.peek(direction, self.settings))
        self._history.step(direction, self.drawing, self.settings)
        self._show(run)

    def _show(self, run: CurrentRun, note: str = "") -> None:
        self._current = run
        self.notify(Notice("note", note) if note else None)
        for listener in self._listeners:
            listener()


def _notes_on(drawing: Drawing) -> str:
    return " ".join(drawing.network.notes)


@contextmanager
def _saying_change_is_undone() -> Iterator[None]:
    """A program's error does not mention the control or edit that led to it, so say what became of that."""
    try:
        yield
    except ProgramError as error:
        raise CompoundError([error], "That change was undone.") from None
