"""The graphs and settings that the benchmarks run on."""

from math import pi, sqrt
from typing import Any

import kwviz

SETTINGS: dict[str, Any] = {"algorithm": "unknown-delta", "k": 4}


def radius_for(n: int) -> float:
    """The radius that gives a mean degree of 10, allowing for the square's border."""
    radius = sqrt(10 / (pi * n))
    for _ in range(20):
        radius = sqrt(10 / ((n - 1) * (pi - 8 * radius / 3 + radius**2 / 2)))
    return round(radius, 6)


def graph(n: int) -> kwviz.Network:
    return kwviz.random_unit_disk(n, radius_for(n), seed=1)


def query(n: int, graph_seed: int = 1) -> str:
    return f"n={n}&radius={radius_for(n)}&graph_seed={graph_seed}&algorithm=unknown-delta&k=4"
