"""The Compare tab's second run and scoreboard. Nothing is computed while the tab is closed."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from itertools import count
from typing import Any

import panel as pn

from kwviz.analysis.scoreboard import scoreboard
from kwviz.errors import InputError
from kwviz.playback import as_json, playback
from kwviz.playback.joint import joint_playback
from kwviz.programs.program import is_program
from kwviz.proof.optimum import optimum
from kwviz.simulation.trace import Trace
from kwviz.ui.controls import run_controls
from kwviz.ui.errands import in_background
from kwviz.ui.runs import SOLVER_SECONDS, adjusted, run_for_page, suited
from kwviz.ui.store import Store


class Comparing:
    def __init__(self, store: Store, send: Callable[..., Any]) -> None:
        """`send` takes new values for the page's `comparison` and `scoreboard`."""
        self._store, self._send = store, send
        rival = "known-delta" if is_program(store.settings) else "lrg"
        self._settings = replace(store.settings, algorithm=rival, variant="corrected")
        self._open = self._scoring = False
        self._serials = count()
        self._runs: tuple[Trace, Trace] | None = None
        self._scored: tuple[Any, ...] = ()
        self._optimum: tuple[Any, Any] = None, None

    def set_open(self, is_open: bool) -> None:
        self._open, self._runs = is_open, None
        self.refresh()

    def runs(self) -> tuple[Trace, Trace]:
        """A and B, as they were last sent."""
        if not self._runs:
            raise InputError("There is nothing to export until both runs are shown.")
        return self._runs

    def change(self, changes: Mapping[str, Any]) -> None:
        self._show(adjusted(self._settings, changes, self._store.program))
        self._store.dismiss()

    def refresh(self, *_: Any) -> None:
        if self._open:
            pn.state.execute(self._score)
            with self._store.reporting():
                self._show(suited(self._settings, self._store.network))

    def _show(self, settings: Any) -> None:
        first = self._store.trace
        second, self._settings = run_for_page(first.network, settings, self._store.program), settings
        run = playback(second) | {"frame": self._store.drawing.frame}
        joint = joint_playback(first, second)
        controls = run_controls(second.setup)
        self._runs = first, second
        # The serial makes an equal comparison arrive too, since run A may have changed.
        self._send(
            comparison=as_json(
                {
                    "run": run,
                    "joint": joint,
                    "controls": controls,
                    "settings": asdict(settings),
                    "serial": next(self._serials),
                }
            )
        )

    def _wanted(self) -> tuple[Any, ...]:
        settings = self._store.settings
        return self._store.network, settings.k, settings.seed, settings.rounding

    async def _score(self) -> None:
        """One scoreboard at a time; it starts over if the graph or the settings changed meanwhile."""
        if self._scoring:
            return
        self._scoring = True
        try:
            while self._open and self._scored != (wanted := self._wanted()):
                network, settings = self._store.network, self._store.settings
                self._send(scoreboard=None)
                scores = await in_background(scoreboard, network, settings, self._store.program)
                rows = [asdict(score) for score in scores]
                board = {"rows": rows, "k": settings.k, "seed": settings.seed}
                if self._optimum[0] is not network and wanted == self._wanted():
                    self._send(scoreboard=board)
                    self._optimum = network, await in_background(optimum, network, SOLVER_SECONDS)
                if self._optimum[0] is network:
                    best = self._optimum[1]
                    bounds = {"lp": [best.lp_lower, best.lp_upper], "integer": [best.lower, best.upper]}
                    self._send(scoreboard=board | bounds)
                    self._scored = wanted
                else:
                    self._scored = ()
        finally:
            self._scoring = False
