"""What a step's picture shows, for the player and the exported pictures alike.

A step's `shows` names the variable behind each part: fill, wedge, halo, ring, star, diamond, arrow and flow.
Payees (the nodes whose z rose), senders, crashed and broken follow from the run. So do carried, lost and
marks, which have a flag for each directed edge. A program's steps may also name a tint and a label; see
`kwviz.playback.program_variables`.
"""

import numpy as np

from kwviz.arrays import Array
from kwviz.model.invariant import Verdict
from kwviz.model.listing import Mark
from kwviz.playback.tints import TINTS
from kwviz.simulation.trace import Trace
from kwviz.web import PALETTE

COLOURS = PALETTE["light"] | TINTS
PROGRAM_PARTS = ("label", "tint")
_EVENT_VARIABLES = ("x", "gray", "in_set")
_LEGEND_WORDS = {
    "white": "white",
    "gray": "gray",
    "ring": "active",
    "x": "x",
    "p": "p",
    "halo": "z",
    "message": "message",
    "star": "in the set",
    "diamond": "joined later",
    "arrow": "its dominator",
    "mutual": "marked by both ends",
    "mark": "marked by one end",
    "lost": "lost",
    "crashed": "crashed",
    "broken": "violation",
}


def picture(trace: Trace, step: int) -> dict[str, Array]:
    """The array behind each part of a step's picture."""
    state = trace[step]
    shows = {"fill": "gray", **state.kind.shows}
    parts = {part: state.values[name] for part, name in shows.items() if part not in PROGRAM_PARTS}
    if state.kind.marked is not None:
        parts["marks"] = state.kind.marked
    if "flow" in parts:
        parts["payees"] = state.z > trace[step - 1].z
    if sent := state.messages:
        parts["senders"] = np.ones(len(trace.network), dtype=bool) if sent.senders is None else sent.senders
        if sent.carried is not None:
            parts["carried"] = sent.carried
        if sent.lost is not None:
            parts["lost"] = sent.lost
    if state.crashed is not None:
        parts["crashed"] = np.arange(len(trace.network)) == state.crashed
    if failed := trace.failed_at(step):
        parts["broken"] = np.any([check.measurement.offenders for check in failed], axis=0)
    return parts


def legend(trace: Trace, step: int) -> dict[str, str]:
    """The signs that a step can show, with their words. A wedge goes by its variable, x or p."""
    state = trace[step]
    kind = state.kind
    shown = {kind.shows.get("wedge"), *kind.shows}
    if trace.dominates or state.gray.any():
        shown |= {"white", "gray"}
    if kind.marked is not None:
        marking_ends = kind.marked.reshape(-1, 2).sum(axis=1)
        if 1 in marking_ends:
            shown.add("mark")
        if 2 in marking_ends:
            shown.add("mutual")
    if trace.rounds and "arrow" not in shown:
        shown.add("message")
        if trace.settings.loss:
            shown.add("lost")
    if state.crashed is not None:
        shown.add("crashed")
    if trace.failed_at(step):
        shown.add("broken")
    step_words = {**kind.words, "gray": kind.gray_words}
    return {sign: step_words.get(sign, words) for sign, words in _LEGEND_WORDS.items() if sign in shown}


def broken_quantity(trace: Trace, step: int) -> tuple[str, Array] | None:
    """The symbol and the values of what breaks its bound at a step, if each node has a value."""
    for check in trace.failed_at(step):
        measurement = check.measurement
        if measurement.blamed is None and not isinstance(measurement, Verdict):
            return check.invariant.quantity, measurement.values.astype(float)
    return None


def largest_halo(trace: Trace) -> float:
    halos = (state.values.get(state.kind.shows.get("halo", "")) for state in trace)
    distinct = {id(halo): halo for halo in halos if halo is not None}
    return max((float(halo.max(initial=0)) for halo in distinct.values()), default=0.0)


def event(trace: Trace, step: int) -> str | None:
    """The most notable thing that happened in a step: a violation, or else the variable that changed."""
    if trace.failed_at(step):
        return "violation"
    state = trace[step]
    now, before = state.values, trace[max(state.step - 1, 0)].values
    for name in _EVENT_VARIABLES:
        if now[name] is not before[name]:
            return name
    shown = [name for part, name in state.kind.shows.items() if part in PROGRAM_PARTS]
    if not trace.dominates and any(now.get(name) is not before.get(name) for name in shown):
        return "own"
    return None


def quiet_steps(trace: Trace) -> set[int]:
    """The steps of the inner iterations in which no x or colour changes and nothing breaks."""
    quiet: set[int] = set()
    for end in trace.iterations:
        steps = range(trace.moment(end.step).latest(Mark.INNER_START).step, end.step + 1)
        if not any(event(trace, step) for step in steps):
            quiet.update(steps)
    return quiet
