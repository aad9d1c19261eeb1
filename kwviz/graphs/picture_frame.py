"""The rectangle of the plane that a picture shows: left, bottom, right, top."""

from kwviz.graphs.layout import to_plane
from kwviz.graphs.network import Network

Frame = tuple[float, ...]
UNIT_SQUARE: Frame = (0.0, 0.0, 1.0, 1.0)
WIDE: Frame = (0.0, 0.23, 1.0, 0.77)
"""The strip of the unit square that has the shape of the stage on a laptop."""


def frame_of(network: Network) -> Frame:
    if not len(network):
        return UNIT_SQUARE
    points = to_plane(network)
    low, high = points.min(axis=0), points.max(axis=0)
    margin = 0.01 * (high - low).max() * max(1, 30 / len(network)) or network.radius or 0.5
    return (*(low - margin).tolist(), *(high + margin).tolist())
