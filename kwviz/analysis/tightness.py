"""Measures how close a run comes to a bound, leaving out the cases where meeting it is trivial."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from math import floor

import numpy as np

from kwviz.arrays import Array
from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.model.algorithm import UNIT_DISK, Setup
from kwviz.model.invariant import Check, Measurement
from kwviz.model.settings import Settings
from kwviz.model.state import State
from kwviz.proof.lemmas import LP_BOUND
from kwviz.proof.optimum import unlabelled
from kwviz.proof.solver import with_lp, without_solver
from kwviz.simulation.trace import Trace

LEAST_K = 2
"""With k = 1 every node takes x = 1 at once, whatever the graph."""
LEAST_DEGREE = 2
"""Below this Δ there are only lone nodes and pairs, and the powers of Δ+1 are too alike to say anything."""


@dataclass(frozen=True)
class _Bound:
    """What a search must know about one bound."""

    is_trivial: Callable[[State, int], bool] = lambda state, k: False
    """Whether the bound is Δ+1 in this state, which a node of degree Δ meets by counting alone."""
    trivial_where: str = ""
    needs_lp: bool = False


_ON_DEGREES = _Bound(lambda state, k: state.ell == k - 1, "ℓ = k−1")
_ON_ACTIVE_NODES = _Bound(lambda state, k: state.m == k - 1, "m = k−1")
BOUNDS = {
    "lemma-2": _ON_DEGREES,
    "lemma-3": _ON_ACTIVE_NODES,
    "lemma-4": _Bound(),
    "lemma-5": _ON_DEGREES,
    "lemma-6": _ON_ACTIVE_NODES,
    "lemma-7": _Bound(),
    "dual-feasible": _Bound(),
    "theorem-4": _Bound(needs_lp=True),
    "theorem-5": _Bound(needs_lp=True),
    "harmonic-bound": _Bound(),
    "five-members": _Bound(),
}
"""The invariants that are inequalities with slack, so that a run can come more or less close to them."""


@dataclass(frozen=True)
class Tightness:
    """How good a graph is: the share of the bound that it uses, and its size."""

    share: float
    nodes: int
    edges: int

    @cached_property
    def climbing_key(self) -> tuple[float, ...]:
        """For climbing, where any gain counts."""
        return round(self.share, 9), -self.nodes, -self.edges

    @cached_property
    def rank(self) -> tuple[float, ...]:
        """For showing: shares that agree to two decimals are a tie, which goes to the smaller graph."""
        return round_down(self.share, 2), -self.nodes, -self.edges, round(self.share, 9)


@dataclass(frozen=True)
class TightCase:
    """How close a run comes to the bound `name`: this network and these settings show it at `step`."""

    network: Network
    settings: Settings
    name: str
    step: int
    node: Hashable | None
    """None if the bound is on the whole graph."""
    value: float
    bound: float
    message: str
    broken: tuple[str, ...]
    """The other invariants that this run breaks."""

    @property
    def share(self) -> float:
        return self.value / self.bound

    @property
    def score(self) -> Tightness:
        return Tightness(self.share, len(self.network), self.network.edge_count)


def round_down(share: float, decimals: int) -> float:
    """Rounded down, so that a near miss never reads as 1."""
    return float(floor(round(share * 10**decimals, 7)) / 10**decimals)


def bounds_of(setup: Setup, requested: str | None) -> list[str]:
    """The names of the bounds to approach: the one asked for, or else all that the algorithm has."""
    names = [each.name for each in setup.invariants if each.name in BOUNDS]
    if not names and any(each.needs == UNIT_DISK for each in setup.algorithm.invariants):
        raise InputError(
            f"{setup.settings.algorithm} has a bound only on unit-disk graphs; hunt among those."
        )
    if not names:
        raise InputError(
            f"{setup.settings.algorithm} has no bound to come close to: its invariants just hold or break. "
            "Hunt for a counterexample instead."
        )
    if requested is not None and requested not in names:
        raise InputError(
            f"{requested} is no bound to come close to: it just holds or breaks. "
            f"Choose from {', '.join(names)}."
        )
    return [requested] if requested else names


def trivial_cases(name: str, takes_k: bool) -> str:
    """What a search for this bound does not count."""
    cases = [BOUNDS[name].trivial_where, f"k < {LEAST_K}" if takes_k else "", f"Δ < {LEAST_DEGREE}"]
    return ", ".join(filter(None, cases))


def node_shares(trace: Trace, name: str) -> Array:
    """For each node, the largest share of its bound that it uses during the run."""
    ratios = [check.measurement.ratios for check in _nontrivial_checks(trace, name)]
    shares: Array = np.stack([np.zeros(len(trace.network)), *ratios]).max(axis=0)
    return shares


def tightest_case(trace: Trace, name: str, at_least: float = 0) -> TightCase | None:
    """The check of `name` that uses most of its bound, unless its share is below `at_least`."""
    check = max(_nontrivial_checks(trace, name), key=lambda each: each.measurement.ratios.max(), default=None)
    # A theorem is checked against a lower bound on the LP, so its true share can only be smaller.
    if check is None or check.measurement.ratios.max() < at_least:
        return None
    measurement = (
        _with_lp_bound(trace.setup, check.measurement) if BOUNDS[name].needs_lp else check.measurement
    )
    worst = measurement.worst or 0
    if measurement.ratios[worst] < at_least:
        return None
    node = trace.network.labels[worst] if measurement.blamed is None else None
    message = f"{check.invariant.quantity} = {measurement.in_words}"
    return TightCase(
        trace.network,
        trace.settings,
        name,
        check.step,
        node,
        float(measurement.values[worst]),
        float(measurement.bounds[worst]),
        message if node is None else f"{message} at node {node}",
        tuple(dict.fromkeys(violation.name for violation in trace.violations)),
    )


def _nontrivial_checks(trace: Trace, name: str) -> list[Check]:
    is_trivial, k = BOUNDS[name].is_trivial, trace.settings.k
    checks = (check for check in trace.checks if check.invariant.name == name)
    return [check for check in checks if not is_trivial(trace[check.step], k)]


def _with_lp_bound(setup: Setup, measurement: Measurement) -> Measurement:
    """A theorem's measurement, with the true LP optimum in its bound."""
    assert setup.algorithm.dual_factor
    graph = unlabelled(setup.network, setup.costs)
    optimum = with_lp(graph, without_solver(graph)).lp_upper
    guarantee = setup.k * setup.algorithm.dual_factor(setup) * optimum
    return replace(measurement, bounds=np.array([guarantee]), bound_is=LP_BOUND)
