"""One round's messages, from the nodes that yield them to the inboxes."""

import re
import sys
from typing import Any

import numpy as np

from kwviz.arrays import frozen
from kwviz.graphs.identity import HASHED_IDS
from kwviz.graphs.network import Network
from kwviz.model.algorithm import shortened
from kwviz.model.exchange import Exchange
from kwviz.programs import messages
from kwviz.programs.ports import Arrivals, Ports, links_by_port, spread

_LONGEST_NAME = 20
_LIKE_A_HASHED_ID = re.compile(rf"\b\d{{{len(str(HASHED_IDS))}}}\b")


class Post:
    def __init__(self, network: Network, net: Exchange, with_texts: bool) -> None:
        self._network, self._net, self._with_texts = network, net, with_texts
        self.links = links_by_port(network)
        names = network.names_of_hashed_ids.items()
        self._names = {str(number): shortened(name, _LONGEST_NAME) for number, name in names}
        self.open_round()

    def open_round(self) -> None:
        n = len(self._network)
        self._outbox, self._senders, self._texts = np.full(n, None), np.zeros(n, dtype=bool), [""] * n
        self._on_link: list[Any] = [None] * (2 * self._network.edge_count)
        self._own_texts: dict[int, str] = {}
        self._bits, self._by_port = 0, False

    def accept(self, node: int, yielded: Any) -> None:
        """Take a copy of what a node yielded."""
        links = self.links[node]
        if isinstance(yielded, Ports):
            self._by_port = True
            message = messages.copied(spread(yielded, len(links)))
            sent = {link: each for link, each in zip(links, message, strict=True) if each is not None}
            if not sent:
                return
            self._bits = max(self._bits, *map(messages.bits, sent.values()))
            self._own_texts |= {link: self._text(each) for link, each in sent.items()}
        elif yielded is not None:
            message = messages.copied(yielded)
            sent = dict.fromkeys(links, message)
            self._bits = max(self._bits, messages.bits(message) if links else 0)
        else:
            return
        self._outbox[node], self._senders[node], self._texts[node] = message, True, self._text(message)
        for link, each in sent.items():
            self._on_link[link] = each

    def send(self) -> None:
        carried = link_texts = None
        if self._by_port:
            carried = frozen(np.array([each is not None for each in self._on_link], dtype=bool))
            link_texts = tuple(
                self._own_texts.get(link, self._texts[sender]) if carried[link] else ""
                for link, sender in enumerate(self._network.links[0].tolist())
            )
        self._net.send(
            "messages",
            self._outbox,
            bits=self._bits,
            senders=frozen(self._senders),
            texts=tuple(self._texts),
            carried=carried,
            link_texts=link_texts,
        )
        sent = self._net.latest
        assert sent is not None and sent.senders is not None
        alive = sent.senders[self._network.links[0]]
        self._arrived: list[bool] = (alive if sent.lost is None else alive & ~sent.lost).tolist()

    def inbox(self, node: int) -> Arrivals:
        incoming = (link ^ 1 for link in self.links[node])
        return Arrivals([messages.copied(self._on_link[i]) if self._arrived[i] else None for i in incoming])

    def _text(self, message: Any) -> str:
        """A hashed id reads as its node's name."""
        if not self._with_texts:
            return ""
        text = messages.as_text(message)
        if self._names:
            text = _LIKE_A_HASHED_ID.sub(lambda found: self._names.get(found[0], found[0]), text)
        return sys.intern(text)
