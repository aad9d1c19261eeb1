"""A run's player, as a Panel component."""

from functools import partial
from typing import Any, ClassVar

import param

from kwviz.errors import InputError
from kwviz.simulation.trace import Trace
from kwviz.ui.component import SyncedComponent
from kwviz.web import PLAYER_STYLES, component, stylesheet
from kwviz.workbench.player_workbench import PlayerWorkbench


class Player(SyncedComponent):
    """The graph, pseudocode and debugger of one run, for any Panel app or notebook.

    It plays in the browser alone, and tells Python where it stands.

    Parameters
    ----------
    trace : Trace
        The run, from `kwviz.run`. Setting another keeps the place in it as far as it can.
    step : int
        The step on show. A negative one counts from the end.
    selected : label or None
        The selected node.
    **params
        Those of any Panel component, such as `height`.

    Raises
    ------
    InputError
        If `trace` is no trace, or lacks the step or the node.

    Examples
    --------
    >>> player = kwviz.Player(kwviz.run(kwviz.named_graph("star", 5)), step=2)
    >>> player.selected = 0
    >>> player.trace[player.step].line
    4
    """

    trace: Any = param.ClassSelector(class_=Trace, allow_None=False, allow_refs=True, doc="The run on show.")

    _esm = component("player-component.js")
    _stylesheets: ClassVar[list[str]] = [stylesheet(*PLAYER_STYLES)]

    def __init__(self, trace: Any, step: int = 0, selected: Any = None, **params: Any) -> None:
        first = param.parameterized.resolve_value(trace)
        if not isinstance(first, Trace):
            raise InputError(f"Expected the trace that kwviz.run returns, not {type(first).__name__}.")
        super().__init__(partial(PlayerWorkbench, first), trace=trace, **params)
        self._clamp_position(first)
        self._start_at(step, selected)
        self._renew_opening()

    @param.depends("trace", watch=True)
    def _show_the_trace(self) -> None:
        with self._session.changing() as workbench:
            workbench.show(self.trace)
        self.param.update(**self._clamp_position(self.trace))
        self._renew_opening()
