"""The line that tells where an export came from."""

from dataclasses import asdict

from kwviz.simulation.trace import Trace


def described(trace: Trace) -> str:
    """The settings and the seed, as in "kwviz: algorithm known-delta, k 3, seed 0, ..."."""
    return "kwviz: " + ", ".join(f"{name} {value}" for name, value in asdict(trace.settings).items())
