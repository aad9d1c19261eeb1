"""Shrinks a failure to one of the same kind on a smaller graph, or with a smaller k."""

from collections.abc import Iterator
from dataclasses import replace
from time import monotonic

from kwviz.analysis.candidate_graphs import smaller_graphs
from kwviz.grading.case_checker import CaseChecker
from kwviz.grading.cases import SMALL_KS, Case
from kwviz.grading.report import Finding

_SECONDS = 20


def shrink_failure(checker: CaseChecker, failure: Finding, against: str) -> Finding:
    if failure.kind == "endless":  # each further try would wait for the limit again
        return failure
    deadline = monotonic() + _SECONDS
    while True:
        for case in _smaller_cases(failure, against):
            if monotonic() > deadline:
                return failure
            if (smaller := checker.check(case)) and smaller.kind == failure.kind:
                failure = smaller
                break
        else:
            return failure


def _smaller_cases(failure: Finding, against: str) -> Iterator[Case]:
    network, settings = failure.scenario.network, replace(failure.scenario.settings, algorithm=against)
    for k in range(1, settings.k):
        yield Case(network, replace(settings, k=k))
    for smaller in smaller_graphs(network, unit_disk=False):
        for k in dict.fromkeys((settings.k, *SMALL_KS)):
            yield Case(smaller, replace(settings, k=k))
