"""Quick counts that refuse a huge file before its slow parse. The parse still checks the limits exactly."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import chain, count, islice

import numpy as np

from kwviz.formats.shared.simple_edges import edge_keys, sorted_distinct
from kwviz.formats.source import Source
from kwviz.graphs.limits import Limits


def check_counts_by_pattern(source: Source, node: str, tail: str, head: str) -> None:
    """Count with regular expressions: `node` matches each node; `tail` and `head` capture an edge's ends."""
    text, limits = source.text, source.limits
    if len(text) > limits.nodes:
        limits.check_nodes(sum(1 for _ in islice(re.finditer(node, text), limits.nodes + 1)))
    if text.count("target") > limits.edges:
        tails, heads = re.findall(tail, text), re.findall(head, text)
        if len(tails) == len(heads):
            check_edge_count(zip(tails, heads, strict=True), limits)


def check_edge_count(pairs: Iterable[tuple[Hashable, Hashable]], limits: Limits) -> None:
    """Refuse the pairs of node names if they make too many distinct edges."""
    index: defaultdict[Hashable, int] = defaultdict(count().__next__)
    ends = map(index.__getitem__, chain.from_iterable(pairs))
    keys = np.empty(0, dtype=np.int64)
    while (batch := np.fromiter(islice(ends, 2 * (limits.edges // 4 + 1)), dtype=np.int64)).size:
        keys = sorted_distinct(np.concatenate([keys, edge_keys(batch)]))
        limits.check_edges(len(keys))
        if len(index) > limits.nodes:
            return  # the parse says whether these names are too many nodes, or unknown ones
