"""The Compare tab: a second run, B, beside the visitor's run, A, and a scoreboard of all algorithms."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from functools import partial
from itertools import count
from typing import Any

from kwviz.analysis.scoreboard import scoreboard
from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.jobs import Job, Work
from kwviz.model.settings import Settings
from kwviz.playback import as_json
from kwviz.playback.shared_clock import shared_clock
from kwviz.programs.program import Program, is_program
from kwviz.proof.optimum import optimum_work
from kwviz.simulation.trace import Trace
from kwviz.workbench.controls import run_controls
from kwviz.workbench.limited_runs import SOLVER_SECONDS, fitted_to_graph, run_for_page, with_changes
from kwviz.workbench.protocol import Screen
from kwviz.workbench.run_json import run_json
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks

_MAX_SIZE_SCORED_IN_PROCESS = 2000  # nodes + edges; such a scoreboard is done before a worker could start
_LOSS_OF_B = 0.2


class CompareTab:
    """Owns run B and the scoreboard. It computes nothing while the tab is closed."""

    def __init__(self, store: Store, tasks: Tasks) -> None:
        self._store, self._tasks = store, tasks
        self._settings: Settings | None = None
        self._is_open = False
        self._serials = count()
        self._runs: tuple[Trace, Trace] | None = None
        self._parts: Screen = {}
        self._scored_inputs: tuple[Any, ...] = ()
        self._board: dict[str, Any] | None = None
        self._solved_network: Network | None = None
        self._bounds: dict[str, Any] = {}

    @property
    def _program(self) -> Program | None:
        return self._store.user_program.last_good

    def screen(self) -> Screen:
        board = self._board and self._board | self._bounds
        if self._runs and not self._runs[0].dominates:
            board = {"runs": [[run.rounds, run.messages, run.largest_message] for run in self._runs]}
        return self._parts | {"scoreboard": as_json(board)}

    def set_open(self, is_open: bool) -> None:
        self._is_open, self._runs, self._parts = is_open, None, {}
        if not is_open:
            self._stop_scoring()
        self.refresh()

    def runs(self) -> tuple[Trace, Trace]:
        """A and B, as they are on show."""
        if not self._runs:
            raise InputError("There is nothing to export until both runs are shown.")
        return self._runs

    def restore(self, changes: Mapping[str, Any]) -> None:
        """Take run B's settings from a link, or from a browser that kept them."""
        settings = with_changes(self._settings_of_b(), changes, self._program)
        # A run on the empty graph checks them.
        run_for_page(Network.from_edges((), ()), replace(settings, crash=None), self._program)
        self._settings = settings

    def change(self, changes: Mapping[str, Any]) -> None:
        self._show(with_changes(self._settings_of_b(), changes, self._program))
        self._store.dismiss()

    def refresh(self) -> None:
        """Follow a new run A. If run B then fails, that is reported and run A stays."""
        if not self._is_open:
            return
        if self._store.trace.dominates:
            self._start_scoring()
        else:
            self._stop_scoring()
        with self._store.reporting():
            self._show(fitted_to_graph(self._settings_of_b(), self._store.network))

    def _stop_scoring(self) -> None:
        self._tasks.stop("score")
        self._tasks.stop("optimum")

    def _start_scoring(self) -> None:
        network, settings = self._store.network, self._store.settings
        inputs = network, settings.k, settings.seed, settings.rounding, self._program
        if inputs != self._scored_inputs or not (self._board or "score" in self._tasks):
            self._scored_inputs, self._board = inputs, None
            self._tasks.start("score", self._score(network, settings))
        if network is not self._solved_network or not (self._bounds or "optimum" in self._tasks):
            self._solved_network, self._bounds = network, {}
            self._tasks.start("optimum", self._solve(network))

    def _settings_of_b(self) -> Settings:
        """Those last chosen, or else some that make an interesting comparison."""
        of_a = self._store.settings
        if not self._store.trace.dominates:
            return self._settings or self._with_other_randomness(of_a)
        usual = "known-delta" if is_program(of_a) else "lrg"
        return self._settings or replace(of_a, algorithm=usual, variant="corrected")

    def _with_other_randomness(self, of_a: Settings) -> Settings:
        """Other coins; or lost messages, for a program that tosses none and survives them."""
        if "seed" not in self._store.trace.setup.settings_in_force:
            with suppress(InputError):
                lossy = replace(of_a, loss=_LOSS_OF_B)
                return run_for_page(self._store.network, lossy, self._program).settings
        return replace(of_a, seed=of_a.seed ^ 1)

    def _show(self, settings: Settings) -> None:
        first = self._store.trace
        second = run_for_page(first.network, settings, self._program)
        self._settings, self._runs = settings, (first, second)
        comparison = {
            "joint": shared_clock(first, second),
            "controls": run_controls(second.setup),
            "settings": asdict(settings),
            # It changes every time, so that the part is sent even if it equals the last.
            "serial": next(self._serials),
        }
        self._parts = {"rival": run_json(second), "comparison": as_json(comparison)}

    def _score(self, network: Network, settings: Settings) -> Work[None]:
        program = self._program
        portable = program is None and len(network) + network.edge_count > _MAX_SIZE_SCORED_IN_PROCESS
        scores = yield Job(partial(scoreboard, network, settings, program), portable=portable)
        self._board = {"rows": [asdict(score) for score in scores], "k": settings.k, "seed": settings.seed}

    def _solve(self, network: Network) -> Work[None]:
        best = yield from optimum_work(network, SOLVER_SECONDS)
        self._bounds = {"lp": [best.lp_lower, best.lp_upper], "integer": [best.lower, best.upper]}
