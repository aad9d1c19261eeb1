"""Hints for a program that copies a mistake of the printed pseudocode, or acts like a planted bug."""

from dataclasses import replace

from kwviz.analysis.float_ties import Outcome, missed_ties
from kwviz.grading.case_checker import CaseChecker
from kwviz.grading.cases import Case, fixed_cases
from kwviz.grading.report import Finding
from kwviz.programs.guard import LimitExceeded, ProgramError
from kwviz.simulation.prepare_setup import prepare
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
_PLANTED_BUG_HINTS = {
    "strict-threshold": "The program acts as if its test for being active had > where ≥ belongs.",
    "open-neighbourhood": "The program acts as if δ̃ left out the node itself, which N(v) includes.",
}


def mistake_hint(checker: CaseChecker, failure: Finding, against: str) -> str:
    """The hint of a variant that the program behaves like, on its failure and on every fixed case."""
    if failure.difference and failure.difference.variable != "x":
        return ""
    kind, hint = ("error", _ZERO_POWER) if against == "unknown-delta" else ("difference", _STALE_COLOURS)
    hints = {"as-printed": hint} if failure.kind == kind else {}
    if failure.difference:
        hints |= _PLANTED_BUG_HINTS
    failing = Case(failure.scenario.network, replace(failure.scenario.settings, algorithm=against))
    for variant, hint in hints.items():
        if all(_acts_as(variant, checker, case) for case in (failing, *fixed_cases(against))):
            return hint
    return ""


def _acts_as(variant: str, checker: CaseChecker, case: Case) -> bool:
    settings = replace(case.settings, variant=variant)
    try:
        x = checker.outcome(case).x
    except LimitExceeded:
        return False
    except ProgramError:
        # A run that reaches the undefined power ends there, with no set.
        return not solve(case.network, settings.algorithm, settings.k, variant=variant).dominating_set
    return missed_ties(prepare(case.network, settings), Outcome(x, None)) is not None
