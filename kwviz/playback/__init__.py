"""A trace as plain data for the browser, which selects, interpolates and draws but derives nothing.

A step's `shows` names the array behind each part of the picture:
fill, wedge, halo, ring, star, diamond, arrow, broken, senders, flow, payees.
"""

from collections import defaultdict
from dataclasses import asdict
from typing import Any

import numpy as np

from kwviz.arrays import Array, Mask
from kwviz.graphs.layout import plane_reach, to_plane
from kwviz.model.invariant import Check
from kwviz.model.listing import Listing, Mark
from kwviz.model.state import State
from kwviz.playback import verdicts
from kwviz.playback.duals import duals
from kwviz.playback.pool import ArrayPool
from kwviz.simulation.simulator import UNITS, ends_unit
from kwviz.simulation.trace import Trace
from kwviz.text import count

_EVENTS = ("x", "gray", "in_set")


def playback(trace: Trace, changed: Mask | None = None) -> dict[str, Any]:
    """Everything that the player shows. Every node of the trace's network needs a position.

    `changed` marks the nodes whose result the latest edit changed.
    """
    network, pool = trace.network, ArrayPool()
    listings = trace.setup.algorithm.listings(trace.setup)
    reach = plane_reach(network)
    failed: dict[int, list[Check]] = defaultdict(list)
    for check in trace.checks:
        if not check.reading.ok:
            failed[check.step].append(check)
    broken = {step: np.any([c.reading.offenders for c in checks], axis=0) for step, checks in failed.items()}
    events = ["violation" if state.step in broken else _event(trace, state) for state in trace]
    quiet = _quiet_steps(trace, events)
    steps = [
        {
            "phase": state.phase,
            "line": state.line,
            "also": state.kind.also,
            "ell": state.ell,
            "m": state.m,
            "round": state.round,
            "caption": trace.caption(state.step),
            "values": _line_values(trace, state, listings[state.phase]),
            "ends": [unit for unit in UNITS if ends_unit(state, unit)],
            "event": events[state.step],
            "quiet": state.step in quiet,
            "variables": {name: pool.add(a) for name, a in state.values.items() if a is not None},
            "reasons": verdicts.reasons(trace, state.step, failed[state.step], pool),
            "sent": state.messages
            and {"subject": state.messages.subject, "values": pool.add(state.messages.values)},
            "wedge": state.kind.shows.get("wedge"),
            "shows": {
                part: pool.add(array)
                for part, array in _picture(trace, state, broken.get(state.step)).items()
            },
        }
        for state in trace
    ]
    sizes = (count(len(network), "node"), count(network.edge_count, "edge"), f"Δ = {network.max_degree}")
    return {
        "summary": " · ".join(
            filter(None, (network.name, *sizes, count(network.component_count, "component")))
        ),
        "labels": [str(label) for label in network.labels],
        "points": pool.add(to_plane(network), precise=True),
        "edges": pool.add(network.edges),
        "costs": pool.add(network.costs, precise=True),
        "radius": network.radius,
        "reach": None if reach is None else pool.add(reach, precise=True),
        "weighted": trace.setup.algorithm.weighted,
        "largestHalo": max(float(s.z.max(initial=0)) for s in trace if Mark.AFTER_RAISE in s.kind.marks),
        "steps": steps,
        "sections": _sections(trace),
        "listings": {
            phase: {
                "title": text.title,
                "note": text.note,
                "lines": [(row.number, row.text) for row in text.lines],
            }
            for phase, text in listings.items()
        },
        "invariants": verdicts.invariants(trace, pool),
        "variables": [asdict(variable) for variable in trace.setup.algorithm.variables],
        "duals": duals(trace, pool),
        "changed": pool.add(changed) if changed is not None and changed.any() else None,
        "arrays": pool.encoded,
    }


def _picture(trace: Trace, state: State, broken: Mask | None) -> dict[str, Array]:
    parts = {part: state.values[name] for part, name in {"fill": "gray", **state.kind.shows}.items()}
    if "flow" in parts:
        parts["payees"] = state.z > trace[state.step - 1].z
    if sent := state.messages:
        parts["senders"] = np.ones(len(trace.network), dtype=bool) if sent.senders is None else sent.senders
    if broken is not None:
        parts["broken"] = broken
    return parts


def _event(trace: Trace, state: State) -> str | None:
    before = trace.moment(state.step).before
    return next((name for name in _EVENTS if state.values[name] is not before.values[name]), None)


def _quiet_steps(trace: Trace, events: list[str | None]) -> set[int]:
    """The steps of the inner iterations in which no x or colour changes and nothing breaks."""
    quiet: set[int] = set()
    for end in trace.iterations:
        steps = range(trace.moment(end.step).latest(Mark.INNER_START).step, end.step + 1)
        if not any(events[step] for step in steps):
            quiet.update(steps)
    return quiet


def _line_values(trace: Trace, state: State, listing: Listing) -> dict[int, str]:
    at = trace.moment(state.step)
    return {
        row.number: row.value(at)
        for row in listing.lines
        if row.value and getattr(state, row.needs) is not None
    }


def _sections(trace: Trace) -> list[dict[str, Any]]:
    sections = []
    for state in trace:
        if Mark.OUTER_START in state.kind.marks:
            sections.append({"start": state.step, "title": f"ℓ = {state.ell}"})
        elif state.phase != trace.moment(state.step).before.phase:
            sections.append({"start": state.step, "title": state.phase})
    return sections
