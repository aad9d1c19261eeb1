"""Read the PACE challenge's .gr files: 'p ds NODES EDGES', then one edge a line, with nodes from 1."""

import re

from kwviz.formats.shared.header_and_edges import TWO_NUMBERS, content_lines, read_edges, read_header
from kwviz.formats.shared.simple_edges import simple_edges
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network

# Other years' problems (treewidth, treedepth, ...) list their graphs in the same way.
_PROBLEM = r"p[^\S\n]+(?:ds|tw|td|tdp|cep|tww)[^\S\n]+"
_HEADER = re.compile(_PROBLEM + TWO_NUMBERS, re.IGNORECASE)
_EDGE = re.compile(TWO_NUMBERS)


def _read(source: Source) -> Network:
    lines = content_lines(source, "cC#%")
    header = read_header(lines, _HEADER, "A PACE graph starts with 'p ds NODES EDGES'")
    nodes, promised = int(header[1]), int(header[2])
    source.limits.check_nodes(nodes)
    source.limits.check_edges(promised)
    pairs = ((u, v) for u, v, _ in read_edges(lines, _EDGE, nodes, promised))
    return Network.from_edges(range(1, nodes + 1), simple_edges(pairs, source.limits, source.notes))


FORMAT = Format("PACE .gr", lambda source: source.looks_like(".gr", rf"^{_PROBLEM}[0-9]"), _read)
