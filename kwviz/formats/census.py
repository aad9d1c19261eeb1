"""Quick counts that refuse a huge file before its slow parse. The parse still checks the limits exactly."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import chain, count, islice

import numpy as np

from kwviz.formats.edges import distinct_keys
from kwviz.formats.rows import SPACES
from kwviz.formats.source import Source
from kwviz.formats.table import Table
from kwviz.graphs.limits import Limits


def check_counts(source: Source, node: str, tail: str, head: str) -> None:
    """`node` matches once for each node. `tail` and `head` each capture one end of every edge."""
    text, limits = source.text, source.limits
    if len(text) > limits.nodes:
        limits.check_nodes(sum(1 for _ in islice(re.finditer(node, text), limits.nodes + 1)))
    if text.count("target") > limits.edges:
        tails, heads = re.findall(tail, text), re.findall(head, text)
        if len(tails) == len(heads):
            check_pairs(zip(tails, heads, strict=True), limits)


def check_plain_rows(table: Table) -> None:
    """Count the edges in a table's first two columns, leaving out the rows that take care to read."""
    source = table.source
    if source.sheet or source.text.count("\n") <= source.limits.edges or '"' in source.text:
        return
    gap = r"[ \t]+" if table.delimiter == SPACES else f" *{re.escape(table.delimiter)} *"
    unless_header = f"(?!{re.escape(table.header[0])})" if table.header and table.header[0] else ""
    name = r"(?!(?:NA|NaN|nan)\b)([\w.-]+)"
    row = re.compile(rf"^{unless_header}{name}{gap}{name}(?:$|{gap})", re.MULTILINE)
    check_pairs(
        chain.from_iterable(row.findall(text) for _, text in source.blocks(table.skip)), source.limits
    )


def check_pairs(pairs: Iterable[tuple[Hashable, Hashable]], limits: Limits) -> None:
    index: defaultdict[Hashable, int] = defaultdict(count().__next__)
    ends = map(index.__getitem__, chain.from_iterable(pairs))
    keys = np.empty(0, dtype=np.int64)
    while (batch := np.fromiter(islice(ends, 2 * (limits.edges // 4 + 1)), dtype=np.int64)).size:
        u, v = batch[::2], batch[1::2]
        keys = distinct_keys(np.concatenate([keys, (np.minimum(u, v) << 32 | np.maximum(u, v))[u != v]]))
        limits.check_edges(len(keys))
        if len(index) > limits.nodes:
            return  # the parse says whether these names are too many nodes, or unknown ones
