"""Runs an algorithm with its checks, as one of the many runs of a sweep or an experiment."""

from kwviz.graphs.network import Network
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program
from kwviz.simulation.simulator import Simulator
from kwviz.simulation.trace import Trace
from kwviz.text import count


def run_in_batch(network: Network, settings: Settings, program: Program | None) -> Trace:
    """The trace of one run. If a user's program fails, the error says on which graph and settings."""
    try:
        return Simulator(network, **vars(settings), program=program).trace()
    except ProgramError as error:
        graph = f"{network.name or 'a graph'} ({count(len(network), 'node')})"
        raise ProgramError(
            f"On {graph}, k = {settings.k}, seed {settings.seed}: {error}", error.at
        ) from error


def violation_count(trace: Trace) -> int | None:
    """How many checks failed; None if there was nothing to check."""
    return len(trace.violations) if trace.setup.invariants else None
