"""What exports and reports say about a run."""

from kwviz.model.listing import Mark
from kwviz.programs.program import is_program
from kwviz.simulation.trace import Trace


def run_description(trace: Trace) -> str:
    """The settings and the seed, as in "kwviz: algorithm known-delta, k 3, seed 0, ..."."""
    return f"kwviz: {trace.setup.description}"


def why_no_set(trace: Trace) -> str:
    if not trace.dominates:
        return "this program does not look for a dominating set"
    if is_program(trace.settings) and Mark.FAILED not in trace[-1].kind.marks:
        return "the program sets no me.in_set"
    return "the run stopped before rounding"
