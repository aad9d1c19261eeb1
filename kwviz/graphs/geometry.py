"""Unit-disk graphs: nodes are joined when they are within radio range of each other."""

from collections.abc import Hashable, Iterable
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay, KDTree

from kwviz.arrays import Array, Floats
from kwviz.errors import InputError
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network

EARTH_RADIUS = 6_371_008.8
_LARGEST = 1e100  # squared distances must not overflow
_COUNTING_BATCH = 500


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
) -> Network:
    """Join the points whose distance is at most `radius`.

    Geographic points are (longitude, latitude) in degrees, and their distance is in great-circle metres.
    """
    places, radius = _checked_points(points, geographic), checked_radius(radius)
    limits.check_nodes(len(places))
    space = _in_space(places, geographic)
    reach = 2 * EARTH_RADIUS * np.sin(min(radius / EARTH_RADIUS, np.pi) / 2) if geographic else radius
    # 0.4 - 0.3 exceeds 0.1 in floats, and the noise grows with the size of the coordinates.
    reach += 8 * np.finfo(float).eps * (reach + np.abs(space).max(initial=0))
    return Network.from_edges(
        range(len(places)) if labels is None else labels,
        _pairs_within(space, reach, limits),
        costs=costs,
        positions=places,
        radius=radius,
        geographic=geographic,
        name=name,
        notes=notes,
    )


def checked_radius(radius: Any) -> float:
    if isinstance(radius, bool) or not isinstance(radius, Real) or not 0 <= float(radius) <= _LARGEST:
        raise InputError(f"The radius must be a finite number and not negative; it is {radius!s:.60}.")
    return float(radius)


def connecting_radius(points: ArrayLike, geographic: bool = False) -> float:
    """The smallest radius that connects the points: the longest edge of their minimum spanning tree."""
    space = np.unique(_in_space(_checked_points(points, geographic), geographic), axis=0)
    n, dimensions = space.shape
    if n < 2:
        return 0.0
    if n <= 8:
        pairs = np.transpose(np.triu_indices(n, 1))
    else:
        # The tree is part of the triangulation. Joggling (QJ) copes with points in a line, and
        # neighbours in sorted order stand in for the edges that it may drop there.
        cells = Delaunay(space - space.mean(axis=0), qhull_options="QJ").simplices
        sides = [cells[:, [i, j]] for j in range(dimensions + 1) for i in range(j)]
        in_order = np.column_stack([np.arange(n - 1), np.arange(1, n)])
        pairs = np.unique(np.sort(np.concatenate([*sides, in_order]), axis=1), axis=0)
    lengths = np.linalg.norm(space[pairs[:, 0]] - space[pairs[:, 1]], axis=1)
    tree = minimum_spanning_tree(coo_array((lengths, (pairs[:, 0], pairs[:, 1])), shape=(n, n)).tocsr())
    longest = float(tree.data.max(initial=0))
    return 2 * EARTH_RADIUS * float(np.arcsin(min(1, longest / 2 / EARTH_RADIUS))) if geographic else longest


def _checked_points(points: ArrayLike, geographic: bool) -> Floats:
    try:
        places = np.array(points, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError("The points must be pairs of numbers.") from None
    if places.size and (places.ndim != 2 or places.shape[1] != 2):
        raise InputError(f"The points must have the shape (n, 2), not {places.shape}.")
    places = places.reshape(-1, 2)
    usable = (np.abs(places) <= ((360, 90) if geographic else _LARGEST)).all(axis=1)
    if not usable.all():
        wanted = "a longitude and a latitude" if geographic else "two finite numbers"
        raise InputError(f"The point {tuple(places[usable.argmin()].tolist())} is not {wanted}.")
    return places


def _in_space(places: Floats, geographic: bool) -> Floats:
    if not geographic:
        return places
    longitude, latitude = np.radians(places.T)
    ring = np.cos(latitude)
    return EARTH_RADIUS * np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)])


def _pairs_within(space: Floats, reach: float, limits: Limits) -> Array:
    tree, n = KDTree(space), len(space)
    if n * (n - 1) // 2 > limits.edges:
        # Counting in batches refuses a huge radius early, before any pair is stored.
        ends = 0
        for start in range(0, n, _COUNTING_BATCH):
            batch = space[tree.indices[start : start + _COUNTING_BATCH]]
            ends += int(KDTree(batch).count_neighbors(tree, reach)) - len(batch)
            limits.check_edges(ends // 2)
    return tree.query_pairs(reach, output_type="ndarray")
