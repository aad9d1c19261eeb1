"""The data classes of a lesson, and `step_of`, which finds the step that a page names."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from kwviz.errors import InputError, whole_number
from kwviz.graphs.network import Network
from kwviz.model.settings import Settings
from kwviz.simulation.trace import Trace

StepSelector = int | str | Mapping[str, Any]
"""A step's number, "last", "violation", or the first step with the given line, ell, m, phase or violation."""


@dataclass(frozen=True)
class Quiz:
    """A question with one right answer."""

    question: str
    right: str
    wrong: Mapping[str, str]
    """Each wrong answer, with its own explanation or an empty one."""
    why: str


@dataclass(frozen=True)
class Page:
    """One page of a lesson: its text and its picture. docs/lessons.md explains each field."""

    network: Network
    settings: Settings
    title: str
    text: str
    step: StepSelector
    watch: StepSelector | None
    """Where the page's Watch button plays to."""
    picture: str
    """`run` for the player, or the name of a still or hands-on picture."""
    show: str
    """What the run prints on the nodes."""
    z: bool
    """Whether the halos are shown."""
    code: bool
    panel: str | None
    proof: str | None
    select: str | None
    controls: tuple[str, ...]
    predict: bool
    quiz: Quiz | None
    claims: tuple[str, ...]


@dataclass(frozen=True)
class Lesson:
    """A lesson file, read and checked."""

    title: str
    summary: str
    pages: tuple[Page, ...]
    names_nodes: bool
    """Whether [[A]] is a node's name. In the first format it is text."""
    graph_files: tuple[str, ...] = ()
    """As the lesson names them."""


def step_of(trace: Trace, selector: StepSelector) -> int:
    if selector == "last":
        return len(trace) - 1
    if selector == "violation":
        found = [violation.step for violation in trace.violations]
    elif isinstance(selector, Mapping):
        conditions = dict(selector)
        name = conditions.pop("violation", None)
        steps = range(len(trace)) if name is None else [v.step for v in trace.violations if v.name == name]
        found = [
            i for i in steps if all(getattr(trace[i], key) == value for key, value in conditions.items())
        ]
    else:
        return whole_number("The step", selector, 0, len(trace) - 1)
    if not found:
        raise InputError(f"The run has no step that matches {selector!r}.")
    return found[0]
