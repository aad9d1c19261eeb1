"""The PACE challenge's .gr files: 'p ds NODES EDGES', then one edge a line, with nodes numbered from 1."""

import re
from collections.abc import Iterator

from kwviz.errors import InputError
from kwviz.formats.edges import simple_edges
from kwviz.formats.source import Format, Source
from kwviz.formats.wording import quoted
from kwviz.graphs.network import Network
from kwviz.text import count

# Other years' problems (treewidth, treedepth, ...) list their graphs in the same way.
_PROBLEM = r"p[^\S\n]+(?:ds|tw|td|tdp|cep|tww)[^\S\n]+"
_PAIR = r"([0-9]{1,30})\s+([0-9]{1,30})"
_HEADER = re.compile(_PROBLEM + _PAIR, re.IGNORECASE)
_EDGE = re.compile(_PAIR)


def _recognises(source: Source) -> bool:
    return source.suffix == ".gr" or bool(re.search(rf"(?im)^[ \t]*{_PROBLEM}[0-9]", source.opening))


def _read(source: Source) -> Network:
    if source.columns:
        raise InputError("A PACE graph has no columns to choose.")
    lines = ((line, text) for line, raw in source.lines() if (text := raw.strip()) and text[0] not in "cC#%")
    line, text = next(lines, (0, ""))
    if not (header := _HEADER.fullmatch(text)):
        found = f"line {line} is {quoted(text)}" if text else "there are only comments"
        raise InputError(f"A PACE graph starts with 'p ds NODES EDGES', but {found}.")
    nodes, promised = int(header[1]), int(header[2])
    source.limits.check_nodes(nodes)
    source.limits.check_edges(promised)
    notes: list[str] = []
    edges = simple_edges(_pairs(lines, nodes, promised), source.limits, notes)
    return Network.from_edges(range(1, nodes + 1), edges, notes=notes)


def _pairs(lines: Iterator[tuple[int, str]], nodes: int, promised: int) -> Iterator[tuple[int, int]]:
    found = 0
    for found, (line, text) in enumerate(lines, start=1):
        if not (edge := _EDGE.fullmatch(text)):
            raise InputError(f"Line {line}: expected two node numbers, not {quoted(text)}.")
        u, v = int(edge[1]), int(edge[2])
        if not (1 <= u <= nodes and 1 <= v <= nodes):
            stray = v if 1 <= u <= nodes else u
            known = f"the header has {count(nodes, 'node')}, numbered from 1"
            raise InputError(f"Line {line}: there is no node {stray}; {known}.")
        if found > promised:
            raise InputError(f"Line {line}: more edges than the {promised:,} that the header promises.")
        yield u - 1, v - 1
    if found < promised:
        raise InputError(f"The header promises {count(promised, 'edge')}, but the file ends after {found:,}.")


FORMAT = Format("PACE .gr", _recognises, _read)
