"""All that a node knows at the start, and where it keeps what it wants shown."""

from collections.abc import Callable, Generator
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

from kwviz.programs.guard import Misuse

Rounds: TypeAlias = Generator[Any, list[Any], None]
"""What `node(me)` returns: it yields a message and is sent an inbox."""
Number: TypeAlias = bool | int | float

FLAGS = ("gray", "active", "in_set")
_LARGEST = 1e100  # keeps sums and squares within floats
_GIVEN = ("degree", "k", "max_degree", "cost", "max_cost", "random")


class Me:
    """One node. It can hold any attribute, and those that are numbers or True/False are recorded.

    Attributes
    ----------
    degree, k, max_degree, cost, max_cost, random
        Given, and not to be changed. `random()` draws from [0, 1).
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

    __slots__ = ("__dict__", "_recorded", *_GIVEN)
    degree: int
    k: int
    max_degree: int
    cost: float
    max_cost: float
    random: Callable[[], float]
    _recorded: dict[str, Number]

    def __init__(self, recorded: dict[str, Number], **given: Any) -> None:
        for name, value in {"_recorded": recorded, **given}.items():
            object.__setattr__(self, name, value)
        vars(self).update(dict.fromkeys(FLAGS, False), x=0.0)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in Me.__slots__:
            raise Misuse(f"me.{name} is given, and cannot be changed.")
        number = _as_number(value)
        if name == "x" and (number is None or not 0 <= number <= _LARGEST):
            raise Misuse(f"me.x must be a finite number that is not negative, not {value!r:.60}.")
        if name in FLAGS and number not in (0, 1):
            raise Misuse(f"me.{name} must be True or False, not {value!r:.60}.")
        vars(self)[name] = value
        if number is None:
            self._recorded.pop(name, None)
        elif not name.startswith("_"):
            self._recorded[name] = number

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"me.{name} has not been set. A node starts with me.{', me.'.join(_GIVEN)}().")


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
