"""A breadth-first tree. The roots are the nodes whose input is true."""

from typing import Any

import networkx as nx

from kwviz import Me, Network, Rounds, State


def node(me: Me) -> Rounds:
    if me.input:  # a root
        me.distance = 0
        yield "join"
        return
    for hops in range(1, me.n):
        inbox = yield None  # listen
        if inbox:
            me.distance = hops
            up = inbox.by_port.index("join")
            me.mark(up)
            yield "join"
            return


def default_inputs(network: Network) -> list[bool]:
    """One root in each component."""
    roots = {min(part) for part in nx.connected_components(by_index(network))}
    return [node in roots for node in range(len(network))]


def by_index(network: Network) -> "nx.Graph[int]":
    graph: nx.Graph[int] = nx.empty_graph(len(network))
    graph.add_edges_from(network.edges.tolist())
    return graph


def shortest_paths(
    state: State, network: Network, inputs: list[Any], marked: list[set[int]], done: bool
) -> list[bool]:
    """A node has its distance once the wave is due, and one parent a hop nearer."""
    layers = nx.bfs_layers(by_index(network), [node for node, is_root in enumerate(inputs) if is_root])
    true = {node: hops for hops, layer in enumerate(layers) for node in layer}
    known = state.values.get("distance")

    def holds(node: int) -> bool:
        if known is None or known[node] != known[node]:  # NaN: not reached yet
            return node not in true or (true[node] >= state.round and not done)
        nearer = [true.get(parent) for parent in marked[node]]
        return bool(known[node] == true.get(node)) and nearer == ([] if inputs[node] else [true[node] - 1])

    return [holds(node) for node in range(len(network))]


invariants = [shortest_paths]
