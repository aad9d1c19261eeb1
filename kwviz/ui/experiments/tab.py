"""One visitor's experiments: runs the chosen one in the workers, and keeps the latest findings of each."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, ClassVar

import panel as pn
import param
from panel.custom import JSComponent

from kwviz.errors import InputError, one_of, whole_number
from kwviz.experiments import Experiment, Findings
from kwviz.export.findings import Report
from kwviz.programs.program import is_program
from kwviz.scenario import Scenario
from kwviz.ui.experiments.menu import MENU, pictures
from kwviz.ui.store import Store
from kwviz.ui.workers import WorkerLost, work_through
from kwviz.web import bundle, stylesheet

FILLING: dict[str, Any] = {
    "sizing_mode": "stretch_both",
    "margin": 0,
    "styles": {"font": "inherit", "min-height": "0", "min-width": "0"},
}
"""Makes a Panel object take the size and the font of its place in the page."""


@dataclass(eq=False)
class _Done:
    experiment: Experiment
    findings: Findings
    sidebar: Scenario
    """What the page held when the experiment began."""
    views: dict[str, str] = field(default_factory=dict)
    """For each entry of the menu that has shown the findings, its plots."""
    opened: Scenario | None = None
    """The run last opened from the findings."""


class ExperimentsTab(JSComponent):
    plots = param.String(default="[]")
    shown = param.Dict(doc="The controls' state and the words around the plots.")
    progress = param.Number(default=None, doc="The share of the work that is done; None when there is none.")
    rendered = param.Boolean(doc="Set by the browser; see experiments.js.")

    _esm = bundle("experiments/experiments.js")
    _stylesheets: ClassVar[list[str]] = [stylesheet("base.css", "experiments/experiments.css")]

    def __init__(self, store: Store, open_run: Callable[[Scenario], None]) -> None:
        super().__init__(**FILLING)  # type: ignore[no-untyped-call]
        self._store, self._open_run = store, open_run
        self._name = next(iter(MENU))
        self._options = {name: entry.default for name, entry in MENU.items()}
        self._done: dict[str, _Done] = {}
        self._problem = ""
        self._ticket: object | None = None
        """Stands for the work in hand, which stops once this is something else."""
        store.param.watch(self._sidebar_changed, "trace", onlychanged=False)
        if pn.state.curdoc and pn.state.curdoc.session_context:
            pn.state.on_session_destroyed(lambda _: setattr(self, "_ticket", None))
        self._start()

    @property
    def _key(self) -> str:
        return MENU[self._name].shares or self._name

    def report(self) -> Report:
        """What the tab shows."""
        done = self._done.get(self._key)
        if not done or self._name not in done.views:
            raise InputError("There is nothing to export until the experiment has been measured.")
        return Report(self._name, done.experiment, done.findings, MENU[self._name].plots(done.findings))

    def _wanted(self, sidebar: Scenario) -> Experiment:
        if is_program(sidebar.settings):
            raise InputError(
                "Experiments measure the built-in algorithms. Choose one, or use Compare for your program."
            )
        entry = MENU[self._name]
        return entry.set_up(sidebar, entry.options[self._options[self._key]])

    def _handle_msg(self, data: Any) -> None:
        with self._store.reporting():
            match data["action"]:
                case "choose":
                    self._choose(one_of("experiment", data["value"], MENU))
                case "set":
                    self._options[self._key] = one_of("option", data["value"], MENU[self._name].options)
                    self._start()
                case "start":
                    self._start()
                case "cancel":
                    self._stop("Cancelled.")
                case "open":
                    self._open(data["value"])

    def _choose(self, name: str) -> None:
        before, self._name = self._key, name
        done = self._done.get(self._key)
        if self._ticket and self._key == before:
            self._show()
        elif done and name in done.views:
            self._stop()
        else:
            self._start(done)

    def _start(self, done: _Done | None = None) -> None:
        """Measure and draw, or only draw what is `done`."""
        try:
            experiment = done.experiment if done else self._wanted(self._store.scenario())
        except InputError as error:
            self._done.pop(self._key, None)
            self._stop(str(error))
            return
        self._ticket, self._problem, self.progress = object(), "", 0
        self._show()
        pn.state.execute(partial(self._work, experiment, done, self._ticket))

    def _stop(self, problem: str = "") -> None:
        self._ticket, self._problem = None, problem
        self._show()
        self.progress = None

    async def _work(self, experiment: Experiment, done: _Done | None, ticket: object) -> None:
        def advance(share: float) -> bool:
            if self._ticket is ticket:
                self.progress = share
            return self._ticket is ticket

        problem = "The experiment failed. The server's log says why."
        try:
            if not done:
                sidebar = self._store.scenario()
                results = await work_through(await asyncio.to_thread(experiment.jobs), advance)
                if results is None:
                    return
                done = _Done(experiment, await asyncio.to_thread(experiment.conclude, results), sidebar)
            while advance(1) and (name := self._name) not in done.views:
                [done.views[name]] = (
                    await work_through([partial(pictures, name, done.findings)], lambda _: True) or []
                )
            if self._ticket is ticket:
                self._done[self._key], problem = done, ""
        except (InputError, WorkerLost) as error:
            problem = str(error)
        finally:
            if self._ticket is ticket:
                self._stop(problem)

    def _open(self, row: Any) -> None:
        if done := self._done.get(self._key):
            runs = done.findings.runs
            run = runs.iloc[whole_number("The run", row, 0, len(runs) - 1)]
            graph, settings = done.experiment.replay(run)
            # On the sidebar's own graph, the generator's controls stay.
            page = done.sidebar.page if graph is done.sidebar.network else {}
            done.opened = Scenario(graph, settings, page=page)
            self._open_run(done.opened)

    def _sidebar_changed(self, *_: Any) -> None:
        self._problem = ""
        self._show()

    def _is_current(self, done: _Done) -> bool:
        """A look at one of its own runs changes the sidebar, but does not outdate an experiment."""
        sidebar, opened = self._store.scenario(), done.opened
        if opened and opened.network is sidebar.network and opened.settings == sidebar.settings:
            sidebar = done.sidebar
        try:
            return done.experiment == self._wanted(sidebar)
        except InputError:
            return False

    def _show(self) -> None:
        entry, done = MENU[self._name], self._done.get(self._key)
        self.plots = done.views.get(self._name, "[]") if done else "[]"
        self.shown = {
            "names": list(MENU),
            "name": self._name,
            "control": entry.control,
            "options": list(entry.options),
            "option": self._options[self._key],
            "problem": self._problem,
            "stale": bool(done and not self._is_current(done)),
            "subject": done.experiment.subject if done else "",
            "sentence": done.findings.sentence if done else "",
            "caveats": " ".join(done.findings.caveats) if done else "",
        }
