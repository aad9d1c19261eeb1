"""The immutable graph that the rest of kwviz works on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from kwviz.arrays import Array, Floats, Mask, frozen
from kwviz.errors import InputError
from kwviz.graphs.node_ids import HASHED_IDS, node_ids, node_keys
from kwviz.graphs.node_inputs import Inputs, checked_inputs, usable_inputs
from kwviz.text import count

if TYPE_CHECKING:
    import networkx as nx

GraphLike: TypeAlias = "Network | nx.Graph[Any]"


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """A simple undirected graph that cannot be changed. Per-node arrays follow the order of `labels`.

    Build one with `from_edges`, `from_networkx`, `kwviz.unit_disk` or `kwviz.load`.

    Examples
    --------
    >>> network = kwviz.Network.from_networkx(nx.path_graph("abc"))
    >>> network.labels, network.degrees.tolist(), network.edge_count
    (('a', 'b', 'c'), [1, 2, 1], 2)
    """

    labels: tuple[Hashable, ...]
    closed: csr_array[np.float64]
    """Adjacency plus identity: row v lists the closed neighbourhood N(v), in ascending order."""
    costs: Floats
    positions: Floats | None = None
    """Shape (n, 2). A row of NaN is a node with no stored position."""
    radius: float | None = None
    """The radio range if the edges follow from the positions; None if they are listed one by one."""
    geographic: bool = False
    """Positions are (longitude, latitude) in degrees, and the radius is in metres."""
    name: str = ""
    notes: tuple[str, ...] = ()
    """What was assumed while reading the graph, a sentence each."""
    inputs: Inputs | None = None
    """What a program reads as `me.input`: None, a bool, a number or text. None if no node has one."""

    @classmethod
    def from_edges(
        cls,
        labels: Iterable[Hashable],
        edges: ArrayLike,
        *,
        costs: ArrayLike | None = None,
        positions: ArrayLike | None = None,
        radius: float | None = None,
        geographic: bool = False,
        name: str = "",
        notes: Iterable[str] = (),
        inputs: Iterable[Any] | None = None,
    ) -> Network:
        """Build from pairs of indices. Direction, repeats and self-loops are dropped.

        Parameters
        ----------
        labels : iterable of hashables
        edges : (m, 2) array of int
            Indices into `labels`.
        costs, positions : array, optional
            A positive number, and an (x, y), for each node.
        radius, geographic, name, notes
            Kept as the attributes of those names.
        inputs : sequence, optional
            None, a bool, a finite number or text for each node.

        Returns
        -------
        Network

        Raises
        ------
        InputError
            If a label repeats, an index is out of range, or the costs, positions or inputs do not fit.

        Examples
        --------
        >>> kwviz.Network.from_edges("abc", [(0, 1), (1, 0), (1, 2)])
        <Network of 3 nodes and 2 edges, Δ = 2>
        """
        names = tuple(labels)
        if not isinstance(labels, range) and len(set(names)) < len(names):
            repeated = Counter(names).most_common(1)[0][0]
            raise InputError(f"Two nodes are both named {repeated!r}.")
        return cls(
            labels=names,
            closed=_closed_neighbourhoods(len(names), edges),
            costs=checked_costs(names, costs),
            positions=None if positions is None else _checked_positions(len(names), positions),
            radius=radius,
            geographic=geographic,
            name=name,
            notes=tuple(notes),
            inputs=checked_inputs(names, inputs),
        )

    @classmethod
    def from_networkx(cls, graph: nx.Graph[Any]) -> Network:
        """Convert from networkx. Direction, repeats and self-loops are dropped.

        Parameters
        ----------
        graph : networkx.Graph
            The node attributes `cost` (default 1), `pos` (or else `x` and `y`) and `input` are read, and
            the graph attribute `geographic`. An input that is not a bool, a finite number or text is left
            out, with a note.

        Returns
        -------
        Network

        Raises
        ------
        InputError
            If a cost is not a positive number.

        Examples
        --------
        >>> kwviz.Network.from_networkx(nx.petersen_graph())
        <Network of 10 nodes and 15 edges, Δ = 3>
        """
        index = {label: i for i, label in enumerate(graph)}
        geographic = graph.graph.get("geographic") is True
        notes: list[str] = []
        inputs = usable_inputs((graph.nodes[label].get("input") for label in graph), notes)
        return cls.from_edges(
            index,
            [(index[u], index[v]) for u, v in graph.edges()],
            costs=[cost for _, cost in graph.nodes(data="cost", default=1)],
            positions=_positions_from_attributes([graph.nodes[label] for label in graph], geographic),
            geographic=geographic,
            name=str(graph.name),
            notes=notes,
            inputs=inputs,
        )

    def to_networkx(self) -> nx.Graph[Any]:
        """Convert to networkx.

        Returns
        -------
        networkx.Graph
            With the node attributes `cost` and, where stored, `pos` and `input`.

        Examples
        --------
        >>> kwviz.unit_disk([(0, 0), (1, 0)], 1).to_networkx().nodes[1]
        {'cost': 1.0, 'pos': (1.0, 0.0)}
        """
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph(name=self.name)
        if self.geographic:
            graph.graph["geographic"] = True
        for i, label in enumerate(self.labels):
            graph.add_node(label, cost=float(self.costs[i]))
            if self.positions is not None and not np.isnan(self.positions[i, 0]):
                graph.nodes[label]["pos"] = tuple(self.positions[i].tolist())
            if self.inputs is not None and self.inputs[i] is not None:
                graph.nodes[label]["input"] = self.inputs[i]
        graph.add_edges_from((self.labels[u], self.labels[v]) for u, v in self.edges.tolist())
        return graph

    def __len__(self) -> int:
        return len(self.labels)

    def __repr__(self) -> str:
        size = f"{count(len(self), 'node')} and {count(self.edge_count, 'edge')}"
        return f"<Network of {size}, Δ = {self.max_degree}>"

    @cached_property
    def degrees(self) -> Array:
        return frozen(np.diff(self.closed.indptr).astype(np.int32) - 1)

    @cached_property
    def max_degree(self) -> int:
        return int(self.degrees.max(initial=0))

    @cached_property
    def edge_count(self) -> int:
        return (self.closed.nnz - len(self)) // 2

    @cached_property
    def edges(self) -> Array:
        """Index pairs (u, v) with u < v, in ascending order."""
        rows = np.repeat(np.arange(len(self), dtype=np.int32), self.degrees + 1)
        upper = rows < self.closed.indices
        return frozen(np.column_stack([rows[upper], self.closed.indices[upper]]))

    @cached_property
    def links(self) -> tuple[Array, Array]:
        """The directed edges, as senders and receivers: each of `edges` forwards and then backwards."""
        return frozen(self.edges.ravel()), frozen(self.edges[:, ::-1].ravel())

    @cached_property
    def component_count(self) -> int:
        return int(connected_components(self.closed, directed=False)[0]) if len(self) else 0

    @cached_property
    def keys(self) -> Array:
        """Each node's identity as a number, from which its coins are drawn."""
        return frozen(node_keys(self.labels))

    @cached_property
    def ids(self) -> Array:
        """Each node's `me.id`."""
        return frozen(node_ids(self.labels, self.keys))

    @cached_property
    def names_of_hashed_ids(self) -> dict[int, str]:
        """The label, as text, behind each id that is not the label itself."""
        pairs = zip(self.ids.tolist(), self.labels, strict=True)
        return {number: str(label) for number, label in pairs if number >= HASHED_IDS}

    def neighbourhood(self, node: int) -> Array:
        """The closed neighbourhood N(node).

        Parameters
        ----------
        node : int
            An index into `labels`.

        Returns
        -------
        array of int
            The indices of the node and its neighbours, in ascending order.

        Examples
        --------
        >>> kwviz.named_graph("path", 5).neighbourhood(2).tolist()
        [1, 2, 3]
        """
        return self.closed.indices[self.closed.indptr[node] : self.closed.indptr[node + 1]]

    def reduce_around(self, combine: np.ufunc, values: Array) -> Array:
        """For each node, `values` combined over N(v), as by np.maximum."""
        return combine.reduceat(values.take(self.closed.indices), self.closed.indptr[:-1])

    def labels_where(self, mask: Mask) -> tuple[Hashable, ...]:
        return tuple(map(self.labels.__getitem__, np.flatnonzero(mask).tolist()))


