"""Runs within the page's limits, and settings that stay valid as other things change."""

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
from kwviz.simulation.prepare import built_in
from kwviz.simulation.simulator import Simulator
from kwviz.simulation.trace import Trace
from kwviz.workbench.shared_cache import SHARED, fingerprint, run_bytes

MAX_PAGE_HISTORY = 100 * 10**6
SOLVER_SECONDS = 5
PROGRAM_SECONDS = 10


def run_for_page(network: Network, settings: Settings, program: Program | None = None) -> Trace:
    """A run with a user's code is made afresh, since that code may do anything."""
    if settings.k > MAX_PAGE_K:
        raise InputError(f"The page takes k from 1 to {MAX_PAGE_K}, not {settings.k}.")
    run = partial(_run, network, settings, program)
    return run() if program else SHARED.get((fingerprint(network), repr(settings)), run, run_bytes)


def _run(network: Network, settings: Settings, program: Program | None) -> Trace:
    program = program or Program(run_seconds=PROGRAM_SECONDS)  # for the shipped examples
    simulator = Simulator(network, **asdict(settings), program=program)
    simulator.history_limit = MAX_PAGE_HISTORY
    return simulator.trace()


def limited(program: Program) -> Program:
    return replace(program, run_seconds=program.run_seconds or PROGRAM_SECONDS)


def adjusted(settings: Settings, changes: Mapping[str, Any], program: Program | None = None) -> Settings:
    """A variant does not follow to an algorithm that lacks it."""
    if not isinstance(changes, Mapping):
        raise InputError("The settings in this link are damaged.")
    settings = replace(settings, **{one_of("setting", name, SETTINGS): v for name, v in changes.items()})
    variants = () if program_for(settings, program) else built_in(settings).variants
    fits = "variant" in changes or settings.variant in variants
    return settings if fits else replace(settings, variant=Settings.variant)


def suited(settings: Settings, network: Network) -> Settings:
    """A crash does not follow to a graph that lacks the node."""
    fits = settings.crash is None or settings.crash in map(str, network.labels)
    return settings if fits else replace(settings, crash=None)


def without_program(scenario: Scenario) -> Scenario:
    settings = replace(scenario.settings, algorithm=Settings.algorithm, variant=Settings.variant)
    return replace(scenario, settings=settings, step=0)
