"""A colouring with at most Δ + 1 colours."""

from kwviz import Me, Network, Rounds, State


def node(me: Me) -> Rounds:
    free = set(range(me.degree + 1))
    while True:
        mine = me.random(), me.id
        rivals = yield mine
        if all(mine > other for other in rivals):
            me.colour = min(free)
            yield me.colour
            return
        taken = yield None  # listen
        free -= set(taken)


def proper_colouring(state: State, network: Network, done: bool) -> list[bool] | None:
    """No two neighbours share a colour, and in the end each has one from 0 to Δ."""
    colour = state.values.get("colour")  # NaN at a node that has none yet
    if colour is None:
        return [False] * len(network) if done else None

    def holds(node: int) -> bool:
        alike = sum(colour[other] == colour[node] for other in network.neighbourhood(node) if other != node)
        return not alike and (not done or bool(0 <= colour[node] <= network.max_degree))

    return [holds(node) for node in range(len(network))]


invariants = [proper_colouring]
