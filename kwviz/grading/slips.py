"""Recognising a program that copies one of the two slips in the printed pseudocode, or a planted bug."""

from dataclasses import replace

from kwviz.analysis.float_ties import Outcome, missed_ties
from kwviz.grading.cases import Case, fixed_cases
from kwviz.grading.examiner import Examiner
from kwviz.grading.report import Finding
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
_LIKE_A_BUG = {
    "strict-threshold": "The program acts as if its test for being active had > where ≥ belongs.",
    "open-neighbourhood": "The program acts as if δ̃ left out the node itself, which N(v) includes.",
}


def likely_slip(examiner: Examiner, found: Finding, against: str) -> str:
    """The hint of a variant that the program behaves like, on its failure and on every fixed case."""
    if found.difference and found.difference.variable != "x":
        return ""
    kind, hint = ("error", _ZERO_POWER) if against == "unknown-delta" else ("difference", _STALE_COLOURS)
    hints = {"as-printed": hint} if found.kind == kind else {}
    hints |= _LIKE_A_BUG if found.difference else {}
    failing = Case(found.scenario.network, replace(found.scenario.settings, algorithm=against))
    cases = failing, *fixed_cases(against)
    return next((hint for name, hint in hints.items() if all(_acts_as(name, examiner, c) for c in cases)), "")


def _acts_as(variant: str, examiner: Examiner, case: Case) -> bool:
    varied = replace(case.settings, variant=variant)
    try:
        x = examiner.outcome(case).x
    except Overrun:
        return False
    except ProgramError:
        # A run that reaches the undefined power ends there, with no set.
        return not solve(case.network, varied.algorithm, varied.k, variant=variant).dominating_set
    return missed_ties(prepare(case.network, varied), Outcome(x, None)) is not None
