"""Runs every algorithm on one graph, for a table of their sizes, rounds and messages."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program
from kwviz.simulation.prepare_setup import execute, prepare
from kwviz.text import number

_MAX_ROUNDS = 1000  # on a large graph, for an algorithm whose rounds k does not bound
_LARGE_GRAPH = 5000  # nodes + edges; on a smaller graph even a run whose rounds grow with n is soon over


@dataclass(frozen=True)
class ScoreboardRow:
    """One row of the scoreboard."""

    title: str
    settings: dict[str, Any]
    """What sets this run apart."""
    size: int | str | None
    """Of the set; in words for a program that only finds an x, and None if `rounds` did not suffice."""
    rounds: int
    messages: int
    bits: int


def scoreboard(network: Network, settings: Settings, program: Program | None = None) -> list[ScoreboardRow]:
    """The corrected algorithms with no faults, at the k, seed and rounding of `settings`."""
    scores = []
    for name, algorithm in ALGORITHMS.items():
        if algorithm.weighted and (network.costs == 1).all():
            continue  # it is then the same as without costs
        for cleanup in (False, True) if "cleanup" in algorithm.reads else (False,):
            chosen = Settings(name, settings.k, settings.seed, rounding=settings.rounding, cleanup=cleanup)
            with suppress(InputError):  # costs too far apart for one algorithm must not hide the others
                scores.append(_score(network, chosen, "with clean-up" if cleanup else algorithm.title))
    if program and program.name:
        with suppress(ProgramError):  # choosing it as the algorithm tells what is wrong
            scores += _program_scores(network, Settings(program.name, settings.k, settings.seed), program)
    return scores


def _score(network: Network, settings: Settings, title: str) -> ScoreboardRow:
    setup = prepare(network, settings)
    limit_rounds = "k" not in setup.algorithm.reads and len(network) + network.edge_count > _LARGE_GRAPH
    steps, net, v = setup.start()
    for _ in steps:
        if limit_rounds and net.rounds > _MAX_ROUNDS:
            return ScoreboardRow(
                title, vars(settings), None, _MAX_ROUNDS, net.message_count, net.largest_message
            )
    size = int(v.in_set.sum())
    return ScoreboardRow(title, vars(settings), size, net.rounds, net.message_count, net.largest_message)


def _program_scores(network: Network, settings: Settings, program: Program) -> list[ScoreboardRow]:
    """The program's row, or none if it solves another problem."""
    run = execute(network, settings, program, history=False)
    if not run.dominates:
        return []
    net, values = run.net, run.values(run.turns[-1])
    size = int(values["in_set"].sum()) if run.assigns("in_set") else f"Σx {number(values['x'].sum())}"
    return [
        ScoreboardRow(program.title, vars(settings), size, net.rounds, net.message_count, net.largest_message)
    ]
