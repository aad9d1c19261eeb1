"""A maximal matching."""

from kwviz import Me, Network, Ports, Rounds, State


def node(me: Me) -> Rounds:
    me.status = "free"
    while True:
        ids = yield me.id  # of the free nodes
        if not ids:
            me.status = "single"
            return
        port = ids.by_port.index(max(ids))
        asks = yield Ports({port: "you?"})
        if asks.by_port[port]:
            me.status = "paired"
            me.mark(port)
            return


def maximal_matching(state: State, network: Network, marked: list[set[int]], done: bool) -> list[bool]:
    """Marks come in pairs, one to a node, and in the end no edge joins two without."""

    def holds(node: int) -> bool:
        if marked[node]:
            return len(marked[node]) == 1 and all(node in marked[partner] for partner in marked[node])
        return not done or all(marked[other] for other in network.neighbourhood(node) if other != node)

    return [holds(node) for node in range(len(network))]


invariants = [maximal_matching]
