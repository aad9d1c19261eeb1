"""The pieces from which the experiments' plots are made."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the backend without hv.extension's notebook output
import numpy as np
from bokeh.embed import json_item
from bokeh.models import HoverTool, NumeralTickFormatter

# Okabe and Ito's colours, which suit colour-blind eyes, each with a marker and a dash of its own.
SERIES = {
    "known-delta": ("#0072b2", "circle", "solid"),
    "unknown-delta": ("#d55e00", "square", "solid"),
    "lrg": ("#009e73", "triangle", "dashed"),
    "wu-li": ("#cc79a7", "diamond", "dashdot"),
    "greedy": ("#e69f00", "hex", "dotted"),
    "optimum": ("#5b6577", "dot", "solid"),
    "size": ("#0072b2", "circle", "solid"),
    "expected": ("#e69f00", "dot", "solid"),
    "bound": ("#d55e00", "dot", "dashed"),
    "joined": ("#009e73", "triangle", "solid"),
    "left": ("#d55e00", "inverted_triangle", "dashed"),
}
_TEXT, _LINES = "#1d2433", "#8891a0"
_FONT = "-apple-system, 'Segoe UI', Roboto, 'Liberation Sans', Arial, sans-serif"


@dataclass(frozen=True)
class Target:
    """A place in a plot that opens a run."""

    x: float
    y: float
    run: int
    text: str
    width: float = 0
    """Of a bar; a point has none."""


@dataclass(frozen=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    layers: Sequence[Any]
    targets: Sequence[Target]
    options: dict[str, Any]
    """HoloViews' options for the axes."""


def line(series: str, label: str, x: Any, y: Any, dash: str | None = None) -> Any:
    colour, _, own_dash = SERIES[series]
    curve = hv.Curve((x, y), label=label)
    return curve.opts(backend="bokeh", color=colour, line_dash=dash or own_dash, line_width=2.5)


def points(series: str, label: str, x: Any, y: Any, margin: Any = 0, size: int = 10) -> list[Any]:
    """Markers joined by a line, with error bars."""
    layers = [line(series, label, x, y)] if len(x) > 1 else []
    layers += [error_bars(series, x, y, 0, margin)] if np.any(np.asarray(margin) > 1e-9) else []
    return [*layers, _markers(series, label, x, y, size)]


def error_bars(series: str, x: Any, y: Any, dx: Any, dy: Any) -> Any:
    dx, dy = np.nan_to_num(dx), np.nan_to_num(dy)
    ends = [np.asarray(end, dtype=float) for end in (x - dx, y - dy, x + dx, y + dy)]
    bars = hv.Segments(tuple(ends), ["x", "y", "x1", "y1"])
    return bars.opts(backend="bokeh", color=SERIES[series][0], line_width=2.5)


def stems(series: str, label: str, x: Any, y: Any) -> list[Any]:
    return [error_bars(series, x, y / 2, 0, y / 2), _markers(series, label, x, y, 11)]


def _markers(series: str, label: str, x: Any, y: Any, size: int) -> Any:
    colour, marker, _ = SERIES[series]
    return hv.Scatter((x, y), label=label).opts(backend="bokeh", color=colour, marker=marker, size=size)


def band(series: str, label: str, left: float, bottom: float, right: float, top: float) -> list[Any]:
    """A line, which widens to a band if its place is known only within a range."""
    if left == right or bottom == top:
        return [line(series, label, [left, right], [bottom, top])]
    area = hv.Area(([left, right], [bottom] * 2, [top] * 2), vdims=["y", "y2"], label=label)
    return [area.opts(backend="bokeh", color=SERIES[series][0], fill_alpha=0.3, line_alpha=0)]


def bars(targets: Sequence[Target]) -> Any:
    boxes = [(t.x - 0.46 * t.width, 0, t.x + 0.46 * t.width, t.y, t.text) for t in targets]
    rectangles = hv.Rectangles(boxes, ["x", "y", "x1", "y1"], "text")
    return rectangles.opts(backend="bokeh", color=SERIES["size"][0], alpha=0.8, line_alpha=0)


def drawn(plot: Plot) -> dict[str, Any]:
    """A Bokeh document for the browser to embed, and the places in it that open a run."""
    overlay = hv.Overlay([*plot.layers, _hoverable(plot.targets)])
    overlay.opts(
        backend="bokeh",
        title=plot.title,
        xlabel=plot.x_label,
        ylabel=plot.y_label,
        responsive=True,
        show_grid=True,
        toolbar=None,
        legend_position="bottom",
        legend_offset=(0, 0),
        hooks=[_restyle],
        **plot.options,
    )
    made = hv.Store.renderers["bokeh"].get_plot(overlay)
    made.document = None  # or else Bokeh's global document would keep it for good
    targets = [(float(t.x), float(t.y), float(t.width), int(t.run), t.text) for t in plot.targets]
    return {"item": json_item(made.state), "targets": targets}


def _hoverable(targets: Sequence[Target]) -> Any:
    """An unseen layer on top, which lights up and explains itself under the pointer."""

    def explain(plot: Any, _: Any) -> None:
        renderer, tip = plot.handles["glyph_renderer"], '<span style="font-size: 14px">@text</span>'
        renderer.hover_glyph = renderer.glyph.clone(fill_alpha=0.25)
        plot.handles["tools"] = [HoverTool(renderers=[renderer], tooltips=tip)]

    if targets and targets[0].width:
        layer = bars(targets)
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
    figure.title.update(**_lettering("", 17))
    for axis in figure.axis:
        axis.update(**_lettering("axis_label_", 16), **_lettering("major_label_", 15))
        axis.update(axis_label_text_font_style="normal", axis_line_color=_LINES)
        axis.update(major_tick_line_color=None, minor_tick_line_color=None)
        axis.formatter = NumeralTickFormatter(format="0,0.[00]")
    for grid in figure.grid:
        grid.update(grid_line_color=_LINES, grid_line_alpha=0.2)
    for legend in figure.legend:
        legend.update(background_fill_color=None, border_line_color=None, **_lettering("label_", 15))
        legend.update(click_policy="none", glyph_width=30, margin=0, padding=4, location="center")
        legend.update(**{"spacing": 16} if legend.ncols == "auto" else {"spacing": 2, "label_width": 105})


def _lettering(part: str, pixels: int) -> dict[str, str]:
    return {f"{part}text_color": _TEXT, f"{part}text_font": _FONT, f"{part}text_font_size": f"{pixels}px"}
