"""Σx, Σz and the white nodes by round.

HoloViews draws the charts once for all visitors. Each browser fills in its own run and moves the cursors.
"""

from functools import cache
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the backend without hv.extension's notebook output
from bokeh.embed import json_item
from bokeh.layouts import row
from bokeh.models.annotations.geometry import Span

from kwviz.playback import as_json
from kwviz.simulation.trace import Trace
from kwviz.web import PALETTE

_LIGHT = PALETTE["light"]
_COLOURS = {"Σx": _LIGHT["xText"], "Σz": _LIGHT["zText"], "white": _LIGHT["muted"]}
_AXIS_LOOK = {
    "axis_label_standoff": 0,
    "axis_label_text_font_style": "normal",
    "axis_line_color": _LIGHT["track"],
    "major_label_standoff": 3,
    "major_label_text_font_size": "11px",
    "major_tick_line_color": None,
    "major_tick_out": 0,
    "minor_tick_line_color": None,
}


def totals(trace: Trace) -> dict[str, Any]:
    """The totals as each round's messages go out, or at each step of a run that takes no rounds."""
    states = [s for s in trace if s.messages or s.step in (0, len(trace) - 1) or not trace.rounds]
    unit = "round" if trace.rounds else "step"
    series = {
        "Σx": [float(state.x.sum()) for state in states],
        "Σz": [float(state.z.sum()) for state in states],
        "white": [int((~state.values[state.kind.shows.get("fill", "gray")]).sum()) for state in states],
    }
    return {"unit": unit, "time": [getattr(state, unit) for state in states], "series": series}


@cache
def blank_charts() -> str:
    """A Bokeh document in which each chart is named after its series."""
    return as_json(json_item(row(list(map(_chart, _COLOURS)), sizing_mode="stretch_width")))


def _chart(name: str) -> Any:
    curve = hv.Curve(([0, 1], [0, 1]), "time", "value").opts(
        backend="bokeh",
        title=name,
        color=_COLOURS[name],
        interpolation="linear",
        ylabel="",
        responsive=True,
        height=145,
        toolbar=None,
        default_tools=[],
        fontsize={"title": "13px", "labels": "11px"},
    )
    figure = hv.render(curve, backend="bokeh")
    figure.add_layout(Span(location=0, dimension="height", line_width=2, level="overlay"))
    figure.update(name=name, output_backend="canvas", min_border=4, min_border_right=8)
    figure.update(background_fill_color=None, border_fill_color=None, outline_line_color=None)
    figure.title.update(text_color=_COLOURS[name], standoff=0)
    for axis in figure.axis:
        axis.update(**_AXIS_LOOK)
    figure.xaxis.ticker.desired_num_ticks, figure.yaxis.ticker.desired_num_ticks = 2, 3
    return figure
