"""One visitor's graph and settings, and the run that follows from them. No widgets here."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

import param

from kwviz.analysis.changed_nodes import changed_nodes
from kwviz.analysis.hunt import Counterexample
from kwviz.analysis.tightness import TightCase
from kwviz.arrays import Mask
from kwviz.errors import InputError, one_of, whole_number
from kwviz.graphs.network import Network
from kwviz.model.settings import SETTINGS, Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program, is_program
from kwviz.scenario import Scenario
from kwviz.simulation.trace import Trace
from kwviz.workbench.drawing import EXAMPLE, Drawing, Recipe, opened, same_graph
from kwviz.workbench.fault import Attempt, Fault
from kwviz.workbench.runs import adjusted, limited, run_for_page, suited, without_program
from kwviz.workbench.undo_history import History, Snapshot

_NOW_A_DRAWING = "This is now your own graph. Undo, or a shape under Generate, leads back to a generated one."
_REPLACED = "A generated graph has replaced yours. Undo brings yours back."
_UNDONE = "That change was undone. "


@dataclass(frozen=True)
class Jump:
    step: int
    name: str | None = None
    """The invariant whose violation to show there."""
    bound: str | None = None
    """The invariant to show there although it holds."""


@dataclass(frozen=True)
class Offer:
    """A button on a notice."""

    about: str
    """It stands for as long as the notice has these words."""
    label: str
    take: Callable[[], None]


class Store(param.Parameterized):
    """Every change either takes effect whole, or leaves all as it was and sets `error`."""

    trace: Any = param.Parameter()
    error: Any = param.String()
    note: Any = param.String()

    def __init__(
        self,
        given: Scenario | Network | Recipe | None = None,
        settings: Settings | None = None,
        program: Program | None = None,
    ) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.program = program and limited(program)
        """The only code of a user's that this page can run."""
        self.fault: Fault | None = None
        """What is wrong with the latest version of the program, while an earlier one stands in for it."""
        self.revised: Trace | None = None
        """The run that the latest good version gave when it came."""
        self.refusal: InputError | None = None
        """The latest error that was reported."""
        self.offer: Offer | None = None
        self.welcome = False
        """Whether the visitor came without asking for a particular run."""
        self.awaited: str | None = None
        """A program that was asked for but does not run. It stays in the work until another is chosen."""
        self.found: Drawing | None = None
        """The latest graph that a search has put in the place of the visitor's."""
        self.past, self.future = History(), History()
        self.changed: Mask | None = None
        """The nodes whose result differs since before the edit that led to this run."""
        self.jump: Jump | None = None
        """Where to show this run, instead of at the place in the one before."""
        if isinstance(given, Scenario):
            self.drawing, self.jump = opened(given.network, Recipe(), given.page), Jump(given.step)
            settings = settings or given.settings
        elif isinstance(given, Network):
            self.drawing = opened(given, Recipe())
        else:
            self.drawing = (given or Recipe()).drawing()
        self.settings = settings or Settings()
        self.trace = self._run(self.drawing, self.settings, self.jump)
        self.jump = _within(self.jump, self.trace)
        self.note = " ".join(self.network.notes)

    @property
    def network(self) -> Network:
        return self.drawing.network

    def controls(self) -> dict[str, Any]:
        """The current value of each control, by name."""
        radius = {} if self.network.radius is None else {"radius": self.network.radius}
        edges = {"free_edges": self.network.radius is None}
        return asdict(self.drawing.recipe) | radius | edges | asdict(self.settings)

    def change(self, changes: Mapping[str, Any]) -> None:
        """Set controls by name."""
        with self.reporting(_UNDONE):
            settings = adjusted(
                self.settings, {k: v for k, v in changes.items() if k in SETTINGS}, self.program
            )
            wanted = {
                one_of("control", name, self.controls()): value
                for name, value in changes.items()
                if name not in SETTINGS
            }
            drawing = self.drawing.changed(wanted)
            note = _REPLACED if drawing.generated and not self.drawing.generated else ""
            awaited = None if "algorithm" in changes else self.awaited
            fitting = settings if "crash" in changes else suited(settings, drawing.network)
            self._show(drawing, fitting, note)
            self.awaited = awaited

    def edit(self, operation: Callable[[Network], Network]) -> None:
        with self.reporting(_UNDONE):
            drawing = self.drawing.edited(operation(self.network))
            note = _NOW_A_DRAWING if self.drawing.generated and len(drawing.network) else ""
            self._show(drawing, suited(self.settings, drawing.network), note, edited=True)

    def open(self, given: Scenario | Network) -> None:
        with self.reporting():
            if isinstance(given, Scenario):
                drawing = opened(given.network, self.drawing.recipe, given.page)
                self._show(drawing, given.settings, jump=Jump(given.step))
            else:
                drawing = opened(given, self.drawing.recipe)
                self._show(drawing, suited(self.settings, drawing.network))
            self.note = " ".join(self.network.notes)

    def open_without_program(self, scenario: Scenario) -> None:
        """Keep the graph of a scenario whose program is missing or fails, and the error that says so."""
        error = self.error
        self.open(without_program(scenario))
        self.awaited, self.error = scenario.settings.algorithm, self.error or error

    def revise(self, version: Program | InputError, text: str = "", *, chosen: bool = False) -> None:
        """See `Workbench.revise`."""
        if isinstance(version, InputError):
            self.fault = Fault(version, text.splitlines())
            self.dismiss()
            return
        program, settings = limited(version), self.settings
        if program.name and (chosen or self.awaited or is_program(settings)):
            settings = replace(settings, algorithm=program.name, variant=Settings.variant)
        elif chosen and is_program(settings):
            settings = without_program(self.scenario()).settings
        try:
            trace = _run_version(self.network, settings, program)
        except InputError as error:
            self.fault = Fault.in_run(error, Attempt(program, self.drawing, settings))
            self.dismiss()
            return
        self.program, self.settings, self.revised = program, settings, trace
        self.fault = self.awaited = self.changed = self.jump = None
        self.param.update(trace=trace, error="", note="")

    def offer_for(self, fault: Fault | None) -> Offer | None:
        if not (fault and fault.watchable):
            return None
        return Offer(str(fault.error), "Show the run up to the error", partial(self._watch, fault.watchable))

    def _watch(self, attempt: Attempt) -> None:
        """From now until the next version, a run that fails ends at its error and is not refused."""
        program = replace(attempt.program, up_to_error=True)
        trace = run_for_page(attempt.drawing.network, attempt.settings, program)
        self.program, self.fault = program, None
        self._show(attempt.drawing, attempt.settings, jump=Jump(len(trace) - 1, "no-error"), trace=trace)

    def work(self) -> Scenario:
        """What the browser keeps, so that a reload tries an awaited program again."""
        wanted = (
            replace(self.settings, algorithm=self.awaited, variant=Settings.variant) if self.awaited else None
        )
        return replace(self.scenario(), settings=wanted or self.settings)

    def open_counterexample(self, found: Counterexample) -> None:
        jump = Jump(found.violation.step, found.violation.name)
        self._open_finding(found.network, found.settings, jump)

    def open_approach(self, closest: TightCase) -> None:
        jump = Jump(closest.step, bound=closest.name)
        self._open_finding(closest.network, closest.settings, jump)

    def _open_finding(self, network: Network, settings: Settings, jump: Jump) -> None:
        """The visitor keeps their k and seed where these make no difference to it."""
        drawing = opened(network, self.drawing.recipe)
        trace = self._run(drawing, settings, jump)
        idle = {"k", "seed"} - trace.setup.settings_in_force
        kept = replace(settings, **{name: getattr(self.settings, name) for name in idle})
        if kept != settings:
            other = self._run(drawing, kept, jump)
            if other.violations == trace.violations:  # an invariant may read k although no node does
                settings, trace = kept, other
        self.found = drawing
        self._show(drawing, settings, jump=jump, trace=trace)

    def scenario(self, step: int = 0) -> Scenario:
        return Scenario(self.network, self.settings, step, self.drawing.remembered())

    def forget_history(self) -> None:
        self.past.clear()
        self.future.clear()

    def undo(self) -> None:
        self._travel(self.past, self.future, "undo")

    def redo(self) -> None:
        self._travel(self.future, self.past, "redo")

    def dismiss(self) -> None:
        self.param.update(error="", note="")

    @contextmanager
    def reporting(self, consequence: str = "") -> Iterator[None]:
        """A program's error is not about what was asked, so the `consequence` for that comes before it."""
        try:
            yield
        except InputError as error:
            self.refusal, self.error = error, consequence * isinstance(error, ProgramError) + str(error)
            self.param.trigger("error")  # it must show again even if the message is the same

    def _show(
        self,
        drawing: Drawing,
        settings: Settings,
        note: str = "",
        *,
        edited: bool = False,
        jump: Jump | None = None,
        trace: Trace | None = None,
    ) -> None:
        """A `jump` comes with a whole run, whose settings take the place of the visitor's."""
        trace = trace or self._run(drawing, settings, jump)
        if jump:
            self.awaited = None
            self._record_opening(drawing, settings)
        elif drawing is not self.drawing:
            self._record_change(drawing)
        self.drawing, self.settings = drawing, settings
        self.changed, self.jump = changed_nodes(self.trace, trace) if edited else None, _within(jump, trace)
        self.param.update(trace=trace, error="", note=note)

    def _record_opening(self, drawing: Drawing, settings: Settings) -> None:
        """Opening the run that is there already, as a reload may, leaves nothing to undo."""
        if settings != self.settings or not same_graph(drawing.network, self.network):
            self.past.append(Snapshot.of(self.drawing, self.settings, SETTINGS))
            self.future.clear()

    def _record_change(self, drawing: Drawing) -> None:
        """One sweep of a slider is one undo step, and what can be redone outlives it."""
        if drawing.origin == "user" or drawing.origin != self.drawing.origin:
            crash_lost = suited(self.settings, drawing.network) != self.settings
            self.past.append(Snapshot.of(self.drawing, self.settings, ["crash"] if crash_lost else []))
        if drawing.origin == "user":
            self.future.clear()

    def _travel(self, source: History, destination: History, verb: str) -> None:
        with self.reporting():
            if not source:
                raise InputError(f"There is nothing to {verb}.")
            goal = source[-1]
            trace = self._run(goal.drawing, goal.restored(self.settings))
            destination.append(Snapshot.of(self.drawing, self.settings, goal.settings))
            self.drawing, self.changed, self.jump = source.pop().drawing, None, None
            self.settings = trace.settings
            self.param.update(trace=trace, error="", note="")

    def _run(self, drawing: Drawing, settings: Settings, jump: Jump | None = None) -> Trace:
        trace = self._run_latest(drawing, settings)
        if jump and not is_program(settings):
            whole_number("The step", jump.step, 0, len(trace) - 1)
        return trace

    def _run_latest(self, drawing: Drawing, settings: Settings) -> Trace:
        """A version that failed in one run gets another try in each new one."""
        fault, network = self.fault, drawing.network
        if fault and fault.attempt and (latest := fault.attempt.program).name in (None, settings.algorithm):
            try:
                trace = _run_version(network, settings, latest)
            except ProgramError as error:
                fault = Fault.in_run(error, Attempt(latest, drawing, settings))
            else:
                self.program, self.fault = latest, None
                return trace
        try:
            trace = run_for_page(network, settings, self.program)
        except ProgramError as error:
            if not (fault and is_program(settings)):
                fault = Fault(
                    error, attempt=Attempt(self.program, drawing, settings) if self.program else None
                )
            self.offer = self.offer_for(fault)
            raise fault.error from None
        self.fault = fault
        return trace


def _run_version(network: Network, settings: Settings, program: Program) -> Trace:
    if is_program(settings) and not program.name:
        raise ProgramError(f"{program.title} no longer has a function `node(me)`.")
    return run_for_page(network, settings, program)


def welcoming_store() -> Store:
    """For a visitor who asks for nothing in particular."""
    store = Store(EXAMPLE)
    store.welcome = True
    return store


def _within(jump: Jump | None, trace: Trace) -> Jump | None:
    """A program may have been edited since the step was noted, and now end sooner."""
    return jump and replace(jump, step=min(jump.step, len(trace) - 1))
