"""Read GraphML and GEXF, in any version and namespace."""

from collections.abc import Iterable, Iterator, Mapping
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from kwviz.errors import InputError
from kwviz.formats.shared.early_limit_checks import check_counts_by_pattern
from kwviz.formats.shared.graph_builder import Attributes, GraphBuilder, check_nesting, flipped_y
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import input_from_text

_NODE_ID = r"""["']((?<=")[^"]*|[^']*)"""


def _read_graphml(source: Source) -> Network:
    root = _parse(source, "graphml")
    names = {key.get("id"): key.get("attr.name", key.get("id", "")) for key in root.findall("key")}
    types = {key.get("id"): key.get("attr.type") for key in root.findall("key")}
    for_nodes = [key for key in root.findall("key") if key.get("for", "all") in ("node", "all")]
    defaults = [(key.get("id"), text) for key in for_nodes if (text := key.findtext("default"))]
    graph, element = _first_graph(source, root, "edgedefault")
    if element.find(".//hyperedge") is not None:
        raise InputError("The graph has hyperedges, which kwviz cannot use.")
    for node in element.iter("node"):
        data = [(item.get("key"), (item.text or "").strip()) for item in node.findall("data")]
        attributes = graph.add_node(node.get("id"), _attributes(defaults + data, names, types))
        # yEd keeps these in special elements.
        if (box := node.find("data//Geometry")) is not None and "x" not in attributes:
            attributes.update(x=box.get("x"), y=flipped_y(box.get("y", "")))
        attributes.setdefault("label", node.findtext("data//NodeLabel", "").strip())
        if node.get("yfiles.foldertype"):
            graph.group_boxes.add(node.attrib["id"])
    for edge in _add_edges(graph, element):
        graph.weighted |= any(names.get(item.get("key")) == "weight" for item in edge.findall("data"))
    return graph.network()


def _read_gexf(source: Source) -> Network:
    graph, element = _first_graph(source, _parse(source, "gexf"), "defaultedgetype")
    declared = element.findall("attributes[@class='node']/attribute")
    titles = {each.get("id"): each.get("title", "") for each in declared}
    types = {each.get("id"): each.get("type") for each in declared}
    default_texts = ((each.get("id"), text) for each in declared if (text := each.findtext("default")))
    defaults = _attributes(default_texts, titles, types)
    for node in element.iter("node"):
        values = node.findall("attvalues/attvalue")
        pairs = ((item.get("for", item.get("id")), item.get("value")) for item in values)
        data = _attributes(pairs, titles, types)
        position = node.find("position")
        drawn = {} if position is None else position.attrib
        graph.add_node(node.get("id"), {**defaults, **drawn, **data, "label": node.get("label")})
    for edge in _add_edges(graph, element):
        graph.weighted |= "weight" in edge.attrib
    return graph.network()


def _attributes(
    texts: Iterable[tuple[str | None, str | None]],
    names: Mapping[str | None, str],
    types: Mapping[str | None, str | None],
) -> Attributes:
    """The texts by their keys' names. An input gets the type that its key declares."""
    attributes: Attributes = {}
    for key, text in texts:
        name = names.get(key, "")
        attributes[name] = _typed_input(text or "", types[key]) if name.lower() == "input" else text
    return attributes


def _typed_input(text: str, declared: str | None) -> object:
    """An input as the type that its key declares.

    What is not of that type, such as NaN or one of GEXF's lists, is wrapped in a list, which is no input.
    """
    if declared == "string":
        return text or None
    value = input_from_text(text)
    if value is None or declared is None:
        return value
    if isinstance(value, str):
        return [value]
    if declared == "boolean":
        return bool(value)
    return input_from_text(f"{value}.0") if declared in ("float", "double") and type(value) is int else value


def _first_graph(source: Source, root: Element, direction_attribute: str) -> tuple[GraphBuilder, Element]:
    """An empty builder for the file's first graph, and that graph's element."""
    graphs = root.findall("graph")
    if not graphs:
        raise InputError("The file has no <graph> element.")
    return GraphBuilder(
        source, directed=graphs[0].get(direction_attribute) == "directed", graph_count=len(graphs)
    ), graphs[0]


def _add_edges(graph: GraphBuilder, element: Element) -> Iterator[Element]:
    """Add each edge to the graph, and yield its element."""
    for edge in element.iter("edge"):
        graph.add_edge(edge.get("source"), edge.get("target"))
        yield edge


def _parse(source: Source, expected: str) -> Element:
    """The tree with bare tag names. Entities, which can expand without bound, are refused."""
    check_counts_by_pattern(source, r"<node\s", f"source={_NODE_ID}", f"target={_NODE_ID}")
    builder, parser = TreeBuilder(), expat.ParserCreate()
    depth = nodes = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, nodes
        depth += 1
        if tag == "node":
            nodes += 1
        check_nesting(depth)
        source.limits.check_nodes(nodes)
        builder.start(tag.rpartition(":")[2], attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def refuse_entity(*_: object) -> None:
        raise InputError(
            f"Line {parser.CurrentLineNumber} declares an XML entity, which kwviz does not expand."
        )

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entity
    text = source.text.lstrip()
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        line = error.lineno + source.text.count("\n", 0, len(source.text) - len(text))
        raise InputError(f"Line {line} is not valid XML: {expat.ErrorString(error.code)}.") from None
    root = builder.close()
    if root.tag != expected:
        raise InputError(f"The outermost element is <{root.tag[:40]}>, not <{expected}>.")
    return root


GRAPHML = Format(
    "GraphML", lambda source: source.looks_like(".graphml", r"\A(<[?!][^<]*)*<graphml\b"), _read_graphml
)
GEXF = Format("GEXF", lambda source: source.looks_like(".gexf", r"\A(<[?!][^<]*)*<gexf\b"), _read_gexf)
