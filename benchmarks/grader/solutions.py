"""The solutions that are mutated, and how a changed one is graded."""

from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.grader import weighted_solution
from kwviz import Program
from kwviz.examples import algorithm_1, algorithm_2, algorithm_3
from kwviz.grading.case_checker import CaseChecker
from kwviz.grading.cases import Case

SOLUTIONS = {
    name: (Path(module.__file__).read_text(encoding="utf-8"), against)
    for name, module, against in (
        ("algorithm_1", algorithm_1, "known-delta"),
        ("algorithm_2", algorithm_2, "known-delta"),
        ("algorithm_3", algorithm_3, "unknown-delta"),
        ("weighted", weighted_solution, "weighted"),
    )
}
"""Each one's text, and its reference."""


def load_program(source: str) -> Program:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "mine.py")).write_text(source, encoding="utf-8")
        return Program.load(path)


def fails(source: str, cases: Iterable[Case]) -> bool:
    """The verdict of `kwviz.grade`, without the time that it takes to shrink a failure."""
    checker = CaseChecker(load_program(source))
    return any(found and found.kind != "tie" for found in map(checker.check, cases))
