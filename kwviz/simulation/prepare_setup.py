"""Turns a caller's graph, settings and program into a checked `Setup`."""

from collections.abc import Collection
from dataclasses import replace

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import InputError, one_of
from kwviz.graphs.network import GraphLike, Network, as_network
from kwviz.model.algorithm import Algorithm, Setup
from kwviz.model.settings import Settings
from kwviz.programs.as_algorithm import as_algorithm
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS, program_for
from kwviz.programs.execution import Execution
from kwviz.programs.program import PROGRAM_PREFIX, Program, is_program, uses_program

MAX_COST_RATIO = 1e100  # keeps T and its powers within floats


def prepare(graph: GraphLike, settings: Settings, program: Program | None = None) -> Setup:
    """Check the arguments and find the algorithm that the settings name.

    If that is a program, this runs it, since only a run tells what its variables are.
    """
    if chosen_program := program_for(settings, program):
        network = as_network(graph)
        algorithm = as_algorithm(chosen_program, execute(network, settings, chosen_program, history=True))
        if example := EXAMPLE_PROGRAMS.get(settings.algorithm):
            invariants = algorithm.invariants + chosen_program.checks
            algorithm = replace(algorithm, name=settings.algorithm, idea=example.idea, invariants=invariants)
    else:
        algorithm = built_in(settings)
        _check_variant(settings, algorithm.variants)
        network = as_network(graph)
    if algorithm.weighted:
        _check_cost_range(network)
    if program and uses_program(settings, program):
        algorithm = replace(algorithm, invariants=algorithm.invariants + program.checks)
    choices = {program.name: program.title} if program and program.name else {}
    return Setup(network, algorithm, settings, choices)


def execute(network: Network, settings: Settings, program: Program, *, history: bool) -> Execution:
    """Run a program to its end."""
    _check_variant(settings, [Settings.variant])
    return Execution(network, settings, program, history)


def built_in(settings: Settings) -> Algorithm:
    """The built-in algorithm that the settings name."""
    name = settings.algorithm
    if is_program(settings):
        raise InputError(
            f"This needs the program {name.removeprefix(PROGRAM_PREFIX)!r:.60}, which is not loaded. "
            "If you have its file and trust it, start kwviz with `kwviz serve --program FILE.py` "
            "(`run` and `export` take --program too; in Python, pass it as `program`)."
        )
    if isinstance(name, str) and name.endswith(".py"):
        raise InputError(f"{name!r:.60} is a file: give it as --program, or in Python to kwviz.Program.load.")
    return ALGORITHMS[one_of("algorithm", name, [*ALGORITHMS, *EXAMPLE_PROGRAMS])]


def _check_variant(settings: Settings, variants: Collection[str]) -> None:
    one_of(f"variant of {settings.algorithm}:", settings.variant, variants)


def _check_cost_range(network: Network) -> None:
    highest, unit = network.costs.max(initial=0), network.costs.min(initial=1)
    if highest > unit * MAX_COST_RATIO:
        raise InputError(
            f"Node {network.labels[network.costs.argmax()]} has cost {highest:g}; "
            f"the weighted algorithm takes at most {MAX_COST_RATIO:g} times {unit:g} on this graph."
        )
