"""A finished run: all its states and the verdict of every invariant."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING, overload

from kwviz.arrays import Floats
from kwviz.errors import whole_number
from kwviz.graphs.layout import laid_out
from kwviz.model.algorithm import Moment, Setup
from kwviz.model.invariant import Check, Violation
from kwviz.model.listing import Mark
from kwviz.model.state import State
from kwviz.programs.ports import marked_neighbours
from kwviz.simulation.captions import Caption, narrate
from kwviz.simulation.tables import nodes_frame, totals_frame
from kwviz.text import count

if TYPE_CHECKING:
    from pandas import DataFrame


class Trace(Sequence[State]):
    """The states of a run, in order, as `kwviz.run` returns them. In a notebook it shows as a player.

    Attributes
    ----------
    network : Network
    settings : Settings
    violations : list of Violation
        In the order of their steps.

    Examples
    --------
    >>> trace = kwviz.run(nx.path_graph("abc"), "greedy")
    >>> trace[0].in_set.tolist(), trace.dominating_set
    ([False, False, False], frozenset({'b'}))
    """

    def __init__(self, setup: Setup, states: Sequence[State]) -> None:
        self.setup = setup
        self.network = setup.network
        self.settings = setup.settings
        self._states = tuple(states)
        moments = [Moment(setup, self._states, step) for step in range(len(self))]
        checks = (check for invariant in setup.invariants for check in invariant.checks(moments))
        self.checks = tuple(sorted(checks, key=lambda check: check.step))
        self._failed: dict[int, list[Check]] = {}
        for check in self.checks:
            if not check.measurement.ok:
                self._failed.setdefault(check.step, []).append(check)
        self.violations = [self._violation(check) for checks in self._failed.values() for check in checks]

    def __len__(self) -> int:
        return len(self._states)

    @overload
    def __getitem__(self, step: int) -> State: ...
    @overload
    def __getitem__(self, step: slice) -> Sequence[State]: ...
    def __getitem__(self, step: int | slice) -> State | Sequence[State]:
        return self._states[step]

    def __repr__(self) -> str:
        outcome = count(len(self.violations), "violation")
        if self.dominates:
            outcome = f"{len(self.dominating_set)} in the set, {outcome}"
        return f"<Trace of {self.settings.algorithm}: {len(self)} states, {self.rounds} rounds, {outcome}>"

    def totals(self) -> DataFrame:
        """The sums over all nodes, with a row for each step.

        Returns
        -------
        pandas.DataFrame
            Indexed by `step`. `phase`, `line`, `round`, `ell` and `m` are the state's; `sum_x` and `sum_z`
            are Σx and Σz; `white`, `active` and `in_set` count nodes; `messages` and `violations` count
            those of that step alone.

        Examples
        --------
        >>> totals = kwviz.run(nx.star_graph(4), k=2).totals()
        >>> totals["white"].iloc[[0, -1]].tolist()
        [5, 0]
        """
        return totals_frame(self, [len(self.failed_at(step)) for step in range(len(self))])

    def nodes(self, step: int = -1) -> DataFrame:
        """Every node's variables at one step.

        Parameters
        ----------
        step : int
            A negative step counts from the end.

        Returns
        -------
        pandas.DataFrame
            Indexed by label. Every step has the same columns, and one that is not yet set holds NaN.
            `dominator` holds labels.

        Raises
        ------
        InputError
            If the run has no such step.

        Examples
        --------
        >>> nodes = kwviz.run(nx.star_graph(["hub", "a", "b"]), "greedy").nodes()
        >>> nodes.loc["a", "dominator"]
        'hub'
        """
        return nodes_frame(self.setup, self, self.checked_step(step))

    def checked_step(self, step: int) -> int:
        """A caller's step, which may count from the end, as one that counts from the start."""
        return whole_number("The step", step, -len(self), len(self) - 1) % len(self)

    def moment(self, step: int) -> Moment:
        return Moment(self.setup, self._states, range(len(self))[step])

    def failed_at(self, step: int) -> Sequence[Check]:
        return self._failed.get(self[step].step, ())

    def caption(self, step: int) -> str:
        """What happened in a step.

        Parameters
        ----------
        step : int
            A negative step counts from the end.

        Returns
        -------
        str
            A sentence or two. A violation comes first.

        Raises
        ------
        InputError
            If the run has no such step.

        Examples
        --------
        >>> kwviz.run(nx.path_graph(3), "greedy").caption(-1)
        'Done after 1 choice: 1 of 3 nodes forms a dominating set.'
        """
        return self.narration(step).text

    def narration(self, step: int) -> Caption:
        """The caption with the nodes that it names."""
        step = self.checked_step(step)
        return narrate(self.moment(step), self.failed_at(step))

    def laid_out(self) -> Trace:
        """The same run, with a position for every node."""
        trace = copy(self)
        trace.network = laid_out(self.network)
        trace.setup = replace(self.setup, network=trace.network)
        return trace

    @property
    def finished(self) -> bool:
        """Whether the run ended with a chosen set: not after an early stop, nor for another problem."""
        return Mark.END in self[-1].kind.marks

    @property
    def dominates(self) -> bool:
        """Whether the run is about dominating sets: False for a program that sets neither x nor `in_set`."""
        return self.setup.algorithm.dominates

    @property
    def marked(self) -> list[tuple[Hashable, Hashable]]:
        """A pair of labels for each port that is marked in the end: its node, and the neighbour there."""
        labels, neighbours = self.network.labels, marked_neighbours(self.network, self[-1].kind.marked)
        return [(labels[u], labels[v]) for u, marked in enumerate(neighbours) for v in sorted(marked)]

    @property
    def iterations(self) -> list[State]:
        """The state at the end of each inner iteration."""
        return [state for state in self._states if Mark.INNER_END in state.kind.marks]

    @property
    def x(self) -> Floats:
        x: Floats = self[-1].x
        return x

    @property
    def dominating_set(self) -> frozenset[Hashable]:
        """The labels of the chosen nodes; empty if the run stopped before rounding."""
        return frozenset(self.network.labels_where(self[-1].in_set))

    @property
    def rounds(self) -> int:
        return self[-1].round

    @property
    def lp_rounds(self) -> int:
        """The rounds spent before rounding."""
        return max((state.round for state in self._states if state.phase == "lp"), default=0)

    @property
    def messages(self) -> int:
        """How many messages were sent in all."""
        return sum(state.messages.count for state in self._states if state.messages)

    @property
    def largest_message(self) -> int:
        """In bits."""
        return max(
            (sent.bits for state in self._states if (sent := state.messages) and sent.count), default=0
        )

    def _violation(self, check: Check) -> Violation:
        measurement = check.measurement
        worst = measurement.worst or 0
        value, bound = float(measurement.values[worst]), float(measurement.bounds[worst])
        message = f"{check.invariant.quantity} = {measurement.comparison(worst)}"
        if measurement.blamed is None:
            message += f" at node {self.network.labels[worst]}"
        nodes = self.network.labels_where(measurement.offenders)
        return Violation(check.invariant.name, check.step, nodes, value, bound, message)
