"""Carries out the requests that edit the graph. They name a node by its label."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

from kwviz.errors import InputError
from kwviz.graphs import editing
from kwviz.graphs.layout import from_plane
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import input_from_text, usable_inputs
from kwviz.workbench.store import Store

EDITS = ("add", "move", "delete", "toggle_edge", "cost", "input", "clear")


def apply_edit(store: Store, request: Mapping[str, Any]) -> None:
    def index(network: Network, role: str = "node") -> int:
        names = [str(label) for label in network.labels]
        if request[role] not in names:
            raise InputError(f"Node {request[role]} is no longer in the graph.")
        return names.index(request[role])

    def position(network: Network) -> tuple[float, float]:
        point = request["at"]
        if len(point) != 2 or not all(isinstance(each, Real) for each in point):
            raise InputError(f"A position is two numbers, not {point!r:.60}.")
        return from_plane(network, *point)

    def with_input(network: Network) -> Network:
        """Set one input. The other nodes keep those that they show, which may be the program's defaults."""
        shown = network.inputs or usable_inputs(store.trace.setup.algorithm.inputs or (), [])
        return editing.set_input(
            replace(network, inputs=shown), index(network), input_from_text(request["text"])
        )

    edits: dict[str, Callable[[Network], Network]] = {
        "add": lambda graph: editing.add_node(graph, position(graph), limits=PAGE),
        "move": lambda graph: editing.move_node(graph, index(graph), position(graph), limits=PAGE),
        "delete": lambda graph: editing.delete_nodes(graph, [index(graph)]),
        "toggle_edge": lambda graph: editing.toggle_edge(
            graph, index(graph), index(graph, "partner"), limits=PAGE
        ),
        "cost": lambda graph: editing.set_cost(graph, index(graph), request["cost"]),
        "input": with_input,
        "clear": editing.cleared,
    }
    store.edit(edits[request["action"]])
