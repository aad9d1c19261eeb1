"""The dominating set as a PACE solution."""

import numpy as np

from kwviz.errors import InputError
from kwviz.export.run_description import why_no_set
from kwviz.simulation.trace import Trace


def solution(trace: Trace) -> bytes:
    """The set's size, and then a member's number on each line.

    Nodes named 1 to n keep their numbers, and 0 to n − 1 gain one. Others are numbered in order.
    """
    if not trace.finished:
        raise InputError(f"There is no solution to write: {why_no_set(trace)}.")
    names = [str(label) for label in trace.network.labels]
    first = 0 if "0" in names else 1
    numbered = set(names) == {str(i + first) for i in range(len(names))}
    chosen = np.flatnonzero(trace[-1].in_set).tolist()
    members = sorted(1 + (int(names[i]) - first if numbered else i) for i in chosen)
    return "".join(f"{line}\n" for line in (len(members), *members)).encode()
