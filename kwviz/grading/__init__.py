"""Grading: does a user's `node` compute what one of the paper's algorithms does?"""

import os
from collections.abc import Callable
from dataclasses import replace

from kwviz.errors import InputError, one_of
from kwviz.files import PathLike
from kwviz.grading.case_checker import CaseChecker
from kwviz.grading.cases import all_cases
from kwviz.grading.hints import mistake_hint
from kwviz.grading.report import Finding, Grade
from kwviz.grading.shrinking import shrink_failure
from kwviz.programs.paper_lemmas import FOLLOWABLE
from kwviz.programs.program import NodeFunction, Program

__all__ = ["REFERENCES", "Finding", "Grade", "grade"]
REFERENCES = FOLLOWABLE


def grade(
    program: NodeFunction | Program | PathLike,
    against: str = "known-delta",
    *,
    seed: int = 0,
    progress: Callable[[int, int], None] | None = None,
) -> Grade:
    """Compare a program with a reference on many graphs: the final x, and the set if it chooses one.

    Parameters
    ----------
    program : function, Program or path
    against : str
        "known-delta", "unknown-delta" or "weighted".
    seed : int
        Decides the graphs and coins of the random cases, which follow the fixed ones.
    progress : function, optional
        Called after each case with the number done and the number in all.

    Returns
    -------
    Grade
        With `passed`, a `summary`, what was `compared`, and the first `failure`, shrunk to a small graph.

    Raises
    ------
    InputError
        If the program does not load or has no `node`, or the reference is unknown.

    Examples
    --------
    >>> def node(me):
    ...     me.x = 0.5
    ...     yield
    >>> kwviz.grade(node).passed
    False
    """
    one_of("reference", against, REFERENCES)
    if not isinstance(program, Program):
        program = Program.load(program) if isinstance(program, str | os.PathLike) else Program(program)
    if program.name is None:
        raise InputError(f"{program.title or 'This program'} has no function `node(me)` to grade.")
    checker, cases = CaseChecker(program), all_cases(against, seed)
    ties: list[Finding] = []
    for tried, case in enumerate(cases, 1):
        finding = checker.check(case)
        if progress:
            progress(tried, len(cases))
        if finding and finding.kind != "tie":
            finding = shrink_failure(checker, finding, against)
            failure = replace(finding, hint=finding.hint or mistake_hint(checker, finding, against))
            return Grade(against, tried, failure, tuple(ties), checker.compared)
        if finding:
            ties.append(finding)
    return Grade(against, len(cases), None, tuple(ties), checker.compared)
