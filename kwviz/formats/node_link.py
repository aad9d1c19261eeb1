"""Node-link JSON, as networkx and D3 write it."""

import json
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.attributed import Collector
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network


def _read(source: Source) -> Network:
    try:
        # Numbers stay as typed, so that 1 and "1" are the same id.
        document = json.loads(source.text, parse_int=str, parse_float=str)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno} is not valid JSON: {error.msg}.") from None
    except RecursionError:
        raise InputError("The file nests too deeply.") from None
    if not isinstance(document, dict):
        document = {}
    nodes, links = document.get("nodes"), document.get("edges", document.get("links"))
    if not (isinstance(nodes, list) and isinstance(links, list)):
        raise InputError(
            'Node-link JSON has a list "nodes" and a list "edges" or "links"; this file does not.'
        )
    if not all(isinstance(entry, dict) for entry in (*nodes, *links)):
        raise InputError("Every node and edge in node-link JSON must be an object in { }.")
    graph = Collector(source, directed=document.get("directed") is True)
    # D3's nodes may have no ids; its links then give their places in the list, or their names.
    by_place = not any("id" in node for node in nodes) and all(
        str(link.get("source")).isdigit() for link in links
    )
    for place, node in enumerate(nodes):
        position = node.get("pos")
        axes = dict(zip("xy", position, strict=False)) if isinstance(position, list) else {}
        graph.add_node(str(place) if by_place else _id(node.get("id", node.get("name"))), axes | node)
    for link in links:
        graph.add_edge(_id(link.get("source")), _id(link.get("target")))
        graph.weighted |= "weight" in link or "value" in link
    return graph.network()


def _id(value: Any) -> str | None:
    if isinstance(value, list):  # networkx writes tuples so
        return f"({', '.join(map(str, value))})"
    return value if isinstance(value, str) else None


FORMAT = Format(
    "node-link JSON", lambda source: source.looks_like(".json", r'\A(\{\s*["}]|\[\s*[\[{\]])'), _read
)
