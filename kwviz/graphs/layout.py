"""Where nodes are drawn: a layout for those with no position, and a map for those on the Earth."""

import math
from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import KDTree

from kwviz.arrays import Array, Floats, Mask, frozen
from kwviz.graphs.geometry import EARTH_RADIUS
from kwviz.graphs.network import Network

_MAP_EDGE = 89.0  # Mercator puts the poles at infinity
_PERSONAL_SPACE = 0.6  # in edge lengths
_AREA_PER_NODE = 1.2  # in square edge lengths: about what a node of a small component takes up
_CROWDED = 2.0  # a component is crowded if it has to grow by this factor to get that area
_STAGE_ASPECT = 1.8


def laid_out(network: Network) -> Network:
    """Give every node a position. Stored positions are kept, and a graph always gets the same layout."""
    n, stored = len(network), network.positions
    placed = np.zeros(n, dtype=bool) if stored is None else ~np.isnan(stored[:, 0] + stored[:, 1])
    if stored is not None and placed.all():
        return network
    if n == 0:
        return replace(network, positions=frozen(np.empty((0, 2))))
    component = connected_components(network.closed, directed=False)[1]
    spots = _shapes(network, component)
    if stored is not None and placed.any():
        positions = _around_stored(network, stored, placed, spots, component)
    else:
        positions = _pairs(_packed(spots, component))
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
    longitude = _wrapped(positions[:, 0])
    ordered = np.sort(longitude)
    west = ordered[np.diff(ordered, prepend=ordered[-1] - 360).argmax()]
    x = np.radians(np.where(longitude < west, longitude + 360, longitude))
    return np.asarray(EARTH_RADIUS * np.column_stack([x, np.arcsinh(np.tan(_map_latitudes(positions)))]))


def from_plane(network: Network, x: float, y: float) -> tuple[float, float]:
    """The position, in the network's own coordinates, that is drawn at (x, y)."""
    if not network.geographic:
        return float(x), float(y)
    longitude = _wrapped(np.degrees(np.array(x / EARTH_RADIUS)))
    return float(longitude), math.degrees(2 * math.atan(math.tanh(y / EARTH_RADIUS / 2)))


def plane_reach(network: Network) -> Floats | None:
    """Each node's radio range in the units of `to_plane`, or None if the graph has its own edges."""
    if network.radius is None:
        return None
    if network.geographic and network.positions is not None:
        return network.radius / np.cos(_map_latitudes(network.positions))
    return np.full(len(network), network.radius)


def _wrapped(longitude: Floats) -> Floats:
    return (longitude + 180) % 360 - 180


def _map_latitudes(positions: Floats) -> Floats:
    return np.radians(np.clip(positions[:, 1], -_MAP_EDGE, _MAP_EDGE))


# From here on a spot is a point written as a complex number, and an edge is about 1 long.


def _pairs(spots: Array) -> Floats:
    return np.column_stack([spots.real, spots.imag])


def _members(component: Array) -> list[Array]:
    return np.split(np.argsort(component, kind="stable"), np.cumsum(np.bincount(component))[:-1])


def _shapes(network: Network, component: Array) -> Array:
    """Lay out each component so that distances follow hops. The components still lie over each other."""
    pivots, hops = _pivots(network, component)
    spots = np.random.default_rng(0).normal(0, 0.1, (len(network), 2)) @ np.array([1, 1j])
    for nodes in _members(component):
        if len(nodes) > 1:
            spots[nodes] += _pivot_mds(hops[nodes, : len(nodes)])
    spots = _relaxed(network, spots, component, pivots, hops)
    for nodes in _members(component):
        spots[nodes] = _uncrowded(spots[nodes])
    return _spread(spots, component)


def _uncrowded(spots: Array) -> Array:
    """Hops pull a small world into a tight ball. Widen it to a disc whose area follows its node count."""
    offsets = spots - spots.mean()
    radii = np.abs(offsets)
    even = np.sqrt(radii.argsort(kind="stable").argsort() * _AREA_PER_NODE / math.pi)
    if even.sum() <= _CROWDED * radii.sum():
        return spots
    # A little of the old shape stays, so that the fringe still looks like one.
    widened = 0.95 * even + 0.05 * radii * even.sum() / radii.sum()
    return np.asarray(widened * np.exp(1j * np.angle(offsets)))


def _pivots(network: Network, component: Array) -> tuple[Array, Floats]:
    """For each node, far-flung nodes of its own component and the hops to them. Large graphs get fewer."""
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
    spots = centred @ (axes[:, -1] + 1j * axes[:, -2])
    return np.asarray(spots * hops.max() / (2 * np.abs(spots).max()))


