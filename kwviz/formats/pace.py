"""The PACE challenge's .gr format: `p ds NODES EDGES`, then one pair of 1-based nodes per line."""

import re

from kwviz.errors import InputError
from kwviz.formats.decoding import Lines
from kwviz.formats.edge_list import simple_graph
from kwviz.graphs.limits import Limits
from kwviz.graphs.network import Network

_HEADER = re.compile(r"\s*p\s+(?:ds|tw|td|tdp|tww)\s+(\d{1,30})\s+(\d{1,30})\s*", re.IGNORECASE)
_EDGE = re.compile(r"\s*(\d{1,30})\s+(\d{1,30})\s*")


def recognises(lines: Lines) -> bool:
    first = next((line for _, line in lines if not _is_comment(line)), "")
    return _HEADER.fullmatch(first) is not None


def read(lines: Lines, limits: Limits) -> Network:
    content = [(number, line) for number, line in lines if not _is_comment(line)]
    number, first = content[0] if content else lines[0]
    if not (header := _HEADER.fullmatch(first)):
        raise InputError(f"Line {number} should be 'p ds NODES EDGES', not {first!r:.60}.")
    n, promised = map(int, header.groups())
    limits.check_nodes(n)
    limits.check_edges(promised)
    edges = []
    for number, line in content[1:]:
        if not (edge := _EDGE.fullmatch(line)):
            raise InputError(f"Line {number} should be two node numbers, not {line!r:.60}.")
        u, v = map(int, edge.groups())
        for node in (u, v):
            if not 1 <= node <= n:
                raise InputError(f"Line {number} names node {node}, but the nodes are 1 to {n}.")
        edges.append((u - 1, v - 1))
    if len(edges) != promised:
        raise InputError(f"The header promises {promised} edges, but the file has {len(edges)}.")
    return simple_graph(range(1, n + 1), edges, [], limits)


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("c", "C", "#", "%"))
