"""The pseudocode that is shown beside the graph, and the steps that light its lines."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import Enum, auto
from typing import TYPE_CHECKING

from kwviz.arrays import Array, Mask

if TYPE_CHECKING:
    from kwviz.model.algorithm import Moment

X_ADDS_UP = "gray: x adds up to 1"
MEMBER_NEARBY = "gray: member nearby"


class Mark(Enum):
    """The points in a run at which invariants are checked and the larger step sizes stop.

    They have nothing to do with the edges that a program marks, which are in `Step.marked`.
    """

    OUTER_START = auto()
    INNER_START = auto()
    BEFORE_RAISE = auto()
    AFTER_RAISE = auto()
    INNER_END = auto()
    DUALS_FINAL = auto()
    OUTER_END = auto()
    LP_END = auto()
    PRUNED = auto()
    END = auto()
    FAILED = auto()
    """A program's error ends the run here."""


@dataclass(frozen=True)
class Line:
    """A row of pseudocode. In `text`, leading spaces indent and ^{...} is an exponent."""

    number: int
    text: str
    value: Callable[[Moment], str] | None = None
    """The line's threshold or counter in numbers; shown while the loops that it needs are running."""
    needs: str = "ell"
    """The loop counter or variable that must be set for `value` to be shown."""


@dataclass(frozen=True)
class Listing:
    """The pseudocode of one phase of an algorithm."""

    title: str
    lines: tuple[Line, ...]
    note: str = ""
    verbatim: bool = False
    """It is a user's source, to be shown just as it was typed."""


@dataclass(frozen=True, eq=False)
class Paths:
    """The lines that each node ran in a step of a program, in which nodes may take different branches."""

    distinct: tuple[tuple[int, ...], ...]
    of_node: Array
    """Indices into `distinct`."""
    waiting: Mask
    """The nodes that have more to do."""


@dataclass(frozen=True, eq=False)
class Reason:
    """Explains to the user why each node in `where` did what it did.

    It is shown until a later reason on the same topic replaces it; an empty text only clears the topic.

    In `text`, [name] is the node's entry of `values[name]`, and [name:full] has all its digits.
    Over the nonzero entries in N(v), [name:sum] writes the sum out, [name:who] names the nodes
    and [name:each] gives both.
    """

    topic: str
    where: Mask
    text: str
    values: Mapping[str, Array] = field(default_factory=dict)
    adds: bool = False
    """Whether it adds to the earlier reasons on its topic, and does not replace them."""


@dataclass(frozen=True, eq=False)
class Step:
    """What an algorithm yields after it has carried out a line."""

    line: int
    caption: Callable[[Moment], str]
    _: KW_ONLY
    marks: tuple[Mark, ...] = ()
    phase: str = "lp"
    """Which of the algorithm's listings `line` belongs to. The first is "lp", also for a user's program."""
    also: tuple[int, ...] = ()
    """Further lines that are carried out in the same step."""
    shows: Mapping[str, str] = field(default_factory=dict)
    """Which variable each part of a node's picture shows; see `kwviz.playback.step_picture`."""
    about: str | None = None
    """The variable that the line decides on, which the nodes then show; None if x, z or p says it best."""
    words: Mapping[str, str] = field(default_factory=dict)
    """What the legend calls a part, where the usual words do not fit."""
    reasons: Callable[[Moment], Iterable[Reason]] = lambda at: ()
    paths: Paths | None = None
    marked: Mask | None = None
    """Which directed edges (`network.links`) are marked by their sender; None if the run marks none."""
    foreseeable: Callable[[Moment], bool] = lambda at: True
    """Whether the picture before it tells what will happen, so that Predict may ask."""

    @property
    def gray_words(self) -> str:
        """What the legend says that gray means."""
        return self.words.get("gray", MEMBER_NEARBY if self.shows.get("fill") == "dominated" else X_ADDS_UP)

    def at(self, line: int, *marks: Mark, also: tuple[int, ...] = ()) -> Step:
        """The same step on another line."""
        return replace(self, line=line, marks=self.marks + marks, also=also)
