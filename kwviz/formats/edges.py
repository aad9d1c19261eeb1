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
    proper = loops = 0
    # A batch that is just over the limit refuses a huge file without reading the rest.
    size = limits.edges + 1
    while (batch := np.fromiter(islice(ends, 2 * size), dtype=np.int64)).size:
        low, high = np.sort(batch.reshape(-1, 2), axis=1).T
        fresh = (low << 32 | high)[low != high]
        proper += len(fresh)
        loops += len(low) - len(fresh)
        keys = distinct_keys(np.concatenate([keys, fresh]))
        limits.check_edges(len(keys))
        size = max(limits.edges - len(keys), limits.edges // 8) + 1
    if proper > len(keys):
        notes.append(f"Merged {count(proper - len(keys), 'repeated or reversed edge')}.")
    if loops:
        notes.append(
            f"Dropped {count(loops, 'self-loop')}; {'the node stays' if loops == 1 else 'the nodes stay'}."
        )
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF])


def distinct_keys(keys: Array) -> Array:
    """Sorted. np.unique hashes, which is slower."""
    ordered = np.sort(keys)
    return ordered.compress(np.diff(ordered, prepend=-1) != 0)
