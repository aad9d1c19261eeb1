"""The counterexample search's controls. The search runs in a thread, so that no page waits for it."""

import asyncio
from threading import Event
from typing import Any

import panel as pn
import panel_material_ui as pmui

from kwviz.analysis.hunt import Hunt, hunt
from kwviz.text import count
from kwviz.ui.store import Store
from kwviz.ui.widgets import LOOK, select

TIME_LIMIT = 20
_REPORT_SECONDS = 0.3
_ANY = {"any": "any invariant"}


class HuntControls:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._cancel: Event | None = None
        self._invariant = select("Counterexample to", _ANY)
        self._unit_disk = pmui.Switch(label="Unit-disk graphs only", margin=(0, 14), **LOOK)
        self._button = pmui.Button(label="Hunt", color="primary", margin=(4, 10), **LOOK)
        self._button.on_click(self._press)
        self._list_invariants()
        store.param.watch(self._list_invariants, "trace", onlychanged=False)
        self.view = pn.Column(self._invariant, self._unit_disk, self._button, sizing_mode="stretch_width")

    def _list_invariants(self, *_: Any) -> None:
        titles = _ANY | {each.name: each.title for each in self._store.trace.setup.algorithm.invariants}
        chosen = self._invariant.value if self._invariant.value in titles else "any"
        self._invariant.param.update(options={title: name for name, title in titles.items()}, value=chosen)

    def _press(self, _: Any) -> None:
        if self._cancel:
            self._cancel.set()
        else:
            self._cancel = Event()
            pn.state.execute(self._search)

    async def _search(self) -> None:
        store, settings, cancel = self._store, self._store.settings, self._cancel
        latest = [Hunt()]
        self._button.label = "Cancel"
        search = asyncio.create_task(
            asyncio.to_thread(
                hunt,
                settings.algorithm,
                settings.variant,
                None if self._invariant.value == "any" else self._invariant.value,
                seed=settings.seed,
                time_limit=TIME_LIMIT,
                unit_disk=self._unit_disk.value,
                rounding=settings.rounding,
                progress=lambda state: latest.__setitem__(0, state),
                cancel=cancel,
            )
        )
        try:
            while not search.done():
                doing, tried = "Shrinking" if latest[0].found else "Hunting", count(latest[0].graphs, "graph")
                store.param.update(
                    error="", note=f"{doing}: {tried} in {latest[0].seconds:.0f} of {TIME_LIMIT} s."
                )
                await asyncio.wait([search], timeout=_REPORT_SECONDS)
            result = search.result()
        finally:
            self._cancel, self._button.label = None, "Hunt"
        if result.found:
            store.open_counterexample(result.found)
        store.note = result.summary
