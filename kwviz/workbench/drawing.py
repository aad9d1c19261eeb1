"""The graph on the page, with the controls that made it and the view that fits it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from secrets import token_hex
from typing import Any

import numpy as np

from kwviz.errors import MAX_SEED, InputError, one_of, whole_number
from kwviz.graphs import editing
from kwviz.graphs.generators import PLACEMENTS, SHOWCASE_RADIUS, SHOWCASE_SEED, random_unit_disk
from kwviz.graphs.geometry import checked_radius
from kwviz.graphs.layout import laid_out
from kwviz.graphs.limits import PAGE
from kwviz.graphs.named import HARD_GRAPHS, NAMED_GRAPHS, named_graph, nearest_size
from kwviz.graphs.network import Network
from kwviz.graphs.picture_frame import UNIT_SQUARE, WIDE, Frame, frame_of
from kwviz.workbench.shared_cache import SHARED, graph_bytes


@dataclass(frozen=True)
class Recipe:
    """The generator's controls."""

    shape: str = "uniform"
    n: int = 40
    radius: float = SHOWCASE_RADIUS
    graph_seed: int = SHOWCASE_SEED
    connected: bool = False

    def network(self) -> Network:
        return SHARED.get(repr(self), self._generate, graph_bytes)

    def _generate(self) -> Network:
        if one_of("shape", self.shape, PLACEMENTS | NAMED_GRAPHS) in NAMED_GRAPHS:
            return named_graph(self.shape, self.n, limits=PAGE)
        return random_unit_disk(
            self.n, self.radius, self.graph_seed, placement=self.shape, connected=self.connected, limits=PAGE
        )

    def drawing(self) -> "Drawing":
        network = self.network()
        is_wide = self.shape == EXAMPLE.shape or self.shape in HARD_GRAPHS
        return Drawing(network, self, WIDE if is_wide else UNIT_SQUARE)

    def changed(self, changes: Mapping[str, Any]) -> "Recipe":
        """A control that still has its shape's usual value takes the usual value of a new shape."""
        was, now = (_usual(shape) for shape in (self.shape, changes.get("shape", self.shape)))
        chosen = {name: value for name, value in asdict(self).items() if value != getattr(was, name)}
        recipe = replace(now, **chosen | dict(changes))
        if "n" not in changes and recipe.shape in tuple(HARD_GRAPHS):
            return replace(recipe, n=max(recipe.n, nearest_size(recipe.shape, 0)))
        return recipe


EXAMPLE = Recipe("wide", 21, 0.25, 5700)
"""What the bare address opens on. With k = 3, some x rises in each of the nine inner iterations."""


def _usual(shape: str) -> Recipe:
    return EXAMPLE if shape == EXAMPLE.shape else Recipe(shape)


@dataclass(frozen=True)
class Drawing:
    network: Network
    recipe: Recipe
    frame: Frame = UNIT_SQUARE
    origin: str = "recipe"
    """What made it: recipe, radius or user."""
    former_radius: float | None = None
    """The radius that it had before its edges were set free."""
    sheet: str = field(default_factory=lambda: token_hex(6))
    """Stays through edits and changes when the graph is replaced, so the browser can keep the old one."""

    @property
    def generated(self) -> bool:
        return self.origin == "recipe"

    def edited(self, network: Network) -> "Drawing":
        return replace(
            self, network=network, origin="user", sheet=self.sheet if len(network) else token_hex(6)
        )

    def changed(self, changes: Mapping[str, Any]) -> "Drawing":
        """The radius and free edges rewire a drawing; the generator's other controls replace it."""
        wanted, drawing = dict(changes), self
        free = wanted.pop("free_edges", None)
        if wanted.keys() == {"radius"} and not self.generated:
            rewired = editing.set_radius(self.network, wanted["radius"], limits=PAGE)
            drawing = replace(self, network=rewired, origin="radius")
        elif wanted:
            recipe = self.recipe
            if self.in_generators_units and self.network.radius is not None:
                recipe = replace(recipe, radius=self.network.radius)
            drawing = recipe.changed(wanted).drawing()
            if self.generated:
                drawing = replace(drawing, sheet=self.sheet)
        return drawing if free is None else drawing._with_edges(free)

    @property
    def in_generators_units(self) -> bool:
        return self.frame in (UNIT_SQUARE, WIDE)

    def _with_edges(self, free: object) -> "Drawing":
        network = self.network
        if not isinstance(free, bool):
            raise InputError(f"Free edges is either on or off, not {free!r:.60}.")
        if free == (network.radius is None):
            return self
        if free:
            return replace(self.edited(editing.with_free_edges(network)), former_radius=network.radius)
        return self.edited(editing.as_unit_disk(network, self._fitting_radius(), limits=PAGE))

    def _fitting_radius(self) -> float:
        """The one it had, or else one that keeps the number of edges."""
        if self.former_radius is not None:
            return self.former_radius
        edges = self.network.edge_count
        for_a_sheet = float(f"{(self.frame[2] - self.frame[0]) / 4:.2g}")
        matching = editing.radius_for(self.network, edges or 2 * len(self.network)) or for_a_sheet
        return matching if edges else min(matching, for_a_sheet)

    def remembered(self) -> dict[str, Any]:
        """What a scenario keeps of this besides the graph."""
        return {"frame": self.frame} | ({"generator": asdict(self.recipe)} if self.generated else {})


def opened(network: Network, recipe: Recipe, remembered: Mapping[str, Any] | None = None) -> Drawing:
    """Whatever in `remembered` does not suit the graph is passed over, as it changes nothing in the run."""
    PAGE.check_nodes(len(network))
    PAGE.check_edges(network.edge_count)
    network, remembered = laid_out(network), remembered or {}
    drawing = Drawing(network, recipe, frame_of(network), "user")
    with suppress(KeyError, TypeError, ValueError, OverflowError):
        left, bottom, right, top = frame = tuple(map(float, remembered["frame"]))
        if 1e-100 < right - left < 1e101 and 1e-100 < top - bottom < 1e101:
            drawing = replace(drawing, frame=frame)
        recipe = Recipe(**remembered["generator"])
        if isinstance(recipe.connected, bool) and same_graph(recipe.network(), network):
            whole_number("The graph seed", recipe.graph_seed, 0, MAX_SEED)
            checked_radius(recipe.radius)
            drawing = replace(drawing, recipe=recipe, origin="recipe")
    return drawing


def same_graph(a: Network, b: Network) -> bool:
    parts = ("positions", "edges", "costs")
    # By repr, since the inputs 1, 1.0 and True are equal.
    alike = (a.labels, a.radius, repr(a.inputs)) == (b.labels, b.radius, repr(b.inputs))
    return alike and all(np.array_equal(getattr(a, p), getattr(b, p)) for p in parts)
