"""Regular arrangements of points, on which random and named graphs build."""

import math

import numpy as np

from kwviz.arrays import Array, Floats


def on_circle(turns: Array, radius: Array | float = 1.0) -> Floats:
    """Points around the origin, clockwise from the top."""
    return np.column_stack([radius * np.sin(math.tau * turns), radius * np.cos(math.tau * turns)])


def rows_and_columns(n: int) -> tuple[Array, Array, int]:
    """The row and column of each of n cells in a grid that is nearly square, and its width."""
    width = max(1, math.ceil(math.sqrt(n)))
    return *np.divmod(np.arange(n), width), width
