"""The controls for the graph and the algorithm."""

from functools import partial
from math import floor, log10
from typing import Any

import panel as pn
import panel_material_ui as pmui

from kwviz.algorithms import ALGORITHMS
from kwviz.graphs.frame import UNIT_SQUARE
from kwviz.graphs.generators import NAMED_GRAPHS, PLACEMENTS
from kwviz.model.settings import ROUNDINGS
from kwviz.ui.hunting import HuntControls
from kwviz.ui.store import MAX_PAGE_K, Store
from kwviz.ui.widgets import LOOK, heading, select, slider

_SHAPES = {key: f"Random: {title.lower()}" for key, title in PLACEMENTS.items()} | NAMED_GRAPHS
_SLIDER_ENDS = {"n": 300, "graph_seed": 9999, "k": MAX_PAGE_K, "seed": 99}


class Sidebar:
    """Widgets that ask the store for a change, and then show whatever the store holds."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._syncing = False
        self._widgets: dict[str, Any] = {
            "shape": select("Generate", _SHAPES),
            "n": slider("Nodes n", start=1),
            "radius": pmui.FloatSlider(label="Radius", format="0[.][0000]", margin=(3, 14), **LOOK),
            "graph_seed": slider("Graph seed", start=0),
            "connected": pmui.Switch(label="Connected", margin=(3, 14), **LOOK),
            "algorithm": select("Algorithm", {name: entry.title for name, entry in ALGORITHMS.items()}),
            "variant": select("Variant", {name: name for name in store.trace.setup.algorithm.variants}),
            "k": slider("k", start=1),
            "seed": slider("Coin seed", start=0),
            "rounding": select("Rounding factor", ROUNDINGS),
        }
        self._sync()
        for name, widget in self._widgets.items():
            widget.param.watch(partial(self._request, name), "value")
        store.param.watch(self._sync, ["trace", "error"], onlychanged=False)
        widgets = list(self._widgets.values())
        self.view = pn.Column(
            heading("Graph"),
            *widgets[:5],
            heading("Run"),
            *widgets[5:],
            HuntControls(store).view,
            sizing_mode="stretch_width",
        )

    def _request(self, name: str, event: Any) -> None:
        if not self._syncing:
            self._store.change({name: event.new})

    def _sync(self, *_: Any) -> None:
        store = self._store
        values = store.controls()
        extras: dict[str, dict[str, Any]] = {
            name: {"end": max(end, values[name])} for name, end in _SLIDER_ENDS.items()
        }
        extras["radius"] = self._radius_range(values["radius"]) | {"disabled": store.network.radius is None}
        extras["variant"] = {"options": {name: name for name in store.trace.setup.algorithm.variants}}
        extras["n"]["disabled"] = values["shape"] == "petersen"
        extras["graph_seed"]["disabled"] = values["shape"] in NAMED_GRAPHS
        extras["connected"] = {"disabled": values["shape"] in NAMED_GRAPHS}
        shapes = _SHAPES
        if store.drawing.origin != "recipe":  # so that any shape, the last one too, can be chosen afresh
            values["shape"], shapes = "own", {"own": "Your own graph"} | _SHAPES
        extras["shape"] = {"options": {title: key for key, title in shapes.items()}}
        self._syncing = True
        try:
            for name, widget in self._widgets.items():
                widget.param.update(**extras.get(name, {}), value=values[name])
        finally:
            self._syncing = False

    def _radius_range(self, radius: float) -> dict[str, Any]:
        """A range that suits the graph's units."""
        frame = self._store.drawing.frame
        reach = max(frame[2] - frame[0], frame[3] - frame[1]) / 2
        if frame != UNIT_SQUARE:
            reach = min(reach, 8 * reach / max(len(self._store.network), 1) ** 0.5)
        step = 10.0 ** floor(log10(reach / 20))
        return {"start": 0, "end": max(radius, round(reach / step) * step), "step": step}
