"""What the charts show, as plain data."""

from typing import Any

from kwviz.model.state import shown_gray
from kwviz.simulation.trace import Trace


def totals(trace: Trace) -> dict[str, Any]:
    """The totals as each round's messages go out, or at each step of a run that takes no rounds."""
    if not trace.dominates:
        return _traffic(trace)
    states = [s for s in trace if s.messages or s.step in (0, len(trace) - 1) or not trace.rounds]
    unit = "round" if trace.rounds else "step"
    time = [getattr(state, unit) for state in states]
    series = {
        "Σx": [float(state.x.sum()) for state in states],
        "Σz": [float(state.z.sum()) for state in states],
        "white": [int((~shown_gray(state)).sum()) for state in states],
    }
    return {"unit": unit, "time": time, "series": series, "about": "Σx, Σz and the white nodes over the run"}


def _traffic(trace: Trace) -> dict[str, Any]:
    """The messages, senders and bits of each round. Round r fills the time from r − 1 to r."""
    rounds = [state.messages for state in trace if state.messages]
    senders = [len(trace.network) if sent.senders is None else int(sent.senders.sum()) for sent in rounds]
    series = {
        "messages": [sent.count for sent in rounds],
        "senders": senders,
        "bits": [sent.bits for sent in rounds],
    }
    return {
        "unit": "round",
        "time": list(range(len(rounds) + 1)),
        "series": {name: [*values, 0] for name, values in series.items()},
        "about": "The messages, their senders and the bits of the largest, in each round",
    }
