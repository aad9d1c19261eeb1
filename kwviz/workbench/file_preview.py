"""How a file reads with some options, as the Open dialog shows it."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.ambiguous_file import AmbiguousFile
from kwviz.formats.tables.numbers import read_numbers
from kwviz.formats.tables.preview import TablePreview, preview_table
from kwviz.graphs.editing import radius_for_edge_count
from kwviz.graphs.geometry import connecting_radius, rounded_up
from kwviz.graphs.layout import laid_out, to_plane
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.scenario import Scenario, open_file

_READABLE_DEGREE = 20
_PROPOSED_DEGREE = 8
_COLUMNS_SHOWN = 200
_LETTERS_SHOWN = 80
_EDGES_DRAWN = 12_000
_PICTURE_SIDE = 1000


@dataclass
class Preview:
    """What a file holds, and what the dialog shows of it."""

    content: Scenario | Network | None = None
    """What Open would put on the page; None after an error, or a question that has no usual answer."""
    shown: dict[str, Any] = field(default_factory=dict)
    """Plain data; see `FilePreview` in web/connection/protocol.d.ts."""

    @property
    def leaves_a_choice(self) -> bool:
        """Whether the user has something to choose: in a table, a radius, or the answer to a question."""
        needs_radius = "radius" in self.shown and not isinstance(self.content, Scenario)
        return needs_radius or "table" in self.shown or "question" in self.shown


def preview_file(data: bytes, name: str, options: Mapping[str, Any]) -> Preview:
    """Read a file for the Open dialog. `options` are those of `kwviz.load`, with the radius as typed text."""
    given = {key: value for key, value in options.items() if value is not None}
    typed = given.pop("radius", "").strip()
    preview = Preview()
    doubts: list[AmbiguousFile] = []
    read = partial(open_file, data, name, PAGE, doubts, **given)
    try:
        content = _with_radius(read, typed, preview.shown)
    except AmbiguousFile as question:
        doubts[:] = [question]
    except InputError as error:
        preview.shown["error"] = str(error).removeprefix(f"{name}: ")  # the dialog's title says that
    else:
        preview.content = laid_out(content) if isinstance(content, Network) else content
        preview.shown["graph"] = _describe_graph(_network_of(preview.content))
    if doubts:
        cause, choices = doubts[0].cause.removeprefix(f"{name}: "), doubts[0].choices
        preview.shown["question"] = {"cause": cause, "choices": choices}
        given |= choices[0].options
    with suppress(InputError):  # reading the file met the same error
        if table := preview_table(data, name, PAGE, **given):
            preview.shown["table"] = _describe_table(table)
    return preview


def _with_radius(
    read: Callable[..., Scenario | Network], typed: str, shown: dict[str, Any]
) -> Scenario | Network:
    """Read the file, joining any points within the `typed` radius or a proposed one, which `shown` gets.

    The first read has no radius, since one would tell the reader that a table holds points.
    """
    content, fits = _without_radius(read)
    network = _network_of(content)
    if network.radius is None or network.positions is None:
        return content
    connecting = connecting_radius(network.positions, network.geographic)
    crowded = 2 * network.edge_count > _READABLE_DEGREE * len(network) and isinstance(content, Network)
    proposed = (
        radius_for_edge_count(network, _PROPOSED_DEGREE * len(network) // 2) if crowded or not fits else None
    )
    if fits and proposed is not None and proposed >= connecting:
        proposed = None
    shown["radius"] = {
        "proposed": rounded_up(network.radius) if proposed is None else proposed,
        "connecting": rounded_up(connecting),
        "connectingFits": fits,
        "lowered": proposed is not None and not typed,
        "unit": "m" if network.geographic else "",
    }
    if typed:
        return read(radius=read_numbers([typed], lambda _: "The radius", prefer_comma=False, notes=[])[0])
    return content if proposed is None else read(radius=proposed)


def _without_radius(read: Callable[..., Scenario | Network]) -> tuple[Scenario | Network, bool]:
    """The content, and whether it fits the page. Points with too many edges come with the radius 0."""
    try:
        return read(), True
    except AmbiguousFile:
        raise
    except InputError as error:
        try:
            return read(radius=0), False
        except AmbiguousFile:
            raise
        except InputError:
            raise error from None


def _network_of(content: Scenario | Network) -> Network:
    return content.network if isinstance(content, Scenario) else content


def _describe_table(table: TablePreview) -> dict[str, Any]:
    def clipped(cells: Sequence[str]) -> list[str]:
        return [cell[:_LETTERS_SHOWN] for cell in cells[:_COLUMNS_SHOWN]]

    return {
        "format": table.format,
        "separator": table.separator,
        "header": clipped(table.header),
        "rows": [clipped(row) for row in table.rows],
        "roles": dict(table.roles),
        "sheets": table.sheets,
        "sheet": table.sheet,
    }


def _describe_graph(network: Network) -> dict[str, Any]:
    return {
        "nodes": len(network),
        "edges": network.edge_count,
        "components": network.component_count,
        "notes": network.notes,
        "picture": _thumbnail(network),
    }


def _thumbnail(network: Network) -> dict[str, Any]:
    """SVG paths around the origin. Of very many edges, an even sample looks the same."""
    points = to_plane(network)
    if len(points):
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        points = (points - centre) / (np.ptp(points, axis=0).max() or 1) * (_PICTURE_SIDE, -_PICTURE_SIDE)
    coordinates = [f"{x:.0f} {y:.0f}" for x, y in points.tolist()]
    drawn = network.edges[:: math.ceil(network.edge_count / _EDGES_DRAWN) or 1]
    return {
        "size": (2 * np.abs(points).max(axis=0, initial=1)).tolist(),
        "nodes": "".join(f"M{point}h0" for point in coordinates),
        "edges": "".join(f"M{coordinates[u]} {coordinates[v]}" for u, v in drawn.tolist()),
    }
