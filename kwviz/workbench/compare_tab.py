"""The Compare tab's second run and scoreboard. Nothing is computed while the tab is closed."""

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
from kwviz.programs.program import is_program
from kwviz.proof.optimum import optimum_work
from kwviz.simulation.trace import Trace
from kwviz.workbench.controls import run_controls
from kwviz.workbench.protocol import Screen
from kwviz.workbench.runs import SOLVER_SECONDS, adjusted, run_for_page, suited
from kwviz.workbench.showing import run_text
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks

_SCORED_AT_ONCE = 2000  # nodes + edges; such a scoreboard is done before a worker could start
_RIVALS_LOSS = 0.2


class Comparing:
    def __init__(self, store: Store, tasks: Tasks) -> None:
        self._store, self._tasks = store, tasks
        self._settings: Settings | None = None
        self._open = False
        self._serials = count()
        self._runs: tuple[Trace, Trace] | None = None
        self._shown: Screen = {}
        self._scored: tuple[Any, ...] = ()
        self._board: dict[str, Any] | None = None
        self._solved: Network | None = None
        self._bounds: dict[str, Any] = {}

    def screen(self) -> Screen:
        board = self._board and self._board | self._bounds
        if self._runs and not self._runs[0].dominates:
            board = {"runs": [[run.rounds, run.messages, run.largest_message] for run in self._runs]}
        return self._shown | {"scoreboard": as_json(board)}

    def set_open(self, is_open: bool) -> None:
        self._open, self._runs, self._shown = is_open, None, {}
        if not is_open:
            self._stop_scoring()
        self.refresh()

    def runs(self) -> tuple[Trace, Trace]:
        """A and B, as they are on show."""
        if not self._runs:
            raise InputError("There is nothing to export until both runs are shown.")
        return self._runs

    def adopt(self, changes: Mapping[str, Any]) -> None:
        """Take run B's settings from a link, or from a browser that kept them."""
        settings = adjusted(self._rival(), changes, self._store.program)
        run_for_page(Network.from_edges((), ()), replace(settings, crash=None), self._store.program)
        self._settings = settings

    def change(self, changes: Mapping[str, Any]) -> None:
        self._show(adjusted(self._rival(), changes, self._store.program))
        self._store.dismiss()

    def refresh(self) -> None:
        if not self._open:
            return
        if self._store.trace.dominates:
            self._start_scoring()
        else:
            self._stop_scoring()
        with self._store.reporting():
            self._show(suited(self._rival(), self._store.network))

    def _stop_scoring(self) -> None:
        self._tasks.stop("score")
        self._tasks.stop("optimum")

    def _start_scoring(self) -> None:
        network, settings = self._store.network, self._store.settings
        wanted = network, settings.k, settings.seed, settings.rounding, self._store.program
        if wanted != self._scored or not (self._board or "score" in self._tasks):
            self._scored, self._board = wanted, None
            self._tasks.start("score", self._score(network, settings))
        if network is not self._solved or not (self._bounds or "optimum" in self._tasks):
            self._solved, self._bounds = network, {}
            self._tasks.start("optimum", self._solve(network))

    def _rival(self) -> Settings:
        own = self._store.settings
        if not self._store.trace.dominates:
            return self._settings or self._other_luck(own)
        usual = "known-delta" if is_program(own) else "lrg"
        return self._settings or replace(own, algorithm=usual, variant="corrected")

    def _other_luck(self, own: Settings) -> Settings:
        """Other coins; or lost messages, for a program that tosses none and survives them."""
        if "seed" not in self._store.trace.setup.settings_in_force:
            with suppress(InputError):
                lossy = replace(own, loss=_RIVALS_LOSS)
                return run_for_page(self._store.network, lossy, self._store.program).settings
        return replace(own, seed=own.seed ^ 1)

    def _show(self, settings: Settings) -> None:
        first = self._store.trace
        second = run_for_page(first.network, settings, self._store.program)
        self._settings, self._runs = settings, (first, second)
        comparison = {
            "joint": shared_clock(first, second),
            "controls": run_controls(second.setup),
            "settings": asdict(settings),
            # It makes an equal comparison arrive too, since run A may have changed.
            "serial": next(self._serials),
        }
        self._shown = {"rival": run_text(second), "comparison": as_json(comparison)}

    def _score(self, network: Network, settings: Settings) -> Work[None]:
        program = self._store.program
        portable = program is None and len(network) + network.edge_count > _SCORED_AT_ONCE
        scores = yield Job(partial(scoreboard, network, settings, program), portable=portable)
        self._board = {"rows": [asdict(score) for score in scores], "k": settings.k, "seed": settings.seed}

    def _solve(self, network: Network) -> Work[None]:
        best = yield from optimum_work(network, SOLVER_SECONDS)
        self._bounds = {"lp": [best.lp_lower, best.lp_upper], "integer": [best.lower, best.upper]}
