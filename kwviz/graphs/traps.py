"""Two families of graphs that two nodes dominate, and on which one algorithm each takes far more."""

import math

import numpy as np
from numpy.typing import ArrayLike

from kwviz.arrays import Array, Floats

Drawing = tuple[list[str], Floats, Array]
"""Labels, points in a strip that is 1 wide and half as high, and edges."""

_NODES_PER_ROW = 12  # a band of r rows holds about 12·r² nodes, so that it keeps its shape
_LARGEST_PITCH = 0.035


def lp_trap_size(s: int) -> int:
    return (s + 2) ** 2 + s + 3


def greedy_trap_size(p: int) -> int:
    return (2 << p) + p


def lp_trap(s: int) -> Drawing:
    """Algorithm 2's trap. From the top: the centre, its children, their helpers, the hub, its leaves."""
    children, leaves = range(1, s + 2), range(1, 3 * s + 5)
    labels = ["centre", *(f"child{i}" for i in children)]
    labels += [f"helper{i}.{j}" for i in children for j in range(1, s + 1)]
    hub = len(labels)
    labels += ["hub", *(f"leaf{i}" for i in leaves)]
    helpers, middles = _band([s] * len(children))
    points = [
        _row([0.5], 0.5),
        _row(middles, 0.39),
        helpers + _row([0], 0.27),
        _row([0.5], 0.11),
        _row(np.linspace(0.12, 0.88, len(leaves)), 0),
    ]
    first_helper = 1 + len(children)
    edges = [
        _edges_between(0, children),
        _edges_between(np.repeat(children, s), range(first_helper, hub)),
        _edges_between(hub, np.delete(np.arange(len(labels)), [*range(first_helper), hub])),
    ]
    return labels, np.vstack(points), np.vstack(edges)


def greedy_trap(p: int) -> Drawing:
    """The trap for greedy: p columns side by side, each with half of its nodes towards either row."""
    halves = [2**i for i in range(p)]
    labels = ["top", "bottom", *(f"col{i + 1}" for i in range(p))]
    labels += [f"col{i + 1}.{j + 1}" for i, half in enumerate(halves) for j in range(2 * half)]
    band, middles = _band(halves)
    above = band + _row([0], 0.145)
    alternating = np.stack([above, above * (1, -1)], axis=1).reshape(-1, 2)
    zigzag = 0.03 * (-1) ** np.arange(p)  # on one line, the clique's edges would hide each other
    points = [_row([0.5], 0.26), _row([0.5], -0.26), np.column_stack([middles, zigzag]), alternating]
    column_members = np.arange(p + 2, len(labels))
    edges = [
        np.column_stack(np.triu_indices(p + 2, 1)),
        _edges_between(np.repeat(np.arange(p) + 2, 2 * np.array(halves)), column_members),
        _edges_between(np.arange(len(column_members)) % 2, column_members),
    ]
    return labels, np.vstack(points), np.vstack(edges)


def _band(sizes: list[int]) -> tuple[Floats, Floats]:
    """Groups of points side by side along the x axis from 0 to 1, and the middle of each group."""
    rows = max(1, round(math.sqrt(sum(sizes) / _NODES_PER_ROW)))
    widths = (np.array(sizes) - 1) / rows
    starts = np.cumsum(widths + 2) - (widths + 2)
    length = starts[-1] + widths[-1]
    indices = np.concatenate([np.arange(size) for size in sizes])
    across = (np.repeat(starts, sizes) + indices / rows) / length
    up = (indices % rows - (rows - 1) / 2) * min(1 / length, _LARGEST_PITCH)
    return np.column_stack([across, up]), (starts + widths / 2) / length


def _row(across: ArrayLike, height: float) -> Floats:
    return np.column_stack(np.broadcast_arrays(across, float(height)))


def _edges_between(ends: ArrayLike, others: ArrayLike) -> Array:
    return np.column_stack(np.broadcast_arrays(ends, others))
