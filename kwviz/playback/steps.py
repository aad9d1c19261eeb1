"""Each step of a trace as plain data. A step lists only the variables that changed in it."""

from collections.abc import Iterator, Mapping
from typing import Any

from kwviz.model.exchange import Messages
from kwviz.model.listing import Listing, Paths
from kwviz.model.state import State
from kwviz.playback.array_encoding import ArrayPool
from kwviz.playback.checks_and_reasons import reasons
from kwviz.playback.program_variables import program_variables
from kwviz.playback.step_picture import broken_quantity, event, legend, picture, quiet_steps
from kwviz.simulation.simulator import UNITS, ends_unit
from kwviz.simulation.trace import Trace


def steps(trace: Trace, listings: Mapping[str, Listing], pool: ArrayPool) -> list[dict[str, Any]]:
    quiet = quiet_steps(trace)
    rows_with_value = {
        phase: [row for row in listing.lines if row.value] for phase, listing in listings.items()
    }
    cached_values: dict[tuple[Any, ...], str] = {}
    cached_legends: dict[tuple[Any, ...], dict[str, str]] = {}

    def legend_of(state: State) -> dict[str, str]:
        key = state.kind, state.crashed, bool(trace.failed_at(state.step))
        if key not in cached_legends:
            cached_legends[key] = legend(trace, state.step)
        return cached_legends[key]

    def line_values(state: State) -> dict[int, str]:
        values, phase = {}, state.phase
        # A value that needs a loop counter is worked out once for that iteration; any other at each step.
        iteration_of = {"ell": 0, "m": state.m}
        for row in rows_with_value[phase]:
            if row.value and getattr(state, row.needs) is not None:
                key = row.number, phase, state.ell, iteration_of.get(row.needs, state.step)
                if key not in cached_values:
                    cached_values[key] = row.value(trace.moment(state.step))
                values[row.number] = cached_values[key]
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
            "brokenQuantity": _broken_data(trace, state, pool),
            "values": line_values(state),
            "ends": [unit for unit in UNITS if ends_unit(state, unit)],
            "event": event(trace, state.step),
            "quiet": state.step in quiet,
            "variables": {name: pool.add(a) for name, a in _changed_variables(trace, state)},
            "tints": _tints(trace, state, pool),
            "reasons": reasons(trace, state.step, pool),
            "sent": _messages_data(state.messages, pool) if state.messages else None,
            "paths": _paths_data(state.kind.paths, pool) if state.kind.paths else None,
            **{part: state.kind.shows.get(part) for part in ("wedge", "tint", "label")},
            "shows": {part: pool.add(array) for part, array in picture(trace, state.step).items()},
            "legend": legend_of(state),
        }
        for state in trace
    ]


def _changed_variables(trace: Trace, state: State) -> Iterator[tuple[str, Any]]:
    before = trace[state.step - 1].values if state.step else {}
    variables = program_variables(trace)
    for name, array in state.values.items():
        if array is not before.get(name) and array is not None:
            yield name, variables[name].by_step[state.step] if name in variables else array


def _tints(trace: Trace, state: State, pool: ArrayPool) -> dict[str, Any]:
    variables = program_variables(trace)
    return {
        name: {"of": pool.add(variables[name].scale.tints(values)), "key": variables[name].scale.key(values)}
        for name, values in _changed_variables(trace, state)
        if name in variables
    }


def _broken_data(trace: Trace, state: State, pool: ArrayPool) -> dict[str, Any] | None:
    if not (broken := broken_quantity(trace, state.step)):
        return None
    symbol, values = broken
    return {"symbol": symbol, "values": pool.add(values)}


def _paths_data(paths: Paths, pool: ArrayPool) -> dict[str, Any]:
    return {"lines": paths.distinct, "of": pool.add(paths.of_node)}


def _messages_data(messages: Messages, pool: ArrayPool) -> dict[str, Any]:
    if messages.texts is None:
        return {"subject": messages.subject, "values": pool.add(messages.values)}
    return {
        "values": pool.add_texts(messages.texts),
        "ofLinks": pool.add_texts(messages.link_texts) if messages.link_texts else None,
    }
