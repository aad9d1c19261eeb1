"""All that a node knows at the start, and where it keeps what it wants shown."""

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

from kwviz.programs.guard import Misuse
from kwviz.programs.ports import Arrivals

Rounds: TypeAlias = Generator[Any, Arrivals, None]
"""What `node(me)` returns: it yields a message and is sent an inbox."""
Number: TypeAlias = bool | int | float
Value: TypeAlias = Number | str

FLAGS = ("gray", "active", "in_set")
COUNTERS = ("ell", "m")
OFFERED = ("id", "n", "input", "mark", "unmark")
"""Given too, but a program may use these names for variables of its own."""
_FIXED = ("degree", "k", "max_degree", "cost", "max_cost", "random")
_LARGEST = 1e100  # keeps sums and squares within floats
_LONGEST_TEXT = 80


@dataclass(eq=False, slots=True)
class Notes:
    """What a node is given, and what the simulator learns by watching its `me`."""

    given: Mapping[str, Any] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)
    """The given names that were read."""
    recorded: dict[str, Value] = field(default_factory=dict)
    raised_in: tuple[Value | None, ...] | None = None
    """Its loop counters when x rose, if it has in this turn."""


class Me:
    """One node. It can hold any attribute, and those that are numbers, text or True/False are recorded.

    Attributes
    ----------
    degree, k, max_degree, cost, max_cost, random
        Given, and not to be changed. `random()` draws from [0, 1).
    id, n, input
        A whole number that no other node has, the number of nodes, and the node's input or None.
    mark, unmark
        `mark(port)` highlights the edge at that port, until `unmark(port)`.
    x, gray, active, in_set
        What the picture shows; at first 0 and False.

    Examples
    --------
    >>> def node(me: kwviz.Me) -> kwviz.Rounds:
    ...     degrees = yield me.degree
    ...     me.x = 1 / (min([me.degree, *degrees]) + 1)
    >>> kwviz.run(nx.path_graph(3), node).x.tolist()
    [0.5, 0.5, 0.5]
    """

    __slots__ = ("__dict__", "_recorded", *_FIXED)
    degree: int
    k: int
    max_degree: int
    cost: float
    max_cost: float
    random: Callable[[], float]
    id: int
    n: int
    input: Any
    mark: Callable[[int], None]
    unmark: Callable[[int], None]
    _recorded: Notes

    def __init__(self, notes: Notes) -> None:
        object.__setattr__(self, "_recorded", notes)
        vars(self).update(dict.fromkeys(FLAGS, False), x=0.0)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in Me.__slots__:
            raise Misuse(f"me.{name} is given, and cannot be changed.")
        number, notes = _as_number(value), self._recorded
        if name == "x":
            if number is None or not 0 <= number <= _LARGEST:
                raise Misuse(f"me.x must be a finite number that is not negative, not {value!r:.60}.")
            if number > float(notes.recorded.get("x", 0)):
                notes.raised_in = tuple(map(notes.recorded.get, COUNTERS))
        if name in FLAGS and number not in (0, 1):
            raise Misuse(f"me.{name} must be True or False, not {value!r:.60}.")
        vars(self)[name] = value
        shown = _as_text(value) if number is None else number
        if shown is None:
            notes.recorded.pop(name, None)
        elif not name.startswith("_"):
            notes.recorded[name] = shown

    def __getattr__(self, name: str) -> Any:
        if name != "_recorded" and name in (notes := self._recorded).given:
            notes.used.add(name)
            if name in _FIXED:  # so that the next read is quick
                object.__setattr__(self, name, notes.given[name])
            return notes.given[name]
        starts_with = ", me.".join(("id", "n", "input", *_FIXED))
        raise AttributeError(f"me.{name} has not been set. A node starts with me.{starts_with}().")


def _as_number(value: Any) -> Number | None:
    if type(value) in (bool, float):
        return value  # type: ignore[no-any-return]
    if isinstance(value, np.bool_):
        return bool(value)
    if not isinstance(value, int | Real | Decimal):
        return None
    try:
        return int(value) if isinstance(value, Integral) and abs(int(value)) < 2**31 else float(value)
    except (OverflowError, ValueError):
        return None


def _as_text(value: Any) -> str | None:
    text = value.name if isinstance(value, Enum) and not isinstance(value, str) else value
    if not isinstance(text, str):
        return None
    text = str.__str__(text)
    return text if len(text) <= _LONGEST_TEXT else f"{text[: _LONGEST_TEXT - 1]}…"
