"""Trying a solution's text on the grader's cases."""

from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.grader import weighted
from kwviz import Program
from kwviz.examples import algorithm_1, algorithm_2, algorithm_3
from kwviz.grading.cases import Case
from kwviz.grading.examiner import Examiner

SOLUTIONS = {
    module.__name__.rpartition(".")[2]: (Path(module.__file__).read_text(encoding="utf-8"), against)
    for module, against in (
        (algorithm_1, "known-delta"),
        (algorithm_2, "known-delta"),
        (algorithm_3, "unknown-delta"),
        (weighted, "weighted"),
    )
}
"""Each one's text, and its reference."""


def loaded(source: str) -> Program:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "mine.py")).write_text(source, encoding="utf-8")
        return Program.load(path)


def fails(source: str, cases: Iterable[Case]) -> bool:
    """The verdict of `kwviz.grade`, without the time that it takes to shrink a failure."""
    examiner = Examiner(loaded(source))
    return any(found and found.kind != "tie" for found in map(examiner.examine, cases))