def _relaxed(network: Network, spots: Array, component: Array, pivots: Array, hops: Floats) -> Array:
    """Stress majorisation over the edges and the distances to the pivots."""
    n, count = hops.shape
    sizes = np.bincount(component)[component]
    nodes, columns = np.nonzero((hops > 1) & (np.arange(count) < sizes[:, None]))
    u, v = network.edges.T
    movers = np.concatenate([u, v, nodes])
    anchors = np.concatenate([v, u, pivots[nodes, columns]])
    lengths = np.concatenate([np.ones(2 * len(u)), hops[nodes, columns]])
    weights = lengths**-2
    weights[2 * len(u) :] *= np.sqrt(np.maximum(1, sizes[nodes] / count))  # a pivot speaks for its region
    weights /= np.bincount(movers, weights, n)[movers]
    for _ in range(min(300, 20_000_000 // (len(movers) + 1))):
        gaps = spots[movers] - spots[anchors]
        spots = spots + 0.9 * _sums(movers, gaps * (weights * (lengths / (np.abs(gaps) + 1e-9) - 1)), n)
    return spots


def _spread(spots: Array, component: Array) -> Array:
    """Push apart nodes that hide each other, such as the leaves of one hub."""
    n = len(spots)
    spots = spots + np.random.default_rng(1).normal(0, 1e-3, (n, 2)) @ np.array([1, 1j])
    for _ in range(min(40, 200_000 // n)):
        space = np.column_stack([_pairs(spots), component])  # keeps other components out of reach
        nearest = np.asarray(KDTree(space).query(space, k=6, distance_upper_bound=_PERSONAL_SPACE)[1])[:, 1:]
        movers = np.nonzero(nearest < n)[0]
        gaps = spots[movers] - spots[nearest[nearest < n]]
        spots = spots + 0.3 * _sums(movers, gaps * (_PERSONAL_SPACE / (np.abs(gaps) + 1e-9) - 1), n)
    return np.asarray(spots)


def _sums(nodes: Array, moves: Array, n: int) -> Array:
    return np.bincount(nodes, moves.real, n) + 1j * np.bincount(nodes, moves.imag, n)


def _packed(spots: Array, component: Array) -> Array:
    """Set the components in columns for a wide stage, widest first. The lower left corner is the origin."""
    groups = [nodes for nodes in _members(component) if len(nodes)]
    shapes = [spots[nodes] - complex(spots[nodes].real.min(), spots[nodes].imag.min()) for nodes in groups]
    boxes = np.array([(shape.real.max() + 1, shape.imag.max() + 1) for shape in shapes])
    height = max(boxes[:, 1].max(), 1.1 * math.sqrt(boxes.prod(axis=1).sum() / _STAGE_ASPECT))
    packed = np.empty_like(spots)
    left = right = filled = 0.0
    for i in np.argsort(-boxes[:, 0], kind="stable"):
        if filled + boxes[i, 1] > height:
            left, filled = right, 0.0
        filled += boxes[i, 1]
        packed[groups[i]] = shapes[i] + complex(left, -filled)
        right = max(right, left + boxes[i, 0])
    return np.asarray(packed - 1j * packed.imag.min())


def _around_stored(network: Network, stored: Floats, placed: Mask, spots: Array, component: Array) -> Floats:
    """Hang each new node on its nearest stored one, and set the components with none to the right."""
    known = stored[placed]
    lengths = np.linalg.norm(stored[network.edges[:, 0]] - stored[network.edges[:, 1]], axis=1)
    lengths = lengths[lengths > 0]
    unit = np.median(lengths) if lengths.size else np.ptp(known, axis=0).max() / math.sqrt(len(known)) or 1.0
    *_, nearest = dijkstra(
        network.closed, indices=np.flatnonzero(placed), min_only=True, return_predecessors=True
    )
    hung = nearest >= 0
    positions = np.empty_like(stored)
    positions[hung] = stored[nearest[hung]] + unit * _pairs(spots[hung] - spots[nearest[hung]])
    if not hung.all():
        corner = positions[hung, 0].max() + unit, positions[hung, 1].min()
        positions[~hung] = corner + unit * _pairs(_packed(spots[~hung], component[~hung]))
    if network.geographic:
        positions = np.column_stack([_wrapped(positions[:, 0]), np.clip(positions[:, 1], -90, 90)])
    positions[placed] = known
    return positions
