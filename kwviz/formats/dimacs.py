"""Read DIMACS graphs: 'p edge NODES EDGES', then 'e U V' for each edge."""

import re

from kwviz.formats.shared.header_and_edges import TWO_NUMBERS, content_lines, read_edges, read_header
from kwviz.formats.shared.simple_edges import simple_edges
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network

_HEADER = re.compile(rf"p\s+(?:edges?|col|clq)\s+{TWO_NUMBERS}", re.IGNORECASE)
_EDGE = re.compile(rf"e\s+{TWO_NUMBERS}(?:\s+\S+)?", re.IGNORECASE)


def _read(source: Source) -> Network:
    lines = content_lines(source, "cC#%nN")
    header = read_header(lines, _HEADER, "A DIMACS graph starts with 'p edge NODES EDGES'")
    nodes, promised = int(header[1]), int(header[2])
    source.limits.check_nodes(nodes)
    source.limits.check_edges(promised // 2)
    if source.looks_like("", r"^n \d|^e \d+ \d+ \S"):
        source.notes.append("Node and edge weights are ignored.")
    pairs = ((u, v) for u, v, _ in read_edges(lines, _EDGE, nodes, promised, may_halve=True))
    return Network.from_edges(range(1, nodes + 1), simple_edges(pairs, source.limits, source.notes))


FORMAT = Format(
    "DIMACS", lambda source: source.looks_like(".col .clq .dimacs", r"^p (edges?|col|clq) \d+ \d"), _read
)
