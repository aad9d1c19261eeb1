"""Where to print the labels beside the nodes so that they hide as little as possible."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kwviz.arrays import Array, Floats

_ANGLES = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_DIRECTIONS = np.column_stack([np.sin(_ANGLES), -np.cos(_ANGLES)])
_PASSES = 3
_HALF_BADGE = np.array([8.0, 8.0])
_MAX_AVOIDED_EDGES = 300


class LabelBox(NamedTuple):
    """A label that needs a position beside its node."""

    node: int
    width: float
    height: float
    side: tuple[float, float]
    """The direction that the label prefers."""


def label_centres(
    boxes: Sequence[LabelBox],
    nodes: Floats,
    edges: Array,
    dots: Floats,
    badges: Floats,
    reach: float,
    frame: Floats,
) -> Floats:
    """The centre of each label: `reach` away from its node and, if it can be, inside `frame`."""
    halves = np.array([(box.width / 2 + 2, box.height / 2) for box in boxes])
    along = np.linspace(0, 1, 14)[1:-1, None, None]
    avoided = edges[:_MAX_AVOIDED_EDGES]
    on_edges = (nodes[avoided[:, 0]] * along + nodes[avoided[:, 1]] * (1 - along)).reshape(-1, 2)
    choices, fixed_costs = [], []
    for box, half in zip(boxes, halves, strict=True):
        candidates = nodes[box.node] + _DIRECTIONS * reach + np.clip(_DIRECTIONS * 1.6, -1, 1) * half
        others = np.delete(nodes, box.node, axis=0)
        gaps = np.linalg.norm(np.maximum(0, np.abs(candidates[:, None] - others) - half), axis=2)
        choices.append(candidates)
        fixed_costs.append(
            # Keeping clear of other nodes also leaves no doubt whose label it is.
            2 * (np.maximum(0, reach + 3 - gaps) ** 2).sum(axis=1)
            + 0.4 * _overlap(candidates, half, on_edges, np.full(2, 1.5))
            + 2 * _overlap(candidates, half, dots[: 2 * _MAX_AVOIDED_EDGES], np.full(2, 2.5))
            + 4 * _overlap(candidates, half, badges, _HALF_BADGE)
            + 100 * np.maximum(0, np.abs(candidates - frame / 2) + half - frame / 2).sum(axis=1)
            - 10 * _DIRECTIONS @ box.side
        )
    centres = np.full((len(boxes), 2), np.inf)
    for _ in range(_PASSES):
        for i in range(len(boxes)):
            centres[i] = np.inf  # so that it does not avoid itself
            costs = fixed_costs[i] + 4 * _overlap(choices[i], halves[i], centres, halves)
            centres[i] = choices[i][costs.argmin()]
    return centres


def _overlap(candidates: Floats, half: Floats, centres: Floats, halves: Floats) -> Floats:
    """For each spot, how much of the other boxes a box there would cover."""
    depth = np.clip(half + halves - np.abs(candidates[:, None] - centres), 0, 2 * np.minimum(half, halves))
    covered: Floats = depth.prod(axis=2).sum(axis=1)
    return covered
