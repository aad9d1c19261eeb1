"""Collect a file's edges into a simple undirected graph, within the limits."""

from collections.abc import Iterable
from itertools import chain, islice

import numpy as np

from kwviz.arrays import Array
from kwviz.graphs.limits import Limits
from kwviz.text import count


def simple_edges(pairs: Iterable[tuple[int, int]], limits: Limits, notes: list[str]) -> Array:
    """The distinct edges among pairs of node indices. What was dropped is added to `notes`."""
    ends = chain.from_iterable(pairs)
    keys = np.empty(0, dtype=np.int64)
    non_loops = loops = 0
    # A batch that is just over the limit refuses a huge file without reading the rest.
    batch_size = limits.edges + 1
    while (batch := np.fromiter(islice(ends, 2 * batch_size), dtype=np.int64)).size:
        new_keys = edge_keys(batch)
        non_loops += len(new_keys)
        loops += len(batch) // 2 - len(new_keys)
        keys = sorted_distinct(np.concatenate([keys, new_keys]))
        limits.check_edges(len(keys))
        batch_size = max(limits.edges - len(keys), limits.edges // 8) + 1
    if non_loops > len(keys):
        notes.append(f"Merged {count(non_loops - len(keys), 'repeated or reversed edge')}.")
    if loops:
        notes.append(
            f"Dropped {count(loops, 'self-loop')}; {'the node stays' if loops == 1 else 'the nodes stay'}."
        )
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF])


def edge_keys(ends: Array) -> Array:
    """One number for each edge in u₁, v₁, u₂, v₂, ..., whatever its direction. Self-loops are left out."""
    u, v = ends[::2], ends[1::2]
    keys: Array = np.minimum(u, v) << 32 | np.maximum(u, v)
    return keys.compress(u != v)


def sorted_distinct(keys: Array) -> Array:
    """Like np.unique, which hashes and is slower."""
    ordered = np.sort(keys)
    return ordered.compress(np.diff(ordered, prepend=-1) != 0)
