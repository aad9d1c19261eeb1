"""The line that tells where an export came from."""

from kwviz.simulation.trace import Trace


def described(trace: Trace) -> str:
    """The settings and the seed, as in "kwviz: algorithm known-delta, k 3, seed 0, ..."."""
    return f"kwviz: {trace.settings}"
