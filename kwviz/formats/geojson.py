"""Read the points of a GeoJSON file, and join them within a radius in metres."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.shared.graph_builder import Attributes, is_missing, node_costs, numeric_attribute
from kwviz.formats.shared.json_toml import parse_document
from kwviz.formats.shared.message_text import quoted, short_list
from kwviz.formats.shared.point_graph import doubt_missing_fixes, point_graph
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import usable_inputs

_SHAPES = ("LineString", "MultiLineString", "Polygon", "MultiPolygon", "GeometryCollection")
_TYPES = ("FeatureCollection", "Feature", "Point", "MultiPoint", *_SHAPES)
_WGS_84 = re.compile(r"\b(CRS:?84h?|4326|4979)\b", re.IGNORECASE)


def is_geojson(document: Any) -> bool:
    return isinstance(document, dict) and document.get("type") in _TYPES


def _read(source: Source) -> Network:
    document = parse_document(source)
    if not is_geojson(document):
        raise InputError('GeoJSON has a "type" such as "FeatureCollection"; this file does not.')
    nodes: list[Attributes] = []
    positions: list[Any] = []
    shape_counts: Counter[str] = Counter()
    for number, feature in enumerate(_features(document), start=1):
        geometry = _checked_object(feature.get("geometry"), f"The geometry of feature {number:,}")
        _check_crs(document, feature, geometry)
        kind, coordinates = geometry.get("type", "Point"), geometry.get("coordinates")
        if kind in _SHAPES:
            shape_counts[kind] += 1
            continue
        if kind not in ("Point", "MultiPoint"):
            raise InputError(f"Feature {number:,} has the unknown geometry {quoted(str(kind))}.")
        properties = _checked_object(feature.get("properties"), f"The properties of feature {number:,}")
        node = {"id": feature.get("id")} | {key.lower(): value for key, value in properties.items()}
        if kind == "MultiPoint" and isinstance(coordinates, list) and coordinates:
            positions += coordinates
        else:
            positions.append(coordinates)
        source.limits.check_nodes(len(positions))
        nodes += [node] * (len(positions) - len(nodes))
    shapes = short_list([f"{n:,} {kind}" for kind, n in shape_counts.items()])
    if not nodes:
        raise InputError(f"kwviz reads the points of GeoJSON, but this file has {shapes or 'no features'}.")
    if shape_counts:
        source.notes.append(f"Left out what is not a point: {shapes}. Edges come from the radius alone.")
    labels = _labels(nodes, source.notes)
    node_by_name = dict(zip(map(str, labels), nodes, strict=True))
    points = list(map(_point, node_by_name, positions))
    doubt_missing_fixes(source, points, labels, "geojson")
    return point_graph(
        source,
        points,
        labels=labels,
        geographic=True,
        costs=node_costs(node_by_name),
        inputs=usable_inputs((node.get("input") for node in nodes), source.notes),
    )


def _features(document: Attributes) -> Iterator[Attributes]:
    if document["type"] != "FeatureCollection":
        yield document if document["type"] == "Feature" else {"geometry": document}
    elif isinstance(features := document.get("features"), list):
        yield from (_checked_object(feature, "Every feature") for feature in features)
    else:
        raise InputError('A FeatureCollection has a list "features"; this file does not.')


def _checked_object(value: Any, what: str) -> Attributes:
    if not isinstance(value, dict | None):
        raise InputError(f"{what} must be an object in {{ }}.")
    return value or {}


def _check_crs(*objects: Attributes) -> None:
    """Refuse any coordinate system but WGS 84: its units need not be degrees, nor true metres."""
    for crs in filter(None, (each.get("crs") for each in objects)):
        details = crs.get("properties", crs) if isinstance(crs, dict) else crs
        name = str(details.get("name", details) if isinstance(details, dict) else details)
        if not _WGS_84.search(name):
            raise InputError(
                f'The "crs" is {quoted(name)}, but kwviz reads GeoJSON only as longitude and latitude in '
                "WGS 84. Export it as EPSG:4326, or as a CSV table of x and y."
            )


def _labels(nodes: list[Attributes], notes: list[str]) -> Sequence[Hashable]:
    for key in ("label", "name", "id"):
        names = [str(node[key]) for node in nodes if type(node.get(key)) in (str, int, float)]
        if len(set(filter(None, names))) == len(nodes):
            notes.append(f"Nodes go by their {quoted(key)}.")
            return names
    notes.append("Nodes are numbered from 1, as no label, name or id tells all the points apart.")
    return range(1, len(nodes) + 1)


def _point(name: str, position: Any) -> tuple[float, float]:
    if not isinstance(position, list) or len(position) < 2 or any(map(is_missing, position[:2])):
        raise InputError(f"Node {quoted(name)} has no position, so no radius can join it to others.")
    return numeric_attribute(name, "longitude", position[0]), numeric_attribute(name, "latitude", position[1])


# Where "type" is not the first key, the reader of node-link JSON hands the file over.
FORMAT = Format(
    "GeoJSON points",
    lambda source: source.looks_like(".geojson", r'\A\{\s?"type" ?:\s?"FeatureCollection"'),
    _read,
)
