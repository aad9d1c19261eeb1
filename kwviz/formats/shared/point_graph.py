"""Build the graph of a file that holds points and no edges: a table, GeoJSON or TSPLIB."""

from collections.abc import Hashable, Sequence

from numpy.typing import ArrayLike

from kwviz.formats.source import Source
from kwviz.graphs.geometry import checked_points, connecting_radius, rounded_up, unit_disk
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import Input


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
        source.notes.append(
            f"No radius was given, so it is the smallest that connects the points: {rounded_up(radius):g}."
        )
    return unit_disk(
        points, radius, labels=labels, costs=costs, inputs=inputs, geographic=geographic, limits=source.limits
    )
