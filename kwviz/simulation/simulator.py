"""Runs an algorithm step by step and records its states."""

from collections.abc import Iterator
from types import MappingProxyType
from typing import Any

from kwviz.errors import InputError, one_of, whole_number
from kwviz.graphs.network import GraphLike
from kwviz.model.listing import Mark
from kwviz.model.settings import Settings, known_settings
from kwviz.model.state import State
from kwviz.programs.program import AlgorithmLike, InvariantFunctions, Program, resolve_algorithm
from kwviz.simulation.prepare_setup import prepare
from kwviz.simulation.trace import Trace

UNITS = ("line", "round", "inner", "outer")
MAX_TRACE_BYTES = 4 * 10**9


def ends_unit(state: State, unit: str) -> bool:
    """Whether stepping by `unit` stops at this state."""
    if unit == "line":
        return True
    if unit == "round":
        return state.messages is not None
    end = Mark.INNER_END if unit == "inner" else Mark.OUTER_END
    return end in state.kind.marks


class Simulator:
    """Runs an algorithm on demand and remembers every state, so that it can also go back.

    Parameters
    ----------
    network, algorithm, k, seed, variant, invariants, program, **options
        As for `kwviz.run`.

    Raises
    ------
    InputError
        If the graph or a setting cannot be used, or a user's program fails.

    Examples
    --------
    >>> sim = kwviz.Simulator(nx.path_graph(3), k=2)
    >>> while not sim.done:
    ...     state = sim.step("round")
    >>> state.round
    11
    """

    def __init__(
        self,
        network: GraphLike,
        algorithm: AlgorithmLike = "known-delta",
        k: int = 3,
        seed: int = 0,
        variant: str = "corrected",
        *,
        invariants: InvariantFunctions = (),
        program: Program | None = None,
        **options: Any,
    ) -> None:
        name, program = resolve_algorithm(algorithm, invariants, program)
        self._setup = prepare(network, Settings(name, k, seed, variant, **known_settings(options)), program)
        self._upcoming = self._generate_states()
        self._states = [next(self._upcoming)]
        self._position = 0
        self._bytes = 0
        self.history_limit = MAX_TRACE_BYTES

    def __repr__(self) -> str:
        return f"<Simulator of {self._setup.settings.algorithm} at step {self._position}>"

    @property
    def state(self) -> State:
        return self._states[self._position]

    @property
    def done(self) -> bool:
        """Whether the current state is the last."""
        return not self._record_up_to(self._position + 1)

    def step(self, unit: str = "line") -> State:
        """Advance to the end of the next unit. The last state stays.

        Parameters
        ----------
        unit : str
            "line", "round", or an "inner" or "outer" iteration.

        Returns
        -------
        State

        Raises
        ------
        InputError
            If the unit is unknown, or the history passes `history_limit` bytes.

        Examples
        --------
        >>> kwviz.Simulator(nx.path_graph(3)).step("inner").round
        2
        """
        one_of("unit", unit, UNITS)
        while not self.done:
            self._position += 1
            if ends_unit(self.state, unit):
                break
        return self.state

    def back(self, unit: str = "line") -> State:
        """Return to the end of the previous unit. The first state stays.

        Parameters
        ----------
        unit : str
            As for `step`.

        Returns
        -------
        State

        Raises
        ------
        InputError
            If the unit is unknown.

        Examples
        --------
        >>> sim = kwviz.Simulator(nx.path_graph(3))
        >>> sim.seek(12).step, sim.back().step
        (12, 11)
        """
        one_of("unit", unit, UNITS)
        while self._position > 0:
            self._position -= 1
            if ends_unit(self.state, unit):
                break
        return self.state

    def seek(self, step: int) -> State:
        """Go to a step, earlier or later.

        Parameters
        ----------
        step : int
            Counted from 0.

        Returns
        -------
        State

        Raises
        ------
        InputError
            If the run has no such step.

        Examples
        --------
        >>> kwviz.Simulator(nx.path_graph(3)).seek(12).step
        12
        """
        step = whole_number("The step", step, 0, 10**9)
        if not self._record_up_to(step):
            raise InputError(f"There is no step {step}; the last is {len(self._states) - 1}.")
        self._position = step
        return self.state

    def trace(self) -> Trace:
        """The whole run with its invariants checked. The current position stays.

        Returns
        -------
        Trace

        Raises
        ------
        InputError
            If the history passes `history_limit` bytes.

        Examples
        --------
        >>> kwviz.Simulator(nx.path_graph(3)).trace().violations
        []
        """
        while self._record_next():
            pass
        return Trace(self._setup, self._states)

    def _record_up_to(self, step: int) -> bool:
        """Record states as far as `step`. False if the run ends before it."""
        while len(self._states) <= step:
            if not self._record_next():
                return False
        return True

    def _record_next(self) -> bool:
        # Raised inside the generator, this would end it, and the run would then pass for finished.
        if self._bytes > self.history_limit:
            raise InputError(
                f"This run's history passes the limit of {self.history_limit / 1e9:g} GB; "
                "lower k or n, or use kwviz.solve, which keeps none."
            )
        if (state := next(self._upcoming, None)) is None:
            return False
        earlier = self._states[-1].values
        self._bytes += sum(a.nbytes for name, a in state.values.items() if a is not earlier.get(name))
        self._states.append(state)
        return True

    def _generate_states(self) -> Iterator[State]:
        setup = self._setup
        steps, net, v = setup.start()
        unset = dict.fromkeys(variable.name for variable in setup.algorithm.variables)
        state: State | None = None
        for index, step in enumerate(steps):
            with v.observing():
                for observe in setup.algorithm.observers:
                    observe(setup, step, v, state)
            values = unset | vars(v)
            ell, m = values.pop("ell"), values.pop("m")
            sent = net.latest if net.rounds > (state.round if state else 0) else None
            state = State(index, step, ell, m, net.rounds, sent, MappingProxyType(values), net.crashed)
            yield state


def run(
    network: GraphLike,
    algorithm: AlgorithmLike = "known-delta",
    k: int = 3,
    seed: int = 0,
    variant: str = "corrected",
    **options: Any,
) -> Trace:
    """Run to the end, keeping every state and checking every invariant.

    Parameters
    ----------
    network : Network or networkx.Graph
    algorithm : str, function or Program
        A name, as in `Settings`, or a generator function `node(me)` that each node runs.
    k, seed, variant
        As in `Settings`.
    **options
        The other fields of `Settings`; `invariants`, further functions to check; and `program`, the code for
        an algorithm whose name is a program's.

    Returns
    -------
    Trace

    Raises
    ------
    InputError
        If the graph or a setting cannot be used, a user's program fails, or the history passes 4 GB.

    Examples
    --------
    >>> trace = kwviz.run(nx.petersen_graph(), k=2)
    >>> trace.lp_rounds, trace.violations
    (8, [])
    """
    return Simulator(network, algorithm, k, seed, variant, **options).trace()
