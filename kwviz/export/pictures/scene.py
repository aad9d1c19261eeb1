"""The few shapes that every picture is made of. Lengths are in pixels, and y points down."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from kwviz.arrays import Array

RAISED_SIZE = 0.72
RAISED_BY = 0.38
"""An exponent's size and lift, as shares of the type size."""
BASELINE = 0.36
"""How far below the middle of a line its baseline lies, as a share of the type size."""
OUTLINE = 3.0
"""The width of the paper-coloured stroke that keeps text legible over edges."""


class Point(NamedTuple):
    """A position in the picture."""

    x: float
    y: float
    node: int | None = None
    """The node that the point belongs to, so that an editable format can move both together."""

    def shifted(self, dx: float, dy: float) -> "Point":
        return Point(self.x + dx, self.y + dy, self.node)


class Paint(NamedTuple):
    """A named style for a shape. Colours are keys of COLOURS."""

    name: str
    fill: str | None = None
    stroke: str | None = None
    width: float = 0
    fill_opacity: float = 1
    stroke_opacity: float = 1


class Font(NamedTuple):
    """A named style for text. `outlined` text has a paper-coloured border."""

    name: str
    colour: str
    size: float
    bold: bool = False
    centred: bool = True
    outlined: bool = False


class Span(NamedTuple):
    """A piece of a line of text, which is `raised` if it is an exponent."""

    text: str
    raised: bool = False


class Disc(NamedTuple):
    """A circle centred on `at`."""

    style: Paint
    at: Point
    radius: float


class Wedge(NamedTuple):
    """A pie slice, clockwise from the top. `share` is below 1."""

    style: Paint
    at: Point
    radius: float
    share: float


class Polygon(NamedTuple):
    """A closed shape, whose corners are relative to `at`."""

    style: Paint
    at: Point
    corners: Sequence[tuple[float, float]]


class Arrow(NamedTuple):
    """A line from `at` to `tip`, with a stroke from the tip to each barb."""

    style: Paint
    at: Point
    tip: Point
    barbs: tuple[Point, Point]


class Text(NamedTuple):
    """One line of text, with `at` halfway up."""

    style: Font
    at: Point
    spans: Sequence[Span]


Shape = Disc | Wedge | Polygon | Arrow | Text


@dataclass(frozen=True)
class Scene:
    """A whole picture: a graph's edges, and over them the shapes of each named layer in turn."""

    width: int
    height: int
    nodes: Sequence[Point]
    names: Sequence[str]
    edges: Array
    edge_paint: Paint
    layers: dict[str, list[Shape]]
    title: str
    description: str
