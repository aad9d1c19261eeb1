"""Recognising a program that copies one of the two slips in the printed pseudocode."""

from dataclasses import replace

from kwviz.grading.cases import Case, fixed_cases
from kwviz.grading.difference import Outcome
from kwviz.grading.examiner import Examiner
from kwviz.grading.report import Finding
from kwviz.grading.ties import missed_ties
from kwviz.programs.guard import Overrun, ProgramError
from kwviz.simulation.prepare import prepare
from kwviz.simulation.solve import solve

_STALE_COLOURS = (
    "The program follows Algorithm 2 as printed, and the print has a slip: lines 9–10 send the colour before "
    "lines 11–12 update it, so δ̃ is one iteration stale. Send x and recolour first, then send the colour."
)
_ZERO_POWER = (
    "The program follows Algorithm 3 as printed, and the print has a slip: where all within two hops are "
    "gray, lines 7 and 15 test 0 ≥ 0, and line 16 raises 0 to a negative power. "
    "A node with δ̃ = 0 must not be active."
)


def printed_slip(examiner: Examiner, found: Finding, against: str) -> str:
    """The hint, if the program behaves as printed on its failure and on every fixed case."""
    kind, hint = ("error", _ZERO_POWER) if against == "unknown-delta" else ("difference", _STALE_COLOURS)
    if found.kind != kind or (found.difference and found.difference.variable != "x"):
        return ""
    failing = Case(found.scenario.network, replace(found.scenario.settings, algorithm=against))
    return hint * all(_as_printed(examiner, case) for case in (failing, *fixed_cases(against)))


def _as_printed(examiner: Examiner, case: Case) -> bool:
    printed = replace(case.settings, variant="as-printed")
    try:
        x = examiner.outcome(case).x
    except Overrun:
        return False
    except ProgramError:
        # A run that reaches the undefined power ends there, with no set.
        return not solve(case.network, printed.algorithm, printed.k, variant=printed.variant).dominating_set
    return missed_ties(prepare(case.network, printed), Outcome(x, None)) is not None
