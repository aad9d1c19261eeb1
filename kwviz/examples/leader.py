"""Leader election by flooding the highest id."""

import networkx as nx

from kwviz import Me, Network, Rounds, State


def node(me: Me) -> Rounds:
    me.leader = me.id
    me.active = True  # still in the race
    news: int | None = me.id
    for _ in range(me.n - 1):
        heard = yield news
        news = None
        if heard and max(heard) > me.leader:
            news = me.leader = max(heard)
            me.active = False


def one_leader(state: State, network: Network, done: bool) -> list[bool] | None:
    """In the end all know the highest id in their component, and only its node is active."""
    if not done:
        return None
    ids = dict(zip(network.labels, network.ids.tolist(), strict=True))
    highest: dict[object, int] = {}
    for part in nx.connected_components(network.to_networkx()):
        highest |= dict.fromkeys(part, max(ids[label] for label in part))
    return [
        bool(state.leader[node] == highest[label] and state.active[node] == (ids[label] == highest[label]))
        for node, label in enumerate(network.labels)
    ]


invariants = [one_leader]