class NodeData(TypedDict):
    """What goes with a node into another graph, as arguments of `from_edges` and `unit_disk`."""

    costs: ArrayLike
    inputs: Inputs | None


def node_data(network: Network, nodes: ArrayLike | None = None) -> NodeData:
    """The costs and inputs of these nodes, or of all. The index past the last stands for a new node."""
    chosen = np.arange(len(network)) if nodes is None else np.asarray(nodes)
    inputs = network.inputs and tuple(map((*network.inputs, None).__getitem__, chosen.tolist()))
    return {"costs": np.append(network.costs, 1)[chosen], "inputs": inputs}


def as_network(graph: GraphLike) -> Network:
    """Accept a Network or a networkx graph."""
    if isinstance(graph, Network):
        return graph
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(f"Expected a kwviz.Network or a networkx graph, not {type(graph).__name__}.")
    return Network.from_networkx(graph)


def _closed_neighbourhoods(n: int, edges: ArrayLike) -> csr_array[np.float64]:
    raw = _checked_pairs(edges, "Edges")
    if raw.size and raw.dtype.kind not in "iu":
        raise InputError("Edges must be pairs of whole numbers: indices into the labels.")
    pairs = raw.astype(np.int64, copy=False)
    if pairs.size and (pairs.min() < 0 or pairs.max() >= n):
        outside = pairs[(pairs < 0) | (pairs >= n)][0]
        raise InputError(f"An edge names node index {outside}, but the graph has {n} nodes.")
    diagonal = np.arange(n, dtype=np.int32)
    rows = np.concatenate([pairs[:, 0], pairs[:, 1], diagonal], dtype=np.int32)
    columns = np.concatenate([pairs[:, 1], pairs[:, 0], diagonal], dtype=np.int32)
    pattern = csr_array((np.ones(len(rows), dtype=bool), (rows, columns)), shape=(n, n))
    closed: csr_array[np.float64] = pattern.astype(np.float64)
    for array in (closed.data, closed.indices, closed.indptr):
        frozen(array)
    return closed


