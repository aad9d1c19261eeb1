"""The variables that nodes hold while an algorithm runs."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from kwviz.arrays import frozen


@dataclass(frozen=True)
class Variable:
    """How a per-node variable is presented."""

    name: str
    symbol: str
    meaning: str


class Variables:
    """A namespace of per-node arrays and the loop counters `ell` and `m`.

    Arrays become read-only on assignment, and assigning an equal array keeps the old one.
    States therefore share what did not change, and `is` tells whether something did.
    """

    def __init__(self, n: int) -> None:
        self.ell: int | None = None
        self.m: int | None = None
        self.x = self.z = np.zeros(n)
        self.gray = self.active = self.in_set = np.zeros(n, dtype=bool)

    def __setattr__(self, name: str, value: Any) -> None:
        if isinstance(value, np.ndarray):
            old = vars(self).get(name)
            if old is value or (old is not None and np.array_equal(old, value)):
                return
            frozen(value)
        vars(self)[name] = value

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"The variable {name!r} is read before it is set.")
