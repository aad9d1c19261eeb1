"""Each invariant's checks, and each node's reasons, as plain data."""

from typing import Any

from kwviz.model.invariant import Check, Verdict
from kwviz.model.listing import Reason
from kwviz.playback.array_encoding import ArrayPool
from kwviz.proof.lemmas import formula_of
from kwviz.simulation.trace import Trace
from kwviz.text import number

_LARGEST_RATIO = 99.0  # JSON has no infinity


def invariants(trace: Trace, pool: ArrayPool) -> list[dict[str, Any]]:
    return [
        {
            "name": invariant.name,
            "title": invariant.title,
            "statement": formula_of(invariant, trace.setup),
            "meaning": invariant.meaning,
            "checks": [_check_data(check, pool) for check in trace.checks if check.invariant is invariant],
        }
        for invariant in trace.setup.invariants
    ]


def reasons(trace: Trace, step: int, pool: ArrayPool) -> list[dict[str, Any]]:
    """The step's reasons, and then those of its violations. One that applies to no node is left out."""
    step_reasons = trace[step].kind.reasons(trace.moment(step))
    data = [_reason_data(reason, pool) for reason in step_reasons if reason.where.any()]
    for check in trace.failed_at(step):
        reason = _violation_reason(trace, check)
        if reason.where.any():
            data.append(_reason_data(reason, pool) | {"invariant": check.invariant.name})
    return data


def _reason_data(reason: Reason, pool: ArrayPool) -> dict[str, Any]:
    return {
        "topic": reason.topic,
        "where": pool.add(reason.where),
        "text": reason.text,
        "values": {name: pool.add(a) for name, a in reason.values.items() if f"[{name}" in reason.text},
        "adds": reason.adds,
    }


def _check_data(check: Check, pool: ArrayPool) -> dict[str, Any]:
    measurement = check.measurement
    is_vacuous = measurement.worst is None or (measurement.ok and not measurement.bounds.any())
    data = {
        "step": check.step,
        "ok": measurement.ok,
        "text": "nothing to check" if is_vacuous else measurement.in_words,
        "node": measurement.culprit,
    }
    if isinstance(measurement, Verdict):
        return data
    return data | {
        "ratio": float(min(measurement.ratios.max(initial=0), _LARGEST_RATIO)),
        "ratios": pool.add(measurement.ratios) if measurement.blamed is None else None,
    }


def _violation_reason(trace: Trace, check: Check) -> Reason:
    invariant, measurement = check.invariant, check.measurement
    if isinstance(measurement, Verdict) and invariant.formula != invariant.quantity:
        text = f"Breaks “{invariant.title}”, which says: {invariant.formula}"
        return Reason("violation", measurement.offenders, text)
    start = f"Breaks “{invariant.title}”: {invariant.quantity} ="
    if measurement.blamed is not None or isinstance(measurement, Verdict):
        return Reason("violation", measurement.offenders, f"{start} {measurement.in_words}.")
    values = {"value": measurement.values, "bound": measurement.bounds}
    worst = measurement.worst or 0
    digits = ":full" if number(measurement.values[worst]) == number(measurement.bounds[worst]) else ""
    left = f"[value{digits}]"
    if invariant.terms and not digits:
        values["terms"] = terms = trace[check.step].values[invariant.terms]
        left = f"{left} ([terms:who])" if terms.dtype == bool else "[terms:sum]"
    text = f"{start} {left} {measurement.failed_relation} [bound{digits}]."
    return Reason("violation", measurement.offenders, text, values)
