"""What every node holds after a round: its own value and those that reached it."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_array

from kwviz.arrays import Array, Mask, frozen
from kwviz.graphs.network import Network
from kwviz.model import exact


class Inbox:
    """Each answer is worked out once, since most rounds repeat an earlier one and get its inbox."""

    def __init__(self, heard: csr_array[np.float64], values: Array) -> None:
        """Row v of `heard` lists v and the nodes whose value reached it."""
        self.values = values
        self._heard = heard
        self._sum: Array | None = None
        self._one: Mask | None = None
        self._max: Array | None = None
        self._counts: dict[bool, Array] = {}

    def sum(self) -> Array:
        if self._sum is None:
            self._sum = frozen(self._heard @ self.values)
        return self._sum

    def adds_up_to_one(self) -> Mask:
        if self._one is None:
            self._one = frozen(exact.at_least(self.sum(), 1))
        return self._one

    def count(self, flag: bool = True) -> Array:
        """How many of the flags equal `flag`."""
        if flag not in self._counts:
            flags = self.values == flag
            counts = self._heard @ flags if np.count_nonzero(flags) else flags
            self._counts[flag] = frozen(counts.astype(np.int32))
        return self._counts[flag]

    def max(self) -> Array:
        if self._max is None:
            heard, values = self._heard, self.values
            self._max = values
            if np.count_nonzero(values):
                self._max = frozen(
                    np.maximum.reduceat(values.take(heard.indices, mode="clip"), heard.indptr[:-1])
                )
        return self._max

    def pairs(self) -> tuple[Array, Array]:
        """The receiver and the sender of each value held, in the order of the receivers."""
        return np.repeat(np.arange(len(self.values)), np.diff(self._heard.indptr)), self._heard.indices


def delivered(network: Network, arrived: Mask) -> csr_array[np.float64]:
    """Who heard whom, if only these of the network's `links` worked."""
    own = np.arange(len(network), dtype=np.int32)
    senders, receivers = (np.concatenate([ends[arrived], own]) for ends in network.links)
    return csr_array((np.ones(len(senders)), (receivers, senders)), shape=network.closed.shape)
