"""What it takes to make a sweep's graph again."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from kwviz import formats
from kwviz.arrays import Floats
from kwviz.errors import InputError, one_of
from kwviz.formats.ambiguous_file import AmbiguousFile
from kwviz.graphs.generators import PLACEMENTS, random_unit_disk
from kwviz.graphs.limits import LIBRARY
from kwviz.graphs.named import NAMED_GRAPHS, named_graph
from kwviz.graphs.network import Network

GENERATORS = PLACEMENTS | NAMED_GRAPHS
TABLE_OPTIONS = ("header", "separator", "sheet")


@dataclass(frozen=True)
class Recipe:
    """How to generate or read one graph. A field that makes no difference to the graph is None."""

    generator: str | None = None
    n: int | None = None
    radius: float | None = None
    degree: float | None = None
    """The mean degree from which the radius is to be found, if there is none."""
    graph_seed: int | None = None
    connected: bool | None = None
    file: str | None = None
    format: str | None = None
    columns: str | None = None
    """As JSON, which tells the column named "2" from the second. It also holds the `TABLE_OPTIONS`."""
    sha256: str | None = None

    def build(self) -> Network:
        """The generated graph. A file's comes from `read` or `rebuild`."""
        generator = one_of("generator", self.generator, GENERATORS)
        n, seed, radius = self.n, self.graph_seed, self.radius
        if n is not None and generator in NAMED_GRAPHS:
            return named_graph(generator, n)
        if n is None or seed is None or (radius is None and self.degree is None):
            raise InputError(f"The row lacks the n, radius or graph_seed of its {generator} graph.")
        if radius is None:
            points = random_unit_disk(n, 0, seed, placement=generator).positions
            assert points is not None and self.degree is not None
            radius = _radius_for(points, self.degree)
        return random_unit_disk(n, radius, seed, placement=generator, connected=bool(self.connected))

    def rebuild(self, facts: Mapping[str, Any], releases: tuple[int | None, ...] = (None, 2, 1)) -> Network:
        """A stored row's graph. A file is read as each of the `releases` did, until the `facts` match."""
        if self.file is None:
            return _checked(self.build(), facts)
        data, name = formats.read_file(self.file, LIBRARY)
        if sha256(data).hexdigest() != self.sha256:
            raise InputError(f"{self.file} has changed since the sweep: its SHA-256 is not the row's.")
        errors = []
        for release in releases:
            try:
                return _checked(self.read(data, name, release)[1], facts)
            except InputError as error:
                errors.append(error)
        raise errors[0]

    def read(
        self, data: bytes, name: str, release: int | None = None
    ) -> tuple["Recipe", Network, list[AmbiguousFile]]:
        """This recipe with the content's hash and the radius in force, the graph, and the doubts about it."""
        try:
            columns = json.loads(self.columns or "null")
        except (ValueError, RecursionError):
            raise InputError(f"The choice of columns is not JSON: {self.columns!r:.60}.") from None
        layout = {
            key: columns.pop(key) for key in TABLE_OPTIONS if isinstance(columns, dict) and key in columns
        }
        network, doubts = formats.read_graph(
            data, name, radius=self.radius, format=self.format, columns=columns, release=release, **layout
        )
        return replace(self, radius=network.radius, sha256=sha256(data).hexdigest()), network, doubts


def graph_facts(network: Network) -> dict[str, Any]:
    """The counts that a row records of its graph."""
    return {
        "nodes": len(network),
        "edges": network.edge_count,
        "max_degree": network.max_degree,
        "components": network.component_count,
    }


def _checked(network: Network, facts: Mapping[str, Any]) -> Network:
    for name, found in graph_facts(network).items():
        if found != facts[name]:
            raise InputError(f"The row's graph had {name} = {facts[name]}, but rebuilt it has {found}.")
    return network


def _radius_for(points: Floats, degree: float) -> float:
    """The radius that gives this mean degree: midway between the longest edge and the next distance."""
    n = len(points)
    edges = round(n * min(degree, n) / 2)
    if edges == 0:
        return 0.0
    if edges >= n * (n - 1) // 2:
        return 1.5  # spans the unit square
    tree, reach = KDTree(points), math.sqrt(degree / n) / 4
    while (tree.count_neighbors(tree, reach) - n) // 2 <= edges:
        reach *= 1.4
    pairs = tree.query_pairs(reach, output_type="ndarray")
    lengths = np.sort(np.linalg.norm(points[pairs[:, 0]] - points[pairs[:, 1]], axis=1))
    return round_for_csv(lengths[edges - 1 : edges + 1].mean())


def round_for_csv(value: float) -> float:
    """Round to twelve digits, which spreadsheets and pandas read back exactly."""
    return float(f"{value:.12g}")
