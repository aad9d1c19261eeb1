"""Tables with a row for each edge, as SNAP, KONECT, networkx and Gephi write them."""

from collections.abc import Hashable, Iterable
from dataclasses import replace

from kwviz.errors import InputError
from kwviz.formats.table import Table
from kwviz.graphs.limits import Limits
from kwviz.graphs.network import Network
from kwviz.text import count

_WIDEST = 4  # two ends, a weight and a time


def read(table: Table, limits: Limits) -> Network:
    columns = table.columns.get("source", 0), table.columns.get("target", 1)
    index: dict[str, int] = {}
    edges = []
    for line, cells in table.rows:
        ends = [cells[i] for i in columns if i < len(cells) and cells[i]]
        if len(ends) < 2 or len(cells) > max(len(table.header), _WIDEST):
            raise InputError(f"Line {line} is neither an edge nor a point: {' '.join(cells)!r:.60}.")
        edges.append((index.setdefault(ends[0], len(index)), index.setdefault(ends[1], len(index))))
    notes = [*table.notes, "Read as undirected edges."]
    if any(len(cells) > 2 for _, cells in table.rows):
        notes.append("Weights and other columns are ignored.")
    return simple_graph(index, edges, notes, limits)


def simple_graph(labels: Iterable[Hashable], edges: list[tuple[int, int]], notes: list[str], limits: Limits) -> Network:
    """Build the graph, and note what had to be merged to make it simple."""
    names = tuple(labels)
    limits.check_nodes(len(names))
    network = Network.from_edges(names, edges)
    limits.check_edges(network.edge_count)
    loops = sum(u == v for u, v in edges)
    if loops:
        notes = [*notes, f"{count(loops, 'self-loop is', 'self-loops are')} dropped; the nodes stay."]
    if repeats := len(edges) - loops - network.edge_count:
        notes = [*notes, f"{count(repeats, 'repeated or reversed edge is', 'repeated or reversed edges are')} merged."]
    return replace(network, notes=tuple(notes))
