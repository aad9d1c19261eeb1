"""Build the graph of a file that holds points and no edges: a table, GeoJSON or TSPLIB."""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from kwviz.formats.ambiguous_file import AmbiguousFile, Choice
from kwviz.formats.shared.message_text import quoted, short_list
from kwviz.formats.source import Source
from kwviz.graphs.geometry import checked_points, connecting_radius, rounded_up, unit_disk
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import Input

_OPEN_SEA_DEGREES = 4  # no land is nearer to latitude 0, longitude 0


def doubt_missing_fixes(source: Source, points: ArrayLike, labels: Sequence[Hashable], format: str) -> None:
    """Report nodes at exactly 0, 0 that are far from all others. The `format` option accepts them."""
    distances = np.abs(np.reshape(points, (-1, 2))).max(axis=1)
    at_zero, others = np.flatnonzero(distances == 0), distances[distances != 0]
    if not (at_zero.size and others.size and others.min() > _OPEN_SEA_DEGREES):
        return
    names = short_list([quoted(str(labels[i])) for i in at_zero.tolist()])
    cause = (
        f"Latitude 0, longitude 0 is what a GPS writes without a fix, and is the position of {names}. "
        "Correct or delete any such node."
    )
    if source.format:
        source.notes.append(cause)
    else:
        source.doubts.append(AmbiguousFile(cause, [Choice("0, 0 is a true position", {"format": format})]))


def _radius_text(radius: float, geographic: bool) -> str:
    """The radius in digits that can be typed back in, with its unit if that is known."""
    digits = f"{radius:.0f}" if 1e6 <= radius < 1e15 else f"{radius:g}"
    return f"{digits} m" if geographic else digits


def point_graph(
    source: Source,
    points: ArrayLike,
    *,
    labels: Sequence[Hashable],
    geographic: bool,
    costs: ArrayLike | None = None,
    inputs: Sequence[Input] | None = None,
) -> Network:
    """The unit-disk graph with the radius that was asked for, or else the smallest that connects it."""
    if geographic:
        source.notes.append("Distances are great-circle metres.")
    radius = source.radius
    if radius is None:
        radius = connecting_radius(checked_points(points, geographic, tuple(labels)), geographic)
        shown = f"{rounded_up(radius):g}" if source.release else _radius_text(rounded_up(radius), geographic)
        source.notes.append(f"No radius was given, so it is the smallest that connects the points: {shown}.")
    return unit_disk(
        points, radius, labels=labels, costs=costs, inputs=inputs, geographic=geographic, limits=source.limits
    )
