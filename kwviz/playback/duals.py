"""The dual side of the proof, as plain data."""

from typing import Any

from kwviz.playback.pool import ArrayPool
from kwviz.proof.lemmas import best_dual_bound
from kwviz.proof.optimum import fractional_bounds, lemma_1_bound, optimum
from kwviz.simulation.trace import Trace


def duals(trace: Trace, pool: ArrayPool) -> dict[str, Any] | None:
    """For each step y = z/F and the load on each node; and the bounds that need no solver."""
    setup, network = trace.setup, trace.network
    if setup.algorithm.dual_factor is None:
        return None
    factor = setup.algorithm.dual_factor(setup)
    steps: list[dict[str, Any]] = []
    for state in trace:
        if steps and state.z is trace[state.step - 1].z:
            steps.append(steps[-1])
            continue
        load = network.closed @ state.z / setup.costs
        arrays = {"y": state.z / factor, "load": load, "ratios": load / factor}
        totals = {"worst": float(load.max(initial=0)), "total": float(state.z.sum() / factor)}
        steps.append({name: pool.add(array) for name, array in arrays.items()} | totals)
    return {
        "factor": factor,
        "steps": steps,
        "lemma1": lemma_1_bound(network, setup.costs),
        "bestDual": best_dual_bound(trace.moment(-1)),
        "primal": float(setup.costs @ trace.x),
    }


def optimum_bounds(trace: Trace, seconds: float) -> dict[str, Any]:
    """Lower and upper bounds, equal where the value is known. With costs only the LP has a guarantee."""
    setup = trace.setup
    if setup.algorithm.weighted:
        lp, integer = fractional_bounds(trace.network, setup.costs, seconds), None
    else:
        best = optimum(trace.network, seconds)
        found = len(trace.dominating_set) if trace[-1].dominated.all() else best.upper
        lp, integer = (best.lp_lower, best.lp_upper), [best.lower, min(best.upper, found)]
    factor = setup.algorithm.dual_factor
    return {
        "lp": list(lp),
        "integer": integer,
        "guarantee": factor and [setup.k * factor(setup) * v for v in lp],
    }
