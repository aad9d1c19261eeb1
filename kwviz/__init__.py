"""Step through Kuhn and Wattenhofer's distributed dominating set algorithm and check its proof."""

from typing import TYPE_CHECKING, Any

from kwviz import experiments
from kwviz.analysis.hunt import hunt
from kwviz.errors import InputError
from kwviz.export import save
from kwviz.formats import load
from kwviz.grading import grade
from kwviz.graphs.generators import random_unit_disk
from kwviz.graphs.geometry import unit_disk
from kwviz.graphs.named import named_graph
from kwviz.graphs.network import GraphLike, Network
from kwviz.model.invariant import Violation
from kwviz.model.settings import Settings, known_settings
from kwviz.model.state import State
from kwviz.programs.me import Me, Rounds
from kwviz.programs.program import Program
from kwviz.proof.optimum import optimum
from kwviz.scenario import Scenario
from kwviz.simulation.simulator import Simulator, run
from kwviz.simulation.solve import Result, solve
from kwviz.simulation.trace import Trace
from kwviz.sweeps import sweep
from kwviz.sweeps.replay import replay

if TYPE_CHECKING:
    from panel.viewable import Viewable

__all__ = [
    "InputError",
    "Me",
    "Network",
    "Program",
    "Result",
    "Rounds",
    "Scenario",
    "Settings",
    "Simulator",
    "State",
    "Trace",
    "Violation",
    "dashboard",
    "experiments",
    "grade",
    "hunt",
    "load",
    "named_graph",
    "optimum",
    "plot",
    "random_unit_disk",
    "replay",
    "run",
    "save",
    "solve",
    "sweep",
    "unit_disk",
]


def plot(trace: Trace, step: int = -1) -> Any:
    """The graph at one step, for HoloViews' Bokeh backend, in the page's colours.

    Nodes are white or gray, with an orange ring if active, a green core whose area is x (purple for p), and
    a blue halo for z. Members are purple, and a red ring marks a violation. Hovering shows the variables.

    Parameters
    ----------
    trace : Trace
    step : int
        A negative step counts from the end.

    Returns
    -------
    holoviews.Overlay
        An `hv.Graph`, and the `hv.Points` of the groups Dual, Active, Fraction, Members, Latecomers, Crashed
        and Violations. The coordinates are the graph's positions, or Mercator metres if it is geographic.

    Raises
    ------
    InputError
        If `trace` is not a trace, or has no such step.

    Examples
    --------
    >>> trace = kwviz.run(nx.petersen_graph(), k=2)
    >>> before_and_after = kwviz.plot(trace, 0) + kwviz.plot(trace)
    >>> len(kwviz.plot(trace, 5).Graph.I.nodes)
    10
    """
    from kwviz.ui import plot  # HoloViews takes seconds to import

    return plot.plot(trace, step)


def dashboard(network: "GraphLike | Scenario | None" = None, **settings: Any) -> "Viewable":
    """The interactive page, for a notebook or `panel serve`. `settings` are those of `kwviz.run`."""
    from kwviz.ui.visit import build_page  # Panel takes seconds to import

    known_settings({name: settings[name] for name in settings if name not in ("invariants", "program")})
    return build_page(network, **settings)
