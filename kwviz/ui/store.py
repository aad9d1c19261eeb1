"""One visitor's graph and settings, and the run that follows from them. No widgets here."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, fields
from typing import Any

import param

from kwviz.analysis.changes import changed_nodes
from kwviz.analysis.hunt import Counterexample
from kwviz.arrays import Mask
from kwviz.errors import InputError, one_of
from kwviz.graphs import editing
from kwviz.graphs.generators import (
    NAMED_GRAPHS,
    PLACEMENTS,
    SHOWCASE_RADIUS,
    SHOWCASE_SEED,
    named_graph,
    random_unit_disk,
)
from kwviz.graphs.layout import laid_out, to_plane
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.model.invariant import Violation
from kwviz.model.settings import Settings
from kwviz.simulation.simulator import run
from kwviz.simulation.trace import Trace

MAX_PAGE_K = 12
UNIT_SQUARE = (0.0, 0.0, 1.0, 1.0)
_SETTINGS = {field.name for field in fields(Settings)}


@dataclass(frozen=True)
class Recipe:
    """The generator's controls."""

    shape: str = "uniform"
    n: int = 40
    radius: float = SHOWCASE_RADIUS
    graph_seed: int = SHOWCASE_SEED
    connected: bool = False

    def network(self) -> Network:
        if one_of("shape", self.shape, PLACEMENTS | NAMED_GRAPHS) in NAMED_GRAPHS:
            return named_graph(self.shape, self.n, limits=PAGE)
        return random_unit_disk(
            self.n, self.radius, self.graph_seed, placement=self.shape, connected=self.connected, limits=PAGE
        )


@dataclass(frozen=True)
class Drawing:
    """What undo brings back."""

    network: Network
    recipe: Recipe
    frame: tuple[float, ...] = UNIT_SQUARE
    """The part of the plane that the stage fits to: left, bottom, right, top."""
    origin: str = "recipe"
    """What made it: recipe, radius or user."""


class Store(param.Parameterized):
    """Every change either takes effect whole, or leaves all as it was and sets `error`."""

    trace: Any = param.Parameter()
    error: Any = param.String()
    note: Any = param.String()

    def __init__(self, network: Network | None = None, settings: Settings | None = None) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.past: list[Drawing] = []
        self.future: list[Drawing] = []
        self.changed: Mask | None = None
        """The nodes whose result differs since before the edit that led to this run."""
        self.jump: Violation | None = None
        """The violation to show this run at, instead of the place in the one before."""
        self.drawing = (
            Drawing(Recipe().network(), Recipe()) if network is None else _opened(network, Recipe())
        )
        self.settings = settings or Settings()
        self.trace = _run(self.drawing, self.settings)
        self.note = " ".join(self.network.notes)

    @property
    def network(self) -> Network:
        return self.drawing.network

    def controls(self) -> dict[str, Any]:
        """The current value of each control, by name."""
        radius = {} if self.network.radius is None else {"radius": self.network.radius}
        return asdict(self.drawing.recipe) | radius | asdict(self.settings)

    def change(self, changes: Mapping[str, Any]) -> None:
        """Set controls by name. The radius rewires a drawing; the generator's other controls replace it."""
        with self.reporting():
            settings = Settings(
                **asdict(self.settings) | {k: v for k, v in changes.items() if k in _SETTINGS}
            )
            wanted = {name: value for name, value in changes.items() if name not in _SETTINGS}
            old = drawing = self.drawing
            if wanted.keys() == {"radius"} and old.origin != "recipe":
                rewired = editing.set_radius(old.network, wanted["radius"], limits=PAGE)
                drawing = Drawing(rewired, old.recipe, old.frame, "radius")
            elif wanted:
                if old.frame == UNIT_SQUARE:
                    wanted.setdefault("radius", self.controls()["radius"])
                recipe = Recipe(**asdict(old.recipe) | wanted)
                drawing = Drawing(recipe.network(), recipe)
            self._show(drawing, settings)

    def edit(self, operation: Callable[[Network], Network]) -> None:
        with self.reporting():
            self._show(
                Drawing(operation(self.network), self.drawing.recipe, self.drawing.frame, "user"), edited=True
            )

    def open(self, network: Network) -> None:
        with self.reporting():
            self._show(_opened(network, self.drawing.recipe))
            self.note = " ".join(network.notes)

    def open_counterexample(self, found: Counterexample) -> None:
        self._show(_opened(found.network, self.drawing.recipe), found.settings, jump=found.violation)

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def dismiss(self) -> None:
        self.param.update(error="", note="")

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.error = str(error)
            self.param.trigger("error")  # the controls must spring back even if the message is the same

    def _show(
        self,
        drawing: Drawing,
        settings: Settings | None = None,
        *,
        edited: bool = False,
        jump: Violation | None = None,
    ) -> None:
        settings = settings or self.settings
        trace = _run(drawing, settings)
        if drawing is not self.drawing:
            # One sweep of a slider is one undo step, and what can be redone outlives it.
            if drawing.origin == "user" or drawing.origin != self.drawing.origin:
                self.past.append(self.drawing)
            if drawing.origin == "user":
                self.future.clear()
        self.drawing, self.settings = drawing, settings
        self.changed, self.jump = changed_nodes(self.trace, trace) if edited else None, jump
        self.param.update(trace=trace, error="", note="")

    def _travel(self, source: list[Drawing], destination: list[Drawing]) -> None:
        if source:
            with self.reporting():
                trace = _run(source[-1], self.settings)
                destination.append(self.drawing)
                self.drawing, self.changed, self.jump = source.pop(), None, None
                self.param.update(trace=trace, error="", note="")


def _run(drawing: Drawing, settings: Settings) -> Trace:
    if settings.k > MAX_PAGE_K:
        raise InputError(f"The page takes k from 1 to {MAX_PAGE_K}, not {settings.k}.")
    return run(drawing.network, **asdict(settings))


def _opened(network: Network, recipe: Recipe) -> Drawing:
    PAGE.check_nodes(len(network))
    PAGE.check_edges(network.edge_count)
    network = laid_out(network)
    if not len(network):
        return Drawing(network, recipe, origin="user")
    points = to_plane(network)
    low, high = points.min(axis=0), points.max(axis=0)
    margin = 0.01 * (high - low).max() * max(1, 30 / len(network)) or network.radius or 0.5
    return Drawing(network, recipe, (*(low - margin).tolist(), *(high + margin).tolist()), "user")
