"""Lists every program that the benchmark grades, and whether it is right."""

from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.grader.equivalents import EQUIVALENT
from benchmarks.grader.mutants import Mutant, mutants
from benchmarks.grader.rewrites import mistakes, styles
from benchmarks.grader.solutions import SOLUTIONS


class Trial(NamedTuple):
    """A program to grade, the solution that it was made from, and whether it should pass."""

    group: str
    solution: str
    program: Mutant
    right: bool


def trials() -> Iterator[Trial]:
    for solution, (source, _) in SOLUTIONS.items():
        for mutant in mutants(source):
            right = (solution, mutant.name) in EQUIVALENT
            yield Trial("equivalent mutants" if right else "faulty mutants", solution, mutant, right)
    yield from (Trial("written mistakes", *each, False) for each in mistakes())
    yield from (Trial("right styles", *each, True) for each in styles())
