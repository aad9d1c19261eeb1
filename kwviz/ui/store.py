"""One visitor's graph and settings, and the run that follows from them. No widgets here."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from typing import Any

import param

from kwviz.analysis.changes import changed_nodes
from kwviz.analysis.hunt import Counterexample
from kwviz.arrays import Mask
from kwviz.errors import InputError, one_of, whole_number
from kwviz.graphs import editing
from kwviz.graphs.frame import UNIT_SQUARE, WIDE
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.model.settings import Settings
from kwviz.programs.program import Program, is_program
from kwviz.scenario import Scenario
from kwviz.simulation.trace import Trace
from kwviz.ui.drawing import Drawing, Recipe, opened
from kwviz.ui.runs import PROGRAM_SECONDS, SETTINGS, adjusted, run_for_page, suited


@dataclass(frozen=True)
class Jump:
    step: int
    name: str | None = None
    """The invariant whose violation to show there."""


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
        self.program = program and replace(program, run_seconds=program.run_seconds or PROGRAM_SECONDS)
        """The only code of a user's that this page can run."""
        self.welcome = False
        """Whether the visitor came without asking for a particular run."""
        self.past: list[Drawing] = []
        self.future: list[Drawing] = []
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
        return asdict(self.drawing.recipe) | radius | asdict(self.settings)

    def change(self, changes: Mapping[str, Any]) -> None:
        """Set controls by name. The radius rewires a drawing; the generator's other controls replace it."""
        with self.reporting():
            settings = adjusted(
                self.settings, {k: v for k, v in changes.items() if k in SETTINGS}, self.program
            )
            wanted = {
                one_of("control", name, self.controls()): value
                for name, value in changes.items()
                if name not in SETTINGS
            }
            old = drawing = self.drawing
            if wanted.keys() == {"radius"} and old.origin != "recipe":
                rewired = editing.set_radius(old.network, wanted["radius"], limits=PAGE)
                drawing = Drawing(rewired, old.recipe, old.frame, "radius")
            elif wanted:
                recipe = old.recipe
                if old.frame in (UNIT_SQUARE, WIDE):
                    recipe = replace(recipe, radius=self.controls()["radius"])
                drawing = recipe.changed(wanted).drawing()
            self._show(drawing, settings if "crash" in changes else suited(settings, drawing.network))

    def edit(self, operation: Callable[[Network], Network]) -> None:
        with self.reporting():
            self._show(
                Drawing(operation(self.network), self.drawing.recipe, self.drawing.frame, "user"), edited=True
            )

    def open(self, given: Scenario | Network) -> None:
        with self.reporting():
            if isinstance(given, Scenario):
                drawing = opened(given.network, self.drawing.recipe, given.page)
                self._show(drawing, given.settings, jump=Jump(given.step))
            else:
                self._show(opened(given, self.drawing.recipe))
            self.note = " ".join(self.network.notes)

    def open_counterexample(self, found: Counterexample) -> None:
        jump = Jump(found.violation.step, found.violation.name)
        self._show(opened(found.network, self.drawing.recipe), found.settings, jump=jump)

    def scenario(self, step: int = 0) -> Scenario:
        return Scenario(self.network, self.settings, step, self.drawing.remembered())

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def dismiss(self) -> None:
        self.param.update(error="", note="")

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.error = str(error)
            self.param.trigger("error")  # it must show again even if the message is the same

    def _show(
        self,
        drawing: Drawing,
        settings: Settings | None = None,
        *,
        edited: bool = False,
        jump: Jump | None = None,
    ) -> None:
        settings = settings or suited(self.settings, drawing.network)
        trace = self._run(drawing, settings, jump)
        if drawing is not self.drawing:
            # One sweep of a slider is one undo step, and what can be redone outlives it.
            if drawing.origin == "user" or drawing.origin != self.drawing.origin:
                self.past.append(self.drawing)
            if drawing.origin == "user":
                self.future.clear()
        self.drawing, self.settings = drawing, settings
        self.changed, self.jump = changed_nodes(self.trace, trace) if edited else None, _within(jump, trace)
        self.param.update(trace=trace, error="", note="")

    def _travel(self, source: list[Drawing], destination: list[Drawing]) -> None:
        if source:
            with self.reporting():
                trace = self._run(source[-1], suited(self.settings, source[-1].network))
                destination.append(self.drawing)
                self.drawing, self.changed, self.jump = source.pop(), None, None
                self.settings = trace.settings
                self.param.update(trace=trace, error="", note="")

    def _run(self, drawing: Drawing, settings: Settings, jump: Jump | None = None) -> Trace:
        trace = run_for_page(drawing.network, settings, self.program)
        if jump and not is_program(settings):
            whole_number("The step", jump.step, 0, len(trace) - 1)
        return trace


def _within(jump: Jump | None, trace: Trace) -> Jump | None:
    """A program may have been edited since the step was noted, and now end sooner."""
    return jump and replace(jump, step=min(jump.step, len(trace) - 1))
