"""Runs an algorithm without history or checks, for large graphs and many repetitions."""

from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import compress
from typing import Any

from kwviz.arrays import Floats, frozen
from kwviz.errors import InputError
from kwviz.graphs.network import GraphLike, as_network
from kwviz.model.settings import Settings, known_settings
from kwviz.programs.example_programs import program_for
from kwviz.programs.program import AlgorithmLike, Program, resolve_algorithm
from kwviz.simulation.prepare_setup import execute, prepare


@dataclass(frozen=True, eq=False)
class Result:
    """What `kwviz.solve` returns. Each field is as in a `Trace`.

    Examples
    --------
    >>> result = kwviz.solve(nx.path_graph(3), k=1)
    >>> result.x.tolist(), result.rounds
    ([1.0, 1.0, 1.0], 5)
    """

    x: Floats
    dominating_set: frozenset[Hashable]
    rounds: int
    messages: int
    largest_message: int
    """In bits."""
    dominates: bool = True


def solve(
    network: GraphLike,
    algorithm: AlgorithmLike = "known-delta",
    k: int = 3,
    seed: int = 0,
    variant: str = "corrected",
    *,
    program: Program | None = None,
    **options: Any,
) -> Result:
    """The outcome of `kwviz.run`, without its history and checks: for large graphs and many runs.

    `greedy` looks at every node for each choice, so its time grows with n².

    Parameters
    ----------
    network, algorithm, k, seed, variant, program, **options
        As for `kwviz.run`, but without `invariants`.

    Returns
    -------
    Result

    Raises
    ------
    InputError
        If the graph or a setting cannot be used, or a user's program fails.

    Examples
    --------
    >>> graph = nx.petersen_graph()
    >>> nx.is_dominating_set(graph, kwviz.solve(graph, k=2).dominating_set)
    True
    """
    if "invariants" in options:
        raise InputError("kwviz.solve checks no invariants; give them to kwviz.run.")
    name, program = resolve_algorithm(algorithm, (), program)
    settings, network = Settings(name, k, seed, variant, **known_settings(options)), as_network(network)
    if chosen_program := program_for(settings, program):
        run = execute(network, settings, chosen_program, history=False)
        net, values, dominates = run.net, run.values(run.turns[-1]), run.dominates
    else:
        steps, net, v = prepare(network, settings).start()
        deque(steps, maxlen=0)
        values, dominates = vars(v), True
    chosen = frozenset(compress(network.labels, values["in_set"].tolist()))
    return Result(frozen(values["x"]), chosen, net.rounds, net.message_count, net.largest_message, dominates)
