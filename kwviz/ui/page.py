"""The whole page: sends each new recording to the browser, and the browser's requests to the store."""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from functools import partial
from itertools import count
from typing import Any, ClassVar

import panel as pn
import param
from panel.custom import JSComponent
from panel.viewable import Child

from kwviz.errors import InputError
from kwviz.formats import FORMATS
from kwviz.graphs.limits import PAGE
from kwviz.playback import as_json, playback
from kwviz.playback.optimum import optimum_bounds
from kwviz.playback.questions import questions
from kwviz.scenario import Scenario
from kwviz.ui.charts import blank_charts, totals
from kwviz.ui.comparing import Comparing
from kwviz.ui.controls import graph_controls, run_controls
from kwviz.ui.download import EXPORT_MENUS, download_comparison, download_report, download_run
from kwviz.ui.edits import apply_edit
from kwviz.ui.errands import Errands, in_background
from kwviz.ui.experiments import FILLING, experiments_tab
from kwviz.ui.hunting import Hunting
from kwviz.ui.runs import SOLVER_SECONDS
from kwviz.ui.store import Store
from kwviz.ui.teaching import OpenPage, lesson_menu
from kwviz.ui.upload import Upload
from kwviz.ui.workers import WorkerLost, work_through
from kwviz.web import PAGE_STYLES, bundle, stylesheet

_MENUS = {
    "largestFile": PAGE.file_bytes,
    "formats": [(key, each.title) for key, each in FORMATS.items()],
    "exports": EXPORT_MENUS,
}


class Dashboard(JSComponent):
    experiments = Child()
    charts = param.String()
    playback = param.String()
    optimum = param.Dict(doc="The solver's bounds for this run, once the browser has asked for them.")
    comparison = param.String()
    scoreboard = param.Dict()
    lessons = param.List()
    hunting = param.Boolean()
    answered = param.Integer(doc="The ticket of the latest message dealt with.")
    error = param.String()
    note = param.String()
    menus = param.Dict(default=_MENUS)
    inline = param.Boolean(doc="Whether it sits in a notebook, rather than filling the window.")
    welcome = param.Boolean(doc="Whether the visitor came without asking for a particular run.")

    _esm = bundle("page/page.js")
    _stylesheets: ClassVar[list[str]] = [stylesheet(*PAGE_STYLES)]

    def __init__(self, store: Store, **params: Any) -> None:
        self._experiments = pn.Column(**FILLING)
        super().__init__(  # type: ignore[no-untyped-call]
            experiments=self._experiments,
            charts=blank_charts(),
            welcome=store.welcome,
            **params,
        )
        self._store = self._own = store
        self._lesson: OpenPage | None = None
        self._serials = count()
        self._errands = Errands(served=not self.inline)
        self._solving = False
        self._comparing = Comparing(store, self.param.update)
        self._handlers: dict[str, Callable[[Mapping[str, Any]], None]] = {
            "upload": Upload(store, self._errands).receive,
            "change": lambda message: self._store.change(message["changes"]),
            "compare": lambda message: self._comparing.change(message["changes"]),
            "hunt": Hunting(store, self._errands, partial(setattr, self, "hunting")).toggle,
            "lesson": lambda message: self._open_lesson(OpenPage(message["name"], message["page"])),
            "leave": self._leave_lesson,
            "explore": lambda message: store.open(self._store.scenario(message["step"])),
            "view": self._view,
            "follow": self._follow,
            "export": lambda message: pn.state.execute(partial(self._export, message)),
            "solve": lambda _: pn.state.execute(self._solve),
        }
        self._present(store)

    def _present(self, store: Store) -> None:
        store.param.watch(lambda _: self._send_run(store), "trace")
        store.param.watch(lambda *_: self._send_notices(store), ["error", "note"])
        self._send_run(store)

    def _open_lesson(self, page: OpenPage) -> None:
        self._lesson = page
        self._present(page.store)

    def _leave_lesson(self, *_: Any) -> None:
        if self._lesson:
            self._own.jump = None
            self._send_run(self._own)

    def _send_run(self, store: Store) -> None:
        """The controls act on the store whose run was sent last: the visitor's or a lesson's."""
        self._store, self._lesson = store, None if store is self._own else self._lesson
        self._send_notices(store)
        self.optimum = None
        page = {
            # An equal run must reach the browser too, as after a repeated hunt.
            "serial": next(self._serials),
            "frame": store.drawing.frame,
            "canUndo": bool(store.past),
            "canRedo": bool(store.future),
            "jump": store.jump and asdict(store.jump),
            "controls": graph_controls(store) | run_controls(store.trace.setup),
            "lesson": self._lesson and self._lesson.described(),
            "questions": questions(store.trace),
            "totals": totals(store.trace),
            "token": store.scenario().to_token(),
        }
        self.playback = as_json(playback(store.trace, store.changed) | page)
        self._comparing.refresh()

    def _send_notices(self, store: Store) -> None:
        """A hunt that goes on behind a lesson keeps its notes until the visitor is back."""
        if store is self._store or store.error:
            self.param.update(error=store.error, note=store.note)

    def _handle_msg(self, data: Any) -> None:
        self._errands.run(partial(self._answer, data))

    def _answer(self, data: Mapping[str, Any]) -> None:
        try:
            with self._store.reporting():
                self._handlers.get(data["action"], partial(apply_edit, self._store))(data)
        finally:
            self.answered = data["ticket"]

    def _view(self, message: Mapping[str, Any]) -> None:
        if message["name"] == "Lessons":
            self.lessons = lesson_menu()
        else:
            self._leave_lesson()
        self._comparing.set_open(message["name"] == "Compare")
        if message["name"] == "Experiments" and not self._experiments.objects:
            self._experiments.append(experiments_tab(self._own, self._open_in_turn))

    def _open_in_turn(self, scenario: Scenario) -> None:
        self._errands.run(partial(self._own.open, scenario))

    def _follow(self, message: Mapping[str, Any]) -> None:
        """Open a link, or what the browser kept from before a reload."""
        scenario = Scenario.from_token(message["token"], PAGE)
        self._own.open(scenario if message["step"] is None else replace(scenario, step=message["step"]))

    async def _export(self, message: Mapping[str, Any]) -> None:
        store = self._store
        with store.reporting():
            store.param.update(error="", note="Preparing the export…")
            self._send_msg(await self._file_of_view(message["view"], message["kind"], message["step"]))
            store.note = ""

    async def _file_of_view(self, view: str, kind: str, step: int) -> dict[str, str]:
        if view == "Compare":
            return await asyncio.to_thread(download_comparison, *self._comparing.runs(), step, kind)
        if view != "Experiments":
            return await asyncio.to_thread(download_run, self._store.trace, self._store.scenario(step), kind)
        # In a worker, since matplotlib's settings are those of a whole process.
        job = partial(download_report, self._experiments.objects[0].report(), kind)
        try:
            files: list[dict[str, str]] = await work_through([job], lambda _: True) or []
        except WorkerLost as error:
            raise InputError(str(error)) from None
        return files[0]

    async def _solve(self) -> None:
        """One solver at a time for each visitor; it starts over if the run changed meanwhile."""
        if self._solving:
            return
        self._solving = True
        try:
            trace = None
            while trace is not self._store.trace:
                trace = self._store.trace
                bounds = await in_background(optimum_bounds, trace, SOLVER_SECONDS)
            self.optimum = bounds
        finally:
            self._solving = False
