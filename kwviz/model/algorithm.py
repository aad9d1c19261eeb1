"""Describes an algorithm, one run of it (`Setup`) and one step of that run (`Moment`)."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from kwviz.arrays import Floats, frozen
from kwviz.graphs.network import Network
from kwviz.model.exchange import Exchange
from kwviz.model.faults import Faults
from kwviz.model.invariant import Invariant
from kwviz.model.listing import Listing, Mark, Step
from kwviz.model.settings import SETTINGS, Settings, settings_lacking_their_need
from kwviz.model.state import State
from kwviz.model.variables import Variable, Variables
from kwviz.text import shortened

LONGEST_NAME = 20
UNIT_DISK = "unit-disk"
"""What an invariant `needs` if it holds only where distance decides the edges."""

Observer = Callable[["Setup", Step, Variables, State | None], None]
"""Adds what only the analysis knows to the variables, given the step just taken and the state before it."""


@dataclass(frozen=True, eq=False)
class Algorithm:
    """All that the page, the commands and the exports need to know about an algorithm."""

    name: str
    title: str
    program: Callable[[Setup, Exchange, Variables], Iterator[Step]]
    """The generator (no user's `Program`). It runs all nodes at once on arrays, yielding after each line."""
    listings: Callable[[Setup], Mapping[str, Listing]]
    """The pseudocode of each phase."""
    variables: tuple[Variable, ...]
    invariants: tuple[Invariant, ...]
    variants: Mapping[str, str] = field(default_factory=lambda: {"corrected": "The only variant."})
    """Each variant's name and a line on what it changes."""
    observers: tuple[Observer, ...] = ()
    weighted: bool = False
    dual_factor: Callable[[Setup], float] | None = None
    """F, if the proof rests on z/F being a feasible dual."""
    reads: tuple[str, ...] = ("k", "seed", "rounding", "cleanup", "loss", "crash")
    """The settings that make a difference to it."""
    pace: Callable[[Moment], str] | None = None
    """A sentence for the end of a run, on what its rounds bought."""
    idea: str = ""
    """One sentence for the page on how it works and what it guarantees, on any graph."""
    reads_id: bool = False
    reads_input: bool = False
    """Whether the nodes' ids, and their inputs, make a difference to it."""
    inputs: tuple[Any, ...] | None = None
    """What a program's nodes were given: the graph's inputs, or else the program's defaults."""
    dominates: bool = True
    """Whether it is about dominating sets at all."""


@dataclass(frozen=True, eq=False)
class Setup:
    """An algorithm with its graph and settings."""

    network: Network
    algorithm: Algorithm
    settings: Settings
    choices: Mapping[str, str] = field(default_factory=dict)
    """Maps the name of the user's program to its title, if one is loaded, whether or not it runs."""

    @property
    def k(self) -> int:
        return self.settings.k

    @cached_property
    def variant(self) -> str:
        return self.settings.variant

    @property
    def settings_in_force(self) -> set[str]:
        """The names of the settings that make a difference to this run."""
        names = set(self.algorithm.reads)
        if len(self.algorithm.variants) > 1:
            names.add("variant")
        if "loss" in names and self.settings.loss:
            names.add("seed")
        dependent = {name for name, setting in SETTINGS.items() if setting.needs in names}
        return names | (dependent - set(settings_lacking_their_need(self.settings)))

    @property
    def description(self) -> str:
        return self.settings.described(self.settings_in_force)

    @property
    def base(self) -> int:
        """Δ + 1, whose powers make up the thresholds and bounds."""
        return self.network.max_degree + 1

    @property
    def invariants(self) -> tuple[Invariant, ...]:
        """The algorithm's invariants that apply to this graph and these settings."""
        return tuple(each for each in self.algorithm.invariants if not each.needs or self._meets(each.needs))

    def _meets(self, need: str) -> bool:
        return self.network.radius is not None if need == UNIT_DISK else bool(getattr(self.settings, need))

    def start(self) -> tuple[Iterator[Step], Exchange, Variables]:
        """Begin a run. Returns its steps, and the exchange and the variables that they act on."""
        net = Exchange(self.network, Faults(self.network, self.settings))
        v = Variables(len(self.network), None if self.settings.crash is None else lambda: net.crashed)
        return self.algorithm.program(self, net, v), net, v

    @cached_property
    def costs(self) -> Floats:
        """The costs as the algorithm sees them: at least 1, and exactly 1 unless it is weighted."""
        costs = self.network.costs
        return frozen(costs / costs.min(initial=1) if self.algorithm.weighted else np.ones(len(costs)))

    @cached_property
    def max_cost(self) -> float:
        return float(self.costs.max(initial=1))


@dataclass(frozen=True, eq=False)
class Moment:
    """One step of a run, with the run around it: what captions and invariants get to read."""

    setup: Setup
    states: Sequence[State]
    step: int
    named: list[int] = field(default_factory=list)
    """The nodes that `name` has been asked for."""

    def name(self, node: int) -> str:
        """A node's name for a caption. The node is noted in `named`, so that the picture labels it."""
        if node not in self.named:
            self.named.append(int(node))
        return shortened(str(self.network.labels[node]), LONGEST_NAME)

    @property
    def network(self) -> Network:
        return self.setup.network

    @property
    def state(self) -> State:
        return self.states[self.step]

    @property
    def before(self) -> State:
        return self.states[max(self.step - 1, 0)]

    @property
    def ell(self) -> int:
        return self.state.ell or 0

    @property
    def m(self) -> int:
        return self.state.m or 0

    def power(self, exponent: float) -> float:
        """(Δ+1)^(exponent/k)."""
        return float(self.setup.base ** (exponent / self.setup.k))

    def latest(self, mark: Mark) -> State:
        """The last state up to this one that carries `mark`, or else the first state."""
        marked = (self.states[i] for i in range(self.step, -1, -1) if mark in self.states[i].kind.marks)
        return next(marked, self.states[0])
