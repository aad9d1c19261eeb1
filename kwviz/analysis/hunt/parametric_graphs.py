"""Graphs described by a few numbers, so that one small change can alter many like nodes at once."""

from cmath import rect
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import pi, sin
from random import Random
from typing import Self

import numpy as np

from kwviz.arrays import Array, Mask
from kwviz.graphs.geometry import unit_disk
from kwviz.graphs.network import Network

MAX_NODES = 40
_CLIQUE = MAX_NODES
_INNER_DEGREES = (0, 0, 0, 0, _CLIQUE, _CLIQUE, 1, 2, 3, 4)
_JOINS = ("none", "none", "none", "all", "all", "all", "round-robin")
_COSTS = (1, 1, 1, 2, 3, 5)
_GROUP_CHANGES = ("size", "size", "size", "trade", "trade", "inner", "join", "add", "drop", "cost")
_CLUSTER_CHANGES = ("size", "size", "size", "move", "move", "add", "drop", "cost")
_RADIUS = 0.25
_SPACING = 0.05


@dataclass(frozen=True)
class _Group:
    """Nodes that are alike in cost and in how they are joined."""

    size: int
    cost: int
    inner_degree: int
    joins: tuple[str, ...]
    """How it is joined to each earlier group: one of `_JOINS`."""


@dataclass(frozen=True)
class Groups:
    """Groups of like nodes: stars, wheels, cliques and layers, or with groups of one, any graph."""

    groups: tuple[_Group, ...]
    weighted: bool

    @classmethod
    def random_blueprint(cls, random: Random, weighted: bool) -> Self:
        single_nodes = random.random() < 0.1
        if single_nodes:
            sizes = [1] * random.randint(3, 9)
        else:
            sizes = [_random_size(random) for _ in range(random.randint(2, 5))]
        return cls(tuple(_random_group(random, weighted, *each) for each in enumerate(sizes)), weighted)

    def __len__(self) -> int:
        return sum(group.size for group in self.groups)

    def mutate(self, random: Random) -> Self:
        """A copy with one small random change."""
        groups = list(self.groups)
        index, other = random.randrange(len(groups)), random.randrange(len(groups))
        group = groups[index]
        match random.choice(_GROUP_CHANGES):
            case "trade" if index != other:
                moved = min(group.size, random.choice([1, 1, 2, 3]))
                groups[index] = replace(group, size=group.size - moved)
                groups[other] = replace(groups[other], size=groups[other].size + moved)
            case "inner":
                degree = random.choice([*_INNER_DEGREES, random.randint(0, group.size)])
                groups[index] = replace(group, inner_degree=degree)
            case "join" if other < index:
                joins = (*group.joins[:other], random.choice(_JOINS), *group.joins[other + 1 :])
                groups[index] = replace(group, joins=joins)
            case "add":
                groups.append(
                    _random_group(
                        random, self.weighted, len(groups), random.choice([1, _random_size(random)])
                    )
                )
            case "drop":
                groups[index] = replace(group, size=0)
            case "cost" if self.weighted:
                groups[index] = replace(group, cost=_random_cost(random, True))
            case _:
                groups[index] = replace(group, size=_random_resize(random, group.size))
        return replace(self, groups=_without_empty(groups))

    @property
    def costs(self) -> list[int]:
        return [group.cost for group in self.groups for _ in range(group.size)]

    def adjacency(self) -> Mask:
        """The adjacency matrix, filled above its diagonal only."""
        matrix = np.zeros((len(self),) * 2, dtype=bool)
        earlier_groups: list[slice] = []
        for group in self.groups:
            start = earlier_groups[-1].stop if earlier_groups else 0
            nodes = slice(start, start + group.size)
            if group.inner_degree:
                matrix[nodes, nodes] = _ring(group.size, group.inner_degree)
            for earlier, join in zip(earlier_groups, group.joins, strict=True):
                if join == "all":
                    matrix[earlier, nodes] = True
                elif join == "round-robin":
                    matrix[earlier, nodes] = _round_robin(earlier.stop - earlier.start, group.size)
            earlier_groups.append(nodes)
        return matrix

    def network(self) -> Network:
        return disjoint_union([self])


@dataclass(frozen=True)
class _Cluster:
    """Points of one cost on a small circle."""

    size: int
    cost: int
    centre: complex


