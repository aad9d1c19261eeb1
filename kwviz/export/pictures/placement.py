"""Where to print the labels beside the nodes so that they hide as little as possible."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kwviz.arrays import Array, Floats

_TURNS = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_DIRECTIONS = np.column_stack([np.sin(_TURNS), -np.cos(_TURNS)])
_PASSES = 3
_HALF_ALARM = np.array([8.0, 8.0])
_MAX_AVOIDED_EDGES = 300


class Wish(NamedTuple):
    node: int
    width: float
    height: float
    side: tuple[float, float]
    """The direction that the label prefers."""


def label_spots(
    wishes: Sequence[Wish],
    nodes: Floats,
    edges: Array,
    dots: Floats,
    alarms: Floats,
    reach: float,
    frame: Floats,
) -> Floats:
    """The centre of each label: `reach` away from its node and, if it can be, inside `frame`."""
    halves = np.array([(wish.width / 2 + 2, wish.height / 2) for wish in wishes])
    along = np.linspace(0, 1, 14)[1:-1, None, None]
    avoided = edges[:_MAX_AVOIDED_EDGES]
    on_edges = (nodes[avoided[:, 0]] * along + nodes[avoided[:, 1]] * (1 - along)).reshape(-1, 2)
    choices, fixed_costs = [], []
    for wish, half in zip(wishes, halves, strict=True):
        spots = nodes[wish.node] + _DIRECTIONS * reach + np.clip(_DIRECTIONS * 1.6, -1, 1) * half
        others = np.delete(nodes, wish.node, axis=0)
        gaps = np.linalg.norm(np.maximum(0, np.abs(spots[:, None] - others) - half), axis=2)
        choices.append(spots)
        fixed_costs.append(
            # Keeping clear of other nodes also leaves no doubt whose label it is.
            2 * (np.maximum(0, reach + 3 - gaps) ** 2).sum(axis=1)
            + 0.4 * _overlap(spots, half, on_edges, np.full(2, 1.5))
            + 2 * _overlap(spots, half, dots[: 2 * _MAX_AVOIDED_EDGES], np.full(2, 2.5))
            + 4 * _overlap(spots, half, alarms, _HALF_ALARM)
            + 100 * np.maximum(0, np.abs(spots - frame / 2) + half - frame / 2).sum(axis=1)
            - 10 * _DIRECTIONS @ wish.side
        )
    placed = np.full((len(wishes), 2), np.inf)
    for i in list(range(len(wishes))) * _PASSES:
        placed[i] = np.inf
        costs = fixed_costs[i] + 4 * _overlap(choices[i], halves[i], placed, halves)
        placed[i] = choices[i][costs.argmin()]
    return placed


def _overlap(spots: Floats, half: Floats, centres: Floats, halves: Floats) -> Floats:
    """For each spot, how much of the other boxes a box there would cover."""
    depth = np.clip(half + halves - np.abs(spots[:, None] - centres), 0, 2 * np.minimum(half, halves))
    covered: Floats = depth.prod(axis=2).sum(axis=1)
    return covered
