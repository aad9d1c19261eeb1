"""Draws the graph at a step: its nodes, what travels between them and the labels beside them."""

import math
from collections.abc import Sequence

import numpy as np

from kwviz.arrays import Array
from kwviz.export.pictures import glyphs
from kwviz.export.pictures.label_placement import LabelBox, label_centres
from kwviz.export.pictures.node_numbers import NAMES, PICTURE, Numbers, numbers_shown
from kwviz.export.pictures.proportions import inner_type_size, is_speck, length
from kwviz.export.pictures.scene import Font, Paint, Point, Shape, Span, Text
from kwviz.export.pictures.text import short_names, width_of
from kwviz.graphs.layout import to_plane
from kwviz.playback.program_variables import tints_at
from kwviz.playback.step_picture import largest_halo, picture
from kwviz.playback.tints import ink_on
from kwviz.simulation.trace import Trace

WIDTH = 800
_MAX_HEIGHT = 660
_MAX_DOTS = 2000
_MAX_NUMBERED_NODES = 100
_MAX_NUMBERED_ON_REQUEST = 200
_MAX_NAMED_NODES = 12
_DOT_OFFSET = 0.3  # a message waits this share of its edge short of its receiver
_DEJAVU_SHARE = 0.88  # it is wider than the page's fonts
_SIDES = {"first": (0, -1), "second": (0, 1), "third": (1, 0), "name": (-1, 0)}

_Slot = tuple[str, int]  # a kind of label, and its node


