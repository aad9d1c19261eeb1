"""Recognise METIS, so that it is not read as an edge list. Below its counts, row i has i's neighbours."""

import re
from collections import defaultdict
from collections.abc import Iterator

from kwviz.formats.source import Source

_COUNTS = re.compile(r"\s*([0-9]{1,9})\s+([0-9]{1,12})(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?\s*")
_WHOLE_NUMBERS = re.compile(r"\s*+(?:[0-9]{1,18}+(?:\s++|\Z))*+")


def is_metis(source: Source) -> bool:
    """Whether the counts are right and the lists symmetric, which a table hardly is by chance."""
    lines = (text for _, text in source.lines() if not text.startswith("%"))
    counts = _COUNTS.fullmatch(next(filter(str.strip, lines), ""))
    if not counts or source.columns or source.header is not None:
        return False
    nodes, edges = int(counts[1]), int(counts[2])
    rows: list[list[int]] = []
    listed_by: defaultdict[int, list[int]] = defaultdict(list)
    end_count, most_rows = 0, source.text.count("\n")
    for node, row in enumerate(_neighbour_rows(lines, counts), start=1):
        if row is None or node > nodes or [v for v in row if v <= node] != listed_by.pop(node, []):
            return False
        for later in (v for v in row if v > node):
            listed_by[later].append(node)
        rows.append(row)
        end_count += len(row)
        if end_count > 2 * edges or max(row, default=0) > min(nodes, most_rows):
            return False
        if node > source.limits.nodes or end_count > 2 * source.limits.edges:
            return most_rows >= nodes  # too large to open in either reading
    return not listed_by and end_count == 2 * edges > 0 and not _is_a_table_too(source, rows, counts)


def _neighbour_rows(lines: Iterator[str], counts: re.Match[str]) -> Iterator[list[int] | None]:
    """Each row, sorted and without its sizes and weights; None if it is not whole numbers."""
    has_sizes, has_node_weights, has_edge_weights = (flag == "1" for flag in (counts[3] or "").zfill(3))
    first = 1 if has_sizes else 0
    if has_node_weights:
        first += int(counts[4] or 1)
    stride = 2 if has_edge_weights else 1
    for text in lines:
        yield sorted({*map(int, text.split()[first::stride])}) if _WHOLE_NUMBERS.fullmatch(text) else None


def _is_a_table_too(source: Source, rows: list[list[int]], counts: re.Match[str]) -> bool:
    """Whether the file also reads as a table.

    All rows must be as wide as the first line. Then it does if there are fewer rows than nodes, if a radius
    was given, or if there are exactly three rows, as for a triangle's edges.
    """
    same_width = all(len(row) == len(counts[0].split()) for row in rows)
    return same_width and (len(rows) < int(counts[1]) or source.radius is not None or len(rows) == 3)
