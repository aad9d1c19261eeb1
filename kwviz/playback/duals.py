"""The dual side of the proof, as plain data."""

from typing import Any

from kwviz.playback.array_encoding import ArrayPool
from kwviz.proof.bounds import lemma_1_bound
from kwviz.proof.lemmas import best_dual_bound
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
