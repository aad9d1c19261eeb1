"""An experiment's plots under their sentence, drawn by matplotlib to look like those in the page.

It changes matplotlib's settings while it draws, so no other thread may be drawing.
"""

from collections.abc import Sequence
from io import BytesIO
from threading import Lock
from typing import Any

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
)
from kwviz.export.pictures.scene import Font
from kwviz.export.pictures.text import wrap_text
from kwviz.playback.step_picture import COLOURS
from kwviz.thread_warnings import ignoring_warnings

# Lengths are in points, which stand for the page's pixels.
_WIDTH, _PLOT_HEIGHT, _MARGIN = 1080, 500, 20
_LINE_PITCH = 1.4
_POINTS_PER_INCH, _PNG_DPI = 72, 144
_SENTENCE, _NOTE = Font("sentence", "ink", 19), Font("note", "muted", 13)
_MARKERS = {
    "circle": "o",
    "square": "s",
    "triangle": "^",
    "inverted_triangle": "v",
    "diamond": "d",
    "hex": "H",
}
_STYLE_IN_USE = Lock()  # matplotlib has one style for the whole process
_STYLE = {
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "kwviz",  # the same findings give the same file
    "text.parse_math": False,  # a graph's name may hold dollar signs
    "font.size": 14,
    **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.color", "ytick.color"], COLOURS["ink"]),
    **{f"{axis}tick.{which}.size": 0 for axis in "xy" for which in ("major", "minor")},
    **{f"{axis}tick.major.pad": 7 for axis in "xy"},
    "axes.axisbelow": True,
    "axes.edgecolor": AXIS_COLOUR,
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 16,
    "axes.titleweight": "bold",
    "grid.alpha": GRID_OPACITY,
    "grid.color": AXIS_COLOUR,
    "legend.frameon": False,
    "lines.linewidth": LINE_WIDTH,
}


def figure_file(plots: Sequence[Plot], sentence: str, notes: Sequence[str], extension: str) -> bytes:
    from matplotlib import style

    notes = ["".join(c if c.isprintable() else " " for c in note) for note in notes]
    metadata = {"Title": sentence, "Description": " ".join(notes)}
    undated = {"Date": None, "Creator": "kwviz"} if extension == "svg" else {"Software": "kwviz"}
    file = BytesIO()
    # matplotlib warns of each glyph that it lacks.
    with _STYLE_IN_USE, style.context(["default", _STYLE]), ignoring_warnings():
        figure = _figure(plots, [(sentence, _SENTENCE), *((note, _NOTE) for note in notes)])
        figure.savefig(file, format=extension, dpi=_PNG_DPI, metadata=metadata | undated)
    return file.getvalue()


def _figure(plots: Sequence[Plot], paragraphs: Sequence[tuple[str, Font]]) -> Any:
    from matplotlib.figure import Figure

    lines = [
        (line, font) for text, font in paragraphs for line in wrap_text(text, font, _WIDTH - 2 * _MARGIN)
    ]
    height = _MARGIN + sum(_LINE_PITCH * font.size for _, font in lines) + _PLOT_HEIGHT
    figure = Figure((_WIDTH / _POINTS_PER_INCH, height / _POINTS_PER_INCH))
    pad = _MARGIN / _POINTS_PER_INCH
    figure.set_layout_engine("constrained", rect=(0, 0, 1, _PLOT_HEIGHT / height), w_pad=pad, h_pad=pad)
    y = height - _MARGIN
    for line, font in lines:
        y -= _LINE_PITCH * font.size
        figure.text(
            _MARGIN / _WIDTH, y / height, line, size=font.size, va="bottom", color=COLOURS[font.colour]
        )
    for axes, plot in zip(figure.subplots(1, len(plots), squeeze=False)[0], plots, strict=True):
        _draw_plot(axes, plot, legend_columns=2 if len(plots) > 1 else 5)
    return figure


def _draw_plot(axes: Any, plot: Plot, legend_columns: int) -> None:
    entries: dict[str, tuple[Any, ...]] = {}
    for depth, layer in enumerate(plot.layers, start=1):
        artist = _draw_layer(axes, layer)
        artist.set_zorder(depth)
        if not isinstance(layer, Segments) and layer.label:
            entries[layer.label] = (*entries.get(layer.label, ()), artist)
    axes.set_title(plot.title)
    _set_axis(axes, "x", plot.x)
    _set_axis(axes, "y", plot.y)
    axes.legend(
        entries.values(), entries, loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=legend_columns
    )


def _draw_layer(axes: Any, layer: Layer) -> Any:
    from matplotlib.collections import LineCollection, PolyCollection

    match layer:
        case Line(look, _, x, y):
            return axes.plot(x, y, color=look.colour, linestyle=look.dash)[0]
        case Markers(look, _, x, y, size):
            return axes.plot(x, y, _MARKERS[look.marker], color=look.colour, markersize=0.9 * size)[0]
        case Segments(look, ends):
            return axes.add_collection(LineCollection(list(ends.reshape(-1, 2, 2)), color=look.colour))
        case Boxes(look, _, corners, opacity):
            boxes = list(corners[:, [[0, 1], [2, 1], [2, 3], [0, 3]]])
            return axes.add_collection(PolyCollection(boxes, facecolor=look.colour, alpha=opacity))


def _set_axis(axes: Any, name: str, axis: Axis) -> None:
    from matplotlib.ticker import FixedLocator, MaxNLocator, NullLocator

    axes.set(**{f"{name}scale": "log" if axis.log else "linear", f"{name}label": axis.label})
    axes.set(**{f"{name}lim": (axis.low, axis.high)})
    drawn_axis = getattr(axes, f"{name}axis")
    drawn_axis.set_major_locator(
        FixedLocator(axis.ticks) if axis.ticks else MaxNLocator(8, steps=[1, 2, 5, 10])
    )
    drawn_axis.set_minor_locator(NullLocator())
    drawn_axis.set_major_formatter("{x:,.10g}")
