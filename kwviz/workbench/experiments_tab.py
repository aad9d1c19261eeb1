"""The Experiments tab: averages over many runs, measured in the background."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import InputError, one_of, whole_number
from kwviz.experiments import Experiment, Findings
from kwviz.experiments.plot_data import Plot
from kwviz.export.experiment_report import Report
from kwviz.jobs import Job, Work, in_short_jobs
from kwviz.model.settings import Settings
from kwviz.playback import as_json
from kwviz.programs.program import is_program
from kwviz.scenario import Scenario
from kwviz.workbench.experiment_menu import EXPERIMENT_MENU, MenuEntry
from kwviz.workbench.protocol import Screen
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks

PlotRenderer = Callable[[Plot], Any]
"""The host's way to draw a plot for its page. It runs in a worker."""


@dataclass(eq=False)
class _Measured:
    """A finished experiment."""

    experiment: Experiment
    findings: Findings
    scenario: Scenario
    """What the page held when the experiment began."""
    plots_json: dict[str, str] = field(default_factory=dict)
    """For each entry of the menu that has shown the findings, its plots."""
    opened: Scenario | None = None
    """The run last opened from the findings."""


class ExperimentsTab:
    """Measures the chosen experiment, and keeps the latest findings of each."""

    def __init__(self, store: Store, tasks: Tasks, render_plot: PlotRenderer) -> None:
        self._store, self._tasks, self._render_plot = store, tasks, render_plot
        self._name = next(iter(EXPERIMENT_MENU))
        self._options: dict[str, str] = {}
        self._measured: dict[str, _Measured] = {}
        self._was_opened = False
        self._why_no_findings = ""
        self._progress = 0.0
        store.on_new_run(self._forget_why_no_findings)

    def _forget_why_no_findings(self) -> None:
        self._why_no_findings = ""

    def open(self) -> None:
        """Start measuring, the first time that the tab is opened."""
        if not self._was_opened:
            self._was_opened = True
            if not self._store.trace.dominates and not self._entry.for_any_program:
                self._name = next(name for name, entry in EXPERIMENT_MENU.items() if entry.for_any_program)
            self._start()

    def restore(self, choice: Mapping[str, Any]) -> None:
        """Take the choice of experiment from a browser that kept it."""
        self._name = one_of("experiment", choice.get("name"), EXPERIMENT_MENU)
        self._options[self._findings_key] = one_of("option", choice.get("option"), self._entry.options)

    @property
    def _entry(self) -> MenuEntry:
        return EXPERIMENT_MENU[self._name]

    @property
    def _findings_key(self) -> str:
        return self._entry.shares_findings_of or self._name

    def _option(self, settings: Settings) -> str:
        """The value of the experiment's control. By default a program, being slow, gets the fewest runs."""
        entry = self._entry
        slow = entry.counts_runs and settings.algorithm not in ALGORITHMS
        return self._options.get(self._findings_key, next(iter(entry.options)) if slow else entry.default)

    def report(self) -> Report:
        """What the tab shows."""
        measured = self._measured.get(self._findings_key)
        if not measured or self._name not in measured.plots_json:
            raise InputError("There is nothing to export until the experiment has been measured.")
        return Report(
            self._name, measured.experiment, measured.findings, self._entry.plots(measured.findings)
        )

    def _experiment_for(self, scenario: Scenario) -> Experiment:
        entry = self._entry
        program = self._store.user_program.last_good if is_program(scenario.settings) else None
        option = entry.options[self._option(scenario.settings)]
        return entry.build(scenario.network, option, settings=scenario.settings, program=program)

    def command(self, command: str, value: Any) -> None:
        match one_of("command", command, ("choose", "set", "start", "cancel", "open")):
            case "choose":
                self._choose(one_of("experiment", value, EXPERIMENT_MENU))
            case "set":
                self._options[self._findings_key] = one_of("option", value, self._entry.options)
                self._start()
            case "start":
                self._start()
            case "cancel":
                self._stop("Cancelled.")
            case "open":
                self._open_run(value)

    def _choose(self, name: str) -> None:
        before, self._name = self._findings_key, name
        measured = self._measured.get(self._findings_key)
        if "experiment" in self._tasks and self._findings_key == before:
            return
        if measured and name in measured.plots_json:
            self._stop()
        else:
            self._start(measured)

    def _start(self, measured: _Measured | None = None) -> None:
        """Measure and draw, or only draw what is `measured`."""
        self._why_no_findings, self._progress = "", 0
        self._tasks.start("experiment", self._work(measured))

    def _stop(self, problem: str = "") -> None:
        self._tasks.stop("experiment")
        self._why_no_findings = problem

    def _work(self, measured: _Measured | None) -> Work[None]:
        try:
            measured = measured or (yield from self._measure())
            self._progress = 1
            while (name := self._name) not in measured.plots_json:
                measured.plots_json[name] = yield Job(
                    partial(_plots_json, self._render_plot, name, measured.findings)
                )
            self._measured[self._findings_key] = measured
        except InputError as error:
            self._measured.pop(self._findings_key, None)
            self._why_no_findings = str(error)

    def _measure(self) -> Work[_Measured]:
        scenario = self._store.scenario()
        experiment = self._experiment_for(scenario)
        calls = yield Job(experiment.jobs, portable=False)
        portable = experiment.program is None or experiment.program.portable
        results = yield from in_short_jobs(calls, partial(setattr, self, "_progress"), portable)
        findings = yield Job(partial(experiment.conclude, results), portable=False)
        return _Measured(experiment, findings, scenario)

    def _open_run(self, row: Any) -> None:
        if measured := self._measured.get(self._findings_key):
            runs = measured.findings.runs
            run = runs.iloc[whole_number("The run", row, 0, len(runs) - 1)]
            graph, settings = measured.experiment.replay(run)
            # On the visitor's own graph, the generator's controls stay.
            page = measured.scenario.page if graph is measured.scenario.network else {}
            measured.opened = Scenario(graph, settings, page=page)
            self._store.open(measured.opened)

    def _is_current(self, measured: _Measured) -> bool:
        """Whether it still fits the sidebar. Opening one of its runs does not count as a change."""
        scenario, opened = self._store.scenario(), measured.opened
        if opened and opened.network is scenario.network and opened.settings == scenario.settings:
            scenario = measured.scenario
        try:
            return measured.experiment == self._experiment_for(scenario)
        except InputError:
            return False

    def screen(self) -> Screen:
        if not self._was_opened:
            return {}
        entry, measured = self._entry, self._measured.get(self._findings_key)
        shown = {
            "names": list(EXPERIMENT_MENU),
            "name": self._name,
            "control": entry.control,
            "options": list(entry.options),
            "option": self._option(self._store.settings),
            "problem": self._why_no_findings,
            "stale": bool(measured and not self._is_current(measured)),
            "subject": measured.experiment.subject if measured else "",
            "sentence": measured.findings.sentence if measured else "",
            "caveats": " ".join(measured.findings.caveats) if measured else "",
        }
        return {
            "experiment": as_json(shown),
            "plots": measured.plots_json.get(self._name, "[]") if measured else "[]",
            "progress": as_json(self._progress if "experiment" in self._tasks else None),
        }


def _plots_json(render_plot: PlotRenderer, name: str, findings: Findings) -> str:
    return as_json([render_plot(plot) for plot in EXPERIMENT_MENU[name].plots(findings)])
