"""What it takes to make a sweep's graph again."""

import json
import math
from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np
from scipy.spatial import KDTree

from kwviz import formats
from kwviz.arrays import Floats
from kwviz.errors import InputError, one_of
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
        if self.file is not None:
            return self._load(self.file)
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

    def _load(self, file: str) -> Network:
        current, network = self.read(*formats.read_file(file, LIBRARY))
        if current.sha256 != self.sha256:
            raise InputError(f"{file} has changed since the sweep: its SHA-256 is not the row's.")
        return network

    def read(self, data: bytes, name: str) -> tuple["Recipe", Network]:
        """The graph in a file's content, and this recipe with the content's hash and the radius in force."""
        try:
            columns = json.loads(self.columns or "null")
        except (ValueError, RecursionError):
            raise InputError(f"The choice of columns is not JSON: {self.columns!r:.60}.") from None
        layout = {
            key: columns.pop(key) for key in TABLE_OPTIONS if isinstance(columns, dict) and key in columns
        }
        network = formats.parse(data, name, self.radius, format=self.format, columns=columns, **layout)
        return replace(self, radius=network.radius, sha256=sha256(data).hexdigest()), network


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
