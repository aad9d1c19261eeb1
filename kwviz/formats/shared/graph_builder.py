"""Build a graph from nodes with attributes and edges between their ids: GML, GraphML, GEXF, JSON, DOT."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from math import isfinite, nan
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.shared.simple_edges import simple_edges
from kwviz.formats.source import Source
from kwviz.graphs.geometry import checked_points
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import usable_inputs
from kwviz.text import count

MAX_NESTING = 100
_GEOGRAPHIC_AXES = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
Attributes = dict[str, Any]


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"The file nests more than {MAX_NESTING} levels deep.")


def flipped_y(y: str) -> str:
    """Negate a coordinate, as text. yEd's y grows downwards."""
    return f"-{y}".removeprefix("--")


def is_missing(value: Any) -> bool:
    """Whether a value stands for "no number": igraph and pandas write NaN, and R writes NA."""
    return value is None or (
        isinstance(value, str | float) and str(value).strip().lstrip("+-").lower() in ("", "nan", "na")
    )


def numeric_attribute(name: str, attribute: str, raw: Any) -> float:
    with suppress(TypeError, ValueError, OverflowError):
        if isfinite(value := float(raw)):
            return value
    raise InputError(f"The {attribute} of node {quoted(name)} is {quoted(str(raw))}, not a number.")


def node_costs(nodes: Mapping[str, Attributes]) -> list[float]:
    return [numeric_attribute(name, "cost", node.get("cost", 1)) for name, node in nodes.items()]


@dataclass
class GraphBuilder:
    """Collects the nodes and edges that a parser finds, and makes a Network of them."""

    source: Source
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str]] = field(default_factory=list)
    directed: bool = False
    weighted: bool = False
    graph_count: int = 1
    group_boxes: set[str] = field(default_factory=set)
    """The nodes that a drawing program made only to group others."""

    def add_node(self, name: str | None, attributes: Mapping[str, Any]) -> Attributes:
        """Add a node, and return its attributes by lower-case name, for the caller to add to.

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
        if self.graph_count > 1:
            notes.append(f"The file holds {self.graph_count:,} graphs; this is the first.")
        if self.directed:
            notes.append("The direction of edges is dropped.")
        if self.weighted:
            notes.append("Edge weights are ignored.")
        if self.group_boxes and (unconnected_boxes := self.group_boxes.difference(*self.edges)):
            notes.append(f"Left out {count(len(unconnected_boxes), 'box', 'boxes')} around groups of nodes.")
            self.nodes = {name: node for name, node in self.nodes.items() if name not in unconnected_boxes}
        edges = simple_edges(self._index_pairs(), self.source.limits, notes)
        positions, geographic = self._positions()
        costs = node_costs(self.nodes)
        inputs = usable_inputs((node.get("input") for node in self.nodes.values()), notes)
        return Network.from_edges(
            self._labels(), edges, costs=costs, positions=positions, geographic=geographic, inputs=inputs
        )

    def _index_pairs(self) -> Iterator[tuple[int, int]]:
        index = {name: i for i, name in enumerate(self.nodes)}
        for ends in self.edges:
            for end in ends:
                if end not in index:
                    raise InputError(f"An edge ends at {quoted(end)}, but no node has that id.")
            yield index[ends[0]], index[ends[1]]

    def _labels(self) -> list[str]:
        """The nodes' labels or names if those tell all of them apart, and else their ids."""
        candidates = [node.get("label") or node.get("name") for node in self.nodes.values()]
        labels = [label for label in candidates if isinstance(label, str) and label]
        if len(set(labels)) == len(self.nodes):
            return labels
        if labels:
            self.source.notes.append("Nodes go by their ids, as some labels are missing or repeated.")
        return list(self.nodes)

    def _positions(self) -> tuple[list[tuple[float, float]] | None, bool]:
        """The positions from the first pair of axes that some node has, and whether they are geographic."""
        for x, y in (*_GEOGRAPHIC_AXES, ("x", "y")):
            positions = {
                name: (numeric_attribute(name, x, node[x]), numeric_attribute(name, y, node[y]))
                for name, node in self.nodes.items()
                if not (is_missing(node.get(x)) or is_missing(node.get(y)))
            }
            if positions:
                checked_points(list(positions.values()), (x, y) in _GEOGRAPHIC_AXES, tuple(positions))
                if missing := len(self.nodes) - len(positions):
                    self.source.notes.append(f"No position is stored for {missing:,} of the nodes.")
                return [positions.get(name, (nan, nan)) for name in self.nodes], (x, y) in _GEOGRAPHIC_AXES
        return None, False
