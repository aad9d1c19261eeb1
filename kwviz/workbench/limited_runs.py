"""Makes runs within the page's limits, and keeps settings valid as the graph and the algorithm change."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from kwviz.errors import InputError, one_of
from kwviz.graphs.network import Network
from kwviz.model.settings import MAX_PAGE_K, SETTINGS, Settings
from kwviz.programs.example_programs import program_for
from kwviz.programs.program import Program
from kwviz.scenario import Scenario
from kwviz.simulation.prepare_setup import built_in
from kwviz.simulation.simulator import Simulator
from kwviz.simulation.trace import Trace
from kwviz.workbench.shared_cache import SHARED_CACHE, fingerprint, run_bytes

MAX_PAGE_HISTORY = 100 * 10**6
SOLVER_SECONDS = 5
PROGRAM_SECONDS = 10


def run_for_page(network: Network, settings: Settings, program: Program | None = None) -> Trace:
    """The trace of a run, shared among visitors. One with a user's code is made afresh each time."""
    if settings.k > MAX_PAGE_K:
        raise InputError(f"The page takes k from 1 to {MAX_PAGE_K}, not {settings.k}.")
    run = partial(_run, network, settings, program)
    return run() if program else SHARED_CACHE.get((fingerprint(network), repr(settings)), run, run_bytes)


def _run(network: Network, settings: Settings, program: Program | None) -> Trace:
    program = program or Program(run_seconds=PROGRAM_SECONDS)  # for the shipped examples
    simulator = Simulator(network, **asdict(settings), program=program)
    simulator.history_limit = MAX_PAGE_HISTORY
    return simulator.trace()


def with_time_limit(program: Program) -> Program:
    return replace(program, run_seconds=program.run_seconds or PROGRAM_SECONDS)


def with_changes(settings: Settings, changes: Mapping[str, Any], program: Program | None = None) -> Settings:
    """The settings with some changed by name. A variant is dropped if the new algorithm lacks it."""
    if not isinstance(changes, Mapping):
        raise InputError("The settings in this link are damaged.")
    settings = replace(settings, **{one_of("setting", name, SETTINGS): v for name, v in changes.items()})
    variants = () if program_for(settings, program) else built_in(settings).variants
    fits = "variant" in changes or settings.variant in variants
    return settings if fits else replace(settings, variant=Settings.variant)


def fitted_to_graph(settings: Settings, network: Network) -> Settings:
    """The settings, without their crash if the graph lacks that node."""
    fits = settings.crash is None or settings.crash in map(str, network.labels)
    return settings if fits else replace(settings, crash=None)


def with_algorithm(settings: Settings, algorithm: str) -> Settings:
    return replace(settings, algorithm=algorithm, variant=Settings.variant)


def without_program(scenario: Scenario) -> Scenario:
    """The scenario with the default algorithm, at its start."""
    return replace(scenario, settings=with_algorithm(scenario.settings, Settings.algorithm), step=0)