class GraphDrawing:
    """Draws the graph at each of `steps`. Nodes and labels keep their positions through all of them.

    `show` is a choice of the page's Show menu. With none, the picture's numbers are printed, but no 0.
    """

    def __init__(self, trace: Trace, steps: Sequence[int], show: str | None = None) -> None:
        self._show = show
        self._trace, self._largest_halo = trace, largest_halo(trace)
        network = trace.network
        points = to_plane(network)
        # A flat graph has less room than a square one, so its nodes are smaller.
        side = min(_MAX_HEIGHT, max(450, math.sqrt(WIDTH * _fit_to_frame(points, margin=0)[1])))
        self._radius = r = max(1.2, min(20, 0.14 * side / math.sqrt(len(network) or 1)))
        self.names = short_names(network.labels)
        self.edge_paint = Paint("edge", None, "speckEdge" if is_speck(r) else "edge", length("edge", r))
        pixels, self.height = _fit_to_frame(points, margin=18 + 2.6 * r)
        self.nodes = [Point(x, y, node) for node, (x, y) in enumerate(pixels.tolist())]
        self._labels = {step: self._outer_labels(step) for step in steps}
        self._label_centres = self._position_labels(steps, pixels)

    def _position_labels(self, steps: Sequence[int], pixels: Array) -> dict[_Slot, Point]:
        """A position for each label, with room for its widest text, clear of messages and badges."""
        trace, r = self._trace, self._radius
        boxes: dict[_Slot, LabelBox] = {}
        for labels in self._labels.values():
            for slot, (font, text) in labels.items():
                kind, node = slot
                box = LabelBox(node, width_of([Span(text)], font), font.size, _SIDES[kind])
                boxes[slot] = max(box, boxes.get(slot, box))
        busiest_step = max(steps, key=lambda step: len(self._edges_with_message(step)))
        dots = np.array([dot[:2] for dot in self._message_dots(busiest_step).values()]).reshape(-1, 2)
        blamed = {v for step in steps for v in np.flatnonzero(picture(trace, step).get("broken", ()))}
        badges = np.array([glyphs.badge_centre(self.nodes[v], r)[:2] for v in blamed]).reshape(-1, 2)
        reach = r * (1.7 if blamed else 1.45) + 1
        frame = np.array([WIDTH, self.height], dtype=float)
        centres = label_centres(list(boxes.values()), pixels, trace.network.edges, dots, badges, reach, frame)
        return {slot: Point(x, y, slot[1]) for slot, (x, y) in zip(boxes, centres.tolist(), strict=True)}

    def layers(self, step: int) -> dict[str, list[Shape]]:
        parts, nodes, r = picture(self._trace, step), self.nodes, self._radius
        tints = tints_at(self._trace, step, self._show)
        crosses = [glyphs.crashed(nodes[v], r) for v in _indices_with(parts, "crashed")]
        violation_ring = _indices_with(parts, "broken")
        return {
            "halos": [
                glyphs.halo(nodes[v], r, parts["halo"][v] / self._largest_halo)
                for v in _indices_with(parts, "halo")
            ],
            "marks": self._edge_marks(set(_indices_with(parts, "marks"))),
            "arrows": [
                glyphs.arrow(nodes[v], nodes[to], r)
                for v, to in enumerate(parts.get("arrow", ()))
                if to >= 0 and to != v
            ],
            "messages": [
                (glyphs.lost if "lost" in parts and parts["lost"][edge] else glyphs.message)(at, r)
                for edge, at in self._message_dots(step).items()
            ],
            "nodes": self._bodies(step, parts, tints) + crosses,
            "violations": [glyphs.violation_ring(nodes[v], r) for v in violation_ring],
            "labels": [
                *self._inner_labels(step, tints),
                *(
                    Text(font, self._label_centres[slot], [Span(text)])
                    for slot, (font, text) in self._labels[step].items()
                ),
                *(shape for v in violation_ring for shape in glyphs.violation_badge(nodes[v], r)),
            ],
        }

    def _bodies(self, step: int, parts: dict[str, Array], tints: Array | None) -> list[Shape]:
        """Each node's ring, its disc, star or diamond, and its wedge."""
        gray, ringed, stars, diamonds, wedged = (
            set(_indices_with(parts, part)) for part in ("fill", "ring", "star", "diamond", "wedge")
        )
        r, variable = self._radius, self._trace[step].kind.shows.get("wedge", "")
        shapes = []
        for v, at in enumerate(self.nodes):
            if v in ringed:
                shapes.append(glyphs.ring(at, r, apart=tints is not None))
            if v in stars:
                shapes.append(glyphs.star(at, r, 0 if tints is None else tints[v]))
            elif v in diamonds:
                shapes.append(glyphs.diamond(at, r))
            else:
                disc = glyphs.body(at, r, v in gray) if tints is None else glyphs.tinted_body(at, r, tints[v])
                shapes.append(disc)
                if v in wedged:
                    shapes.append(glyphs.wedge(at, r, float(parts["wedge"][v]), variable))
        return shapes

    def _edge_marks(self, marked: set[int]) -> list[Shape]:
        senders, receivers = self._trace.network.links
        shapes = []
        for edge in sorted(marked):
            reverse = edge ^ 1  # directed edges 2i and 2i + 1 are the two directions of one edge
            mutual = reverse in marked
            if not mutual or edge < reverse:
                start, end = self.nodes[senders[edge]], self.nodes[receivers[edge]]
                shapes += glyphs.mark(start, end, self._radius, mutual)
        return shapes

    def numbers(self, step: int) -> list[Numbers]:
        if len(self.nodes) > (_MAX_NUMBERED_ON_REQUEST if self._show else _MAX_NUMBERED_NODES):
            return []
        return numbers_shown(self._trace, step, self._show or PICTURE, self.names)

    def dot_stride(self, step: int) -> int:
        """One message in this many is drawn."""
        return math.ceil(len(self._edges_with_message(step)) / _MAX_DOTS) or 1

    def _edges_with_message(self, step: int) -> Array:
        """The directed edges that carry a message."""
        parts = picture(self._trace, step)
        if "carried" in parts:
            return np.flatnonzero(parts["carried"])
        senders = parts.get("senders")
        return np.flatnonzero([] if senders is None else senders[self._trace.network.links[0]])

    def _message_dots(self, step: int) -> dict[int, Point]:
        """Where each drawn message is, by its directed edge."""
        dots = {}
        for edge in self._edges_with_message(step)[:: self.dot_stride(step)].tolist():
            sender, receiver = (self.nodes[ends[edge]] for ends in self._trace.network.links)
            dots[edge] = receiver.shifted(
                (sender.x - receiver.x) * _DOT_OFFSET, (sender.y - receiver.y) * _DOT_OFFSET
            )
        return dots

    def _inner_size(self, numbers: Sequence[Numbers]) -> float:
        """Where a node holds no wedge or star, a short first label goes inside it, in type of this size."""
        if self._trace.dominates or not numbers or not numbers[0].letters:
            return 0
        return _DEJAVU_SHARE * inner_type_size(numbers[0].letters, self._radius)

    def _inner_labels(self, step: int, tints: Array | None) -> list[Shape]:
        numbers = self.numbers(step)
        if not (size := self._inner_size(numbers)):
            return []
        inks = ["ink"] * len(self.nodes) if tints is None else map(ink_on, tints)
        return [
            Text(Font(f"{ink} label", ink, size, bold=True), at, [Span(text)])
            for at, ink, text in zip(self.nodes, inks, numbers[0].texts, strict=True)
            if text
        ]

    def _outer_labels(self, step: int) -> dict[_Slot, tuple[Font, str]]:
        """The font and the text of each label that stands beside a node."""
        size = round(max(10.5, 0.85 * self._radius), 1)
        labels: dict[_Slot, tuple[Font, str]] = {}
        shown = self.numbers(step)
        beside_nodes = shown[1:] if self._inner_size(shown) else shown
        for kind, numbers in zip(_SIDES, beside_nodes, strict=False):
            look = "value" if numbers.colour == "ink" else f"{numbers.symbol} value"
            strong = Font(look, numbers.colour, size, bold=True, outlined=True)
            light = Font(f"zero {look}", numbers.colour, size, outlined=True)
            for v, text in enumerate(numbers.texts):
                if text and (text != "0" or self._show or numbers.letters):
                    labels[kind, v] = (light if text == "0" else strong, text)
        most = _MAX_NUMBERED_ON_REQUEST if self._show == NAMES else _MAX_NAMED_NODES
        named = range(len(self.nodes)) if len(self.nodes) <= most else self._trace.narration(step).named
        font = Font("name", "ink" if self._show == NAMES else "muted", size - 1, outlined=True)
        return labels | {("name", v): (font, self.names[v]) for v in named}


def _indices_with(parts: dict[str, Array], part: str) -> list[int]:
    """The nodes, or the directed edges, at which a part of the picture shows."""
    return np.flatnonzero(parts[part] > 0).tolist() if parts.get(part) is not None else []


def _fit_to_frame(points: Array, margin: float) -> tuple[Array, int]:
    """The points in pixels, centred and undistorted, and the height that they take up."""
    if not len(points):
        return points, round(2 * margin)
    low, high = points.min(axis=0) / 2, points.max(axis=0) / 2  # halved, so that nothing overflows
    reach = (high - low).max() or 1
    extent = (high - low) / reach
    scale = 1 / ((extent / (np.array([WIDTH, _MAX_HEIGHT]) - 2 * margin)).max() or 1)
    height = round(extent[1] * scale + 2 * margin)
    return (points - (low + high)) / reach * [scale / 2, -scale / 2] + [WIDTH / 2, height / 2], height
