"""The page's three charts of totals by round, such as Σx, Σz and the white nodes.

HoloViews draws the charts once for all visitors. Each browser fills in its own run and moves the cursors.
"""

from functools import cache
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the backend without hv.extension's notebook output
from bokeh.embed import json_item
from bokeh.models.annotations.geometry import Span
from bokeh.models.layouts import GridBox

from kwviz.playback import as_json
from kwviz.web import PALETTE

_LIGHT = PALETTE["light"]
_COLOURS = {"Σx": _LIGHT["xText"], "Σz": _LIGHT["zText"], "white": _LIGHT["muted"]}
_TIME_AXIS_HEIGHT = 30
_AXIS_LOOK = {
    "axis_line_color": _LIGHT["track"],
    "major_label_standoff": 3,
    "major_tick_line_color": None,
    "major_tick_out": 0,
    "minor_tick_line_color": None,
}


def text_style(prefix: str, pixels: int, colour: str) -> dict[str, str]:
    """Bokeh's properties for one kind of text. The browser puts the page's font in; see web/bokeh.js."""
    look = {"color": colour, "font": "sans-serif", "font_size": f"{pixels}px"}
    return {f"{prefix}text_{name}": value for name, value in look.items()}


@cache
def blank_charts() -> str:
    """A Bokeh document of charts one above the other, each named after its series, with one time axis."""
    *upper, lowest = map(_chart, _COLOURS)
    for chart in upper:
        chart.xaxis.visible = False
    lowest.min_border_bottom += _TIME_AXIS_HEIGHT
    # The lowest chart takes an extra row for the axis, so that all three are drawn equally high.
    grid = GridBox(sizing_mode="stretch_both")
    grid.update(
        children=[*((chart, row, 0) for row, chart in enumerate(upper)), (lowest, len(upper), 0, 2, 1)],
        rows=["minmax(0, 1fr)"] * len(_COLOURS) + [f"{_TIME_AXIS_HEIGHT}px"],
        cols="minmax(0, 1fr)",
    )
    return as_json(json_item(grid))


def _chart(name: str) -> Any:
    curve = hv.Curve(([0, 1], [0, 1]), "time", "value").opts(
        backend="bokeh",
        color=_COLOURS[name],
        interpolation="linear",
        ylabel=name,
        responsive=True,
        toolbar=None,
        default_tools=[],
    )
    figure = hv.render(curve, backend="bokeh")
    figure.add_layout(Span(location=0, dimension="height", line_width=2, level="overlay"))
    figure.update(name=name, title=None, output_backend="canvas", align="start")
    figure.update(min_border_top=6, min_border_bottom=6, min_border_left=4, min_border_right=12)
    figure.update(background_fill_color=None, border_fill_color=None, outline_line_color=None)
    for axis in figure.axis:
        axis.update(**_AXIS_LOOK, **text_style("major_label_", 11, _LIGHT["muted"]))
    figure.xaxis.update(axis_label_standoff=0, axis_label_text_font_style="normal")
    figure.xaxis.update(**text_style("axis_label_", 11, _LIGHT["muted"]))
    figure.yaxis.update(axis_label_orientation="horizontal", axis_label_text_font_style="bold")
    figure.yaxis.update(**text_style("axis_label_", 13, _COLOURS[name]))
    figure.ygrid.update(grid_line_color=_LIGHT["line"])
    figure.xaxis.ticker.update(desired_num_ticks=5, min_interval=1)
    figure.yaxis.ticker.update(desired_num_ticks=2)
    return figure
