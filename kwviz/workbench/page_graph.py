"""The graph on the page, with the controls that made it and the view that fits it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from secrets import token_hex
from typing import Any, Literal

import numpy as np

from kwviz.errors import MAX_SEED, InputError, one_of, whole_number
from kwviz.graphs import editing
from kwviz.graphs.generators import PLACEMENTS, SHOWCASE_RADIUS, SHOWCASE_SEED, random_unit_disk
from kwviz.graphs.geometry import checked_radius
from kwviz.graphs.layout import laid_out
from kwviz.graphs.limits import PAGE
from kwviz.graphs.named import NAMED_GRAPHS, TRAP_FAMILIES, named_graph, nearest_size
from kwviz.graphs.network import Network
from kwviz.graphs.picture_frame import UNIT_SQUARE, WIDE, Frame, frame_of
from kwviz.workbench.shared_cache import SHARED_CACHE, graph_bytes


@dataclass(frozen=True)
class GeneratorSettings:
    """The values of the controls that generate a graph."""

    shape: str = "uniform"
    n: int = 40
    radius: float = SHOWCASE_RADIUS
    graph_seed: int = SHOWCASE_SEED
    connected: bool = False

    def network(self) -> Network:
        return SHARED_CACHE.get(repr(self), self._generate, graph_bytes)

    def _generate(self) -> Network:
        if one_of("shape", self.shape, PLACEMENTS | NAMED_GRAPHS) in NAMED_GRAPHS:
            return named_graph(self.shape, self.n, limits=PAGE)
        return random_unit_disk(
            self.n, self.radius, self.graph_seed, placement=self.shape, connected=self.connected, limits=PAGE
        )

    def drawing(self) -> "Drawing":
        network = self.network()
        is_wide = self.shape == EXAMPLE.shape or self.shape in TRAP_FAMILIES
        return Drawing(network, self, WIDE if is_wide else UNIT_SQUARE)

    def with_changes(self, changes: Mapping[str, Any]) -> "GeneratorSettings":
        """Change some values. Those still at their shape's defaults take the defaults of a new shape."""
        old_defaults, new_defaults = (
            _defaults_for(shape) for shape in (self.shape, changes.get("shape", self.shape))
        )
        chosen = {name: value for name, value in asdict(self).items() if value != getattr(old_defaults, name)}
        generator = replace(new_defaults, **chosen | dict(changes))
        if "n" not in changes and generator.shape in tuple(TRAP_FAMILIES):
            return replace(generator, n=max(generator.n, nearest_size(generator.shape, 0)))
        return generator


EXAMPLE = GeneratorSettings("wide", 21, 0.25, 5700)
"""What the bare address opens on. With k = 3, some x rises in each of the nine inner iterations."""


def _defaults_for(shape: str) -> GeneratorSettings:
    return EXAMPLE if shape == EXAMPLE.shape else GeneratorSettings(shape)


@dataclass(frozen=True)
class Drawing:
    """A graph on the page, whether generated, opened or drawn by hand."""

    network: Network
    generator: GeneratorSettings
    frame: Frame = UNIT_SQUARE
    origin: Literal["generator", "radius", "user"] = "generator"
    """What last changed it: the generator, the radius slider, or an edit or file of the user's."""
    former_radius: float | None = None
    """The radius that it had before its edges were set free."""
    id: str = field(default_factory=lambda: token_hex(6))
    """Stays through edits and changes when the graph is replaced, so the browser can keep the old one."""

    @property
    def generated(self) -> bool:
        return self.origin == "generator"

    def edited(self, network: Network) -> "Drawing":
        return replace(self, network=network, origin="user", id=self.id if len(network) else token_hex(6))

    def with_controls(self, changes: Mapping[str, Any]) -> "Drawing":
        """Set the graph's controls. The radius and free edges rewire the user's own; others replace it."""
        of_generator, drawing = dict(changes), self
        free = of_generator.pop("free_edges", None)
        if of_generator.keys() == {"radius"} and not self.generated:
            rewired = editing.set_radius(self.network, of_generator["radius"], limits=PAGE)
            drawing = replace(self, network=rewired, origin="radius")
        elif of_generator:
            generator = self.generator
            if self.in_generators_units and self.network.radius is not None:
                generator = replace(generator, radius=self.network.radius)
            drawing = generator.with_changes(of_generator).drawing()
            if self.generated:
                drawing = replace(drawing, id=self.id)
        return drawing if free is None else drawing._with_free_edges(free)

    @property
    def in_generators_units(self) -> bool:
        return self.frame in (UNIT_SQUARE, WIDE)

    def _with_free_edges(self, free: object) -> "Drawing":
        network = self.network
        if not isinstance(free, bool):
            raise InputError(f"Free edges is either on or off, not {free!r:.60}.")
        if free == (network.radius is None):
            return self
        if free:
            return replace(self.edited(editing.with_free_edges(network)), former_radius=network.radius)
        return self.edited(editing.as_unit_disk(network, self._fitting_radius(), limits=PAGE))

    def _fitting_radius(self) -> float:
        """The radius that it had before, or else one that keeps the number of edges."""
        if self.former_radius is not None:
            return self.former_radius
        edges = self.network.edge_count
        for_few_nodes = float(f"{(self.frame[2] - self.frame[0]) / 4:.2g}")
        matching = (
            editing.radius_for_edge_count(self.network, edges or 2 * len(self.network)) or for_few_nodes
        )
        return matching if edges else min(matching, for_few_nodes)

    def page_data(self) -> dict[str, Any]:
        """What a scenario keeps of this besides the graph."""
        return {"frame": self.frame} | ({"generator": asdict(self.generator)} if self.generated else {})


def drawing_of(
    network: Network, generator: GeneratorSettings, page_data: Mapping[str, Any] | None = None
) -> Drawing:
    """Put a graph on the page. A scenario's `page_data` is ignored where it does not fit the graph."""
    PAGE.check_nodes(len(network))
    PAGE.check_edges(network.edge_count)
    network, page_data = laid_out(network), page_data or {}
    drawing = Drawing(network, generator, frame_of(network), "user")
    with suppress(KeyError, TypeError, ValueError, OverflowError):
        left, bottom, right, top = frame = tuple(map(float, page_data["frame"]))
        if 1e-100 < right - left < 1e101 and 1e-100 < top - bottom < 1e101:
            drawing = replace(drawing, frame=frame)
        generator = GeneratorSettings(**page_data["generator"])
        if isinstance(generator.connected, bool) and same_graph(generator.network(), network):
            whole_number("The graph seed", generator.graph_seed, 0, MAX_SEED)
            checked_radius(generator.radius)
            drawing = replace(drawing, generator=generator, origin="generator")
    return drawing


def same_graph(a: Network, b: Network) -> bool:
    parts = ("positions", "edges", "costs")
    # By repr, since the inputs 1, 1.0 and True are equal.
    alike = (a.labels, a.radius, repr(a.inputs)) == (b.labels, b.radius, repr(b.inputs))
    return alike and all(np.array_equal(getattr(a, p), getattr(b, p)) for p in parts)
