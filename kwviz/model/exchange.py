"""Synchronous message passing: the only way in which an algorithm learns about neighbours."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from kwviz.arrays import Array, Mask, frozen
from kwviz.graphs.network import Network


@dataclass(frozen=True, eq=False)
class Messages:
    """One round. Each sender passes its entry of `values` to all its neighbours."""

    subject: str
    values: Array
    senders: Mask | None
    """None if every node sends."""
    count: int
    bits: int
    """The size of one message."""


class Exchange:
    """Carries messages along the edges, and counts rounds, messages and bits."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.rounds = 0
        self.message_count = 0
        self.largest_message = 0
        self.latest: Messages | None = None
        self.counter_bits = (network.max_degree + 1).bit_length()
        """Bits in a message that holds a number of nodes."""
        self._inboxes: dict[str, Inbox] = {}

    def send(self, subject: str, values: Array, *, bits: int, senders: Mask | None = None) -> Inbox:
        """Spend one round. Nodes outside `senders` stay silent, and their entry of `values` must be 0."""
        degrees = self.network.degrees
        count = 2 * self.network.edge_count if senders is None else int(degrees[senders].sum())
        self.rounds += 1
        self.message_count += count
        self.largest_message = max(self.largest_message, bits if count else 0)
        self.latest = Messages(subject, frozen(values), senders, count, bits)
        inbox = self._inboxes.get(subject)
        # Most rounds repeat the previous one on their subject, and then its sums still hold.
        if inbox is None or inbox.values is not values:
            inbox = self._inboxes[subject] = Inbox(self.network, values)
        return inbox


class Inbox:
    """What every node holds after a round: its neighbours' values and its own."""

    def __init__(self, network: Network, values: Array) -> None:
        self.values = values
        self._network = network
        self._results: dict[str, Array] = {}

    def sum(self) -> Array:
        return self._once("sum", lambda: self._network.closed @ self.values)

    def count(self, flag: bool = True) -> Array:
        """How many of the flags in N(v) equal `flag`."""
        return self._once(
            f"count {flag}", lambda: (self._network.closed @ (self.values == flag)).astype(np.int32)
        )

    def max(self) -> Array:
        return self._once("max", lambda: self._network.reduce_around(np.maximum, self.values))

    def _once(self, name: str, compute: Callable[[], Array]) -> Array:
        if name not in self._results:
            self._results[name] = frozen(compute())
        return self._results[name]
