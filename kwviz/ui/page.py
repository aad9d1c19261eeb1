"""The whole page: sends each new recording to the browser, and the browser's edits to the store."""

import asyncio
import json
from itertools import count
from typing import Any, ClassVar

import panel as pn
import param
from panel.custom import JSComponent
from panel.viewable import Child

from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import GraphLike, as_network
from kwviz.model.settings import Settings
from kwviz.playback import playback
from kwviz.proof.optimum import fractional_bounds, optimum
from kwviz.simulation.trace import Trace
from kwviz.ui.charts import Charts
from kwviz.ui.edits import apply_edit
from kwviz.ui.query import apply_query
from kwviz.ui.sidebar import Sidebar
from kwviz.ui.store import Store
from kwviz.ui.upload import Upload
from kwviz.web import bundle, stylesheet

_SOLVER_SECONDS = 5


class Dashboard(JSComponent):
    sidebar = Child()
    charts = Child()
    playback = param.String()
    optimum = param.Dict(doc="The solver's bounds for this run, once the browser has asked for them.")
    start = param.Integer(doc="The step to open on.")
    error = param.String()
    note = param.String()
    largest_file = param.Integer(default=PAGE.file_bytes)
    cursor_tag = param.String()
    inline = param.Boolean(doc="Whether it sits in a notebook, rather than filling the window.")

    _esm = bundle("page/page.js")
    _stylesheets: ClassVar[list[str]] = [stylesheet("player/player.css", "debugger/debugger.css")]

    def __init__(self, store: Store, **params: Any) -> None:
        charts = Charts(store)
        super().__init__(  # type: ignore[no-untyped-call]
            sidebar=Sidebar(store).view, charts=charts.view, cursor_tag=charts.cursor_tag, **params
        )
        self._store = store
        self._upload = Upload(store)
        self._serials = count()
        self._solving = False
        self._send_run()
        self._send_notices()
        store.param.watch(self._send_run, "trace")
        store.param.watch(self._send_notices, ["error", "note"])

    def _send_run(self, *_: Any) -> None:
        store = self._store
        self.optimum = None
        page = {
            "serial": next(
                self._serials
            ),  # an equal run must reach the browser too, as after a repeated hunt
            "frame": store.drawing.frame,
            "canUndo": bool(store.past),
            "canRedo": bool(store.future),
            "jump": store.jump and {"step": store.jump.step, "name": store.jump.name},
        }
        recording = playback(store.trace, store.changed) | page
        self.playback = json.dumps(recording, ensure_ascii=False, separators=(",", ":"))

    def _send_notices(self, *_: Any) -> None:
        self.param.update(error=self._store.error, note=self._store.note)

    def _handle_msg(self, data: Any) -> None:
        if data["action"] == "upload":
            self._upload.receive(data)
        elif data["action"] != "solve":
            apply_edit(self._store, data)
        elif not self._solving:
            self._solving = True
            pn.state.execute(self._solve)

    async def _solve(self) -> None:
        """One solver at a time for each visitor; it starts over if the run changed meanwhile."""
        try:
            trace = None
            while trace is not self._store.trace:
                trace = self._store.trace
                bounds = await asyncio.to_thread(_optimum_bounds, trace)
            self.optimum = bounds
        finally:
            self._solving = False


def _optimum_bounds(trace: Trace) -> dict[str, Any]:
    """Lower and upper bounds, equal where the value is known. With costs only the LP has a guarantee."""
    setup = trace.setup
    if setup.algorithm.weighted:
        lp, integer = fractional_bounds(trace.network, setup.costs, _SOLVER_SECONDS), None
    else:
        best = optimum(trace.network, _SOLVER_SECONDS)
        lp, integer = (best.lp_lower, best.lp_upper), [best.lower, best.upper]
    factor = setup.algorithm.dual_factor
    return {
        "lp": list(lp),
        "integer": integer,
        "guarantee": factor and [setup.k * factor(setup) * v for v in lp],
    }


def build_page(graph: "GraphLike | None" = None, **settings: Any) -> Dashboard:
    """A page with a store of its own, so that no two visitors share anything."""
    store = Store(None if graph is None else as_network(graph), Settings(**settings))
    document = pn.state.curdoc
    if document is None or document.session_context is None:
        pn.extension(inline=True)
        return Dashboard(store, inline=True, sizing_mode="stretch_width", margin=0)
    query = {name: values[-1].decode(errors="replace") for name, values in pn.state.session_args.items()}
    start = apply_query(store, query)
    return Dashboard(store, start=start, sizing_mode="stretch_width", margin=0)