def checked_costs(labels: Sequence[Hashable], costs: Any) -> Floats:
    if costs is None:
        return frozen(np.ones(len(labels)))
    if not hasattr(costs, "__len__"):
        raise InputError("Costs must be a sequence with one number for each node.")
    if len(costs) != len(labels):
        raise InputError(f"There are {len(costs)} costs for {len(labels)} nodes.")
    values = np.array([_float_or_nan(cost) for cost in costs], dtype=np.float64)
    bad = np.flatnonzero(~(np.isfinite(values) & (values > 0)))
    if bad.size:
        raise InputError(f"Node {labels[bad[0]]} has cost {costs[bad[0]]}; a cost must be a positive number.")
    return frozen(values)


def _checked_positions(n: int, positions: ArrayLike) -> Floats:
    values = _checked_pairs(positions, "Positions").astype(np.float64)
    if len(values) != n or np.isinf(values).any():
        raise InputError(f"Positions must be {n} pairs of finite numbers, one for each node.")
    return frozen(values)


def _checked_pairs(raw: Any, what: str) -> Array:
    try:
        array = np.asarray(raw)
    except ValueError:
        raise InputError(f"{what} must be pairs of numbers, but their lengths differ.") from None
    if array.size and (array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind not in "iuf"):
        raise InputError(f"{what} must be pairs of numbers, in the shape (n, 2).")
    return array.reshape(-1, 2)


def _float_or_nan(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return np.nan


def _positions_from_attributes(nodes: Sequence[Mapping[str, Any]], geographic: bool) -> ArrayLike | None:
    """Positions from `pos`, or else from x and y. Those may mean something else, so they must fit."""
    if any(node.get("pos") is not None for node in nodes):
        return [_position_or_nan(node.get("pos")) for node in nodes]
    positions = np.full((len(nodes), 2), np.nan)
    for i, node in enumerate(nodes):
        if all(isinstance(node.get(axis), Real | str) for axis in "xy"):
            positions[i] = _position_or_nan((node["x"], node["y"]))
    known = positions[~np.isnan(positions[:, 0])]
    spread = len(known) == 1 or (known != known[:1]).any()
    return positions if spread and (abs(known) <= ((180, 90) if geographic else 1e15)).all() else None


def _position_or_nan(value: Any) -> tuple[float, float]:
    """The first two numbers of a `pos` attribute, or NaN if it holds none."""
    if isinstance(value, Sequence | np.ndarray) and not isinstance(value, str) and len(value) >= 2:
        x, y = _float_or_nan(value[0]), _float_or_nan(value[1])
        if np.isfinite([x, y]).all():
            return x, y
    return np.nan, np.nan
