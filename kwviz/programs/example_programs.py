"""The example programs that ship with kwviz, which run by name like any algorithm."""

from dataclasses import dataclass, replace
from functools import cached_property
from importlib import import_module

from kwviz.model.settings import Settings
from kwviz.programs.program import Program, program_arguments


@dataclass(frozen=True)
class Example:
    """An example program, with the title and the summary that the page shows."""

    module: str
    """In `kwviz.examples`, which is read only when it is run, as a user's file is."""
    title: str
    idea: str

    @cached_property
    def program(self) -> Program:
        arguments = program_arguments(import_module(f"kwviz.examples.{self.module}"))
        return Program(**arguments, title=self.title)


EXAMPLE_PROGRAMS = {
    "bfs-tree": Example(
        "bfs_tree",
        "BFS tree",
        "A wave spreads from each root, a node with a true input, one hop a round: "
        "every node that it reaches learns its distance and a parent.",
    ),
    "colouring": Example(
        "colouring",
        "(Δ+1)-colouring",
        "A node that outdraws its uncoloured neighbours takes the first colour that no neighbour has: "
        "Δ+1 colours are enough.",
    ),
    "matching": Example(
        "matching",
        "Matching",
        "Each free node asks its free neighbour of highest id, and two that ask each other pair up, "
        "until no edge joins two free nodes.",
    ),
    "leader": Example(
        "leader",
        "Leader election",
        "Every node passes on the highest id that it has heard: after n − 1 rounds, "
        "each component has one leader.",
    ),
}


def program_for(settings: Settings, user_program: Program | None) -> Program | None:
    """What each node runs under these settings; None for an algorithm that is built in or unknown.

    An example is held to the time limit of the user's program.
    """
    if user_program and user_program.name == settings.algorithm:
        return user_program
    if isinstance(settings.algorithm, str) and (example := EXAMPLE_PROGRAMS.get(settings.algorithm)):
        return replace(example.program, run_seconds=user_program.run_seconds if user_program else None)
    return None
