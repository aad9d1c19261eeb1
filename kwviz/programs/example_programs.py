"""The shipped programs for the usual first course, which run by name like any algorithm."""

from dataclasses import dataclass, replace
from functools import cached_property
from importlib import import_module

from kwviz.model.settings import Settings
from kwviz.programs.program import Program, parts_of


@dataclass(frozen=True)
class Example:
    module: str
    """In `kwviz.examples`, which is read only when it is run, as a user's file is."""
    title: str
    idea: str

    @cached_property
    def program(self) -> Program:
        parts = parts_of(import_module(f"kwviz.examples.{self.module}"))
        return Program(**parts, title=self.title)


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


def program_for(settings: Settings, offered: Program | None) -> Program | None:
    """What each node runs under these settings; None for an algorithm that is built in or unknown.

    An example is held to the time limit of the program on offer.
    """
    if offered and offered.name == settings.algorithm:
        return offered
    if isinstance(settings.algorithm, str) and (example := EXAMPLE_PROGRAMS.get(settings.algorithm)):
        return replace(example.program, run_seconds=offered.run_seconds if offered else None)
    return None
