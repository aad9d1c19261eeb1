"""The pictures that a lesson can show instead of the run."""

from typing import Any

import numpy as np

from kwviz.graphs.network import Network
from kwviz.lessons.quoted_optimum import lesson_optimum


def still_picture(network: Network, name: str) -> dict[str, Any]:
    """Each part's values, and the words for the legend. `pick` gets the answer to its game."""
    zeros = np.zeros(len(network), dtype=int)
    parts: dict[str, Any] = {"fill": zeros}
    legend = {}
    if name in ("optimum", "pick"):
        best = lesson_optimum(network).dominating_set
        parts = {"fill": zeros + 1, "star": np.array([label in best for label in network.labels], dtype=int)}
        legend = {"white": "not covered", "gray": "covered", "star": "in the set"}
    elif name == "lp":
        parts, legend = {"fill": zeros + 1, "wedge": lp_solutions(network)[0]}, {"gray": "covered", "x": "x"}
    elif name == "dual":
        parts, legend = {"fill": zeros, "halo": lp_solutions(network)[1]}, {"halo": "y: its offer"}
    return {"parts": {part: values.tolist() for part, values in parts.items()}, "legend": legend}


def lp_solutions(network: Network) -> tuple[Any, Any]:
    """An optimal x and an optimal y."""
    from scipy.optimize import linprog

    rows: Any = -network.closed
    ones = np.ones(len(network))
    result: Any = linprog(ones, rows, -ones)
    return result.x.round(9), (-result.ineqlin.marginals).round(9)
