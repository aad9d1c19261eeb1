"""Data for the hands-on pictures: their answers, and the curves of the rounding factor."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from kwviz.algorithms.rounding import expected_size
from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.lessons.still_pictures import lp_solutions
from kwviz.model import exact
from kwviz.simulation.trace import Trace

_USUAL_DENOMINATOR, _MAX_DENOMINATOR = 12, 60
_FACTOR_STEP = 0.05
_NEAR_BEST_RATIO = 1.005


def hands_on_data(trace: Trace, picture: str) -> dict[str, Any] | None:
    if picture == "turn-factor":
        return _factor_curves(trace)
    return _optimum_in_steps(trace.network, picture) if picture in ("set-x", "raise-y") else None


def _optimum_in_steps(network: Network, picture: str) -> dict[str, Any]:
    """An optimal x or y in whole steps, `steps` of which make 1. The page then adds without rounding."""
    x, y = lp_solutions(network)
    best = x if picture == "set-x" else y
    needed = math.lcm(*(Fraction(value).limit_denominator(_MAX_DENOMINATOR).denominator for value in best))
    steps = needed * max(1, _USUAL_DENOMINATOR // needed)
    if steps > _MAX_DENOMINATOR or not np.allclose(best * steps, np.rint(best * steps), rtol=0, atol=1e-6):
        raise InputError(
            f"The optimum of this graph needs steps finer than 1/{_MAX_DENOMINATOR}, too fine for {picture}."
        )
    return {"steps": steps, "answer": np.rint(best * steps).astype(int).tolist()}


def _factor_curves(trace: Trace) -> dict[str, Any]:
    """For each c, the expected joins with p = min(1, c·x), and the bound from Theorem 3's proof."""
    network, x = trace.network, trace.x
    if not exact.at_least(network.reduce_around(np.add, x), 1).all():
        raise InputError("turn-factor needs a run whose x covers every node.")
    log = math.log(network.max_degree + 1)
    factors = np.arange(round(max(3, math.ceil(log + 0.5)) / _FACTOR_STEP) + 1) * _FACTOR_STEP
    log_index = round(log / _FACTOR_STEP)
    factors[log_index] = log
    chances = np.minimum(1, np.outer(factors, x))
    totals = np.array([expected_size(network, p) for p in chances])
    curves = {
        "factors": factors,
        "coin": chances.sum(axis=1),
        "fallback": totals - chances.sum(axis=1),
        "total": totals,
        "bound": factors * x.sum() + len(network) * np.exp(-factors),
    }
    return {
        **{name: values.round(9).tolist() for name, values in curves.items()},
        "x": x.tolist(),
        "log": log_index,
        "best": int(totals.round(9).argmin()),
        "near": (totals <= _NEAR_BEST_RATIO * totals.min()).tolist(),
    }
