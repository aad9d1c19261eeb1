"""Σx, Σz and the white nodes by round. The browser moves the cursors."""

from collections.abc import Mapping
from typing import Any
from uuid import uuid4

import holoviews as hv
import holoviews.plotting.bokeh  # registers the backend without hv.extension's notebook output
import panel as pn
from bokeh.models.annotations.geometry import Span

from kwviz.simulation.trace import Trace
from kwviz.ui.store import Store

_COLOURS = {"Σx": "#0b8a63", "Σz": "#1467b8", "white": "#5b6577"}
_AXIS_LOOK = {
    "axis_label_standoff": 0,
    "axis_label_text_font_style": "normal",
    "axis_line_color": "#aeb4bf",
    "major_label_standoff": 3,
    "major_label_text_font_size": "11px",
    "major_tick_line_color": None,
    "major_tick_out": 0,
    "minor_tick_line_color": None,
}


def totals_by_round(trace: Trace) -> dict[str, list[float]]:
    """The totals as each round's messages go out, or at each step of a run that takes no rounds."""
    states = [s for s in trace if s.messages or s.step in (0, len(trace) - 1) or not trace.rounds]
    time = "round" if trace.rounds else "step"
    return {
        time: [getattr(state, time) for state in states],
        "Σx": [float(state.x.sum()) for state in states],
        "Σz": [float(state.z.sum()) for state in states],
        "white": [int((~state.gray).sum()) for state in states],
    }


class Charts:
    def __init__(self, store: Store) -> None:
        self.cursor_tag = f"cursor-{uuid4().hex}"
        totals = hv.streams.Pipe(data=totals_by_round(store.trace))
        store.param.watch(lambda event: totals.send(totals_by_round(event.new)), "trace")
        self.view = pn.Row(*(self._chart(name, totals) for name in _COLOURS), sizing_mode="stretch_width")

    def _chart(self, name: str, totals: Any) -> Any:
        cursor_tag = self.cursor_tag

        def finish(plot: Any, _: Any) -> None:
            if "cursor" in plot.handles:
                return
            # Not syncable: playing must cost the server nothing.
            cursor = Span(location=0, dimension="height", line_width=2, tags=[cursor_tag], syncable=False)
            plot.handles["cursor"] = cursor
            figure = plot.state
            figure.add_layout(cursor)
            figure.update(output_backend="canvas", min_border=4, min_border_right=8, outline_line_color=None)
            figure.update(background_fill_color=None, border_fill_color=None)
            figure.title.update(text_color=_COLOURS[name], standoff=0)
            for axis in figure.axis:
                axis.update(**_AXIS_LOOK)
                axis.ticker.desired_num_ticks = 3

        def curve(data: Mapping[str, list[float]]) -> Any:
            time = next(iter(data))
            return hv.Curve((data[time], data[name]), "time", name).opts(
                xlabel=time,
                backend="bokeh",
                title=name,
                color=_COLOURS[name],
                interpolation="steps-post",
                ylim=(0, 1.08 * max(data[name]) or 1),
                ylabel="",
                framewise=True,
                responsive=True,
                height=145,
                toolbar=None,
                default_tools=[],
                fontsize={"title": "13px", "labels": "11px"},
                hooks=[finish],
            )

        chart = hv.DynamicMap(curve, streams=[totals])
        return pn.pane.HoloViews(
            chart, backend="bokeh", linked_axes=False, sizing_mode="stretch_width", margin=0
        )
