"""The solver's bounds on the optimum of a run's graph, as plain data."""

from typing import Any

from kwviz.jobs import Work
from kwviz.model.algorithm import Setup
from kwviz.proof.optimum import fractional_bounds_work, optimum_work
from kwviz.simulation.trace import Trace


def optimum_bounds(trace: Trace, seconds: float) -> dict[str, Any]:
    from kwviz.pool import finish

    return tightened_by_run(finish(optimum_bounds_work(trace.setup, seconds, queued=False)), trace)


def optimum_bounds_work(setup: Setup, seconds: float, *, queued: bool = True) -> Work[dict[str, Any]]:
    """Lower and upper bounds, equal where the value is known. With costs only the LP has a guarantee."""
    integer = None
    if setup.algorithm.weighted:
        lp = yield from fractional_bounds_work(setup.network, setup.costs, seconds, queued=queued)
    else:
        best = yield from optimum_work(setup.network, seconds, queued=queued)
        lp, integer = (best.lp_lower, best.lp_upper), [best.lower, best.upper]
    factor = setup.algorithm.dual_factor
    return {
        "lp": list(lp),
        "integer": integer,
        "guarantee": [setup.k * factor(setup) * bound for bound in lp] if factor else None,
    }


def tightened_by_run(bounds: dict[str, Any], trace: Trace) -> dict[str, Any]:
    """The bounds, with the run's set as the upper one if it is smaller than any that the solver found."""
    if bounds["integer"] is None or not trace[-1].dominated.all():
        return bounds
    lower, upper = bounds["integer"]
    return bounds | {"integer": [lower, min(upper, len(trace.dominating_set))]}
