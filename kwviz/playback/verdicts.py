"""Each invariant's checks, and each node's reasons, as plain data."""

from collections.abc import Iterator
from typing import Any

from kwviz.model.invariant import Check, Reading, Verdict
from kwviz.model.listing import Reason
from kwviz.playback.pool import ArrayPool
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
    reading, worst = check.reading, check.reading.worst
    binding = worst is not None and (reading.bounds.any() or not reading.ok)
    return {
        "step": check.step,
        "ok": reading.ok,
        "text": reading.in_words if binding else "nothing to check",
        "node": reading.culprit,
        **({} if isinstance(reading, Verdict) else _shares(reading, pool)),
    }


def _shares(reading: Reading, pool: ArrayPool) -> dict[str, Any]:
    return {
        "ratio": float(min(reading.ratios.max(initial=0), _LARGEST_RATIO)),
        "ratios": pool.add(reading.ratios) if reading.blamed is None else None,
    }


def _violation_reasons(trace: Trace, check: Check) -> Iterator[Reason]:
    invariant, reading = check.invariant, check.reading
    if isinstance(reading, Verdict) and invariant.formula != invariant.quantity:
        yield Reason(
            "violation", reading.offenders, f"Breaks “{invariant.title}”, which says: {invariant.formula}"
        )
        return
    start = f"Breaks “{invariant.title}”: {invariant.quantity} ="
    if reading.blamed is not None or isinstance(reading, Verdict):
        yield Reason("violation", reading.offenders, f"{start} {reading.in_words}.")
        return
    values = {"value": reading.values, "bound": reading.bounds}
    worst = reading.worst or 0
    digits = ":full" if number(reading.values[worst]) == number(reading.bounds[worst]) else ""
    left = f"[value{digits}]"
    if invariant.terms and not digits:
        values["terms"] = terms = trace[check.step].values[invariant.terms]
        left = f"{left} ([terms:who])" if terms.dtype == bool else "[terms:sum]"
    yield Reason(
        "violation", reading.offenders, f"{start} {left} {reading.failed_relation} [bound{digits}].", values
    )
