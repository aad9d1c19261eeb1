"""Graphs whose edges follow from distances, in the plane or on the Earth."""

import math
from collections.abc import Hashable, Iterable
from decimal import ROUND_CEILING, Context
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from kwviz.arrays import Array, Floats
from kwviz.errors import InputError
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network

EARTH_RADIUS = 6_371_008.8
_LARGEST_COORDINATE = 1e100  # squared distances must not overflow
# A clump that breaks an edge limit holds at least 1 node in 500, so a sample this large meets it.
_SAMPLE_POINTS = 8192
_THINNED_POINTS = 250_000  # a tree of this many points is built in a tenth of a second
_STANDARD_ERRORS = 8


def unit_disk(
    points: ArrayLike,
    radius: float,
    *,
    labels: Iterable[Hashable] | None = None,
    costs: ArrayLike | None = None,
    geographic: bool = False,
    name: str = "",
    notes: Iterable[str] = (),
    limits: Limits = LIBRARY,
    inputs: Iterable[Any] | None = None,
) -> Network:
    """Join every two points that are at most `radius` apart.

    Parameters
    ----------
    points : (n, 2) array
    radius : float
    labels, costs : sequence, optional
        One for each point; by default its index, and 1.
    geographic : bool
        The points are (longitude, latitude) in degrees, and the radius is in great-circle metres.
    name, notes
        Kept as the attributes of those names.
    limits : Limits
        The largest graph to accept.
    inputs : sequence, optional
        None, a bool, a finite number or text for each point.

    Returns
    -------
    Network

    Raises
    ------
    InputError
        If a point is not two finite numbers, the radius is negative, or the graph would be too large.

    Examples
    --------
    >>> kwviz.unit_disk([(0, 0), (3, 4), (9, 9)], radius=5).edges.tolist()
    [[0, 1]]
    """
    radius = checked_radius(radius)
    names = labels if labels is None or isinstance(labels, range) else tuple(labels)
    positions = checked_points(points, geographic, names)
    limits.check_nodes(len(positions))
    space = _on_sphere(positions) if geographic else positions
    reach = _with_tolerance(_chord(radius) if geographic else radius, space)
    return Network.from_edges(
        range(len(positions)) if names is None else names,
        _pairs_within(space, reach, limits),
        costs=costs,
        positions=positions,
        radius=radius,
        geographic=geographic,
        name=name,
        notes=notes,
        inputs=inputs,
    )


def connecting_radius(points: ArrayLike, geographic: bool = False) -> float:
    """The smallest radius at which `unit_disk` is connected; 0 if the points all coincide."""
    positions = checked_points(points, geographic)
    distinct = np.unique(positions[:, 0] + 1j * positions[:, 1]).view(np.float64).reshape(-1, 2)
    if len(distinct) < 2:
        return 0.0
    space = _on_sphere(distinct) if geographic else distinct
    # Every point must reach its nearest, so all pairs up to the longest such distance are edges.
    lengths, nearest = map(np.asarray, _tree(space).query(space, k=min(8, len(space))))
    longest = lengths[:, 1].max()
    rows, columns = np.nonzero(lengths <= longest)
    pairs = bridges(space, np.column_stack([rows, nearest[rows, columns]]))
    longest = np.linalg.norm(space[pairs[:, 0]] - space[pairs[:, 1]], axis=1).max(initial=longest)
    return 2 * EARTH_RADIUS * math.asin(min(1, longest / 2 / EARTH_RADIUS)) if geographic else float(longest)


def rounded_up(radius: float) -> float:
    """A radius rounded up to six digits, so that the figure shown joins all that the radius does."""
    return float(Context(6, ROUND_CEILING).create_decimal(f"{radius:.13g}"))


def bridges(space: Floats, edges: Array) -> Array:
    """The shortest index pairs that, added to `edges`, connect the points (Borůvka's algorithm)."""
    component = _components(len(space), edges)
    pairs = np.empty((0, 2), dtype=np.int64)
    while component.any():
        found = _closest_pairs(space, component)
        pairs = np.concatenate([pairs, found])
        component = _components(component.max() + 1, component[found])[component]
    return pairs


def checked_radius(radius: object) -> float:
    if isinstance(radius, bool) or not isinstance(radius, Real) or radius < 0 or not radius < math.inf:
        raise InputError(f"The radius must be a finite number, 0 or more, not {radius!r}.")
    if not radius <= _LARGEST_COORDINATE:
        raise InputError(f"The radius must be at most {_LARGEST_COORDINATE:g}.")
    return float(radius)


