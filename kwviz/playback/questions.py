"""What predict mode asks before a step. The answers are the step's own variables."""

import re
from typing import Any

import numpy as np

from kwviz.model.listing import Listing
from kwviz.playback.picture import legend, quiet_steps
from kwviz.simulation.trace import Trace
from kwviz.text import number


def questions(trace: Trace) -> list[dict[str, Any]]:
    """At most one for a step, and none about a step that leads to nothing."""
    quiet, listings = quiet_steps(trace), trace.setup.algorithm.listings(trace.setup)
    asked = (_question(trace, s.step, listings[s.phase]) for s in trace[1:] if s.step not in quiet)
    return [question for question in asked if question]


def _question(trace: Trace, step: int, listing: Listing) -> dict[str, Any] | None:
    state, before = trace[step], trace[step - 1]
    code = next((row.text.strip() for row in listing.lines if row.number == state.line), "")
    about = {"step": step, "code": code}
    if (state.gray & ~before.gray).any():
        return about | {"variable": "gray", "prompt": "Which nodes will turn gray?"}
    if state.active is not before.active and state.active.any():
        return about | {
            "variable": "active",
            "prompt": f"Which nodes will be ringed as {legend(trace, step).get('ring', 'active')}?",
        }
    if state.kind.shows.get("wedge") == "x" and (risers := np.flatnonzero(state.x > before.x)).size:
        node = int(risers[step % len(risers)])
        given = {"Δ": trace.network.max_degree, "k": trace.settings.k, "ℓ": state.ell, "m": state.m}
        for variable in trace.setup.algorithm.variables:
            if (values := before.values.get(variable.name)) is not None:
                given[variable.symbol] = values[node]
        words = set(re.findall(r"[^\W\d]+\u0303?(?:⁽.⁾)?", code))
        facts = [
            f"{symbol} = {number(v)}" for symbol, v in given.items() if v is not None and symbol in words
        ]
        return about | {
            "variable": "x",
            "prompt": "What will x be at the circled node?",
            "node": node,
            "given": ", ".join(facts),
        }
    return None
