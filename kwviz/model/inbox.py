"""What every node holds after a round: its own value and those that reached it."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array

from kwviz.arrays import Array, Mask, frozen
from kwviz.graphs.network import Network


class Inbox:
    def __init__(self, heard: csr_array[np.float64], values: Array) -> None:
        """Row v of `heard` lists v and the nodes whose value reached it."""
        self.values = values
        self._heard = heard
        self._silent = not np.count_nonzero(values)
        self._results: dict[str, Array] = {}

    def sum(self) -> Array:
        return self._once("sum", lambda: self._heard @ self.values)

    def count(self, flag: bool = True) -> Array:
        """How many of the flags equal `flag`."""
        if flag and self._silent:
            return self._once("nobody", lambda: np.zeros(len(self.values), dtype=np.int32))
        return self._once(f"count {flag}", lambda: (self._heard @ (self.values == flag)).astype(np.int32))

    def max(self) -> Array:
        heard = self._heard
        if self._silent:
            return self.values
        return self._once(
            "max", lambda: np.maximum.reduceat(self.values.take(heard.indices), heard.indptr[:-1])
        )

    def pairs(self) -> tuple[Array, Array]:
        """The receiver and the sender of each value held, in the order of the receivers."""
        return np.repeat(np.arange(len(self.values)), np.diff(self._heard.indptr)), self._heard.indices

    def _once(self, name: str, compute: Callable[[], Array]) -> Array:
        if name not in self._results:
            self._results[name] = frozen(compute())
        return self._results[name]


def delivered(network: Network, arrived: Mask) -> csr_array[np.float64]:
    """Who heard whom, if only these of the network's `links` worked."""
    own = np.arange(len(network), dtype=np.int32)
    senders, receivers = (np.concatenate([ends[arrived], own]) for ends in network.links)
    return csr_array((np.ones(len(senders)), (receivers, senders)), shape=network.closed.shape)
