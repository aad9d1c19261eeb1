"""Where nodes are drawn: a layout for those with no position, and a map for those on the Earth."""

import math
from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import KDTree

from kwviz.arrays import Array, Floats, Mask, frozen
from kwviz.graphs.geometry import EARTH_RADIUS
from kwviz.graphs.network import Network

_MAX_LATITUDE = 89.0  # Mercator puts the poles at infinity
_MIN_DISTANCE = 0.6  # in edge lengths
_AREA_PER_NODE = 1.2  # in square edge lengths: about what a node of a small component takes up
_CROWDED = 2.0  # a component is crowded if it has to grow by this factor to get that area
_STAGE_ASPECT = 1.8


def laid_out(network: Network) -> Network:
    """Give every node a position. Stored positions are kept, and a graph always gets the same layout."""
    n, stored = len(network), network.positions
    has_position = np.zeros(n, dtype=bool) if stored is None else ~np.isnan(stored[:, 0] + stored[:, 1])
    if stored is not None and has_position.all():
        return network
    if n == 0:
        return replace(network, positions=frozen(np.empty((0, 2))))
    component = connected_components(network.closed, directed=False)[1]
    points = _component_layouts(network, component)
    if stored is not None and has_position.any():
        positions = _fill_missing_positions(network, stored, has_position, points, component)
    else:
        positions = _as_xy(_pack_components(points, component))
        size = positions.max(axis=0)
        positions = 0.5 + 0.92 * (positions - size / 2) / (size.max() or 1)
    return replace(network, positions=frozen(positions))


def to_plane(network: Network) -> Floats:
    """The (n, 2) points to draw: the positions, or Mercator metres if they are geographic."""
    positions = laid_out(network).positions
    assert positions is not None
    if not network.geographic or not len(network):
        return positions
    # Cut the globe where no node is near, so that neighbours across the date line stay together.
    longitude = _wrapped_longitude(positions[:, 0])
    ordered = np.sort(longitude)
    west = ordered[np.diff(ordered, prepend=ordered[-1] - 360).argmax()]
    x = np.radians(np.where(longitude < west, longitude + 360, longitude))
    return np.asarray(EARTH_RADIUS * np.column_stack([x, np.arcsinh(np.tan(_map_latitudes(positions)))]))


def from_plane(network: Network, x: float, y: float) -> tuple[float, float]:
    """The position, in the network's coordinates, that is drawn at (x, y)."""
    if not network.geographic:
        return float(x), float(y)
    longitude = _wrapped_longitude(np.degrees(np.array(x / EARTH_RADIUS)))
    return float(longitude), math.degrees(2 * math.atan(math.tanh(y / EARTH_RADIUS / 2)))


def plane_ranges(network: Network) -> Floats | None:
    """Each node's radio range in the units of `to_plane`, or None if the graph has no radius."""
    if network.radius is None:
        return None
    if network.geographic and network.positions is not None:
        return network.radius / np.cos(_map_latitudes(network.positions))
    return np.full(len(network), network.radius)


def _wrapped_longitude(longitude: Floats) -> Floats:
    return (longitude + 180) % 360 - 180


def _map_latitudes(positions: Floats) -> Floats:
    return np.radians(np.clip(positions[:, 1], -_MAX_LATITUDE, _MAX_LATITUDE))


# From here on a point is a complex number, and an edge is about 1 long.


def _as_xy(points: Array) -> Floats:
    return np.column_stack([points.real, points.imag])


def _component_nodes(component: Array) -> list[Array]:
    return np.split(np.argsort(component, kind="stable"), np.cumsum(np.bincount(component))[:-1])


def _component_layouts(network: Network, component: Array) -> Array:
    """Lay out each component so that distances follow hops. The components still lie over each other."""
    pivots, hops = _pivots(network, component)
    points = np.random.default_rng(0).normal(0, 0.1, (len(network), 2)) @ np.array([1, 1j])
    for nodes in _component_nodes(component):
        if len(nodes) > 1:
            points[nodes] += _pivot_mds(hops[nodes, : len(nodes)])
    points = _reduce_stress(network, points, component, pivots, hops)
    for nodes in _component_nodes(component):
        points[nodes] = _widen_if_crowded(points[nodes])
    return _push_apart(points, component)


def _widen_if_crowded(points: Array) -> Array:
    """Widen a tight ball, as hops make of a small world, to a disc whose area follows its node count."""
    offsets = points - points.mean()
    radii = np.abs(offsets)
    even = np.sqrt(radii.argsort(kind="stable").argsort() * _AREA_PER_NODE / math.pi)
    if even.sum() <= _CROWDED * radii.sum():
        return points
    # A little of the old shape stays, so that the fringe still looks like one.
    widened = 0.95 * even + 0.05 * radii * even.sum() / radii.sum()
    return np.asarray(widened * np.exp(1j * np.angle(offsets)))


