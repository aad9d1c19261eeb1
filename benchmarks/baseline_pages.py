"""The pages to measure against: `?n=N` is a HoloViews graph, and no query an empty shell."""

from typing import Any, ClassVar

import holoviews as hv
import numpy as np
import panel as pn
from panel.custom import JSComponent

import kwviz
from benchmarks.workload import SETTINGS, graph
from kwviz.ui.dashboard import Dashboard


class Shell(JSComponent):
    _stylesheets: ClassVar[list[str]] = Dashboard._stylesheets
    _esm = """export function render() {
        const shell = document.createElement("div");
        return Object.assign(shell, { className: "kwviz", innerHTML: "<h1>kwviz</h1>" });
    }"""


def dynamic_graph(n: int) -> Any:
    hv.extension("bokeh")
    hv.renderer("bokeh").webgl = False  # with no GPU, WebGL takes many seconds a step
    network = graph(n)
    trace = kwviz.run(network, **SETTINGS)
    button = pn.widgets.Button(label="Step forward")

    def picture(clicks: int) -> Any:
        state = trace[clicks]
        nodes = hv.Nodes((*network.positions.T, np.arange(n), state.x + state.gray + clicks), vdims="value")
        look = {"node_color": "value", "node_size": 6, "edge_line_width": 0.7, "width": 700, "height": 540}
        return hv.Graph((tuple(network.edges.T), nodes)).opts(**look)

    return pn.Column(button, hv.DynamicMap(pn.bind(picture, button.param.clicks)))


if __name__.startswith("bokeh"):
    size = pn.state.session_args.get("n")
    (dynamic_graph(int(size[0])) if size else Shell(sizing_mode="stretch_width")).servable()
