"""What the stage's gestures do to the store. A message is plain data that names a node by its label."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

from kwviz.errors import InputError
from kwviz.graphs import editing
from kwviz.graphs.inputs import input_from_text, usable_inputs
from kwviz.graphs.layout import from_plane
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.workbench.store import Store

EDITS = ("add", "move", "delete", "link", "cost", "input", "clear", "undo", "redo")


def apply_edit(store: Store, message: Mapping[str, Any]) -> None:
    def node(network: Network, role: str = "node") -> int:
        names = [str(label) for label in network.labels]
        if message[role] not in names:
            raise InputError(f"Node {message[role]} is no longer in the graph.")
        return names.index(message[role])

    def place(network: Network) -> tuple[float, float]:
        point = message["at"]
        if len(point) != 2 or not all(isinstance(each, Real) for each in point):
            raise InputError(f"A place is two numbers, not {point!r:.60}.")
        return from_plane(network, *point)

    def with_input(network: Network) -> Network:
        """The other nodes keep the inputs that they show, which may be the program's defaults."""
        shown = network.inputs or usable_inputs(store.trace.setup.algorithm.inputs or (), [])
        return editing.set_input(
            replace(network, inputs=shown), node(network), input_from_text(message["text"])
        )

    commands = {"undo": store.undo, "redo": store.redo}
    edits: dict[str, Callable[[Network], Network]] = {
        "add": lambda graph: editing.add_node(graph, place(graph), limits=PAGE),
        "move": lambda graph: editing.move_node(graph, node(graph), place(graph), limits=PAGE),
        "delete": lambda graph: editing.delete_nodes(graph, [node(graph)]),
        "link": lambda graph: editing.toggle_edge(graph, node(graph), node(graph, "partner"), limits=PAGE),
        "cost": lambda graph: editing.set_cost(graph, node(graph), message["cost"]),
        "input": with_input,
        "clear": editing.cleared,
    }
    if message["action"] in commands:
        commands[message["action"]]()
    else:
        store.edit(edits[message["action"]])
