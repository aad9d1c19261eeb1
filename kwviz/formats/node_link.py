"""Read node-link JSON, as networkx and D3 write it."""

from functools import partial
from typing import Any

from kwviz.errors import InputError
from kwviz.formats import geojson
from kwviz.formats.shared.early_limit_checks import check_edge_count
from kwviz.formats.shared.graph_builder import GraphBuilder
from kwviz.formats.shared.json_toml import parse_document
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.source import Format, Source
from kwviz.formats.unsupported import unsupported_error
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import input_from_text

_Entries = list[dict[str, Any]]
_INDEX_ADVICE = 'If links give places in the list of nodes, counted from 0, choose the format "json-places".'


class _Decimal(str):
    """A number written with a point or an exponent."""


def _read(source: Source, by_index: bool = False) -> Network:
    # Numbers stay as typed, so that 1 and "1" are the same id.
    document = parse_document(source, parse_int=str, parse_float=_Decimal)
    if geojson.is_geojson(document) and "nodes" not in document:
        return geojson.FORMAT.read(source)
    if _is_cytoscape(document):
        raise unsupported_error("Cytoscape JSON")
    if not isinstance(document, dict):
        document = {}
    key = "links" if not document.get("edges") and isinstance(document.get("links"), list) else "edges"
    nodes, links = document.get("nodes"), document.get(key)
    if not (isinstance(nodes, list) and isinstance(links, list)):
        raise InputError(
            'Node-link JSON has a list "nodes" and a list "edges" or "links"; this file does not.'
        )
    source.limits.check_nodes(len(nodes))
    if not all(isinstance(entry, dict) for entry in (*nodes, *links)):
        raise InputError("Every node and edge in node-link JSON must be an object in { }.")
    if len(links) > source.limits.edges:
        check_edge_count(map(_ends, links), source.limits)
    if document.get("links") and document["links"] != links:
        source.notes.append('The edges are those in "edges"; "links" is ignored.')
    graph = GraphBuilder(source, directed=document.get("directed") is True)
    for link in links:
        graph.add_edge(*_ends(link))
        graph.weighted |= "weight" in link or "value" in link
    for name, node in zip(_node_ids(graph, nodes, key, by_index), nodes, strict=True):
        position = node.get("pos")
        axes = dict(zip("xy", position, strict=False)) if isinstance(position, list) else {}
        graph.add_node(name, axes | node)
    if any("input" in node for node in graph.nodes.values()):
        _restore_input_types(graph)
    return graph.network()


def _is_cytoscape(document: Any) -> bool:
    """Whether it is Cytoscape's JSON, whose nodes and edges keep their ids under "data"."""
    match document:
        case {"nodes": _, "edges": [{"data": {"source": _}} as edge, *_]}:
            return "source" not in edge
        case {"elements": _} | [{"data": {"id": _} | {"source": _}}, *_]:
            return "nodes" not in document
    return False


def _node_ids(graph: GraphBuilder, nodes: _Entries, key: str, by_index: bool) -> list[Any]:
    """Each node's id. Where the edges give indices into the list of nodes, they are changed to these ids."""
    has_ids = any("id" in node for node in nodes)
    names = [_id(node.get("id", node.get("name"))) for node in nodes]
    name_at = {str(index): name for index, name in enumerate(names)}
    ends = {end for edge in graph.edges for end in edge}
    if by_index and (unknown := ends - name_at.keys()):
        raise InputError(f"An edge ends at {quoted(min(unknown))}, which is no place in the list of nodes.")
    if graph.source.release == 1 and not has_ids and ends <= name_at.keys():
        return list(name_at)  # it took quoted digits for places too
    if not by_index:
        if not ends <= name_at.keys():
            are_numbers = not has_ids and ends.isdisjoint(names) and all(map(str.isdigit, ends))
            return list(name_at) if are_numbers else names  # so that the error blames the right end
        if not _ends_are_indices(graph.source, key, {end: name_at[end] for end in ends}, set(names), has_ids):
            return names
    if not has_ids:
        return list(name_at)
    graph.edges = [(name_at[tail] or "", name_at[head] or "") for tail, head in graph.edges]
    return names


def _ends_are_indices(
    source: Source, key: str, name_at: dict[str, str | None], names: set[str | None], has_ids: bool
) -> bool:
    """Whether the edges give indices into the list of nodes, as networkx 1 and D3 do, rather than names.

    `name_at` has the name at each index that an edge gives.
    """
    unknown, kind = name_at.keys() - names, "id" if has_ids else "name"
    if all(end == name for end, name in name_at.items()):
        return not has_ids  # names and indices agree
    if len(unknown) == len(name_at) and not has_ids:
        return True
    if len(unknown) == len(name_at):
        source.notes.append("No link matches an id, so links give places in the list of nodes, from 0.")
        return True
    if not has_ids and not isinstance(_typed_document(source)[key][0]["source"], str):
        source.notes.append(
            "Links give places in the list of nodes, counted from 0. To mean names, put them in quotes."
        )
        return True
    if unknown:
        raise InputError(
            f"An edge ends at {quoted(min(unknown))}, but no node has that {kind}. {_INDEX_ADVICE}"
        )
    source.notes.append(f"Links give each node's {kind}. {_INDEX_ADVICE}")
    return False


def _typed_document(source: Source) -> Any:
    """The file parsed again, this time telling 1 from "1"."""
    return parse_document(source, parse_int=input_from_text)


def _restore_input_types(graph: GraphBuilder) -> None:
    """Give the inputs their JSON types. Unlike the ids, the inputs 1 and "1" differ."""
    typed = _typed_document(graph.source)["nodes"]
    for attributes, node in zip(graph.nodes.values(), typed, strict=True):
        attributes.update(("input", value) for key, value in node.items() if key.lower() == "input")


def _ends(link: dict[str, Any]) -> tuple[str | None, str | None]:
    return _id(link.get("source")), _id(link.get("target"))


def _id(value: Any) -> str | None:
    """A JSON value as a node's id, or None if it cannot be one."""
    if type(value) is str:
        return value
    if isinstance(value, list):  # networkx writes tuples so
        return f"({', '.join(str(item if isinstance(item, list) else _id(item)) for item in value)})"
    if isinstance(value, _Decimal):  # 1.0 and 1e0 are the number 1
        return repr(float(value) + 0.0).removesuffix(".0")
    return None


FORMAT = Format(
    "Node-link JSON", lambda source: source.looks_like(".json", r'\A(\{\s*["}]|\[\s*[\[{\]])'), _read
)
BY_INDEX = Format("Node-link JSON, linked by place", lambda _: False, partial(_read, by_index=True))
