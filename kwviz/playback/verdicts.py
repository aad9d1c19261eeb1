"""Each invariant's checks, and each node's reasons, as plain data."""

from collections.abc import Iterator
from typing import Any

from kwviz.model.invariant import Check, Measurement, Verdict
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
            "checks": [_check(check, pool) for check in trace.checks if check.invariant is invariant],
        }
        for invariant in trace.setup.invariants
    ]


def reasons(trace: Trace, step: int, pool: ArrayPool) -> list[dict[str, Any]]:
    found: list[tuple[Reason, dict[str, str]]] = [
        (reason, {}) for reason in trace[step].kind.reasons(trace.moment(step))
    ]
    for check in trace.failed_at(step):
        found += (
            (reason, {"invariant": check.invariant.name}) for reason in _violation_reasons(trace, check)
        )
    return [
        {
            "topic": reason.topic,
            "where": pool.add(reason.where),
            "text": reason.text,
            "values": {name: pool.add(a) for name, a in reason.values.items() if f"[{name}" in reason.text},
            "adds": reason.adds,
            **more,
        }
        for reason, more in found
        if reason.where.any()
    ]


def _check(check: Check, pool: ArrayPool) -> dict[str, Any]:
    measurement, worst = check.measurement, check.measurement.worst
    binding = worst is not None and (measurement.bounds.any() or not measurement.ok)
    return {
        "step": check.step,
        "ok": measurement.ok,
        "text": measurement.in_words if binding else "nothing to check",
        "node": measurement.culprit,
        **({} if isinstance(measurement, Verdict) else _shares(measurement, pool)),
    }


def _shares(measurement: Measurement, pool: ArrayPool) -> dict[str, Any]:
    return {
        "ratio": float(min(measurement.ratios.max(initial=0), _LARGEST_RATIO)),
        "ratios": pool.add(measurement.ratios) if measurement.blamed is None else None,
    }


def _violation_reasons(trace: Trace, check: Check) -> Iterator[Reason]:
    invariant, measurement = check.invariant, check.measurement
    if isinstance(measurement, Verdict) and invariant.formula != invariant.quantity:
        yield Reason(
            "violation", measurement.offenders, f"Breaks “{invariant.title}”, which says: {invariant.formula}"
        )
        return
    start = f"Breaks “{invariant.title}”: {invariant.quantity} ="
    if measurement.blamed is not None or isinstance(measurement, Verdict):
        yield Reason("violation", measurement.offenders, f"{start} {measurement.in_words}.")
        return
    values = {"value": measurement.values, "bound": measurement.bounds}
    worst = measurement.worst or 0
    digits = ":full" if number(measurement.values[worst]) == number(measurement.bounds[worst]) else ""
    left = f"[value{digits}]"
    if invariant.terms and not digits:
        values["terms"] = terms = trace[check.step].values[invariant.terms]
        left = f"{left} ([terms:who])" if terms.dtype == bool else "[terms:sum]"
    yield Reason(
        "violation",
        measurement.offenders,
        f"{start} {left} {measurement.failed_relation} [bound{digits}].",
        values,
    )
