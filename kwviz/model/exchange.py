"""Synchronous message passing: the only way in which an algorithm learns about neighbours."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kwviz.arrays import Array, Mask, frozen
from kwviz.graphs.network import Network
from kwviz.model.faults import Faults
from kwviz.model.inbox import Inbox, heard_matrix


@dataclass(frozen=True, eq=False)
class Messages:
    """What was sent in one round. Each sender passes its entry of `values` to all its neighbours.

    `lost`, `carried` and `link_texts` have an entry for each directed edge, in the order of `network.links`.
    """

    subject: str
    values: Array
    senders: Mask | None
    """None if every node sends."""
    count: int
    bits: int
    """The size of the largest message."""
    lost: Mask | None = None
    """Which directed edges lost their message; None if the run has no message loss."""
    texts: tuple[str, ...] | None = None
    """Each value as text, where they are Python objects and not numbers."""
    carried: Mask | None = None
    """Which directed edges have a message, if some node sent different ones to its ports."""
    link_texts: tuple[str, ...] | None = None
    """With `carried`: each directed edge's message as text."""


class Exchange:
    """Carries messages along the edges, and counts rounds, messages and bits."""

    def __init__(self, network: Network, faults: Faults) -> None:
        self.network = network
        self.rounds = 0
        self.message_count = 0
        self.largest_message = 0
        self._latest_fields: tuple[Any, ...] = ()
        self.crashed: int | None = None
        self.counter_bits = (network.max_degree + 1).bit_length()
        """Bits in a message that holds a number of nodes."""
        self.id_bits = len(network).bit_length()
        self._faults = faults
        self._directed_edge_count = 2 * network.edge_count
        self._last_senders: Mask | None = None
        self._last_count = 0
        self._inboxes: dict[str, Inbox] = {}

    @cached_property
    def alive(self) -> Mask:
        return frozen(np.ones(len(self.network), dtype=bool))

    @property
    def latest(self) -> Messages | None:
        """The last round's messages. They are put together on demand, since `solve` never asks."""
        if not self._latest_fields:
            return None
        subject, values, *others = self._latest_fields
        return Messages(subject, frozen(values), *others)

    def resume(self, rounds: int) -> None:
        """Continue from this round of another run, so that the same faults follow."""
        self.rounds = rounds
        self._apply_faults(None)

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
            senders, lost = self._apply_faults(senders)
        if carried is None:
            count = self._directed_edge_count if senders is None else self._count_messages(senders)
        else:
            carried = frozen(carried & self.alive[network.links[0]])
            count = int(carried.sum())
            if lost is not None:
                lost = lost & carried
        self.message_count += count
        if count and bits > self.largest_message:
            self.largest_message = bits
        self._latest_fields = subject, values, senders, count, bits, lost, texts, carried, link_texts
        if lost is not None or self.crashed is not None:
            arrived = self.alive[network.links[0]]
            if lost is not None:
                arrived = arrived & ~lost
            return Inbox(heard_matrix(network, arrived), values)
        inbox = self._inboxes.get(subject)
        # Most rounds repeat the previous one on their subject, and then its sums still hold.
        if inbox is None or inbox.values is not values:
            inbox = self._inboxes[subject] = Inbox(network.closed, frozen(values))
        return inbox

    def _count_messages(self, senders: Mask) -> int:
        if senders is not self._last_senders:
            self._last_senders, self._last_count = frozen(senders), int(self.network.degrees @ senders)
        return self._last_count

    def _apply_faults(self, senders: Mask | None) -> tuple[Mask | None, Mask | None]:
        """Who still sends in this round, and which directed edges lose their message."""
        if self.crashed is None and (node := self._faults.crashed_node(self.rounds)) is not None:
            self.crashed, self.alive = node, frozen(np.arange(len(self.network)) != node)
        if self.crashed is not None:
            senders = self.alive if senders is None else senders & self.alive
        lost = self._faults.lost_edges(self.rounds)
        if lost is not None and senders is not None:
            lost &= senders[self.network.links[0]]
        return senders, lost