@dataclass(frozen=True)
class Clusters:
    """A unit-disk graph of small rings of points, or with rings of one, of any points."""

    clusters: tuple[_Cluster, ...]
    weighted: bool

    @classmethod
    def random_blueprint(cls, random: Random, weighted: bool) -> Self:
        clusters = [_Cluster(_random_size(random), _random_cost(random, weighted), 0.5 + 0.5j)]
        for _ in range(random.randint(1, 6)):
            clusters.append(_random_cluster_beside(random, weighted, random.choice(clusters)))
        return cls(tuple(clusters), weighted)

    def __len__(self) -> int:
        return sum(cluster.size for cluster in self.clusters)

    def mutate(self, random: Random) -> Self:
        clusters = list(self.clusters)
        index = random.randrange(len(clusters))
        cluster = clusters[index]
        match random.choice(_CLUSTER_CHANGES):
            case "move":
                shift = rect(random.uniform(0, _RADIUS / 2), random.uniform(0, 2 * pi))
                clusters[index] = replace(cluster, centre=cluster.centre + shift)
            case "add":
                clusters.append(_random_cluster_beside(random, self.weighted, cluster))
            case "drop":
                del clusters[index]
            case "cost" if self.weighted:
                clusters[index] = replace(cluster, cost=_random_cost(random, True))
            case _:
                clusters[index] = replace(cluster, size=_random_resize(random, cluster.size))
        return replace(self, clusters=tuple(clusters))

    @property
    def costs(self) -> list[int]:
        return [cluster.cost for cluster in self.clusters for _ in range(cluster.size)]

    def adjacency(self) -> Mask:
        """The adjacency matrix, filled above its diagonal only."""
        points = self._points()
        matrix: Mask = np.triu(np.abs(points[:, None] - points) <= _RADIUS, 1)
        return matrix

    def network(self) -> Network:
        points = self._points()
        return unit_disk(np.column_stack([points.real, points.imag]), _RADIUS, costs=self.costs)

    def _points(self) -> Array:
        """As complex numbers, and rounded, to print well."""
        return np.concatenate([each.centre + _circle(each.size) for each in self.clusters]).round(3)


Blueprint = Groups | Clusters
"""The few numbers that describe a graph."""


def disjoint_union(blueprints: Sequence[Blueprint]) -> Network:
    """All these graphs as one, with no edge from one to another."""
    edges: list[Array] = []
    costs: list[int] = []
    for blueprint in blueprints:
        edges.append(np.argwhere(blueprint.adjacency()) + len(costs))
        costs += blueprint.costs
    return Network.from_edges(range(len(costs)), np.concatenate(edges), costs=costs)


def _random_size(random: Random) -> int:
    return random.choice([1, 1, random.randint(2, 6), random.randint(2, 12), random.randint(2, 30)])


def _random_resize(random: Random, size: int) -> int:
    return max(1, size + random.choice([-1, 1]) * random.choice([1, 1, 1, 2, 2, 3, 5, 8]))


def _random_cost(random: Random, weighted: bool) -> int:
    return random.choice(_COSTS) if weighted else 1


def _random_group(random: Random, weighted: bool, earlier: int, size: int) -> _Group:
    joins = tuple(random.choices(_JOINS, k=earlier))
    return _Group(size, _random_cost(random, weighted), random.choice(_INNER_DEGREES), joins)


def _without_empty(groups: list[_Group]) -> tuple[_Group, ...]:
    if all(group.size for group in groups):
        return tuple(groups)
    kept = [index for index, group in enumerate(groups) if group.size]
    return tuple(replace(groups[i], joins=tuple(groups[i].joins[j] for j in kept if j < i)) for i in kept)


@cache
def _ring(size: int, degree: int) -> Mask:
    """Each node joined to the nearest around a circle, and for an odd degree to the one opposite."""
    gap = np.arange(size) - np.arange(size)[:, None]
    near = np.minimum(gap, size - gap) <= degree // 2
    opposite = (gap == size // 2) & (np.arange(size) < 2 * gap) & bool(degree % 2)
    matrix: Mask = (gap > 0) & (near | opposite)
    return matrix


@cache
def _round_robin(rows: int, columns: int) -> Mask:
    """The edges between two groups if the larger one's nodes are dealt out to the smaller one's in turn."""
    fewer = min(rows, columns)
    return np.equal.outer(np.arange(rows) % fewer, np.arange(columns) % fewer)


def _random_cluster_beside(random: Random, weighted: bool, cluster: _Cluster) -> _Cluster:
    centre = cluster.centre + rect(_RADIUS * random.uniform(0.5, 1.3), random.uniform(0, 2 * pi))
    return _Cluster(random.choice([1, _random_size(random)]), _random_cost(random, weighted), centre)


@cache
def _circle(size: int) -> Array:
    """Points just far enough apart to be told apart."""
    radius = _SPACING / (2 * sin(pi / size)) if size > 1 else 0
    return np.array([rect(radius, 2 * pi * i / size) for i in range(size)])
