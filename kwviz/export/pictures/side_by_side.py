"""Two runs on one graph in one scene, with brackets around the nodes that differ."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from kwviz.analysis.comparison import differences_at
from kwviz.export.pictures.scene import Disc, Font, Paint, Point, Polygon, Scene, Shape, Span, Text
from kwviz.export.pictures.scene_builder import scene_of_step
from kwviz.simulation.trace import Trace

_HEADING = Font("heading", "ink", 22, bold=True)
_VERDICT = Font("caption", "ink", 20)
_HEADING_ROW, _VERDICT_ROW = 48, 52


def side_by_side(a: Trace, b: Trace, steps: Sequence[int], caption: str, show: str | None = None) -> Scene:
    left, right = scenes = scene_of_step(a, steps[0], show), scene_of_step(b, steps[1], show)
    width, bottom = left.width + right.width, _HEADING_ROW + max(left.height, right.height)
    differences = differences_at(a, b, steps) or {}
    differing = np.flatnonzero(np.any(list(differences.values()), axis=0)).tolist()
    reach = max((_reach(shape) for scene in scenes for shape in scene.layers["nodes"]), default=0)
    nodes: list[Point] = []
    layers: dict[str, list[Shape]] = {}
    for letter, trace, scene, x in (("A", a, left, 0), ("B", b, right, left.width)):
        heading = Span(f"{letter} · {trace.setup.algorithm.title}")
        run_layers: dict[str, list[Shape]] = {
            "heading": [Text(_HEADING, Point(scene.width / 2, -_HEADING_ROW / 3), [heading])],
            "differences": [shape for v in differing for shape in _brackets(scene.nodes[v], reach)],
            **scene.layers,
        }
        nodes += [node.shifted(x, _HEADING_ROW) for node in scene.nodes]
        for name, shapes in run_layers.items():
            layers[f"{letter}-{name}"] = [_shifted(shape, x, _HEADING_ROW) for shape in shapes]
    words = f"{caption} Brackets mark the difference." if differing else caption
    layers["caption"] = [Text(_VERDICT, Point(width / 2, bottom + _VERDICT_ROW / 2.5), [Span(words)])]
    return Scene(
        width=width,
        height=bottom + _VERDICT_ROW,
        nodes=nodes,
        names=[*left.names, *right.names],
        edges=np.concatenate([left.edges, right.edges + len(left.nodes)]),
        edge_paint=left.edge_paint,
        layers=layers,
        title=f"A: {left.title} B: {right.title} {caption}",
        description=f"A: {left.description}. B: {right.description}.",
    )


def _reach(shape: Shape) -> float:
    """How far a part of a node extends from the node's centre."""
    if isinstance(shape, Polygon):
        return max(math.hypot(*corner) for corner in shape.corners)
    return shape.radius + shape.style.width if isinstance(shape, Disc) else 0


def _brackets(at: Point, reach: float) -> list[Shape]:
    """The four corners of a square around a node."""
    inner, arm = reach - min(2, reach / 6), reach / 2
    outline = [(reach, reach), (arm, reach), (arm, inner), (inner, inner), (inner, arm), (reach, arm)]
    return [
        Polygon(Paint("bracket", "ink"), at, [(x * across, y * down) for x, y in outline])
        for across in (-1, 1)
        for down in (-1, 1)
    ]


def _shifted(item: Any, dx: float, dy: float) -> Any:
    """A shape, or a field of one, with all its points moved."""
    if isinstance(item, Point):
        return item.shifted(dx, dy)
    if isinstance(item, Shape):
        return type(item)(*(_shifted(field, dx, dy) for field in item))
    return tuple(_shifted(each, dx, dy) for each in item) if type(item) is tuple else item
