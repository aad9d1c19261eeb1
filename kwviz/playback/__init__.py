"""Turns a trace into the plain data from which the browser plays it back."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from itertools import pairwise
from typing import Any

from kwviz.analysis.size_breakdown import size_breakdown
from kwviz.arrays import Mask
from kwviz.graphs.layout import plane_ranges, to_plane
from kwviz.graphs.network import Network
from kwviz.graphs.picture_frame import frame_of
from kwviz.model.listing import Mark
from kwviz.playback.array_encoding import ArrayPool, encode_array
from kwviz.playback.checks_and_reasons import invariants
from kwviz.playback.duals import duals
from kwviz.playback.ids_and_inputs import ids_and_inputs
from kwviz.playback.program_variables import program_variables, unused_variables
from kwviz.playback.proofs import proof_index
from kwviz.playback.step_picture import COLOURS, largest_halo
from kwviz.playback.steps import steps
from kwviz.playback.tints import TINT_NAMES, ink_on
from kwviz.simulation.trace import Trace
from kwviz.text import count

_ITEMS_PER_PIECE = 64
_compact_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def playback(trace: Trace, changed: Mask | None = None) -> dict[str, Any]:
    """Everything that the player shows. Every node of the trace's network needs a position.

    `changed` marks the nodes whose result the latest edit changed.
    """
    changed_nodes = encode_array(changed) if changed is not None and changed.any() else None
    return graph_playback(trace.network) | run_playback(trace) | {"changed": changed_nodes}


def graph_playback(network: Network) -> dict[str, Any]:
    """The data that all runs on a graph share. Every node needs a position."""
    reach = plane_ranges(network)
    facts = (
        network.name,
        count(len(network), "node"),
        count(network.edge_count, "edge"),
        f"Δ = {network.max_degree}",
        count(network.component_count, "component"),
    )
    return {
        "summary": " · ".join(filter(None, facts)),
        "frame": frame_of(network),
        "labels": [str(label) for label in network.labels],
        "points": encode_array(to_plane(network), precise=True),
        "edges": encode_array(network.edges),
        "costs": encode_array(network.costs, precise=True),
        "radius": network.radius,
        "reach": None if reach is None else encode_array(reach, precise=True),
    }


def run_playback(trace: Trace) -> dict[str, Any]:
    """The data that belongs to one run. It has no key in common with the graph's."""
    pool = ArrayPool()
    listings = trace.setup.algorithm.listings(trace.setup)
    variables = program_variables(trace)
    tints = enumerate(TINT_NAMES if variables else [])
    breakdown = size_breakdown(trace)
    return {
        "dominates": trace.dominates,
        "weighted": trace.setup.algorithm.weighted,
        "largestHalo": largest_halo(trace),
        "steps": steps(trace, listings, pool),
        "sections": _sections(trace),
        "listings": {
            phase: {
                "title": listing.title,
                "note": listing.note,
                "verbatim": listing.verbatim,
                "lines": [(row.number, row.text) for row in listing.lines],
            }
            for phase, listing in listings.items()
        },
        "invariants": invariants(trace, pool),
        "proofs": proof_index(trace),
        "variables": [{**vars(variable)} for variable in trace.setup.algorithm.variables],
        "unused": sorted(unused_variables(trace)),
        "own": {
            name: {"title": each.title, "letters": each.letters, "prefixLetters": each.prefix_letters}
            for name, each in variables.items()
        },
        "tintColours": [{"fill": COLOURS[name], "ink": COLOURS[ink_on(tint)]} for tint, name in tints],
        "given": {name: pool.add(values) for name, values in ids_and_inputs(trace).items()},
        "duals": duals(trace, pool),
        "sizeBreakdown": asdict(breakdown) if breakdown else None,
        "arrays": pool.encoded,
    }


def as_json(data: Any) -> str:
    return "".join(_json_pieces(data))


def _json_pieces(data: Any) -> Iterator[str]:
    """The JSON text in pieces, since encoding a large run in one call would block every other thread."""
    if isinstance(data, dict) and data and all(isinstance(key, str) for key in data):
        for index, (key, value) in enumerate(data.items()):
            yield ("," if index else "{") + _compact_json(key) + ":"
            yield from _json_pieces(value)
        yield "}"
    elif isinstance(data, list) and data:
        for start in range(0, len(data), _ITEMS_PER_PIECE):
            yield ("," if start else "[") + _compact_json(data[start : start + _ITEMS_PER_PIECE])[1:-1]
        yield "]"
    else:
        yield _compact_json(data)


def _sections(trace: Trace) -> list[dict[str, Any]]:
    """Where each outer iteration and each later phase starts."""
    sections = []
    for before, state in pairwise([trace[0], *trace]):
        if Mark.OUTER_START in state.kind.marks:
            sections.append({"start": state.step, "title": f"ℓ = {state.ell}"})
        elif state.phase != before.phase:
            sections.append({"start": state.step, "title": state.phase})
    return sections
