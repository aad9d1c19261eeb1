"""Read and write a scenario file's version and graph. `kwviz.scenario` adds the settings and the step."""

from collections.abc import Hashable
from numbers import Integral
from typing import Any

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.shared.graph_builder import is_missing
from kwviz.formats.shared.json_toml import parse_document
from kwviz.formats.source import Format, Source
from kwviz.graphs.geometry import checked_points, checked_radius, unit_disk
from kwviz.graphs.network import Network

_FORMAT = "kwviz-scenario"
_NEWEST_VERSION = 2
_KINDS = {dict: "an object in { }", list: "a list in [ ]", str: "text", bool: "true or false"}


def envelope(network: Network) -> dict[str, Any]:
    """The format's name and the oldest version that holds the graph. Version 1 would drop inputs."""
    return {"format": _FORMAT, "version": 1 if network.inputs is None else 2}


def read_document(source: Source) -> dict[str, Any]:
    """The parsed file, once its version is known to be readable."""
    content = parse_document(source)
    if not isinstance(content, dict) or content.get("format") != _FORMAT:
        raise InputError(f'A scenario has "format": "{_FORMAT}"; this file does not.')
    version = content.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f"A scenario's version is a whole number from 1, not {version!r:.60}.")
    if version > _NEWEST_VERSION:
        raise InputError(
            f"This scenario has version {version}, and this kwviz reads up to version "
            f"{_NEWEST_VERSION}. Update kwviz to open it."
        )
    return content


def checked_field(parent: dict[str, Any], name: str, kind: type, default: Any = None) -> Any:
    value = parent.get(name, default)
    if not isinstance(value, kind):
        raise InputError(f'The scenario\'s "{name}" must be {_KINDS[kind]}.')
    return value


def graph_data(network: Network) -> dict[str, Any]:
    """The graph as JSON data, without the edges if the radius gives them."""
    labels = [_label_to_json(label) for label in network.labels]
    if len({_label_from_json(each) for each in labels}) < len(labels):
        raise InputError("Two nodes have labels that read the same, so they cannot be stored.")
    data: dict[str, Any] = {"name": network.name, "labels": labels}
    if network.positions is not None:
        data["positions"] = [None if x != x or y != y else [x, y] for x, y in network.positions.tolist()]
    if network.geographic:
        data["geographic"] = True
    if network.radius is not None:
        data["radius"] = network.radius
    if not _follows_from_radius(network):
        data["edges"] = network.edges.tolist()
    if (network.costs != 1).any():
        data["costs"] = network.costs.tolist()
    if network.inputs is not None:
        data["inputs"] = list(network.inputs)
    return data


def read_graph(content: dict[str, Any], source: Source) -> Network:
    """The stored graph. A radius that was asked for replaces the stored one, unless edges are stored."""
    data, limits = checked_field(content, "graph", dict), source.limits
    stored = checked_field(data, "labels", list)
    limits.check_nodes(len(stored))
    labels = tuple(map(_label_from_json, stored))
    common = {
        "costs": checked_field(data, "costs", list) if "costs" in data else None,
        "inputs": checked_field(data, "inputs", list) if "inputs" in data else None,
        "geographic": checked_field(data, "geographic", bool, False),
        "name": checked_field(data, "name", str, ""),
    }
    radius = checked_radius(data["radius"]) if "radius" in data else None
    if radius is not None and "edges" not in data:
        radius = radius if source.radius is None else source.radius
        return unit_disk(
            checked_field(data, "positions", list), radius, labels=labels, limits=limits, **common
        )
    edges, positions = checked_field(data, "edges", list), None
    limits.check_edges(len(edges))
    if "positions" in data:
        pairs = [
            None if isinstance(p, list) and any(map(is_missing, p)) else p
            for p in checked_field(data, "positions", list)
        ]
        positions = checked_points([[0, 0] if p is None else p for p in pairs], common["geographic"], labels)
        positions[np.array([p is None for p in pairs], dtype=bool)] = np.nan
    return Network.from_edges(labels, edges, positions=positions, radius=radius, **common)


def _follows_from_radius(network: Network) -> bool:
    if network.radius is None or network.positions is None or np.isnan(network.positions).any():
        return False
    rebuilt = unit_disk(network.positions, network.radius, geographic=network.geographic)
    return np.array_equal(rebuilt.edges, network.edges)


def _label_to_json(label: Hashable) -> Any:
    """A label as JSON data. Numbers, text and tuples keep their type.

    Every label keeps its `str()`, so the node draws the same random numbers after reloading.
    """
    if type(label) in (int, str):
        return label
    stored: Any = str(label)
    if isinstance(label, tuple):
        stored = [_label_to_json(each) for each in label]
    elif isinstance(label, Integral):
        stored = int(label)
    elif isinstance(label, float) and np.isfinite(label):
        stored = float(label)
    return stored if str(_label_from_json(stored)) == str(label) else str(label)


def _label_from_json(stored: Any, depth: int = 0) -> Hashable:
    if isinstance(stored, list) and depth < 20:
        return tuple(_label_from_json(each, depth + 1) for each in stored)
    if type(stored) not in (int, float, str):
        raise InputError("A label in a scenario is a number, a text or a list of them.")
    label: Hashable = stored
    return label


FORMAT = Format(
    "kwviz scenario",
    lambda source: source.looks_like("", r'\A\{[\s\S]*?"format" ?:\s?"kwviz-scenario"'),
    lambda source: read_graph(read_document(source), source),
)
