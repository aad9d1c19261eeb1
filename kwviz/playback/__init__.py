"""A trace as plain data for the browser, which selects, interpolates and draws but derives nothing."""

import json
from dataclasses import asdict
from typing import Any

import numpy as np

from kwviz.arrays import Mask
from kwviz.graphs.frame import frame_of
from kwviz.graphs.layout import plane_reach, to_plane
from kwviz.model.exchange import Messages
from kwviz.model.listing import Listing, Mark
from kwviz.model.state import State
from kwviz.playback import verdicts
from kwviz.playback.duals import duals
from kwviz.playback.picture import event, largest_halo, legend, picture, quiet_steps
from kwviz.playback.pool import ArrayPool
from kwviz.simulation.simulator import UNITS, ends_unit
from kwviz.simulation.trace import Trace
from kwviz.text import count


def playback(trace: Trace, changed: Mask | None = None) -> dict[str, Any]:
    """Everything that the player shows. Every node of the trace's network needs a position.

    `changed` marks the nodes whose result the latest edit changed.
    """
    network, pool = trace.network, ArrayPool()
    listings = trace.setup.algorithm.listings(trace.setup)
    reach = plane_reach(network)
    quiet = quiet_steps(trace)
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
            "event": event(trace, state.step),
            "quiet": state.step in quiet,
            "variables": {name: pool.add(a) for name, a in state.values.items() if a is not None},
            "reasons": verdicts.reasons(trace, state.step, pool),
            "sent": state.messages and _sent(state.messages, pool),
            "paths": (paths := state.kind.paths) and {"lines": paths.distinct, "of": pool.add(paths.of_node)},
            "wedge": state.kind.shows.get("wedge"),
            "shows": {part: pool.add(array) for part, array in picture(trace, state.step).items()},
            "legend": legend(trace, state.step),
        }
        for state in trace
    ]
    sizes = (count(len(network), "node"), count(network.edge_count, "edge"), f"Δ = {network.max_degree}")
    return {
        "summary": " · ".join(
            filter(None, (network.name, *sizes, count(network.component_count, "component")))
        ),
        "frame": frame_of(network),
        "labels": [str(label) for label in network.labels],
        "points": pool.add(to_plane(network), precise=True),
        "edges": pool.add(network.edges),
        "costs": pool.add(network.costs, precise=True),
        "radius": network.radius,
        "reach": None if reach is None else pool.add(reach, precise=True),
        "weighted": trace.setup.algorithm.weighted,
        "largestHalo": largest_halo(trace),
        "steps": steps,
        "sections": _sections(trace),
        "listings": {
            phase: {
                "title": text.title,
                "note": text.note,
                "verbatim": text.verbatim,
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


def as_json(data: Any) -> str:
    return json.dumps(data, separators=(",", ":"))


def _sent(messages: Messages, pool: ArrayPool) -> dict[str, Any]:
    if messages.texts is None:
        return {"subject": messages.subject, "values": pool.add(messages.values)}
    words = {text: i for i, text in enumerate(dict.fromkeys(messages.texts))}
    indices = np.array([words[text] for text in messages.texts], dtype=int)
    return {"subject": messages.subject, "values": pool.add(indices), "words": list(words)}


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
