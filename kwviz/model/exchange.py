"""Synchronous message passing: the only way in which an algorithm learns about neighbours."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kwviz.arrays import Array, Mask, frozen
from kwviz.graphs.network import Network
from kwviz.model.faults import Faults
from kwviz.model.inbox import Inbox, delivered


@dataclass(frozen=True, eq=False)
class Messages:
    """One round. Each sender passes its entry of `values` to all its neighbours."""

    subject: str
    values: Array
    senders: Mask | None
    """None if every node sends."""
    count: int
    bits: int
    """The size of the largest message."""
    lost: Mask | None = None
    """Which of the network's `links` lost their message; None if the run has no message loss."""
    texts: tuple[str, ...] | None = None
    """How each value reads, where they are Python objects and not numbers."""
    carried: Mask | None = None
    """Which of the network's `links` have a message, if some node sent each port its own."""
    link_texts: tuple[str, ...] | None = None
    """With `carried`: how each link's message reads."""


class Exchange:
    """Carries messages along the edges, and counts rounds, messages and bits."""

    def __init__(self, network: Network, faults: Faults) -> None:
        self.network = network
        self.rounds = 0
        self.message_count = 0
        self.largest_message = 0
        self._latest: tuple[Any, ...] = ()
        self.crashed: int | None = None
        self.counter_bits = (network.max_degree + 1).bit_length()
        """Bits in a message that holds a number of nodes."""
        self.id_bits = len(network).bit_length()
        self._faults = faults
        self._link_count = 2 * network.edge_count
        self._counted: tuple[Mask | None, int] = None, 0
        self._inboxes: dict[str, Inbox] = {}

    @cached_property
    def alive(self) -> Mask:
        return frozen(np.ones(len(self.network), dtype=bool))

    @property
    def latest(self) -> Messages | None:
        return Messages(self._latest[0], frozen(self._latest[1]), *self._latest[2:]) if self._latest else None

    def resume(self, rounds: int) -> None:
        """Stand where a run stands after this many rounds, so that the same faults follow."""
        self.rounds = rounds
        self._suffer(None)

    def send(
        self,
        subject: str,
        values: Array,
        *,
        bits: int,
        senders: Mask | None = None,
        texts: tuple[str, ...] | None = None,
        carried: Mask | None = None,
        link_texts: tuple[str, ...] | None = None,
    ) -> Inbox:
        """Spend one round. Nodes outside `senders` stay silent, and their entry of `values` must be 0."""
        network, lost = self.network, None
        self.rounds += 1
        if self._faults.any:
            senders, lost = self._suffer(senders)
        if carried is None:
            count = self._link_count if senders is None else self._links_from(senders)
        else:
            carried = frozen(carried & self.alive[network.links[0]])
            count, lost = int(carried.sum()), None if lost is None else lost & carried
        self.message_count += count
        if count and bits > self.largest_message:
            self.largest_message = bits
        self._latest = subject, values, senders, count, bits, lost, texts, carried, link_texts
        if lost is not None or self.crashed is not None:
            arrived = self.alive[network.links[0]]
            return Inbox(delivered(network, arrived if lost is None else arrived & ~lost), values)
        inbox = self._inboxes.get(subject)
        # Most rounds repeat the previous one on their subject, and then its sums still hold.
        if inbox is None or inbox.values is not values:
            inbox = self._inboxes[subject] = Inbox(network.closed, frozen(values))
        return inbox

    def _links_from(self, senders: Mask) -> int:
        if senders is not self._counted[0]:
            self._counted = frozen(senders), int(self.network.degrees @ senders)
        return self._counted[1]

    def _suffer(self, senders: Mask | None) -> tuple[Mask | None, Mask | None]:
        """Who still sends in this round, and which links lose their message."""
        if self.crashed is None and (node := self._faults.crashed(self.rounds)) is not None:
            self.crashed, self.alive = node, frozen(np.arange(len(self.network)) != node)
        if self.crashed is not None:
            senders = self.alive if senders is None else senders & self.alive
        lost = self._faults.dropped(self.rounds)
        if lost is not None and senders is not None:
            lost &= senders[self.network.links[0]]
        return senders, lost
