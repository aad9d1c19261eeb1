"""Node-link JSON, as networkx and D3 write it."""

import json
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.attributed import Collector
from kwviz.formats.census import check_pairs
from kwviz.formats.source import Format, Source
from kwviz.graphs.inputs import input_from_text
from kwviz.graphs.network import Network


class _Decimal(str):
    """A number written with a point or an exponent."""


def _read(source: Source) -> Network:
    try:
        # Numbers stay as typed, so that 1 and "1" are the same id.
        document = json.loads(source.text, parse_int=str, parse_float=_Decimal)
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
    source.limits.check_nodes(len(nodes))
    if not all(isinstance(entry, dict) for entry in (*nodes, *links)):
        raise InputError("Every node and edge in node-link JSON must be an object in { }.")
    if len(links) > source.limits.edges:
        check_pairs(map(_ends, links), source.limits)
    graph = Collector(source, directed=document.get("directed") is True)
    # D3's nodes may have no ids; its links then give their places in the list, or their names.
    by_place = not any("id" in node for node in nodes) and all(
        str(_ends(link)[0]).isdigit() for link in links
    )
    for place, node in enumerate(nodes):
        position = node.get("pos")
        axes = dict(zip("xy", position, strict=False)) if isinstance(position, list) else {}
        graph.add_node(str(place) if by_place else _id(node.get("id", node.get("name"))), axes | node)
    if any("input" in node for node in graph.nodes.values()):
        _type_inputs(graph)
    for link in links:
        graph.add_edge(*_ends(link))
        graph.weighted |= "weight" in link or "value" in link
    return graph.network()


def _type_inputs(graph: Collector) -> None:
    """Unlike the ids, the inputs 1 and "1" differ, which only a second reading can tell."""
    typed = json.loads(graph.source.text, parse_int=input_from_text)["nodes"]
    for attributes, node in zip(graph.nodes.values(), typed, strict=True):
        attributes.update(("input", value) for key, value in node.items() if key.lower() == "input")


def _ends(link: dict[str, Any]) -> tuple[str | None, str | None]:
    return _id(link.get("source")), _id(link.get("target"))


def _id(value: Any) -> str | None:
    if type(value) is str:
        return value
    if isinstance(value, list):  # networkx writes tuples so
        return f"({', '.join(str(part if isinstance(part, list) else _id(part)) for part in value)})"
    if isinstance(value, _Decimal):  # 1.0 and 1e0 are the number 1
        return repr(float(value) + 0.0).removesuffix(".0")
    return None


FORMAT = Format(
    "Node-link JSON", lambda source: source.looks_like(".json", r'\A(\{\s*["}]|\[\s*[\[{\]])'), _read
)
