"""Each step of a trace as plain data. A step lists only the variables that changed in it."""

from collections.abc import Iterator, Mapping
from typing import Any

from kwviz.model.exchange import Messages
from kwviz.model.listing import Listing
from kwviz.model.state import State
from kwviz.playback import verdicts
from kwviz.playback.array_encoding import ArrayPool
from kwviz.playback.picture import broken_quantity, event, legend, picture, quiet_steps
from kwviz.playback.program_variables import program_variables
from kwviz.simulation.simulator import UNITS, ends_unit
from kwviz.simulation.trace import Trace


def steps(trace: Trace, listings: Mapping[str, Listing], pool: ArrayPool) -> list[dict[str, Any]]:
    quiet = quiet_steps(trace)
    valued = {phase: [row for row in listing.lines if row.value] for phase, listing in listings.items()}
    known: dict[tuple[Any, ...], str] = {}
    legends: dict[tuple[Any, ...], dict[str, str]] = {}

    def legend_of(state: State) -> dict[str, str]:
        key = state.kind, state.crashed, bool(trace.failed_at(state.step))
        if key not in legends:
            legends[key] = legend(trace, state.step)
        return legends[key]

    def line_values(state: State) -> dict[int, str]:
        values, phase = {}, state.phase
        # A threshold stands for as long as the loop counters that it needs.
        lasts = {"ell": 0, "m": state.m}
        for row in valued[phase]:
            if row.value and getattr(state, row.needs) is not None:
                key = row.number, phase, state.ell, lasts.get(row.needs, state.step)
                if key not in known:
                    known[key] = row.value(trace.moment(state.step))
                values[row.number] = known[key]
        return values

    return [
        {
            "phase": state.phase,
            "line": state.line,
            "also": state.kind.also,
            "ell": state.ell,
            "m": state.m,
            "round": state.round,
            "caption": (caption := trace.narration(state.step)).text,
            "named": caption.named,
            "about": state.kind.about,
            "broke": (broke := broken_quantity(trace, state.step))
            and {"symbol": broke[0], "values": pool.add(broke[1])},
            "values": line_values(state),
            "ends": [unit for unit in UNITS if ends_unit(state, unit)],
            "event": event(trace, state.step),
            "quiet": state.step in quiet,
            "variables": {name: pool.add(a) for name, a in _changed(trace, state)},
            "tints": _tints(trace, state, pool),
            "reasons": verdicts.reasons(trace, state.step, pool),
            "sent": state.messages and _sent(state.messages, pool),
            "paths": (paths := state.kind.paths) and {"lines": paths.distinct, "of": pool.add(paths.of_node)},
            **{part: state.kind.shows.get(part) for part in ("wedge", "tint", "label")},
            "shows": {part: pool.add(array) for part, array in picture(trace, state.step).items()},
            "legend": legend_of(state),
        }
        for state in trace
    ]


def _changed(trace: Trace, state: State) -> Iterator[tuple[str, Any]]:
    before = trace[state.step - 1].values if state.step else {}
    own = program_variables(trace)
    for name, array in state.values.items():
        if array is not before.get(name) and array is not None:
            yield name, own[name].by_step[state.step] if name in own else array


def _tints(trace: Trace, state: State, pool: ArrayPool) -> dict[str, Any]:
    own = program_variables(trace)
    return {
        name: {"of": pool.add(own[name].scale.tints(values)), "key": own[name].scale.key(values)}
        for name, values in _changed(trace, state)
        if name in own
    }


def _sent(messages: Messages, pool: ArrayPool) -> dict[str, Any]:
    if messages.texts is None:
        return {"subject": messages.subject, "values": pool.add(messages.values)}
    return {
        "values": pool.add_texts(messages.texts),
        "ofLinks": pool.add_texts(messages.link_texts) if messages.link_texts else None,
    }
