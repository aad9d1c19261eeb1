"""Sending and receiving by port. A node's ports are its edges, numbered from 0 in the graph's node order."""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

from kwviz.arrays import Mask
from kwviz.graphs.network import Network
from kwviz.programs.guard import RuleError


class Ports:
    """What a node yields to send each neighbour a message of its own.

    Parameters
    ----------
    messages : sequence or dict
        One message for each port, or a dict from ports to messages. A port without one, or with None, is
        silent.

    Examples
    --------
    >>> def node(me):
    ...     inbox = yield kwviz.Ports({0: "hello"})
    ...     me.greeted = len(inbox)
    >>> kwviz.run(nx.path_graph(3), node)[-1].greeted.tolist()
    [1, 2, 0]
    """

    def __init__(self, messages: Iterable[Any] | Mapping[int, Any]) -> None:
        if isinstance(messages, str | bytes | set | frozenset) or not isinstance(messages, Iterable):
            raise RuleError(
                f"Ports takes a list with a message for each port, or a dict; not {messages!r:.60}."
            )
        self._messages = dict(messages) if isinstance(messages, Mapping) else list(messages)

    def __repr__(self) -> str:
        return f"Ports({self._messages!r})"


class Arrivals(list[Any]):
    """The messages that arrived. `by_port` has an entry for every port, and None where nothing did."""

    __slots__ = ("by_port",)

    def __init__(self, by_port: list[Any]) -> None:
        self.extend([message for message in by_port if message is not None])
        self.by_port = by_port


def messages_by_port(ports: Ports, degree: int) -> list[Any]:
    """A message or None for each port."""
    messages = ports._messages
    if isinstance(messages, dict):
        by_port = {checked_port(port, degree): message for port, message in messages.items()}
        return [by_port.get(port) for port in range(degree)]
    if len(messages) != degree:
        raise RuleError(
            f"Ports needs one message for each of this node's {degree} ports, not {len(messages)}."
        )
    return messages


def checked_port(port: Any, degree: int) -> int:
    if isinstance(port, bool) or not isinstance(port, Integral) or not 0 <= int(port) < degree:
        has = {0: "no neighbours", 1: "only port 0"}.get(degree, f"the ports 0 to {degree - 1}")
        raise RuleError(f"there is no port {port!r:.60}: this node has {has}.")
    return int(port)


def marked_neighbours(network: Network, marked: Mask | None) -> list[set[int]]:
    """For each node, the indices of the neighbours whose port it marks."""
    neighbours: list[set[int]] = [set() for _ in network.labels]
    if marked is not None:
        senders, receivers = network.links
        for node, neighbour in zip(senders[marked].tolist(), receivers[marked].tolist(), strict=True):
            neighbours[node].add(neighbour)
    return neighbours