def _pivots(network: Network, component: Array) -> tuple[Array, Floats]:
    """For each node, pivots that are far apart in its component, and the hops to them.

    Large graphs get fewer pivots.
    """
    sizes = np.bincount(component)
    count = min(sizes.max(), max(20, min(300, 400_000 // len(network), 10_000_000 // network.closed.nnz)))
    remoteness = network.degrees + float(len(network))
    pivots, hops = [], []
    for _ in range(count):
        farthest = np.lexsort((remoteness, component))[np.cumsum(sizes) - 1]
        pivots.append(farthest[component])
        hops.append(dijkstra(network.closed, indices=farthest, min_only=True))
        remoteness = np.minimum(remoteness, hops[-1])
    return np.column_stack(pivots), np.column_stack(hops)


def _pivot_mds(hops: Floats) -> Array:
    """Brandes and Pich's Pivot MDS: the two main axes of the doubly centred squared distances."""
    centred = hops**2 - (hops**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes = np.linalg.eigh(centred.T @ centred)[1]
    points = centred @ (axes[:, -1] + 1j * axes[:, -2])
    return np.asarray(points * hops.max() / (2 * np.abs(points).max()))


def _reduce_stress(network: Network, points: Array, component: Array, pivots: Array, hops: Floats) -> Array:
    """Stress majorisation over the edges and the distances to the pivots."""
    n, count = hops.shape
    sizes = np.bincount(component)[component]
    nodes, columns = np.nonzero((hops > 1) & (np.arange(count) < sizes[:, None]))
    u, v = network.edges.T
    moved = np.concatenate([u, v, nodes])
    anchors = np.concatenate([v, u, pivots[nodes, columns]])
    lengths = np.concatenate([np.ones(2 * len(u)), hops[nodes, columns]])
    weights = lengths**-2
    weights[2 * len(u) :] *= np.sqrt(np.maximum(1, sizes[nodes] / count))  # a pivot stands for many
    weights /= np.bincount(moved, weights, n)[moved]
    for _ in range(min(300, 20_000_000 // (len(moved) + 1))):
        gaps = points[moved] - points[anchors]
        points = points + 0.9 * _sum_by_node(
            moved, gaps * (weights * (lengths / (np.abs(gaps) + 1e-9) - 1)), n
        )
    return points


def _push_apart(points: Array, component: Array) -> Array:
    """Push apart nodes that hide each other, such as the leaves of one hub."""
    n = len(points)
    points = points + np.random.default_rng(1).normal(0, 1e-3, (n, 2)) @ np.array([1, 1j])
    for _ in range(min(40, 200_000 // n)):
        space = np.column_stack([_as_xy(points), component])  # keeps other components out of reach
        nearest = np.asarray(KDTree(space).query(space, k=6, distance_upper_bound=_MIN_DISTANCE)[1])[:, 1:]
        moved = np.nonzero(nearest < n)[0]
        gaps = points[moved] - points[nearest[nearest < n]]
        points = points + 0.3 * _sum_by_node(moved, gaps * (_MIN_DISTANCE / (np.abs(gaps) + 1e-9) - 1), n)
    return np.asarray(points)


def _sum_by_node(nodes: Array, moves: Array, n: int) -> Array:
    return np.bincount(nodes, moves.real, n) + 1j * np.bincount(nodes, moves.imag, n)


def _pack_components(points: Array, component: Array) -> Array:
    """Set the components in columns for a wide stage, widest first. The lower left corner is the origin."""
    groups = [nodes for nodes in _component_nodes(component) if len(nodes)]
    shapes = [points[nodes] - complex(points[nodes].real.min(), points[nodes].imag.min()) for nodes in groups]
    boxes = np.array([(shape.real.max() + 1, shape.imag.max() + 1) for shape in shapes])
    height = max(boxes[:, 1].max(), 1.1 * math.sqrt(boxes.prod(axis=1).sum() / _STAGE_ASPECT))
    packed = np.empty_like(points)
    left = right = filled = 0.0
    for i in np.argsort(-boxes[:, 0], kind="stable"):
        if filled + boxes[i, 1] > height:
            left, filled = right, 0.0
        filled += boxes[i, 1]
        packed[groups[i]] = shapes[i] + complex(left, -filled)
        right = max(right, left + boxes[i, 0])
    return np.asarray(packed - 1j * packed.imag.min())


def _fill_missing_positions(
    network: Network, stored: Floats, has_position: Mask, points: Array, component: Array
) -> Floats:
    """Put each node without a position near the closest that has one, and other components to the right."""
    known = stored[has_position]
    lengths = np.linalg.norm(stored[network.edges[:, 0]] - stored[network.edges[:, 1]], axis=1)
    lengths = lengths[lengths > 0]
    unit = np.median(lengths) if lengths.size else np.ptp(known, axis=0).max() / math.sqrt(len(known)) or 1.0
    *_, nearest = dijkstra(
        network.closed, indices=np.flatnonzero(has_position), min_only=True, return_predecessors=True
    )
    attached = nearest >= 0
    positions = np.empty_like(stored)
    positions[attached] = stored[nearest[attached]] + unit * _as_xy(
        points[attached] - points[nearest[attached]]
    )
    if not attached.all():
        corner = positions[attached, 0].max() + unit, positions[attached, 1].min()
        positions[~attached] = corner + unit * _as_xy(
            _pack_components(points[~attached], component[~attached])
        )
    if network.geographic:
        positions = np.column_stack([_wrapped_longitude(positions[:, 0]), np.clip(positions[:, 1], -90, 90)])
    positions[has_position] = known
    return positions
