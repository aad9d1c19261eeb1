"""The options that name a graph file and the settings to run it with."""

import argparse
from collections.abc import Iterator
from dataclasses import asdict

from kwviz.algorithms import ALGORITHMS, VARIANTS
from kwviz.cli import graph_file, program_file
from kwviz.cli.terminal import print_note
from kwviz.graphs.limits import LIBRARY
from kwviz.graphs.network import Network
from kwviz.model.settings import MAX_K, NAMES, ROUNDINGS, Settings
from kwviz.programs.course import COURSE
from kwviz.scenario import Scenario
from kwviz.simulation import simulator
from kwviz.simulation.trace import Trace


def add(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph, or a scenario with settings of its own")
    group = parser.add_argument_group("settings")

    def option(flag: str, metavar: str, text: str, kind: type = str) -> None:
        default = getattr(Settings, flag.lstrip("-").replace("-", "_"))
        text += "" if default is None else f" (default: {default})"
        group.add_argument(flag, type=kind, metavar=metavar, help=text)

    option("--algorithm", "A", ", ".join([*ALGORITHMS, *COURSE]))
    option("--variant", "V", ", ".join(VARIANTS))
    option("-k", "K", f"length of the paper's two loops, 1 to {MAX_K}", int)
    option("--seed", "S", "decides the coins", int)
    option("--rounding", "FACTOR", f"turns x into the chance of joining: {', '.join(ROUNDINGS)}")
    group.add_argument(
        "--cleanup", action=argparse.BooleanOptionalAction, help="let redundant members leave after rounding"
    )
    option("--loss", "P", "the probability that a message is lost", float)
    option("--crash", "NODE", "the label of a node that crashes")
    option("--crash-round", "R", "the first round that it misses", int)
    program_file.add_option(parser)
    graph_file.add_options(parser)


def run(arguments: argparse.Namespace) -> tuple[Scenario | Network, Trace]:
    """What the file holds, and its run. The options overrule a scenario's settings."""
    chosen = {name: value for name in NAMES if (value := getattr(arguments, name)) is not None}
    Settings(**chosen)  # a bad setting should not wait for a large file
    program = program_file.load(arguments)
    if program and program.name and "algorithm" not in chosen:
        chosen = {"algorithm": program.name, "variant": Settings.variant} | chosen
    given = graph_file.read(arguments, LIBRARY)
    scenario = given if isinstance(given, Scenario) else Scenario(given)
    other = ALGORITHMS.get(name := chosen.get("algorithm", ""))
    if name in COURSE or (other and scenario.settings.variant not in other.variants):
        chosen.setdefault("variant", Settings.variant)
    with program_file.prints_aside():
        trace = simulator.run(scenario.network, **asdict(scenario.settings) | chosen, program=program)
    return given, trace


def idle_settings(trace: Trace) -> Iterator[str]:
    """A sentence on the settings that were changed to no effect."""
    settings, in_force = trace.settings, trace.setup.settings_in_force | {"algorithm"}
    changed = (name for name in NAMES if getattr(settings, name) != getattr(Settings, name))
    if flags := [_flag(name) for name in changed if name not in in_force]:
        yield f"Without effect on this run: {', '.join(flags)}."
    if "crash_round" in in_force and trace[-1].crashed is None:
        yield f"The run ends before round {settings.crash_round:,}, so no node crashes."


def _flag(setting: str) -> str:
    return "-k" if setting == "k" else f"--{setting.replace('_', '-')}"


def warn_of_violations(trace: Trace) -> int:
    """Print what was assumed and what broke, and return the exit status."""
    for note in (*trace.network.notes, *idle_settings(trace)):
        print_note(note)
    for name in dict.fromkeys(violation.name for violation in trace.violations):
        print_note(f"{name} breaks in this run.")
    return 1 if trace.violations else 0
