"""An experiment's plot, drawn by HoloViews for the page."""

from collections.abc import Sequence
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the backend without hv.extension's notebook output
from bokeh.document import Document
from bokeh.embed import json_item
from bokeh.models import HoverTool, NumeralTickFormatter

from kwviz.experiments.plot_data import (
    AXIS_COLOUR,
    GRID_OPACITY,
    LINE_WIDTH,
    Axis,
    Boxes,
    Layer,
    Line,
    Markers,
    Plot,
    Segments,
    Target,
    bars,
)
from kwviz.ui.charts import text_style
from kwviz.web import PALETTE

_TEXT = PALETTE["light"]["ink"]
_CORNERS = ["x", "y", "x1", "y1"]


def render_plot(plot: Plot) -> dict[str, Any]:
    """A Bokeh document for the browser to embed, its legend, and the places in it that open a run."""
    overlay = hv.Overlay([*map(_element, plot.layers), _hoverable(plot.targets)])
    overlay.opts(
        backend="bokeh",
        title=plot.title,
        responsive=True,
        show_grid=True,
        toolbar=None,
        show_legend=False,
        hooks=[_restyle],
        **_axis_options("x", plot.x),
        **_axis_options("y", plot.y),
    )
    # The global renderer would keep the last plot, and Bokeh's global document every one.
    made = hv.Store.renderers["bokeh"].instance().get_plot(overlay)
    made.document = Document()
    targets = [(float(t.x), float(t.y), float(t.width), int(t.run), t.text) for t in plot.targets]
    return {"item": json_item(made.state), "legend": _legend(plot.layers), "targets": targets}


def _legend(layers: Sequence[Layer]) -> dict[str, dict[str, Any]]:
    """For each label, what its sample is made of; see plot-legend.js."""
    keys: dict[str, dict[str, Any]] = {}
    for layer in layers:
        if isinstance(layer, Segments) or not layer.label:
            continue
        key = keys.setdefault(layer.label, {"colour": layer.look.colour})
        match layer:
            case Line():
                key["dash"] = layer.look.dash
            case Markers():
                key["marker"] = layer.look.marker
            case Boxes():
                key["opacity"] = layer.opacity
    return keys


def _axis_options(name: str, axis: Axis) -> dict[str, Any]:
    options = {f"{name}label": axis.label, f"{name}lim": (axis.low, axis.high), f"log{name}": axis.log}
    return options | ({f"{name}ticks": list(axis.ticks)} if axis.ticks else {})


def _element(layer: Layer) -> Any:
    style = {"backend": "bokeh", "color": layer.look.colour}
    match layer:
        case Line(look, _, x, y):
            return hv.Curve((x, y)).opts(line_dash=look.dash, line_width=LINE_WIDTH, **style)
        case Markers(look, _, x, y, size):
            return hv.Scatter((x, y)).opts(marker=look.marker, size=size, **style)
        case Segments(_, ends):
            return hv.Segments(ends, _CORNERS).opts(line_width=LINE_WIDTH, **style)
        case Boxes(_, _, corners, opacity):
            return hv.Rectangles(corners, _CORNERS).opts(fill_alpha=opacity, line_alpha=0, **style)


def _hoverable(targets: Sequence[Target]) -> Any:
    """An unseen layer on top, which lights up and explains itself under the pointer."""

    def explain(plot: Any, _: Any) -> None:
        renderer, tip = plot.handles["glyph_renderer"], '<span style="font-size: 14px">@text</span>'
        renderer.hover_glyph = renderer.glyph.clone(fill_alpha=0.25)
        plot.handles["tools"] = [HoverTool(renderers=[renderer], tooltips=tip)]

    if targets and targets[0].width:
        layer = hv.Rectangles((*bars(targets).corners.T, [t.text for t in targets]), _CORNERS, "text")
    else:
        layer = hv.Scatter([(t.x, t.y, t.text) for t in targets], vdims=["y", "text"])
        layer.opts(backend="bokeh", size=18)
    return layer.opts(backend="bokeh", color=_TEXT, alpha=0, tools=["hover"], hooks=[explain])


def _restyle(plot: Any, _: Any) -> None:
    figure = plot.state
    figure.tools = [tool for layer in plot.subplots.values() for tool in layer.handles.get("tools", [])]
    figure.toolbar.update(active_drag=None, active_scroll=None)
    clear = {"background_fill_color": None, "border_fill_color": None, "outline_line_color": None}
    figure.update(output_backend="canvas", min_border_right=24, **clear)
    figure.title.update(**text_style("", 17, _TEXT))
    for axis in figure.axis:
        axis.update(**text_style("axis_label_", 16, _TEXT), **text_style("major_label_", 15, _TEXT))
        axis.update(axis_label_text_font_style="normal", axis_line_color=AXIS_COLOUR)
        axis.update(major_tick_line_color=None, minor_tick_line_color=None)
        axis.formatter = NumeralTickFormatter(format="0,0.[00]")
    for grid in figure.grid:
        grid.update(grid_line_color=AXIS_COLOUR, grid_line_alpha=GRID_OPACITY)
