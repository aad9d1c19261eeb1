"""A visitor's counterexample search. It runs in a thread, so that no page waits for it."""

import asyncio
from collections.abc import Callable, Mapping
from functools import partial
from threading import Event
from typing import Any

import panel as pn

from kwviz.analysis.hunt import Hunt, hunt
from kwviz.text import count
from kwviz.ui.errands import Errands, in_background
from kwviz.ui.store import Store

TIME_LIMIT = 20
_REPORT_SECONDS = 0.3


class Hunting:
    def __init__(self, store: Store, errands: Errands, show_running: Callable[[bool], None]) -> None:
        self._store, self._errands, self._show_running = store, errands, show_running
        self._cancel: Event | None = None

    def toggle(self, message: Mapping[str, Any]) -> None:
        if self._cancel:
            self._cancel.set()
        else:
            self._cancel = Event()
            pn.state.execute(partial(self._search, message["invariant"] or None, bool(message["unitDisk"])))

    async def _search(self, invariant: str | None, unit_disk: bool) -> None:
        store, settings = self._store, self._store.settings
        latest = [Hunt()]
        self._show_running(True)
        search = asyncio.create_task(
            in_background(
                hunt,
                settings.algorithm,
                settings.variant,
                invariant,
                seed=settings.seed,
                time_limit=TIME_LIMIT,
                unit_disk=unit_disk,
                rounding=settings.rounding,
                cleanup=settings.cleanup,
                loss=settings.loss,
                program=store.program,
                progress=lambda state: latest.__setitem__(0, state),
                cancel=self._cancel,
            )
        )
        while not search.done():
            doing, tried = "Shrinking" if latest[0].found else "Hunting", count(latest[0].graphs, "graph")
            store.param.update(
                error="", note=f"{doing}: {tried} in {latest[0].seconds:.0f} of {TIME_LIMIT} s."
            )
            await asyncio.wait([search], timeout=_REPORT_SECONDS)
        self._cancel = None
        self._show_running(False)
        with store.reporting():
            self._errands.run(partial(self._finish, search.result()))

    def _finish(self, result: Hunt) -> None:
        with self._store.reporting():
            if result.found:
                self._store.open_counterexample(result.found)
            self._store.note = result.summary
