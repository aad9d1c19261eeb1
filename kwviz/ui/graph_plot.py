"""The graph at a step, as a HoloViews overlay."""

import math
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the backend without hv.extension's notebook output
import numpy as np

from kwviz.arrays import Array
from kwviz.errors import InputError
from kwviz.export.pictures.node_numbers import PICTURE, numbers_shown
from kwviz.export.pictures.proportions import PROPORTIONS, is_speck, length
from kwviz.export.pictures.text import short_names
from kwviz.graphs.layout import to_plane
from kwviz.playback.program_variables import program_variables, tints_at, unused_variables
from kwviz.playback.step_picture import COLOURS, PROGRAM_PARTS, largest_halo, picture
from kwviz.playback.tints import TINT_NAMES
from kwviz.simulation.tables import node_columns
from kwviz.simulation.trace import Trace
from kwviz.text import exact_number

_SIDE = 400
_REACH = 0.58  # from the middle to the frame, as a share of the graph's longer side
# Bokeh puts the fields in as text.
_TOOLTIP = '<b>@node</b><div style="white-space: pre-line">@variables</div>'
# Each layer has these, because `*` drops the options of an overlay.
_FRAME = {
    "backend": "bokeh",
    "bgcolor": COLOURS["paper"],
    "data_aspect": 1,
    "frame_height": _SIDE,
    "frame_width": _SIDE,
    "padding": 0,
    "xaxis": None,
    "yaxis": None,
}


def plot(trace: Trace, step: int) -> Any:
    """See `kwviz.plot`. Every step has the same layers, some of them empty, as a DynamicMap needs."""
    if not isinstance(trace, Trace):
        raise InputError(f"Expected the trace that kwviz.run returns, not {type(trace).__name__}.")
    step = trace.checked_step(step)
    points, parts = to_plane(trace.network), picture(trace, step)
    axes = _axes(points)
    r = max(1.5, min(12, 0.14 * _SIDE / math.sqrt(len(points) or 1)))

    def amounts(part: str) -> Array:
        return np.asarray(parts.get(part, np.zeros(len(points))), dtype=float)

    def layer(group: str, part: str, radius: float | Array, **look: Any) -> Any:
        rows = np.column_stack([points, np.broadcast_to(2 * radius, len(points))])[amounts(part) > 0]
        return hv.Points(rows, axes, "diameter", group=group).opts(size="diameter", **look, **_FRAME)

    def outline(colour: str, width: str) -> dict[str, Any]:
        return {"fill_color": None, "line_color": COLOURS[colour], "line_width": length(width, r)}

    halo_shares = amounts("halo") / (largest_halo(trace) or 1)
    halos = length("haloInside", r) + length("haloWidth", r) * np.sqrt(halo_shares.clip(0))
    opacity = PROPORTIONS["haloOpacity"]
    halo = {"color": COLOURS["z"], "fill_alpha": opacity["fill"], "line_alpha": opacity["rim"]}
    ring = length("ringInside", r) + length("ringWidth", r) / 2
    cores = length("wedge", r) * np.sqrt(amounts("wedge").clip(0, 1))
    core = COLOURS[trace[step].kind.shows.get("wedge", "x")]
    member = {"fill_color": COLOURS["p"], "line_color": COLOURS["paper"]}
    layers = [
        layer("Dual", "halo", halos, **halo),
        _graph(trace, step, points, parts["fill"], amounts("star") + amounts("diamond") == 0, r),
        layer("Active", "ring", ring, **outline("active", "ringWidth")),
        layer("Fraction", "wedge", cores, fill_color=core, line_color=None),
        layer("Members", "star", 2 * r, marker="star", **member),
        layer("Latecomers", "diamond", 1.8 * r, marker="diamond", **member),
        layer("Crashed", "crashed", 1.5 * r, marker="x", **outline("ink", "crossWidth")),
        layer("Violations", "broken", length("violation", r), **outline("broken", "violationWidth")),
    ]
    if any(state.kind.marked is not None for state in trace):
        layers.insert(0, _marks(trace, points, parts.get("marks"), r))
    if any(part in state.kind.shows for state in trace for part in PROGRAM_PARTS):
        layers.append(_labels(trace, step, points, r))
    return hv.Overlay(layers)


def _marks(trace: Trace, points: Array, marks: Array | None, r: float) -> Any:
    """The marked ports: each end that marks an edge thickens its own half."""
    marked = np.flatnonzero([] if marks is None else marks)
    starts, ends = (points[nodes[marked]] for nodes in trace.network.links)
    halves = np.column_stack([starts, (starts + ends) / 2])
    segments = hv.Segments(halves, [*_axes(points), "to across", "to up"], group="Marks")
    return segments.opts(color=COLOURS["mark"], line_width=length("mutualWidth", r), **_FRAME)


