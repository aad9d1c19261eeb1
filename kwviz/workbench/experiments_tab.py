"""One visitor's experiments: measures the chosen one, and keeps the latest findings of each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import InputError, one_of, whole_number
from kwviz.experiments import Experiment, Findings
from kwviz.experiments.plot_data import Plot
from kwviz.export.experiment_report import Report
from kwviz.jobs import Job, Work, in_turns
from kwviz.model.settings import Settings
from kwviz.playback import as_json
from kwviz.programs.program import is_program
from kwviz.scenario import Scenario
from kwviz.workbench.experiment_menu import MENU
from kwviz.workbench.protocol import Screen
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks

Drawer = Callable[[Plot], Any]
"""The host's way to draw a plot for its page. It runs in a worker."""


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


class Experimenting:
    def __init__(self, store: Store, tasks: Tasks, draw: Drawer) -> None:
        self._store, self._tasks, self._draw = store, tasks, draw
        self._name = next(iter(MENU))
        self._options: dict[str, str] = {}
        self._done: dict[str, _Done] = {}
        self._begun = False
        self._problem = ""
        self._progress = 0.0
        store.param.watch(lambda _: setattr(self, "_problem", ""), "trace", onlychanged=False)

    def begin(self) -> None:
        """The tab measures by itself when it is first opened."""
        if not self._begun:
            self._begun = True
            if not self._store.trace.dominates and not MENU[self._name].for_any_program:
                self._name = next(name for name, entry in MENU.items() if entry.for_any_program)
            self._start()

    def adopt(self, choice: Mapping[str, Any]) -> None:
        """Take the choice of experiment from a browser that kept it."""
        self._name = one_of("experiment", choice.get("name"), MENU)
        self._options[self._key] = one_of("option", choice.get("option"), MENU[self._name].options)

    @property
    def _key(self) -> str:
        return MENU[self._name].shares or self._name

    def _option(self, settings: Settings) -> str:
        """Until the visitor chooses, a program gets the fewest runs, as it runs node by node."""
        entry = MENU[self._name]
        slow = entry.counts_runs and settings.algorithm not in ALGORITHMS
        return self._options.get(self._key, next(iter(entry.options)) if slow else entry.default)

    def report(self) -> Report:
        """What the tab shows."""
        done = self._done.get(self._key)
        if not done or self._name not in done.views:
            raise InputError("There is nothing to export until the experiment has been measured.")
        return Report(self._name, done.experiment, done.findings, MENU[self._name].plots(done.findings))

    def _wanted(self, sidebar: Scenario) -> Experiment:
        entry = MENU[self._name]
        program = self._store.program if is_program(sidebar.settings) else None
        option = entry.options[self._option(sidebar.settings)]
        return entry.set_up(sidebar.network, option, settings=sidebar.settings, program=program)

    def command(self, command: str, value: Any) -> None:
        match one_of("command", command, ("choose", "set", "start", "cancel", "open")):
            case "choose":
                self._choose(one_of("experiment", value, MENU))
            case "set":
                self._options[self._key] = one_of("option", value, MENU[self._name].options)
                self._start()
            case "start":
                self._start()
            case "cancel":
                self._stop("Cancelled.")
            case "open":
                self._open(value)

    def _choose(self, name: str) -> None:
        before, self._name = self._key, name
        done = self._done.get(self._key)
        if "experiment" in self._tasks and self._key == before:
            return
        if done and name in done.views:
            self._stop()
        else:
            self._start(done)

    def _start(self, done: _Done | None = None) -> None:
        """Measure and draw, or only draw what is `done`."""
        self._problem, self._progress = "", 0
        self._tasks.start("experiment", self._work(done))

    def _stop(self, problem: str = "") -> None:
        self._tasks.stop("experiment")
        self._problem = problem

    def _work(self, done: _Done | None) -> Work[None]:
        try:
            done = done or (yield from self._measure())
            self._progress = 1
            while (name := self._name) not in done.views:
                done.views[name] = yield Job(partial(_pictures, self._draw, name, done.findings))
            self._done[self._key] = done
        except InputError as error:
            self._done.pop(self._key, None)
            self._problem = str(error)

    def _measure(self) -> Work[_Done]:
        sidebar = self._store.scenario()
        experiment = self._wanted(sidebar)
        calls = yield Job(experiment.jobs, portable=False)
        portable = experiment.program is None or experiment.program.portable
        results = yield from in_turns(calls, partial(setattr, self, "_progress"), portable)
        findings = yield Job(partial(experiment.conclude, results), portable=False)
        return _Done(experiment, findings, sidebar)

    def _open(self, row: Any) -> None:
        if done := self._done.get(self._key):
            runs = done.findings.runs
            run = runs.iloc[whole_number("The run", row, 0, len(runs) - 1)]
            graph, settings = done.experiment.replay(run)
            # On the sidebar's own graph, the generator's controls stay.
            page = done.sidebar.page if graph is done.sidebar.network else {}
            done.opened = Scenario(graph, settings, page=page)
            self._store.open(done.opened)

    def _is_current(self, done: _Done) -> bool:
        """A look at one of its own runs changes the sidebar, but does not outdate an experiment."""
        sidebar, opened = self._store.scenario(), done.opened
        if opened and opened.network is sidebar.network and opened.settings == sidebar.settings:
            sidebar = done.sidebar
        try:
            return done.experiment == self._wanted(sidebar)
        except InputError:
            return False

    def screen(self) -> Screen:
        if not self._begun:
            return {}
        entry, done = MENU[self._name], self._done.get(self._key)
        shown = {
            "names": list(MENU),
            "name": self._name,
            "control": entry.control,
            "options": list(entry.options),
            "option": self._option(self._store.settings),
            "problem": self._problem,
            "stale": bool(done and not self._is_current(done)),
            "subject": done.experiment.subject if done else "",
            "sentence": done.findings.sentence if done else "",
            "caveats": " ".join(done.findings.caveats) if done else "",
        }
        return {
            "experiment": as_json(shown),
            "plots": done.views.get(self._name, "[]") if done else "[]",
            "progress": as_json(self._progress if "experiment" in self._tasks else None),
        }


def _pictures(draw: Drawer, name: str, findings: Findings) -> str:
    return as_json([draw(plot) for plot in MENU[name].plots(findings)])
