"""The variables that nodes hold while an algorithm runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from kwviz.arrays import frozen, same


@dataclass(frozen=True)
class Variable:
    """How a per-node variable is presented."""

    name: str
    symbol: str
    meaning: str
    names_node: bool = False
    """Its values are indices of nodes, or -1 for none."""
    title: str = ""
    """A few words for menus and tooltips; by default the name."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "title", self.title or self.name.replace("_", " "))

    @property
    def is_program_variable(self) -> bool:
        """Whether a user's program sets it."""
        return self.symbol.startswith("me.")


class Variables:
    """The `v` of an algorithm: a namespace of per-node arrays and the loop counters `ell` and `m`.

    Arrays become read-only on assignment, and assigning an equal array keeps the old one.
    States therefore share what did not change, and `is` tells whether something did.
    A crashed node keeps the values that it had, and is not active again.
    """

    __slots__ = ("__dict__", "_crashed")
    _crashed: Callable[[], int | None] | None

    def __init__(self, n: int, crashed: Callable[[], int | None] | None) -> None:
        object.__setattr__(self, "_crashed", crashed)
        self.ell: int | None = None
        self.m: int | None = None
        self.x = self.z = np.zeros(n)
        self.gray = self.active = self.in_set = np.zeros(n, dtype=bool)

    def __setattr__(self, name: str, value: Any) -> None:
        if isinstance(value, np.ndarray):
            old = self.__dict__.get(name)
            if self._crashed and (node := self._crashed()) is not None:
                value = value.copy()
                value[node] = 0 if old is None or name == "active" else old[node]
                if name != "active" and self.active[node]:
                    self.active = self.active  # the node crashed while active, and assigning clears its flag
            if old is value or (old is not None and same(old, value)):
                return
            frozen(value)
        self.__dict__[name] = value

    @contextmanager
    def observing(self) -> Iterator[None]:
        """Let assignments change a crashed node's values too, as those of observers must."""
        crashed = self._crashed
        object.__setattr__(self, "_crashed", None)
        yield
        object.__setattr__(self, "_crashed", crashed)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"The variable {name!r} is read before it is set.")
