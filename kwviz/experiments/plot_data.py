"""A plot as plain data, which the page and the exports each draw in their own way."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from kwviz.arrays import Array


class Look(NamedTuple):
    """How one series is drawn."""

    colour: str
    marker: str
    dash: str


# Okabe and Ito's colours, which suit colour-blind eyes, and two more. Markers and dashes tell them apart too.
_SERIES = {
    "known-delta": Look("#0072b2", "circle", "solid"),
    "unknown-delta": Look("#d55e00", "square", "solid"),
    "lrg": Look("#009e73", "triangle", "dashed"),
    "wu-li": Look("#cc79a7", "diamond", "dashdot"),
    "greedy": Look("#e69f00", "hex", "dotted"),
    "luby": Look("#56b4e9", "inverted_triangle", "dashed"),
    "largest-id": Look("#9c7a3c", "square", "dashdot"),
    "local-greedy": Look("#8f6bd1", "hex", "dotted"),
    "program": Look("#e0218a", "diamond", "solid"),
    "optimum": Look("#5b6577", "dot", "solid"),
    "size": Look("#0072b2", "circle", "solid"),
    "expected": Look("#e69f00", "dot", "solid"),
    "bound": Look("#d55e00", "dot", "dashed"),
    "joined": Look("#009e73", "triangle", "solid"),
    "left": Look("#d55e00", "inverted_triangle", "dashed"),
}
LINE_WIDTH = 2.5
AXIS_COLOUR = "#8891a0"
GRID_OPACITY = 0.2


class Line(NamedTuple):
    """A curve through points."""

    look: Look
    label: str
    """Layers with the same label share an entry of the legend."""
    x: Array
    y: Array


class Markers(NamedTuple):
    """A symbol at each point."""

    look: Look
    label: str
    x: Array
    y: Array
    size: int


class Segments(NamedTuple):
    """Separate strokes, such as error bars."""

    look: Look
    ends: Array
    """A row for each segment: x and y of one end, then of the other."""


class Boxes(NamedTuple):
    """Filled rectangles, such as bars."""

    look: Look
    label: str
    corners: Array
    """A row for each box: left, bottom, right and top."""
    opacity: float


Layer = Line | Markers | Segments | Boxes


@dataclass(frozen=True)
class Target:
    """A point or bar that opens a run when it is clicked."""

    x: float
    y: float
    run: int
    text: str
    width: float = 0
    """Of a bar; a point has none."""


@dataclass(frozen=True)
class Axis:
    """An axis's label and range."""

    label: str
    low: float
    high: float
    ticks: Sequence[int] = ()
    """With none, whoever draws the axis chooses them."""
    log: bool = False


@dataclass(frozen=True)
class Plot:
    """One chart, with all that is drawn in it."""

    title: str
    x: Axis
    y: Axis
    layers: Sequence[Layer]
    targets: Sequence[Target]


def line(series: str, label: str, x: Any, y: Any, dash: str | None = None) -> Line:
    look = _SERIES[series]
    return Line(look._replace(dash=dash or look.dash), label, _floats(x), _floats(y))


def points(series: str, label: str, x: Any, y: Any, margin: Any = 0, size: int = 10) -> list[Layer]:
    """Markers joined by a line, with error bars."""
    layers: list[Layer] = [line(series, label, x, y)] if len(x) > 1 else []
    if np.any(_floats(margin) > 1e-9):
        layers.append(error_bars(series, x, y, 0, margin))
    return [*layers, Markers(_SERIES[series], label, _floats(x), _floats(y), size)]


def error_bars(series: str, x: Any, y: Any, dx: Any, dy: Any) -> Segments:
    dx, dy = np.nan_to_num(dx), np.nan_to_num(dy)
    return Segments(_SERIES[series], _floats([x - dx, y - dy, x + dx, y + dy]).T)


def stems(series: str, label: str, x: Any, y: Any) -> list[Layer]:
    heads = Markers(_SERIES[series], label, _floats(x), _floats(y), 11)
    return [error_bars(series, x, y / 2, 0, y / 2), heads]


def band(series: str, label: str, left: float, bottom: float, right: float, top: float) -> Layer:
    """A line, which widens to a band if its value is known only within a range."""
    if left == right or bottom == top:
        return line(series, label, [left, right], [bottom, top])
    return Boxes(_SERIES[series], label, _floats([[left, bottom, right, top]]), 0.3)


def bars(targets: Sequence[Target]) -> Boxes:
    corners = [(t.x - 0.46 * t.width, 0, t.x + 0.46 * t.width, t.y) for t in targets]
    return Boxes(_SERIES["size"], "", _floats(corners), 0.8)


def _floats(values: Any) -> Array:
    return np.asarray(values, dtype=float)
