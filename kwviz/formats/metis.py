"""Telling METIS from an edge list: under a line of counts, row i lists the neighbours of node i."""

import re
from collections import defaultdict
from collections.abc import Iterator

from kwviz.formats.source import Source

_COUNTS = re.compile(r"\s*([0-9]{1,9})\s+([0-9]{1,12})(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?\s*")
_NUMBERS = re.compile(r"\s*+(?:[0-9]{1,18}+(?:\s++|\Z))*+")


def is_metis(source: Source) -> bool:
    """Whether the counts are right and the lists symmetric, which a table hardly is by chance."""
    lines = (text for _, text in source.lines() if not text.startswith("%"))
    counts = _COUNTS.fullmatch(next(filter(str.strip, lines), ""))
    if not counts or source.columns or source.header is not None:
        return False
    nodes, edges = int(counts[1]), int(counts[2])
    rows: list[list[int]] = []
    listed_by: defaultdict[int, list[int]] = defaultdict(list)
    ends, most_rows = 0, source.text.count("\n")
    for node, row in enumerate(_neighbours(lines, counts), start=1):
        if row is None or node > nodes or [v for v in row if v <= node] != listed_by.pop(node, []):
            return False
        for later in (v for v in row if v > node):
            listed_by[later].append(node)
        rows.append(row)
        ends += len(row)
        if ends > 2 * edges or max(row, default=0) > min(nodes, most_rows):
            return False
        if node > source.limits.nodes or ends > 2 * source.limits.edges:
            return most_rows >= nodes  # too large to open in either reading
    return not listed_by and ends == 2 * edges > 0 and not _is_a_table_too(source, rows, counts)


def _neighbours(lines: Iterator[str], counts: re.Match[str]) -> Iterator[list[int] | None]:
    """Each row, sorted and without its sizes and weights; None if it is not whole numbers."""
    sized, weighted, edge_weights = map(int, (counts[3] or "").zfill(3))
    first = sized + weighted * int(counts[4] or 1)
    for text in lines:
        yield (
            sorted({*map(int, text.split()[first :: 1 + edge_weights])}) if _NUMBERS.fullmatch(text) else None
        )


def _is_a_table_too(source: Source, rows: list[list[int]], counts: re.Match[str]) -> bool:
    """Rows as wide as the first line are a table if too few, points given a radius, or a triangle's edges."""
    even = all(len(row) == len(counts[0].split()) for row in rows)
    return even and (len(rows) < int(counts[1]) or source.radius is not None or len(rows) == 3)
