"""Graphviz DOT, parsed by pydot."""

import re
from collections.abc import Mapping
from itertools import accumulate, product
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.attributed import Collector, check_nesting
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network

# pydot is slow, and its time multiplies with each level of braces.
_MAX_CHARACTERS = 100_000
_MAX_NESTING = 4
_STRING = r'"(?:\\.|[^"\\])*"'


def _read(source: Source) -> Network:
    from pydot.dot_parser import GraphParser
    from pyparsing import ParseBaseException

    text = source.text
    if len(text) > _MAX_CHARACTERS:
        raise InputError(f"A DOT file may have {_MAX_CHARACTERS:,} characters; save this as an edge list.")
    braces = re.findall(r"[{}]", re.sub(_STRING, "", text))
    check_nesting(max(accumulate(1 if brace == "{" else -1 for brace in braces), default=0), _MAX_NESTING)
    try:
        graphs = list(GraphParser.parser.parse_string(text, parse_all=True))
    except ParseBaseException as error:
        raise InputError(f"Line {error.lineno} is not valid DOT, or begins a graph that is not.") from None
    except RecursionError:
        raise InputError("The file nests too deeply.") from None
    graph = Collector(source, directed=graphs[0].get_type() == "digraph", graphs=len(graphs))
    _collect(graph, graphs[0].obj_dict)
    return graph.network()


def _collect(graph: Collector, block: Mapping[str, Any]) -> list[str]:
    """Add a graph or subgraph, and return the nodes that it mentions."""
    statements = [
        each for kind in ("nodes", "edges", "subgraphs") for group in block[kind].values() for each in group
    ]
    mentioned: list[str] = []
    for statement in sorted(statements, key=lambda each: each["sequence"]):
        if statement["type"] == "edge":
            tails, heads = (_ends(graph, end) for end in statement["points"])
            for tail, head in product(tails, heads):
                graph.add_edge(tail, head)
            graph.weighted |= "weight" in statement["attributes"]
            mentioned += tails + heads
        elif statement["type"] != "node":
            mentioned += _collect(graph, statement)
        elif statement["name"].lower() not in ("node", "edge", "graph"):  # unquoted, these set defaults
            [name] = _ends(graph, statement["name"])
            given = {key.lower(): _unquoted(value or "") for key, value in statement["attributes"].items()}
            axes = dict(zip("xy", given.get("pos", "").rstrip("!").split(","), strict=False))
            graph.nodes[name].update(axes | given)
            mentioned.append(name)
    return list(dict.fromkeys(mentioned))


def _ends(graph: Collector, end: str | Mapping[str, Any]) -> list[str]:
    if not isinstance(end, str):
        return _collect(graph, end)
    without_port = re.match(rf"{_STRING}|<.*>|[^:]*", end, re.DOTALL)
    name = _unquoted(without_port[0] if without_port else end)
    if name not in graph.nodes:
        graph.add_node(name, {})
    return [name]


def _unquoted(text: str) -> str:
    return text[1:-1].replace('\\"', '"') if text.startswith('"') else text


FORMAT = Format(
    "Graphviz DOT",
    lambda source: source.looks_like(".dot .gv", r"^(strict )?(di)?graph\b[^\n{,;]*\n?\s*\{(?!['}])"),
    _read,
)
