"""The graph with its results as GraphML."""

import io
import re
from dataclasses import asdict
from typing import Any

import numpy as np

from kwviz.simulation.trace import Trace

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def graphml(trace: Trace) -> bytes:
    """The file's content. x and y are the position, as other tools expect; the algorithm's x is `x_value`."""
    import networkx as nx

    network, last = trace.network, trace[-1]
    names = [_xml_text(label) for label in network.labels]
    ids = names if len(set(names)) == len(names) else [f"n{i}" for i in range(len(names))]
    columns: dict[str, list[Any]] = {
        "label": names,
        "cost": network.costs.tolist(),
        "x_value": last.x.tolist(),
        "in_set": last.in_set.tolist(),
    }
    if not trace.dominates:
        del columns["x_value"], columns["in_set"]
    if (dominators := last.values.get("dominator")) is not None:
        columns["dominator"] = [ids[node] if node >= 0 else "" for node in dominators.tolist()]
    facts = {"name": network.name, "radius": network.radius, **asdict(trace.settings), "rounds": trace.rounds}
    graph: nx.Graph[str] = nx.Graph()
    graph.graph.update(
        {k: _xml_text(v) if isinstance(v, str) else v for k, v in facts.items() if v is not None}
    )
    axes = ("longitude", "latitude") if network.geographic else ("x", "y")
    for i, node in enumerate(ids):
        graph.add_node(node, **{name: values[i] for name, values in columns.items()})
        if network.positions is not None and not np.isnan(network.positions[i]).any():
            graph.nodes[node].update(zip(axes, network.positions[i].tolist(), strict=True))
    for node, value in zip(ids, network.inputs or (), strict=False):
        if value is not None:
            graph.nodes[node]["input"] = _xml_text(value) if isinstance(value, str) else value
    graph.add_edges_from((ids[u], ids[v]) for u, v in network.edges.tolist())
    file = io.BytesIO()
    # Each type of input needs a key of its own, and keys cannot share an id.
    input_types = {type(value) for value in network.inputs or () if value is not None}
    nx.write_graphml_xml(graph, file, named_key_ids=len(input_types) < 2)
    return file.getvalue()


def _xml_text(value: object) -> str:
    return _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], str(value))
