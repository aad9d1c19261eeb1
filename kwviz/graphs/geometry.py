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
_SAMPLE = 8192
_THINNED = 250_000  # a tree of this many points is built in a tenth of a second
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
    places = checked_points(points, geographic, names)
    limits.check_nodes(len(places))
    space = _on_sphere(places) if geographic else places
    reach = _forgiving(_chord(radius) if geographic else radius, space)
    return Network.from_edges(
        range(len(places)) if names is None else names,
        _pairs_within(space, reach, limits),
        costs=costs,
        positions=places,
        radius=radius,
        geographic=geographic,
        name=name,
        notes=notes,
        inputs=inputs,
    )


def connecting_radius(points: ArrayLike, geographic: bool = False) -> float:
    """The smallest radius at which `unit_disk` is connected; 0 if the points are all in one place."""
    places = checked_points(points, geographic)
    distinct = np.unique(places[:, 0] + 1j * places[:, 1]).view(np.float64).reshape(-1, 2)
    if len(distinct) < 2:
        return 0.0
    space = _on_sphere(distinct) if geographic else distinct
    # Every point must reach its nearest, so links up to the longest of those come free.
    lengths, nearest = map(np.asarray, _tree(space).query(space, k=min(8, len(space))))
    longest = lengths[:, 1].max()
    rows, columns = np.nonzero(lengths <= longest)
    links = bridges(space, np.column_stack([rows, nearest[rows, columns]]))
    longest = np.linalg.norm(space[links[:, 0]] - space[links[:, 1]], axis=1).max(initial=longest)
    return 2 * EARTH_RADIUS * math.asin(min(1, longest / 2 / EARTH_RADIUS)) if geographic else float(longest)


def rounded_up(radius: float) -> float:
    """To six digits, so that the figure joins all that the radius does."""
    return float(Context(6, ROUND_CEILING).create_decimal(f"{radius:.13g}"))


def bridges(space: Floats, edges: Array) -> Array:
    """The shortest index pairs that, added to `edges`, connect the points (Borůvka's algorithm)."""
    component = _components(len(space), edges)
    links = np.empty((0, 2), dtype=np.int64)
    while component.any():
        found = _shortest_exits(space, component)
        links = np.concatenate([links, found])
        component = _components(component.max() + 1, component[found])[component]
    return links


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
        places = np.asarray(points, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError("The points must be pairs of numbers.") from error
    if places.shape == (0,):
        places = places.reshape(0, 2)
    if places.ndim != 2 or places.shape[1] != 2:
        raise InputError(f"The points must be pairs of numbers, of shape (n, 2), not {places.shape}.")
    if labels is not None and len(labels) != len(places):
        raise InputError(f"There are {len(labels)} labels for {len(places)} points.")
    largest = _LARGEST_COORDINATE
    ranges = (
        [("longitude", -180.0, 360.0), ("latitude", -90.0, 90.0)]
        if geographic
        else [("x", -largest, largest), ("y", -largest, largest)]
    )
    for values, (axis, low, high) in zip(places.T, ranges, strict=True):
        bad = np.flatnonzero(~((low <= values) & (values <= high)))
        if bad.size:
            node = bad[0] if labels is None else labels[bad[0]]
            raise InputError(
                f"Node {node} has {axis} {values[bad[0]]:g}; it must be a number from {low:g} to {high:g}."
            )
    return places


def _on_sphere(places: Floats) -> Floats:
    longitude, latitude = np.radians(places.T)
    ring = np.cos(latitude)
    points: Floats = EARTH_RADIUS * np.column_stack(
        [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
    )
    return points


def _chord(arc: float) -> float:
    return 2 * EARTH_RADIUS * math.sin(min(arc / EARTH_RADIUS, math.pi) / 2)


def _forgiving(reach: float, space: Floats) -> float:
    """Widen `reach` by the coordinates' rounding error, capped so that one remote point changes nothing."""
    noise = 8 * math.ulp(np.abs(space).max(initial=0))
    return reach * (1 + 1e-12) + min(noise, reach * 1e-5)


def _tree(space: Floats) -> KDTree:
    return KDTree(space, leafsize=16, balanced_tree=False)


def _pairs_within(space: Floats, reach: float, limits: Limits) -> Array:
    n = len(space)
    if n > 2 * _THINNED:
        some = np.random.default_rng(0).choice(n, _THINNED, replace=False)
        _estimate_edges(_tree(space[some]), n, reach, limits)
    tree = _tree(space)
    if n * (n - 1) // 2 > limits.edges and _estimate_edges(tree, n, reach, limits) > limits.edges / 2:
        _degrees(tree, tree.indices, reach, limits)
    pairs = tree.query_pairs(reach, output_type="ndarray")
    limits.check_edges(len(pairs))
    return pairs


def _estimate_edges(tree: KDTree, n: int, reach: float, limits: Limits) -> float:
    """The edges among n points, of which the tree holds a random part. A clear excess is refused."""
    sample = np.random.default_rng(0).choice(tree.n, min(tree.n, _SAMPLE), replace=False)
    estimates = _degrees(tree, sample, reach, limits) * (n * (n - 1) / (tree.n - 1) / 2)
    if len(sample) < n:
        limits.check_edges(int(estimates.mean() - _STANDARD_ERRORS * estimates.std() / math.sqrt(_SAMPLE)))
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


def _shortest_exits(space: Floats, component: Array) -> Array:
    """For each component but the largest, its closest pair with another component."""
    in_largest = component == np.bincount(component).argmax()
    strays = np.flatnonzero(~in_largest)
    # Two components differ in some bit of their numbers, so one of these searches has them on opposite sides.
    searches = [(strays, np.flatnonzero(in_largest))]
    for bit in range(int(component.max()).bit_length()):
        side = (component[strays] >> bit) & 1 == 1
        if side.any() and not side.all():
            searches += [(strays[side], strays[~side]), (strays[~side], strays[side])]
    shortest = np.full(component.max() + 1, np.inf)
    exits = np.zeros((len(shortest), 2), dtype=np.int64)
    for askers, targets in searches:
        tree = _tree(space[targets])
        for batch in (askers[::100], askers):  # the first few answers spare most of the searching
            bound = shortest[component[batch]].max()
            lengths, nearest = map(np.asarray, tree.query(space[batch], distance_upper_bound=bound))
            np.minimum.at(shortest, component[batch], lengths)
            best = np.isfinite(lengths) & (lengths == shortest[component[batch]])
            exits[component[batch[best]]] = np.column_stack([batch[best], targets[nearest[best]]])
    return exits[np.isfinite(shortest)]
