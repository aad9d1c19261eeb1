"""Read GML.

networkx is not used: it refuses ordinary files, such as those without labels or with a repeated edge.
"""

import html
import re
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.shared.early_limit_checks import check_counts_by_pattern
from kwviz.formats.shared.graph_builder import GraphBuilder, check_nesting, flipped_y
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import input_from_text

_TOKEN = re.compile(r'#.*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
_NODE_ID = r'"?((?<=")[^"]*|[^\s\]]+)'
_Block = list[tuple[str, Any]]


def _read(source: Source) -> Network:
    check_counts_by_pattern(source, r"node\s*\[", rf"source\s+{_NODE_ID}", rf"target\s+{_NODE_ID}")
    top = _parse(source.text)
    graphs, by_yed = _blocks(top, "graph"), ("creator", "yFiles") in top
    if not graphs:
        raise InputError("A GML file holds 'graph [ ... ]', but this one does not.")
    graph = GraphBuilder(source, directed=("directed", "1") in graphs[0], graph_count=len(graphs))
    for node in _blocks(graphs[0], "node"):
        graphics = {
            key: value for block in _blocks(node, "graphics") for key, value in _values(block).items()
        }
        if by_yed and "y" in graphics:
            graphics["y"] = flipped_y(graphics["y"])
        # networkx writes a list by repeating its key.
        graphics |= zip("xy", (value for key, value in node if key == "pos"), strict=False)
        values = _values(node)
        attributes = graph.add_node(values.get("id"), graphics | values)
        if inputs := [value for key, value in node if key == "input"]:
            is_single = len(inputs) == 1 and "input" in values
            attributes["input"] = input_from_text(inputs[0]) if is_single else inputs
        if values.get("isgroup") == "1":
            graph.group_boxes.add(values["id"])
    for edge in map(_values, _blocks(graphs[0], "edge")):
        graph.add_edge(edge.get("source"), edge.get("target"))
        graph.weighted |= "weight" in edge or "value" in edge
    return graph.network()


def _blocks(block: _Block, name: str) -> list[_Block]:
    return [value for key, value in block if key == name and isinstance(value, list)]


def _values(block: _Block) -> dict[str, str]:
    return {key: value for key, value in block if isinstance(value, str)}


def _parse(text: str) -> _Block:
    stack: list[_Block] = [[]]
    key = None
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] == "#":
            continue
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token.lower()
        elif key is not None and token == "[":
            block: _Block = []
            stack[-1].append((key, block))
            stack.append(block)
            check_nesting(len(stack))
            key = None
        elif key is not None and token not in ("]", '"'):
            # An input keeps its quotes, which tell "7" from 7.
            stack[-1].append((key, _unescaped(token if key == "input" else token.strip('"'))))
            key = None
        else:
            line = text.count("\n", 0, match.start()) + 1
            raise InputError(f"Line {line}: {quoted(token)} does not belong here.")
    if key is not None or len(stack) > 1:
        raise InputError("The file ends before its last ']'.")
    return stack[0]


def _unescaped(text: str) -> str:
    """Replace whole HTML entities only. html.unescape would also change the '&not' in 'R&notes'."""
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)


FORMAT = Format("GML", lambda source: source.looks_like(".gml", r"^graph\s*\[\s*(\w+\s|$)"), _read)
