"""Build a graph from the nonzero entries of an adjacency matrix."""

from collections.abc import Hashable, Sequence

import numpy as np
from scipy.sparse import csr_array

from kwviz.arrays import Array
from kwviz.formats.source import Source
from kwviz.graphs.network import Network
from kwviz.text import count


class MatrixBuilder:
    """Collects a matrix's nonzero entries, and stops as soon as they are too many."""

    def __init__(self, source: Source, nodes: int) -> None:
        source.limits.check_nodes(nodes)
        self._source = source
        self._indices = [np.empty((2, 0), dtype=np.int64)]
        self._above_diagonal = self._below_diagonal = 0

    def add(self, rows: Array, columns: Array) -> None:
        """Add the indices of further nonzero entries. Either triangle alone may break the limit."""
        self._indices.append(np.stack([rows, columns]))
        self._above_diagonal += int(np.count_nonzero(rows < columns))
        self._below_diagonal += int(np.count_nonzero(rows > columns))
        self._source.limits.check_edges(max(self._above_diagonal, self._below_diagonal))

    def network(self, labels: Sequence[Hashable], values: Array, *, triangle: bool = False) -> Network:
        """The graph. `values` are the entries in the order added; a `triangle` stands for both halves."""
        notes = self._source.notes
        rows, columns = np.concatenate(self._indices, axis=1)
        off_diagonal = rows != columns
        rows, columns, values = rows[off_diagonal], columns[off_diagonal], values[off_diagonal]
        matrix = csr_array((values, (rows, columns)), shape=(len(labels), len(labels)))
        if np.any(values != 1):
            notes.append("Edge weights are ignored: every nonzero entry is an edge.")
        if not triangle and (asymmetric_pairs := int((matrix - matrix.T).count_nonzero()) // 2):
            notes.append(
                f"The matrix is not symmetric in {count(asymmetric_pairs, 'pair')} of entries; "
                "direction is dropped, so either entry makes an edge."
            )
        if loops := len(off_diagonal) - len(rows):
            notes.append(f"Dropped {count(loops, 'self-loop')} on the diagonal.")
        network = Network.from_edges(labels, np.column_stack([rows, columns]))
        self._source.limits.check_edges(network.edge_count)
        return network
