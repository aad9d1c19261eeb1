"""Compares a program's result with the reference's, one case at a time."""

from contextlib import suppress
from dataclasses import asdict, replace
from functools import cached_property

import numpy as np

from kwviz.analysis.float_ties import Outcome, missed_ties
from kwviz.grading.cases import Case, coin_case
from kwviz.grading.difference import first_difference
from kwviz.grading.report import Finding
from kwviz.programs.execution import Execution
from kwviz.programs.guard import LimitExceeded, ProgramError
from kwviz.programs.program import Program
from kwviz.scenario import Scenario
from kwviz.simulation.prepare_setup import execute, prepare
from kwviz.simulation.simulator import run
from kwviz.simulation.solve import solve

_NO_RESULT = "The program sets neither me.x nor me.in_set, so there is nothing to compare."
_NO_X = "The program sets me.in_set but never me.x. The grade is for x, so keep it in me.x."
_NOT_REPRODUCIBLE = "Two runs with one seed gave different results. Use me.random(), and no global variables."
_OTHER_COIN = (
    "The program never calls me.random(). Join if me.random() < p: "
    "with another coin, such as random.random(), the set cannot match the reference's."
)


class CaseChecker:
    """Checks one program on any number of cases, and remembers which results it has assigned."""

    def __init__(self, program: Program) -> None:
        self._program = replace(program, invariants=(), follows=None)
        self._assigned: set[str] = set()

    @property
    def compared(self) -> tuple[str, ...]:
        """What the program has been seen to assign. Without x, its set is not judged either."""
        return tuple(name for name in ("x", "in_set") if {"x", name} <= self._assigned)

    def outcome(self, case: Case) -> Outcome:
        execution = self._execute(case)
        self._assigned.update(filter(execution.assigns, ("x", "in_set")))
        values = execution.values(execution.turns[-1])
        return Outcome(values["x"], values["in_set"] if "in_set" in self._assigned else None)

    def check(self, case: Case) -> Finding | None:
        """What is wrong on this case, or None if the program gives the reference's result."""
        try:
            got = self.outcome(case)
            expected = solve(case.network, **asdict(case.settings))
            members = np.array([label in expected.dominating_set for label in case.network.labels])
            if got.equals(Outcome(expected.x, members)):
                return None
            return self._explain(case, got, x_is_right=got.equals(Outcome(expected.x, None)))
        except ProgramError as error:
            kind = "endless" if isinstance(error, LimitExceeded) else "error"
            return Finding(kind, self._scenario(case), str(error), at=error.at)

    def _scenario(self, case: Case) -> Scenario:
        return Scenario(case.network, replace(case.settings, algorithm=self._program.name or ""))

    def _execute(self, case: Case) -> Execution:
        return execute(case.network, self._scenario(case).settings, self._program, history=False)

    def _explain(self, case: Case, got: Outcome, x_is_right: bool) -> Finding:
        scenario = self._scenario(case)
        if not self._assigned:
            return Finding("difference", scenario, _NO_RESULT)
        if "x" not in self._assigned:
            return Finding("difference", scenario, _NO_X)
        if x_is_right and not self._uses_me_random:
            return Finding("difference", scenario, "Every x is right, but the set is not.", hint=_OTHER_COIN)
        mine = scenario.run(self._program)
        if not got.equals(Outcome(mine.x, mine[-1].in_set)):
            return Finding("error", scenario, _NOT_REPRODUCIBLE)
        reference = run(case.network, **asdict(case.settings))
        difference = first_difference(mine, reference)
        scenario = replace(scenario, step=difference.step)
        if ties := missed_ties(prepare(*case), got):
            return Finding("tie", scenario, " ".join(ties), difference)
        return Finding("difference", scenario, difference.sentence, difference)

    @cached_property
    def _uses_me_random(self) -> bool:
        """Whether any node uses me.random on a graph where every coin matters."""
        with suppress(ProgramError):
            return self._execute(coin_case()).did_read("random")
        return True
