"""What every node holds after a round: its own value and those that reached it."""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy.sparse import csr_array

from kwviz.arrays import Array, Mask, frozen
from kwviz.graphs.network import Network
from kwviz.model import exact

_EXPONENT_BIAS, _MANTISSA_BITS = 1023, 52


class Inbox:
    """The values that the nodes have received, with their sum, count and maximum over each N(v).

    Each result is cached, since most rounds repeat an earlier one and get its inbox.
    """

    def __init__(self, heard: csr_array[np.float64], values: Array) -> None:
        """Row v of `heard` lists v and the nodes whose value reached it."""
        self.values = values
        self._heard = heard
        self._sum: Array | None = None
        self._adds_up_to_one: Mask | None = None
        self._max: Array | None = None
        self._counts: dict[bool, Array] = {}

    def sum(self) -> Array:
        if self._sum is None:
            self._sum = frozen(self._heard @ self.values)
        return self._sum

    def adds_up_to_one(self) -> Mask:
        if self._adds_up_to_one is None:
            self._adds_up_to_one = frozen(exact.at_least(self.sum(), 1))
        return self._adds_up_to_one

    def count(self, flag: bool = True) -> Array:
        """How many of the flags equal `flag`."""
        if flag not in self._counts:
            flags = self.values == flag
            counts = self._heard @ flags if np.count_nonzero(flags) else flags
            self._counts[flag] = frozen(counts.astype(np.int32))
        return self._counts[flag]

    def max(self) -> Array:
        if self._max is None:
            self._max = (
                frozen(_row_maxima(self._heard, self.values))
                if np.count_nonzero(self.values)
                else self.values
            )
        return self._max

    def pairs(self, senders: Mask | None = None, receivers: Mask | None = None) -> tuple[Array, Array]:
        """The receiver and the sender of each value held, in the order of the receivers.

        `senders` and `receivers` keep only the values from, or at, these nodes.
        """
        rows = np.arange(len(self.values)) if receivers is None else np.flatnonzero(receivers)
        heard = self._heard if receivers is None else self._heard[rows]
        receiver_of, sender_of = np.repeat(rows, np.diff(heard.indptr)), heard.indices
        if senders is None:
            return receiver_of, sender_of
        kept = np.flatnonzero(senders.take(sender_of))
        return receiver_of.take(kept), sender_of.take(kept)


def heard_matrix(network: Network, arrived: Mask) -> csr_array[np.float64]:
    """Who heard whom, if only the directed edges in `arrived` delivered their message."""
    nodes = np.arange(len(network), dtype=np.int32)
    senders, receivers = (np.concatenate([ends[arrived], nodes]) for ends in network.links)
    return csr_array((np.ones(len(senders)), (receivers, senders)), shape=network.closed.shape)


def _row_maxima(heard: csr_array[np.float64], values: Array) -> Array:
    """The largest value in each row.

    For small counts a sparse product is faster than `reduceat`: with B above the length of any row,
    Σ B^value lies in [B^largest, B^(largest+1)).
    """
    powers, value_of_exponent = _power_tables(len(values).bit_length())
    # Seen as unsigned, a negative value is too large as well.
    if values.dtype == np.int32 and values.view(np.uint32).max() < len(powers):
        return value_of_exponent.take((heard @ powers.take(values)).view(np.int64) >> _MANTISSA_BITS)
    return np.maximum.reduceat(values.take(heard.indices), heard.indptr[:-1])


@cache
def _power_tables(bits: int) -> tuple[Array, Array]:
    """With B = 2^bits: the powers of B that leave room in a float, and the way back from an exponent."""
    exponents = np.arange(2 * _EXPONENT_BIAS + 1, dtype=np.int32) - _EXPONENT_BIAS
    return np.ldexp(1.0, np.arange(0, _EXPONENT_BIAS - bits, bits)), exponents // bits
