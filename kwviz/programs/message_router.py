"""Carries a program's messages from the nodes that yield them to their neighbours' inboxes."""

import re
import sys
from typing import Any

import numpy as np

from kwviz.arrays import frozen
from kwviz.graphs.network import Network
from kwviz.graphs.node_ids import HASHED_IDS
from kwviz.model.algorithm import LONGEST_NAME
from kwviz.model.exchange import Exchange
from kwviz.programs import messages
from kwviz.programs.ports import Arrivals, Ports, checked_port, messages_by_port
from kwviz.text import shortened

_HASHED_ID_PATTERN = re.compile(rf"\b\d{{{len(str(HASHED_IDS))}}}\b")


class MessageRouter:
    """Handles one round at a time: `begin_round`, `accept` for each node, `send`, and then `inbox`.

    An edge here is directed: an index into `network.links`.
    """

    def __init__(self, network: Network, net: Exchange, with_texts: bool) -> None:
        self._network, self._net, self._with_texts = network, net, with_texts
        self._outgoing = np.lexsort(network.links[::-1])
        """The edges, sorted by sender and then by port."""
        self._starts: list[int] = [0, *np.cumsum(network.degrees).tolist()]
        names = network.names_of_hashed_ids.items()
        self._names_by_id = {str(number): shortened(name, LONGEST_NAME) for number, name in names}
        self.begin_round()

    def directed_edge(self, node: int, port: Any) -> int:
        """The edge that leaves a node by a port."""
        return int(self._outgoing[self._starts[node] + checked_port(port, self._degree(node))])

    def begin_round(self) -> None:
        n = len(self._network)
        self._outbox, self._senders, self._texts = np.full(n, None), np.zeros(n, dtype=bool), [""] * n
        self._by_port: dict[int, Any] = {}
        """For each edge of a node that yielded `Ports`, its message or None."""
        self._bits, self._any_mutable = 0, False

    def accept(self, node: int, yielded: Any) -> None:
        """Take a copy of what a node yielded."""
        if yielded is None:
            return
        degree = self._degree(node)
        if isinstance(yielded, Ports):
            message = messages.copy_message(messages_by_port(yielded, degree))
            if not (sent := [each for each in message if each is not None]):
                return
            self._by_port |= {self.directed_edge(node, port): each for port, each in enumerate(message)}
        else:
            message = messages.copy_message(yielded)
            sent = [message] if degree else []
        for each in sent:
            self._bits = max(self._bits, messages.bits(each))
        self._any_mutable |= message is not yielded
        self._outbox[node], self._senders[node], self._texts[node] = message, True, self._text(message)

    def send(self) -> None:
        senders = self._network.links[0]
        on_edge, carried, link_texts = self._outbox[senders], self._senders[senders], None
        if self._by_port:
            texts = [self._texts[sender] for sender in senders.tolist()]
            for edge, message in self._by_port.items():
                on_edge[edge], carried[edge] = message, message is not None
                texts[edge] = "" if message is None else self._text(message)
            link_texts = tuple(texts)
        self._net.send(
            "messages",
            self._outbox,
            bits=self._bits,
            senders=frozen(self._senders),
            texts=tuple(self._texts),
            carried=carried if self._by_port else None,
            link_texts=link_texts,
        )
        sent = self._net.latest
        assert sent is not None and sent.senders is not None
        alive = sent.senders[senders]
        on_edge[~alive if sent.lost is None else ~alive | sent.lost] = None
        # An edge and its reverse differ only in the last bit of their index.
        self._incoming: list[Any] = on_edge[self._outgoing ^ 1].tolist()

    def inbox(self, node: int) -> Arrivals:
        by_port = self._incoming[self._starts[node] : self._starts[node + 1]]
        return Arrivals(list(map(messages.copy_message, by_port)) if self._any_mutable else by_port)

    def _degree(self, node: int) -> int:
        return self._starts[node + 1] - self._starts[node]

    def _text(self, message: Any) -> str:
        """A message as it is shown, with each hashed id replaced by its node's name."""
        if not self._with_texts:
            return ""
        text = messages.as_text(message)
        if self._names_by_id:
            text = _HASHED_ID_PATTERN.sub(lambda found: self._names_by_id.get(found[0], found[0]), text)
        return sys.intern(text)
