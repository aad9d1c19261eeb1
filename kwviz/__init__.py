"""Step through Kuhn and Wattenhofer's distributed dominating set algorithm and check its proof."""

from typing import TYPE_CHECKING, Any

from kwviz import experiments
from kwviz.analysis.hunt import hunt
from kwviz.errors import InputError
from kwviz.export import save
from kwviz.formats import load
from kwviz.formats.ambiguous_file import AmbiguousFile, AmbiguousFileWarning
from kwviz.grading import grade
from kwviz.graphs.generators import random_unit_disk
from kwviz.graphs.geometry import unit_disk
from kwviz.graphs.named import named_graph
from kwviz.graphs.network import GraphLike, Network
from kwviz.model.invariant import Violation
from kwviz.model.settings import Settings
from kwviz.model.state import State
from kwviz.programs.me import Me, Rounds
from kwviz.programs.ports import Ports
from kwviz.programs.program import Program
from kwviz.proof.optimum import optimum
from kwviz.scenario import Scenario
from kwviz.simulation.simulator import Simulator, run
from kwviz.simulation.solve import Result, solve
from kwviz.simulation.trace import Trace
from kwviz.sweeps import sweep
from kwviz.sweeps.replay import replay

if TYPE_CHECKING:
    from kwviz.ui.dashboard import Dashboard
    from kwviz.ui.player import Player

__all__ = [
    "AmbiguousFile",
    "AmbiguousFileWarning",
    "InputError",
    "Me",
    "Network",
    "Player",
    "Ports",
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
    from kwviz.ui import graph_plot  # HoloViews takes seconds to import

    return graph_plot.plot(trace, step)


def dashboard(network: "GraphLike | Scenario | None" = None, **settings: Any) -> "Dashboard":
    """The interactive page, for a notebook, `panel serve` or a place in any Panel app.

    Parameters
    ----------
    network : Network, networkx graph or Scenario, optional
        By default a generated one.
    **settings
        Those of `kwviz.run`; `step` and `selected` as for `kwviz.Player`; and those of any Panel component,
        such as `height`.

    Returns
    -------
    Panel component
        Its parameters `k`, `seed`, `algorithm`, `variant`, `step` and `selected` can be set and watched, and
        `trace` can be read and watched.

    Raises
    ------
    InputError
        If a setting is unknown or bad, or the graph or k passes the page's limits.

    Examples
    --------
    >>> page = kwviz.dashboard(nx.petersen_graph(), k=3)
    >>> page.k = 2
    >>> page.trace.rounds
    11
    """
    from kwviz.ui.build_page import build_page  # Panel takes seconds to import

    return build_page(network, **settings)


def __getattr__(name: str) -> Any:
    if name != "Player":
        raise AttributeError(f"module 'kwviz' has no attribute {name!r}")
    from kwviz.ui.player import Player

    return Player
