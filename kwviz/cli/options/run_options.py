"""The options of `run` and `export`: a graph file and the settings to run it with."""

import argparse
from collections.abc import Iterator
from dataclasses import asdict

from kwviz.algorithms import ALGORITHMS
from kwviz.cli.options import graph_file, program_file
from kwviz.cli.options.setting_flags import flag_of, help_for
from kwviz.cli.terminal import print_note
from kwviz.graphs.limits import LIBRARY
from kwviz.graphs.network import Network
from kwviz.model.settings import SETTINGS, Settings, changed_settings
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS
from kwviz.scenario import Scenario
from kwviz.simulation import simulator
from kwviz.simulation.trace import Trace


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph, or a scenario with settings of its own")
    group = parser.add_argument_group("settings")
    for name, setting in SETTINGS.items():
        if setting.kind is bool:
            group.add_argument(flag_of(name), action=argparse.BooleanOptionalAction, help=help_for(name))
        else:
            group.add_argument(flag_of(name), type=setting.kind, metavar=setting.metavar, help=help_for(name))
    program_file.add_option(parser)
    graph_file.add_options(parser)


def run(arguments: argparse.Namespace) -> tuple[Scenario | Network, Trace]:
    """What the file holds, and its run. The options overrule a scenario's settings."""
    chosen = {name: value for name in SETTINGS if (value := getattr(arguments, name)) is not None}
    Settings(**chosen)  # a bad setting should not wait for a large file
    program = program_file.load(arguments)
    if program and program.name and "algorithm" not in chosen:
        chosen = {"algorithm": program.name, "variant": Settings.variant} | chosen
    content = graph_file.read(arguments, LIBRARY)
    scenario = content if isinstance(content, Scenario) else Scenario(content)
    algorithm = ALGORITHMS.get(name := chosen.get("algorithm", ""))
    if name in EXAMPLE_PROGRAMS or (algorithm and scenario.settings.variant not in algorithm.variants):
        chosen.setdefault("variant", Settings.variant)
    with program_file.prints_to_stderr():
        trace = simulator.run(scenario.network, **asdict(scenario.settings) | chosen, program=program)
    return content, trace


def unused_setting_notes(trace: Trace) -> Iterator[str]:
    """Notes on the settings that were changed to no effect."""
    settings, in_force = trace.settings, trace.setup.settings_in_force | {"algorithm"}
    if flags := [flag_of(name) for name in changed_settings(settings) if name not in in_force]:
        yield f"Without effect on this run: {', '.join(flags)}."
    if "crash" in in_force and settings.crash is not None and trace[-1].crashed is None:
        yield f"The run ends before round {settings.crash_round:,}, so no node crashes."


def print_notes_and_exit_status(trace: Trace) -> int:
    """Print what was assumed and what broke, and return the exit status."""
    for note in (*trace.network.notes, *unused_setting_notes(trace)):
        print_note(note)
    for name in dict.fromkeys(violation.name for violation in trace.violations):
        print_note(f"{name} breaks in this run.")
    return 1 if trace.violations else 0
