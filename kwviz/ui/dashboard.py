"""The whole page, as a Panel component whose parameters mirror its workbench."""

from collections.abc import Callable, Mapping
from hashlib import sha256
from typing import Any, ClassVar

import param

from kwviz.errors import MAX_SEED, InputError
from kwviz.model.settings import MAX_PAGE_K
from kwviz.ui.charts import blank_charts
from kwviz.ui.component import SyncedComponent, encode_message
from kwviz.ui.experiment_plots import render_plot
from kwviz.ui.watched_file import POLL_SECONDS, WatchedFile
from kwviz.web import PAGE_STYLES, component, stylesheet
from kwviz.workbench.controls import run_controls
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import JobStarter
from kwviz.workbench.workbench import Workbench

_SETTINGS = ("k", "seed", "algorithm", "variant")
_SCRIPT, _STYLES = component("dashboard-component.js"), stylesheet(*PAGE_STYLES)
_CODE_HASH = sha256((_SCRIPT + _STYLES).encode()).hexdigest()[:12]
"""Tells a page that resumes whether the server still has the same code."""


class Dashboard(SyncedComponent):
    """What `kwviz.dashboard` returns."""

    k: Any = param.Integer(default=3, bounds=(1, MAX_PAGE_K), doc="How often each of the two loops runs.")
    seed: Any = param.Integer(default=0, bounds=(0, MAX_SEED), softbounds=(0, 99), doc="Decides the coins.")
    algorithm: Any = param.Selector(objects=[], check_on_set=True, allow_None=True)
    variant: Any = param.Selector(objects=[], check_on_set=True, allow_None=True)

    _rename: ClassVar[Mapping[str, str | None]] = {**SyncedComponent._rename, **dict.fromkeys(_SETTINGS)}
    _esm = _SCRIPT
    _stylesheets: ClassVar[list[str]] = [_STYLES]

    def __init__(
        self, store: Store | Callable[[], Store], watched: WatchedFile | None = None, **params: Any
    ) -> None:
        """`store` may be a function that makes it, which is called off the event loop once the page is there.

        From then on, each save of the `watched` file runs the program again.
        """
        position = {name: params.pop(name) for name in ("step", "selected") if name in params}
        self._mirrored: dict[str, Any] = {}

        def build(start: JobStarter) -> Workbench:
            workbench = Workbench(store() if callable(store) else store, start, render_plot)
            if watched:
                self._session.poll(
                    POLL_SECONDS, watched.has_changed, lambda: workbench.revise(*watched.load())
                )
            return workbench

        super().__init__(build, **params)
        self.param.trace.constant = True
        if isinstance(store, Store):
            self._mirror()
            self._start_at(**position)
            self._renew_opening()
        else:
            self.opening = encode_message(self._page_constants())

    def _page_constants(self) -> dict[str, Any]:
        return super()._page_constants() | {"charts": blank_charts(), "build": _CODE_HASH}

    def _after_turn(self) -> None:
        if self._session.has_workbench:
            self._mirror()

    def _pending_changes(self) -> dict[str, Any]:
        """The settings that Python has set since they were last taken from the workbench."""
        return {name: getattr(self, name) for name, v in self._mirrored.items() if getattr(self, name) != v}

    def _mirror(self) -> None:
        """Copy the workbench's run and settings to the parameters."""
        store = self._session.workbench.store
        trace, jump = store.trace, store.jump
        if trace is self.trace and not self._pending_changes():
            return
        controls = run_controls(trace.setup)
        for name in ("algorithm", "variant"):
            self.param[name].objects = [key for key, _ in controls[name]["options"]]
        self._mirrored = {name: getattr(trace.settings, name) for name in _SETTINGS}
        position = self._clamp_position(trace)
        if jump and trace is not self.trace:
            position["step"] = self._page_position["step"] = min(jump.step, len(trace) - 1)
        with param.parameterized.batch_call_watchers(self), param.parameterized.edit_constant(self):
            self.param.update(trace=trace, **self._mirrored)
            self.param.update(**position)

    @param.depends(*_SETTINGS, watch=True)
    def _change_the_run(self) -> None:
        changes = self._pending_changes()
        if not changes:
            return
        with self._session.changing() as workbench:
            workbench.answer({"action": "change", "changes": changes})
            error = workbench.store.error
        self._mirror()
        self._renew_opening()
        if error:
            raise InputError(str(error))
