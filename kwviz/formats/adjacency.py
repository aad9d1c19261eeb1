"""From the nonzero entries of a square matrix to a graph."""

from collections.abc import Hashable, Sequence

import numpy as np
from scipy.sparse import csr_array

from kwviz.arrays import Array
from kwviz.formats.source import Source
from kwviz.graphs.network import Network
from kwviz.text import count


class Adjacency:
    def __init__(self, source: Source, nodes: int) -> None:
        source.limits.check_nodes(nodes)
        self._source = source
        self._places = [np.empty((2, 0), dtype=np.int64)]
        self._above = self._below = 0

    def add(self, rows: Array, columns: Array) -> None:
        """Enter the places of further nonzero entries. Either triangle alone may break the limit."""
        self._places.append(np.stack([rows, columns]))
        self._above += int(np.count_nonzero(rows < columns))
        self._below += int(np.count_nonzero(rows > columns))
        self._source.limits.check_edges(max(self._above, self._below))

    def network(self, labels: Sequence[Hashable], values: Array, *, triangle: bool = False) -> Network:
        """`values` are the entries in the order they were added. A `triangle` stands for both halves."""
        notes = self._source.notes
        rows, columns = np.concatenate(self._places, axis=1)
        proper = rows != columns
        rows, columns, values = rows[proper], columns[proper], values[proper]
        matrix = csr_array((values, (rows, columns)), shape=(len(labels), len(labels)))
        if np.any(values != 1):
            notes.append("Edge weights are ignored: every nonzero entry is an edge.")
        if not triangle and (uneven := int((matrix - matrix.T).count_nonzero()) // 2):
            notes.append(
                f"The matrix is not symmetric in {count(uneven, 'pair')} of entries; "
                "direction is dropped, so either entry makes an edge."
            )
        if loops := len(proper) - len(rows):
            notes.append(f"Dropped {count(loops, 'self-loop')} on the diagonal.")
        network = Network.from_edges(labels, np.column_stack([rows, columns]))
        self._source.limits.check_edges(network.edge_count)
        return network