def checked_points(
    points: ArrayLike, geographic: bool, labels: tuple[Hashable, ...] | range | None = None
) -> Floats:
    """`points` as an (n, 2) array. A message names a bad point by its label, or else its index."""
    try:
        if np.iscomplexobj(points):
            raise TypeError("NumPy would drop the imaginary parts")
        positions = np.asarray(points, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError("The points must be pairs of numbers.") from error
    if positions.shape == (0,):
        positions = positions.reshape(0, 2)
    if positions.ndim != 2 or positions.shape[1] != 2:
        raise InputError(f"The points must be pairs of numbers, of shape (n, 2), not {positions.shape}.")
    if labels is not None and len(labels) != len(positions):
        raise InputError(f"There are {len(labels)} labels for {len(positions)} points.")
    largest = _LARGEST_COORDINATE
    ranges = (
        [("longitude", -180.0, 360.0), ("latitude", -90.0, 90.0)]
        if geographic
        else [("x", -largest, largest), ("y", -largest, largest)]
    )
    for values, (axis, low, high) in zip(positions.T, ranges, strict=True):
        bad = np.flatnonzero(~((low <= values) & (values <= high)))
        if bad.size:
            node = bad[0] if labels is None else labels[bad[0]]
            raise InputError(
                f"Node {node} has {axis} {values[bad[0]]:g}; it must be a number from {low:g} to {high:g}."
            )
    return positions


def _on_sphere(positions: Floats) -> Floats:
    longitude, latitude = np.radians(positions.T)
    ring = np.cos(latitude)
    points: Floats = EARTH_RADIUS * np.column_stack(
        [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
    )
    return points


def _chord(arc: float) -> float:
    """The straight distance between two points that are `arc` metres apart on the Earth."""
    return 2 * EARTH_RADIUS * math.sin(min(arc / EARTH_RADIUS, math.pi) / 2)


def _with_tolerance(reach: float, space: Floats) -> float:
    """Widen `reach` by the coordinates' rounding error, capped so that one remote point changes nothing."""
    noise = 8 * math.ulp(np.abs(space).max(initial=0))
    return reach * (1 + 1e-12) + min(noise, reach * 1e-5)


def _tree(space: Floats) -> KDTree:
    return KDTree(space, leafsize=16, balanced_tree=False)


def _pairs_within(space: Floats, reach: float, limits: Limits) -> Array:
    """The index pairs at most `reach` apart. Too many are refused before they fill the memory."""
    n = len(space)
    if n > 2 * _THINNED_POINTS:
        subset = np.random.default_rng(0).choice(n, _THINNED_POINTS, replace=False)
        _estimate_edges(_tree(space[subset]), n, reach, limits)
    tree = _tree(space)
    if n * (n - 1) // 2 > limits.edges and _estimate_edges(tree, n, reach, limits) > limits.edges / 2:
        _degrees(tree, tree.indices, reach, limits)  # only to raise if there are too many edges
    pairs = tree.query_pairs(reach, output_type="ndarray")
    limits.check_edges(len(pairs))
    return pairs


def _estimate_edges(tree: KDTree, n: int, reach: float, limits: Limits) -> float:
    """The edges among n points, of which the tree holds a random subset. A clear excess is refused."""
    sample = np.random.default_rng(0).choice(tree.n, min(tree.n, _SAMPLE_POINTS), replace=False)
    estimates = _degrees(tree, sample, reach, limits) * (n * (n - 1) / (tree.n - 1) / 2)
    if len(sample) < n:
        limits.check_edges(
            int(estimates.mean() - _STANDARD_ERRORS * estimates.std() / math.sqrt(_SAMPLE_POINTS))
        )
    return float(estimates.mean())


def _degrees(tree: KDTree, nodes: Array, reach: float, limits: Limits) -> Array:
    """The degrees of `nodes`, found without storing an edge and given up at the limit."""
    ends, degrees = 0, []
    for start in range(0, len(nodes), 64):
        batch = tree.data[nodes[start : start + 64]]
        degrees.append(np.asarray(tree.query_ball_point(batch, reach, return_length=True)) - 1)
        ends += int(degrees[-1].sum())
        limits.check_edges(ends // 2)
    return np.concatenate(degrees)


def _components(n: int, edges: Array) -> Array:
    graph = coo_array((np.ones(len(edges), dtype=bool), (edges[:, 0], edges[:, 1])), shape=(n, n))
    return connected_components(graph, directed=False)[1]


def _closest_pairs(space: Floats, component: Array) -> Array:
    """For each component but the largest, its closest pair with another component."""
    in_largest = component == np.bincount(component).argmax()
    outside = np.flatnonzero(~in_largest)
    # Two components differ in some bit of their numbers, so one of these searches has them on opposite sides.
    searches = [(outside, np.flatnonzero(in_largest))]
    for bit in range(int(component.max()).bit_length()):
        side = (component[outside] >> bit) & 1 == 1
        if side.any() and not side.all():
            searches += [(outside[side], outside[~side]), (outside[~side], outside[side])]
    shortest = np.full(component.max() + 1, np.inf)
    closest = np.zeros((len(shortest), 2), dtype=np.int64)
    for sources, targets in searches:
        tree = _tree(space[targets])
        for batch in (sources[::100], sources):  # the first few answers spare most of the searching
            bound = shortest[component[batch]].max()
            lengths, nearest = map(np.asarray, tree.query(space[batch], distance_upper_bound=bound))
            np.minimum.at(shortest, component[batch], lengths)
            best = np.isfinite(lengths) & (lengths == shortest[component[batch]])
            closest[component[batch[best]]] = np.column_stack([batch[best], targets[nearest[best]]])
    return closest[np.isfinite(shortest)]
