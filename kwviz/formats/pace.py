"""The PACE challenge's .gr files: 'p ds NODES EDGES', then one edge a line, with nodes numbered from 1."""

import re

from kwviz.formats import numbered
from kwviz.formats.edges import simple_edges
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network

# Other years' problems (treewidth, treedepth, ...) list their graphs in the same way.
_PROBLEM = r"p[^\S\n]+(?:ds|tw|td|tdp|cep|tww)[^\S\n]+"
_HEADER = re.compile(_PROBLEM + numbered.PAIR, re.IGNORECASE)
_EDGE = re.compile(numbered.PAIR)


def _read(source: Source) -> Network:
    lines = numbered.content_lines(source, "cC#%")
    header = numbered.header(lines, _HEADER, "A PACE graph starts with 'p ds NODES EDGES'")
    nodes, promised = int(header[1]), int(header[2])
    source.limits.check_nodes(nodes)
    source.limits.check_edges(promised)
    pairs = ((u, v) for u, v, _ in numbered.entries(lines, _EDGE, nodes, promised))
    return Network.from_edges(range(1, nodes + 1), simple_edges(pairs, source.limits, source.notes))


FORMAT = Format("PACE .gr", lambda source: source.looks_like(".gr", rf"^{_PROBLEM}[0-9]"), _read)