def _labels(trace: Trace, step: int, points: Array, r: float) -> Any:
    shown = numbers_shown(trace, step, PICTURE, short_names(trace.network.labels))
    texts = np.array(shown[0].texts if shown else [""] * len(points), dtype=object)
    above = 2 * r * 2 * _REACH * (np.ptp(points, axis=0).max() if len(points) else 0) / _SIDE
    labels = hv.Labels((points[:, 0], points[:, 1] + above, texts), _axes(points), "label")
    return labels.opts(text_color=COLOURS["ink"], text_font_size="11px", **_FRAME)


def _axes(points: Array) -> list[Any]:
    """A square around the points, since `data_aspect` alone tolerates an error of 5%.

    HoloViews links axes with the same label, so a label names its square.
    """
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else np.zeros((2, 2))
    middle, reach = (low + high) / 2, _REACH * ((high - low).max() or 1)
    return [
        hv.Dimension(name, label=f"{name}, within {reach:g} of {middle}", soft_range=(at - reach, at + reach))
        for name, at in zip(("across", "up"), middle, strict=True)
    ]


def _graph(trace: Trace, step: int, points: Array, gray: Array, is_disc: Array, r: float) -> Any:
    """The nodes and edges. Nodes go by their indices, since HoloViews cannot take every kind of label."""
    speck = is_speck(r)
    names = [str(label) for label in trace.network.labels]
    fills = np.where(gray, COLOURS["speckGray" if speck else "gray"], COLOURS["white"])
    if (tints := tints_at(trace, step)) is not None:
        fills = np.array([COLOURS[TINT_NAMES[tint]] for tint in tints])
    texts = (np.array(column, dtype=object) for column in (names, fills, _variables(trace, step, names)))
    columns = (*points.T, np.arange(len(points)), *texts, is_disc.astype(float))
    nodes = hv.Nodes(columns, [*_axes(points), "index"], ["node", "fill", "variables", "opacity"])
    return hv.Graph((tuple(trace.network.edges.T), nodes)).opts(
        title=f"Step {step} of {len(trace) - 1}",
        # Bokeh's own fields. HoloViews' style mapping stops updating its column once all nodes have one
        # value, and a column of another graph's length hides every disc.
        node_alpha={"field": "opacity"},
        node_fill_color={"field": "fill"},
        node_size=2 * r,
        node_line_color=COLOURS["speckRim" if speck else "rim"],
        node_line_width=length("rim", r),
        node_hover_fill_color=COLOURS["lit"],
        edge_line_color=COLOURS["speckEdge" if speck else "edge"],
        edge_line_width=length("edge", r),
        edge_hover_line_color=COLOURS["accent"],
        tools=["hover"],
        hover_tooltips=_TOOLTIP,
        hooks=[_supply_fields, _frame_new_graph],
        **_FRAME,
    )


def _supply_fields(drawn: Any, graph: Any) -> None:
    """Give Bokeh the columns that style the discs. HoloViews sends them only for the hover tool."""
    if "hover" not in drawn.handles or drawn.inspection_policy != "nodes":
        source = drawn.handles["glyph_renderer"].node_renderer.data_source
        source.data.update({name: graph.nodes[name] for name in ("fill", "opacity")})


def _frame_new_graph(drawn: Any, graph: Any) -> None:
    """Move a DynamicMap's axes when its graph moves. `framewise` would undo the user's zoom at each step."""
    if (previous := getattr(drawn, "prev_frame", None)) is None:
        return
    axes = (drawn.state.x_range, drawn.state.y_range)
    for axis, old, new in zip(axes, previous.nodes.kdims, graph.nodes.kdims, strict=False):
        if new.label != old.label:
            start, end = new.soft_range
            axis.update(start=start, end=end, reset_start=start, reset_end=end)


def _variables(trace: Trace, step: int, names: list[str]) -> list[str]:
    """For each node, a line for each variable that is set."""
    of_program, unused = program_variables(trace), unused_variables(trace)
    columns: dict[str, Any] = {
        name: of_program[name].by_step[step] if name in of_program else values
        for name, values in node_columns(trace.setup, trace[step], names).items()
        if name not in unused
    }
    lines = [[f"{name}: {_text(value)}" for value in values.tolist()] for name, values in columns.items()]
    return ["\n".join(line[node] for line in lines) for node in range(len(names))]


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return "none" if math.isnan(value) else exact_number(value)
    return "none" if value in (None, "") else str(value)
