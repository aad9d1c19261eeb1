"""The graph at a step: its nodes, what travels between them and the labels beside them."""

import math
from collections.abc import Sequence

import numpy as np

from kwviz.arrays import Array
from kwviz.export.pictures import glyphs
from kwviz.export.pictures.lettering import short_names, width_of
from kwviz.export.pictures.placement import Wish, label_spots
from kwviz.export.pictures.proportions import is_speck, length
from kwviz.export.pictures.scene import Font, Paint, Point, Run, Shape, Text
from kwviz.graphs.layout import to_plane
from kwviz.playback.picture import largest_halo, picture
from kwviz.simulation.trace import Trace
from kwviz.text import number

WIDTH = 800
_MAX_HEIGHT = 660
_MAX_DOTS = 2000
_MAX_NUMBERED_NODES = 100
_MAX_NAMED_NODES = 12
_DOT_TO_GO = 0.3  # a message waits this share of its edge short of its receiver
_SIDES = {"wedge": (0, -1), "halo": (0, 1), "name": (-1, 0), "cost": (1, 0)}

_Slot = tuple[str, int]  # a kind of label, and its node


class Stage:
    """Nodes and labels keep their places through all of `steps`."""

    def __init__(self, trace: Trace, steps: Sequence[int]) -> None:
        self._trace, self._largest_halo = trace, largest_halo(trace)
        network = trace.network
        points = to_plane(network)
        # A flat graph has less room than a square one, so its nodes are smaller.
        side = min(_MAX_HEIGHT, max(450, math.sqrt(WIDTH * _fitted(points, margin=0)[1])))
        self._radius = r = max(1.2, min(20, 0.14 * side / math.sqrt(len(network) or 1)))
        self.names = short_names(network.labels)
        self.edge_paint = Paint("edge", None, "speckEdge" if is_speck(r) else "edge", length("edge", r))
        pixels, self.height = _fitted(points, margin=18 + 2.6 * r)
        self.nodes = [Point(x, y, node) for node, (x, y) in enumerate(pixels.tolist())]
        self._labels = {step: self._wording(step) for step in steps}
        wishes: dict[_Slot, Wish] = {}
        for labels in self._labels.values():
            for slot, (font, text) in labels.items():
                wish = Wish(slot[1], width_of([Run(text)], font), font.size, _SIDES[slot[0]])
                wishes[slot] = max(wish, wishes.get(slot, wish))
        frame = np.array([WIDTH, self.height], dtype=float)
        dots = np.array(
            [dot[:2] for dot in self._dots(max(steps, key=lambda step: len(self._trips(step)))).values()]
        )
        blamed = {v for step in steps for v in np.flatnonzero(picture(trace, step).get("broken", ()))}
        alarms = np.array([glyphs.alarm(self.nodes[v], r).at[:2] for v in blamed]).reshape(-1, 2)
        reach = r * (1.7 if blamed else 1.45) + 1
        spots = label_spots(
            list(wishes.values()), pixels, network.edges, dots.reshape(-1, 2), alarms, reach, frame
        )
        self._spots = {
            slot: Point(x, y, slot[1]) for slot, (x, y) in zip(wishes, spots.tolist(), strict=True)
        }

    def layers(self, step: int) -> dict[str, list[Shape]]:
        parts, nodes, r = picture(self._trace, step), self.nodes, self._radius

        def having(part: str) -> list[int]:
            return np.flatnonzero(parts[part] > 0).tolist() if parts.get(part) is not None else []

        ringed, stars, diamonds, wedged = (set(having(part)) for part in ("ring", "star", "diamond", "wedge"))
        gray, variable = set(having("fill")), self._trace[step].kind.shows.get("wedge", "")
        bodies = []
        for v, at in enumerate(nodes):
            if v in ringed:
                bodies.append(glyphs.ring(at, r))
            if v in stars or v in diamonds:
                bodies.append(glyphs.star(at, r) if v in stars else glyphs.diamond(at, r))
                continue
            bodies.append(glyphs.body(at, r, v in gray))
            if v in wedged:
                bodies.append(glyphs.wedge(at, r, float(parts["wedge"][v]), variable))
        return {
            "halos": [
                glyphs.halo(nodes[v], r, parts["halo"][v] / self._largest_halo) for v in having("halo")
            ],
            "arrows": [
                glyphs.arrow(nodes[v], nodes[to], r)
                for v, to in enumerate(parts.get("arrow", ()))
                if to >= 0 and to != v
            ],
            "messages": [
                (glyphs.lost if "lost" in parts and parts["lost"][link] else glyphs.message)(at, r)
                for link, at in self._dots(step).items()
            ],
            "nodes": bodies + [glyphs.crashed(nodes[v], r) for v in having("crashed")],
            "violations": [glyphs.broken(nodes[v], r) for v in having("broken")],
            "labels": [
                *(
                    Text(font, self._spots[slot], [Run(text)])
                    for slot, (font, text) in self._labels[step].items()
                ),
                *(glyphs.alarm(nodes[v], r) for v in having("broken")),
            ],
        }

    def dot_stride(self, step: int) -> int:
        """One message in this many is drawn."""
        return math.ceil(len(self._trips(step)) / _MAX_DOTS) or 1

    def _trips(self, step: int) -> Array:
        """The links that carry a message."""
        senders = picture(self._trace, step).get("senders")
        return np.flatnonzero([] if senders is None else senders[self._trace.network.links[0]])

    def _dots(self, step: int) -> dict[int, Point]:
        dots = {}
        for link in self._trips(step)[:: self.dot_stride(step)].tolist():
            by, to = (self.nodes[ends[link]] for ends in self._trace.network.links)
            dots[link] = to.shifted((by.x - to.x) * _DOT_TO_GO, (by.y - to.y) * _DOT_TO_GO)
        return dots

    def _wording(self, step: int) -> dict[_Slot, tuple[Font, str]]:
        trace = self._trace
        labels: dict[_Slot, tuple[Font, str]] = {}
        parts, size = picture(trace, step), round(max(10.5, 0.85 * self._radius), 1)
        few = len(self.nodes) <= _MAX_NAMED_NODES
        named = range(len(self.nodes)) if few else trace.narration(step).named
        font = Font("name", "ink", size - 1, outlined=True)
        names = {("name", v): (font, self.names[v]) for v in named}
        if len(self.nodes) > _MAX_NUMBERED_NODES:
            return names
        variable = trace[step].kind.shows.get("wedge", "")
        for part, name, colour in (("wedge", variable, variable), ("halo", "z", "zText")):
            font = Font(f"{name} value", colour, size, bold=True, outlined=True)
            labels |= {(part, v): (font, _brief(a)) for v, a in enumerate(parts.get(part, ())) if a > 0}
        if trace.setup.algorithm.weighted:
            font = Font("cost", "ink", size - 1, outlined=True)
            costs = enumerate(trace.network.costs)
            labels |= {("cost", v): (font, f"c={number(cost)}") for v, cost in costs if cost != 1}
        return labels | names


def _fitted(points: Array, margin: float) -> tuple[Array, int]:
    """The points in pixels, centred and undistorted, and the height that they take up."""
    if not len(points):
        return points, round(2 * margin)
    low, high = points.min(axis=0) / 2, points.max(axis=0) / 2  # halved, so that nothing overflows
    reach = (high - low).max() or 1
    extent = (high - low) / reach
    scale = 1 / ((extent / (np.array([WIDTH, _MAX_HEIGHT]) - 2 * margin)).max() or 1)
    height = round(extent[1] * scale + 2 * margin)
    return (points - (low + high)) / reach * [scale / 2, -scale / 2] + [WIDTH / 2, height / 2], height


def _brief(value: float) -> str:
    """As on the page: .05, .23, 1, 2.5."""
    if value > 1 - 1e-6:
        return f"{round(value, 1):g}"
    return f"{min(value, 0.99):#.2g}"[1:] if value >= 0.0995 else f"{value:.1g}".removeprefix("0")
