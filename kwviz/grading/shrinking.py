"""A failure of the same kind on a smaller graph, or with a smaller k."""

from collections.abc import Iterator
from dataclasses import replace
from time import monotonic

from kwviz.analysis.candidate_graphs import smaller_graphs
from kwviz.grading.cases import SMALL_KS, Case
from kwviz.grading.examiner import Examiner
from kwviz.grading.report import Finding

_SECONDS = 20


def shrunk(examiner: Examiner, found: Finding, against: str) -> Finding:
    def simpler(found: Finding) -> Iterator[Case]:
        network, settings = found.scenario.network, replace(found.scenario.settings, algorithm=against)
        yield from (Case(network, replace(settings, k=less)) for less in range(1, settings.k))
        for part in smaller_graphs(network, unit_disk=False):
            yield from (Case(part, replace(settings, k=k)) for k in dict.fromkeys((settings.k, *SMALL_KS)))

    deadline = monotonic() + _SECONDS
    while found.kind != "endless":  # each further try would wait for the limit again
        for case in simpler(found):
            if monotonic() > deadline:
                return found
            if (next_one := examiner.examine(case)) and next_one.kind == found.kind:
                found = next_one
                break
        else:
            break
    return found
