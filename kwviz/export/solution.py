"""The dominating set as a PACE solution."""

import numpy as np

from kwviz.errors import InputError
from kwviz.export.about import why_no_set
from kwviz.simulation.trace import Trace


def solution(trace: Trace) -> bytes:
    """Nodes named 1 to n keep their numbers; others are numbered from 1 in the graph's order."""
    if not trace.finished:
        raise InputError(f"There is no solution to write: {why_no_set(trace)}.")
    names = [str(label) for label in trace.network.labels]
    numbered = set(names) == {str(i + 1) for i in range(len(names))}
    members = sorted(int(names[i]) if numbered else i + 1 for i in np.flatnonzero(trace[-1].in_set).tolist())
    return "".join(f"{line}\n" for line in (len(members), *members)).encode()
