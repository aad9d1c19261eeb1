"""What predict mode asks before a step. The answers are in the step's variables."""

import re
from typing import Any

import numpy as np

from kwviz.arrays import Array, Mask
from kwviz.model.listing import Line, Listing
from kwviz.model.state import State
from kwviz.model.variables import Variable
from kwviz.playback.step_picture import legend, quiet_steps
from kwviz.simulation.trace import Trace
from kwviz.text import number

_IN_THE_PICTURE = ("x", "dynamic_degree", "span", "coverage")
_ASKED_NODES = 4
_SYMBOL = re.compile(r"[^\W\d]+\u0303?(?:⁽.⁾)?")  # such as x, span, δ̃ or γ⁽²⁾


def questions(trace: Trace) -> list[dict[str, Any]]:
    """The questions for a run: at most one for a step, and none in an iteration that changes nothing."""
    if not trace.dominates:
        return []
    quiet, listings = quiet_steps(trace), trace.setup.algorithm.listings(trace.setup)
    asked = (_question(trace, state, listings[state.phase]) for state in trace[1:] if state.step not in quiet)
    return [question for question in asked if question]


def _question(trace: Trace, state: State, listing: Listing) -> dict[str, Any] | None:
    before, node = trace[state.step - 1], None
    if state.gray is not before.gray and (state.gray & ~before.gray).any():
        variable, prompt = "gray", "Which of these nodes will turn gray?"
    elif state.active is not before.active and state.active.any():
        word = legend(trace, state.step).get("ring", "active")
        variable, prompt = "active", f"Which of these nodes will be {word}?"
    elif state.kind.shows.get("wedge") == "x" and (risers := np.flatnonzero(state.x > before.x)).size:
        node = int(risers[state.step % len(risers)])
        variable, prompt = "x", f"What will x be at node {trace.network.labels[node]}?"
    else:
        return None
    if not state.kind.foreseeable(trace.moment(state.step)):
        return None
    row = _deciding_line(state, listing, variable)
    symbols = set(_SYMBOL.findall(row.text))
    inputs = [
        each
        for each in trace.setup.algorithm.variables
        if (each.symbol in symbols or each.name == state.kind.about)
        and before.values.get(each.name) is not None
    ]
    if listing.verbatim:  # a program spells these in its own way
        symbols |= {"Δ", "k", "ℓ", "m"}
    undrawn = [(each.name, each.symbol) for each in inputs if each.name not in _IN_THE_PICTURE]
    return {
        "step": state.step,
        "line": row.number,
        "code": row.text.strip(),
        "variable": variable,
        "prompt": prompt,
        "node": node,
        "nodes": _nodes_to_ask_about(trace, state, variable) if node is None else None,
        "given": _known_values(trace, state, symbols, inputs, node),
        "numbers": undrawn[0] if undrawn and node is None else None,
    }


def _nodes_to_ask_about(trace: Trace, state: State, variable: str) -> list[int]:
    """The nodes that a question offers, in the graph's order, which gives nothing away.

    They are the closest call on each side of the rule, and then nodes that a wrong rule would misjudge.
    """
    before = trace[state.step - 1]
    if variable == "gray":
        yes, no = state.gray & ~before.gray, ~state.gray
        # A node can be covered with no x of its own, and stay white with some.
        traps = yes & (state.x == 0), no & (state.x > 0)
    else:
        yes, no = state.active, ~state.active
        traps = yes & before.gray, no & ~before.gray
    strength = _strength(trace, state, variable)
    chosen: list[int] = []

    def choose(candidates: Mask, distance: Array) -> None:
        unchosen = candidates.copy()
        unchosen[chosen] = False
        if len(chosen) < _ASKED_NODES and (nodes := np.flatnonzero(unchosen)).size:
            chosen.append(int(nodes[distance[nodes].argmin()]))

    for passing, failing in ((yes, no), traps, *[(yes, no)] * (_ASKED_NODES - 1)):
        choose(passing, strength)
        choose(failing, -strength)
    return sorted(chosen)


def _strength(trace: Trace, state: State, variable: str) -> Array:
    """What speaks for each node's turning gray or active: the more, the likelier."""
    if variable == "gray":
        around = state.x if state.x.any() else state.gray
    elif (decisive := state.values.get(state.kind.about or "")) is not None:
        return np.where(np.isnan(decisive), 0.0, decisive)
    else:
        around = ~state.gray
    return trace.network.reduce_around(np.add, around.astype(float))


def _deciding_line(state: State, listing: Listing, variable: str) -> Line:
    """The line that sets the variable. A program's step covers several lines."""
    rows = [row for row in listing.lines if row.number in (state.line, *state.kind.also)]
    if listing.verbatim:
        for row in rows:
            if f"me.{variable}" in row.text.partition("=")[0]:
                return row
    return next((row for row in rows if row.number == state.line), Line(state.line, ""))


def _known_values(
    trace: Trace, state: State, symbols: set[str], inputs: list[Variable], node: int | None
) -> str:
    """The values that the student needs for the answer, as in "Δ = 5, k = 3"."""
    known = {"Δ": trace.network.max_degree, "k": trace.settings.k, "ℓ": state.ell, "m": state.m}
    if node is not None:
        known |= {each.symbol: trace[state.step - 1].values[each.name][node] for each in inputs}
    return ", ".join(
        f"{symbol} = {number(v)}" for symbol, v in known.items() if v is not None and symbol in symbols
    )
