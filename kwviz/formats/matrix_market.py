"""Matrix Market's coordinate files. SciPy's reader allocates for whatever the header claims."""

import re

from kwviz.errors import InputError
from kwviz.formats import numbered
from kwviz.formats.edges import simple_edges
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network

_SIZE = re.compile(rf"{numbered.PAIR}\s+([0-9]{{1,30}})")
_ENTRY = re.compile(
    rf"{numbered.PAIR}((?:\s+[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?){{0,2}})"
)


def _read(source: Source) -> Network:
    if source.looks_like("", r"\A%+ ?MatrixMarket matrix array"):
        raise InputError("This is a dense Matrix Market array; save it in the coordinate format.")
    lines = numbered.content_lines(source, "%")
    size = numbered.header(lines, _SIZE, "A Matrix Market file starts with 'ROWS COLUMNS ENTRIES'")
    nodes, columns, promised = map(int, size.groups())
    if nodes != columns:
        raise InputError(f"An adjacency matrix is square, but this one is {nodes:,} by {columns:,}.")
    source.limits.check_nodes(nodes)
    source.limits.check_edges((promised - nodes) // 2)
    source.notes.append("Each nonzero entry is read as an undirected edge, whatever its value.")
    entries = numbered.entries(lines, _ENTRY, nodes, promised)
    pairs = ((u, v) for u, v, entry in entries if not entry[3] or any(map(float, entry[3].split())))
    return Network.from_edges(range(1, nodes + 1), simple_edges(pairs, source.limits, source.notes))


FORMAT = Format("Matrix Market", lambda source: source.looks_like(".mtx", r"\A%+ ?MatrixMarket"), _read)
