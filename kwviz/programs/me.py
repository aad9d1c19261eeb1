"""The `me` of `node(me)`: what a node knows at the start, and where it sets the variables to be shown."""

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

from kwviz.programs.guard import RuleError
from kwviz.programs.ports import Arrivals

Rounds: TypeAlias = Generator[Any, Arrivals, None]
"""What `node(me)` returns: it yields a message and is sent an inbox."""
Number: TypeAlias = bool | int | float
Value: TypeAlias = Number | str

FLAGS = ("gray", "active", "in_set")
LOOP_COUNTERS = ("ell", "m")
REUSABLE_NAMES = ("id", "n", "input", "mark", "unmark")
"""Names that `me` provides, but which a program may also use for its variables."""
_READ_ONLY_NAMES = ("degree", "k", "max_degree", "cost", "max_cost", "random")
_LARGEST_X = 1e100  # keeps sums and squares within floats
_LONGEST_TEXT = 80


@dataclass(eq=False, slots=True)
class NodeRecord:
    """What kwviz provides to one node, and what it records of that node's use of `me`."""

    provided: Mapping[str, Any] = field(default_factory=dict)
    names_read: set[str] = field(default_factory=set)
    """The provided names that were read."""
    variables: dict[str, Value] = field(default_factory=dict)
    counters_at_raise: tuple[Value | None, ...] | None = None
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

    __slots__ = ("__dict__", "_recorded", *_READ_ONLY_NAMES)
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
    _recorded: NodeRecord

    def __init__(self, record: NodeRecord) -> None:
        object.__setattr__(self, "_recorded", record)
        vars(self).update(dict.fromkeys(FLAGS, False), x=0.0)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in Me.__slots__:
            raise RuleError(f"me.{name} is given, and cannot be changed.")
        number, record = _as_number(value), self._recorded
        if name == "x":
            if number is None or not 0 <= number <= _LARGEST_X:
                raise RuleError(f"me.x must be a finite number that is not negative, not {value!r:.60}.")
            if number > float(record.variables.get("x", 0)):
                record.counters_at_raise = tuple(map(record.variables.get, LOOP_COUNTERS))
        if name in FLAGS and number not in (0, 1):
            raise RuleError(f"me.{name} must be True or False, not {value!r:.60}.")
        vars(self)[name] = value
        shown = _as_text(value) if number is None else number
        if shown is None:
            record.variables.pop(name, None)
        elif not name.startswith("_"):
            record.variables[name] = shown

    def __getattr__(self, name: str) -> Any:
        if name != "_recorded" and name in (record := self._recorded).provided:
            record.names_read.add(name)
            if name in _READ_ONLY_NAMES:  # so that the next read is quick
                object.__setattr__(self, name, record.provided[name])
            return record.provided[name]
        starts_with = ", me.".join(("id", "n", "input", *_READ_ONLY_NAMES))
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
