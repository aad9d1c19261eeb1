"""Grading: does a user's `node` compute what one of the paper's algorithms does?"""

import os
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from time import monotonic

from kwviz.algorithms import ALGORITHMS
from kwviz.analysis.candidates import smaller
from kwviz.errors import InputError, one_of
from kwviz.files import PathLike
from kwviz.grading.cases import SMALL_KS, cases
from kwviz.grading.difference import Difference, differing, excusing_tie, first_difference
from kwviz.graphs.network import Network
from kwviz.model.settings import Settings
from kwviz.programs.guard import Overrun, ProgramError
from kwviz.programs.program import Node, Program
from kwviz.scenario import Scenario
from kwviz.simulation.prepare import execute
from kwviz.simulation.simulator import run
from kwviz.simulation.solve import solve
from kwviz.text import count

REFERENCES = ("known-delta", "unknown-delta", "weighted")
_SHRINK_SECONDS = 20


@dataclass(frozen=True)
class Finding:
    """A graph and k on which the program does not give the reference's result."""

    kind: str
    """`difference`, `tie`, `error` or `endless`."""
    scenario: Scenario
    """The program's run, at the step where it goes astray."""
    message: str
    difference: Difference | None = None

    @property
    def case(self) -> str:
        network = self.scenario.network
        size = f"{count(len(network), 'node')} and {count(network.edge_count, 'edge')}"
        return f"{size} with k = {self.scenario.settings.k}"


@dataclass(frozen=True, repr=False)
class Grade:
    against: str
    cases: int
    """How many were tried; grading stops at the first failure."""
    failure: Finding | None
    ties: tuple[Finding, ...]

    @property
    def passed(self) -> bool:
        return self.failure is None

    @property
    def summary(self) -> str:
        if self.failure:
            return f"Failed against {self.against} on {self.failure.case}.\n{self.failure.message}"
        agreeing = f"{self.cases - len(self.ties):,} of {count(self.cases, 'case')}"
        text = f"Passed: the same result as {self.against} in {agreeing}."
        if self.ties:
            text += (
                f"\n{count(len(self.ties), 'case differs', 'cases differ')} only after an exact tie, "
                "which floats can settle either way. That is no failure."
                f"\nOn {self.ties[0].case}: {self.ties[0].message}"
            )
        return text

    def __repr__(self) -> str:
        return self.summary


def grade(program: Node | Program | PathLike, against: str = "known-delta", *, seed: int = 0) -> Grade:
    """Compare a program with a reference on many graphs: the final x, and the set if it chooses one.

    Parameters
    ----------
    program : function, Program or path
    against : str
        "known-delta", "unknown-delta" or "weighted".
    seed : int
        Decides the graphs and the coins.

    Returns
    -------
    Grade
        With `passed`, a `summary`, and the first `failure`, shrunk to a small graph.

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
    program = replace(program, invariants=())
    ties: list[Finding] = []
    tried, base = 0, Settings(against, seed=seed)
    for tried, (network, k) in enumerate(cases(seed, ALGORITHMS[against].weighted), 1):
        if found := _examine(program, network, replace(base, k=k)):
            if found.kind != "tie":
                return Grade(against, tried, _shrunk(program, found, base), tuple(ties))
            ties.append(found)
    return Grade(against, tried, None, tuple(ties))


def _examine(program: Program, network: Network, settings: Settings) -> Finding | None:
    scenario = Scenario(network, replace(settings, algorithm=program.name or ""))
    expected = solve(network, **asdict(settings))
    try:
        quick = execute(network, scenario.settings, program, history=False)
        got = quick.values(quick.turns[-1])
        members = frozenset(network.labels_where(got["in_set"]))
        same_set = members == expected.dominating_set or not quick.assigns("in_set")
        if same_set and not differing(got["x"], expected.x).any():
            return None
        mine = scenario.run(program)
    except ProgramError as error:
        return Finding("endless" if isinstance(error, Overrun) else "error", scenario, str(error))
    reference = run(network, **asdict(settings))
    if (difference := first_difference(mine, reference)) is None:
        unsteady = "Two runs with one seed gave different results. Use me.random(), and no global variables."
        return Finding("error", scenario, unsteady)
    scenario = replace(scenario, step=difference.step)
    if difference.variable == "x" and (tie := excusing_tie(mine, reference)):
        return Finding("tie", scenario, tie.sentence, difference)
    return Finding("difference", scenario, difference.sentence, difference)


def _shrunk(program: Program, found: Finding, base: Settings) -> Finding:
    def simpler(scenario: Scenario) -> Iterator[tuple[Network, int]]:
        network, k = scenario.network, scenario.settings.k
        yield from ((network, less) for less in range(1, k))
        for part in smaller(network, unit_disk=False):
            yield from ((part, each) for each in dict.fromkeys((k, *SMALL_KS)))

    deadline = monotonic() + _SHRINK_SECONDS
    while found.kind != "endless":  # each further try would wait for the limit again
        for network, k in simpler(found.scenario):
            if monotonic() > deadline:
                return found
            if (next_one := _examine(program, network, replace(base, k=k))) and next_one.kind == found.kind:
                found = next_one
                break
        else:
            break
    return found
