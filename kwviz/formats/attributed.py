"""What GML, GraphML, GEXF, JSON and DOT share: nodes with attributes, and edges between their ids."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from math import isfinite, nan
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.edges import simple_edges
from kwviz.formats.source import Source
from kwviz.formats.wording import quoted
from kwviz.graphs.geometry import checked_points
from kwviz.graphs.inputs import usable_inputs
from kwviz.graphs.network import Network
from kwviz.text import count

MAX_NESTING = 100
_GLOBE = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
Attributes = dict[str, Any]


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"The file nests more than {MAX_NESTING} levels deep.")


def upwards(y: str) -> str:
    """yEd's y grows downwards."""
    return f"-{y}".removeprefix("--")


def is_missing(value: Any) -> bool:
    """igraph and pandas write NaN for a number they lack, and R writes NA."""
    return value is None or (
        isinstance(value, str | float) and str(value).strip().lstrip("+-").lower() in ("", "nan", "na")
    )


def node_number(name: str, attribute: str, given: Any) -> float:
    with suppress(TypeError, ValueError, OverflowError):
        if isfinite(value := float(given)):
            return value
    raise InputError(f"The {attribute} of node {quoted(name)} is {quoted(str(given))}, not a number.")


def node_costs(nodes: Mapping[str, Attributes]) -> list[float]:
    return [node_number(name, "cost", node.get("cost", 1)) for name, node in nodes.items()]


@dataclass
class Collector:
    source: Source
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str]] = field(default_factory=list)
    directed: bool = False
    weighted: bool = False
    graphs: int = 1
    boxes: set[str] = field(default_factory=set)
    """The nodes that a drawing program made only to group others."""

    def add_node(self, name: str | None, attributes: Mapping[str, Any]) -> Attributes:
        """Returns the node's attributes, by lower-case name, for the caller to add to.

        Formats differ in how they tell a number from text, so the caller gives "input" its type.
        """
        if name is None:
            raise InputError(f"Node number {len(self.nodes) + 1:,} has no id.")
        if name in self.nodes:
            raise InputError(f"Two nodes have the id {quoted(name)}.")
        self.source.limits.check_nodes(len(self.nodes) + 1)
        self.nodes[name] = {key.lower(): value for key, value in attributes.items()}
        return self.nodes[name]

    def add_edge(self, tail: str | None, head: str | None) -> None:
        if tail is None or head is None:
            raise InputError(f"Edge number {len(self.edges) + 1:,} lacks a source or a target.")
        self.edges.append((tail, head))
        # An edge may be listed in both directions.
        self.source.limits.check_edges(len(self.edges) // 2)

    def network(self) -> Network:
        notes = self.source.notes
        if self.graphs > 1:
            notes.append(f"The file holds {self.graphs:,} graphs; this is the first.")
        if self.directed:
            notes.append("The direction of edges is dropped.")
        if self.weighted:
            notes.append("Edge weights are ignored.")
        if self.boxes and (idle := self.boxes.difference(*self.edges)):
            notes.append(f"Left out {count(len(idle), 'box', 'boxes')} around groups of nodes.")
            self.nodes = {name: node for name, node in self.nodes.items() if name not in idle}
        edges = simple_edges(self._pairs(), self.source.limits, notes)
        positions, geographic = self._positions()
        costs = node_costs(self.nodes)
        inputs = usable_inputs((node.get("input") for node in self.nodes.values()), notes)
        return Network.from_edges(
            self._labels(), edges, costs=costs, positions=positions, geographic=geographic, inputs=inputs
        )

    def _pairs(self) -> Iterator[tuple[int, int]]:
        index = {name: i for i, name in enumerate(self.nodes)}
        for ends in self.edges:
            for end in ends:
                if end not in index:
                    raise InputError(f"An edge ends at {quoted(end)}, but no node has that id.")
            yield index[ends[0]], index[ends[1]]

    def _labels(self) -> list[str]:
        given = [node.get("label") or node.get("name") for node in self.nodes.values()]
        labels = [label for label in given if isinstance(label, str) and label]
        if len(set(labels)) == len(self.nodes):
            return labels
        if labels:
            self.source.notes.append("Nodes go by their ids, as some labels are missing or repeated.")
        return list(self.nodes)

    def _positions(self) -> tuple[list[tuple[float, float]] | None, bool]:
        for x, y in (*_GLOBE, ("x", "y")):
            placed = {
                name: (node_number(name, x, node[x]), node_number(name, y, node[y]))
                for name, node in self.nodes.items()
                if not (is_missing(node.get(x)) or is_missing(node.get(y)))
            }
            if placed:
                checked_points(list(placed.values()), (x, y) in _GLOBE, tuple(placed))
                if missing := len(self.nodes) - len(placed):
                    self.source.notes.append(f"No position is stored for {missing:,} of the nodes.")
                return [placed.get(name, (nan, nan)) for name in self.nodes], (x, y) in _GLOBE
        return None, False
