"""The paper's invariants, each measured on the recorded states."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf, log

import numpy as np

from kwviz.arrays import Array, Floats
from kwviz.graphs.network import Network
from kwviz.model.algorithm import Moment, Setup
from kwviz.model.invariant import Check, Invariant, Measurement
from kwviz.model.listing import Mark
from kwviz.proof.bounds import dual_bound, lemma_1_bound
from kwviz.proof.ledger import active_neighbours
from kwviz.proof.optimum import fractional_bounds, is_small

LP_BOUND = "k·F·LP"
"""What a theorem's bound is called once the LP has been solved for it."""
_LP_SECONDS = 10


def weighted_power(setup: Setup, exponent: float) -> float:
    """T^(exponent/k) with T = c_max·(Δ+1), which is Δ+1 without costs."""
    return float((setup.max_cost * setup.base) ** (exponent / setup.k))


def known_delta_factor(setup: Setup) -> float:
    """F of Theorem 4 and its remark: by how much z can overload a neighbourhood."""
    return float(setup.base ** (1 / setup.k)) * weighted_power(setup, 1)


def unknown_delta_factor(setup: Setup) -> float:
    """F of Theorem 5."""
    return float(setup.base ** (1 / setup.k) + setup.base ** (2 / setup.k))


def degree_bound(at: Moment) -> float:
    """The bound on δ̃ of Lemmas 2 and 5."""
    return weighted_power(at.setup, at.ell + 1)


def lemma_4_bound(at: Moment) -> float:
    return at.setup.max_cost * at.power(1) / weighted_power(at.setup, at.ell)


def degrees_within_bound(at: Moment, dynamic_degrees: Array) -> Measurement:
    return Measurement.at_most(at.setup.max_cost / at.setup.costs * dynamic_degrees, degree_bound(at))


def _measure_active_neighbours(at: Moment) -> Measurement:
    return Measurement.at_most(
        active_neighbours(at.network, at.state.active, at.state.gray), at.power(at.m + 1)
    )


def z_within_local_bound(at: Moment, gamma1: Array) -> Measurement:
    # Where γ⁽¹⁾ is 0 nothing is white and z stays 0, so any finite bound will do.
    gamma1 = np.maximum(gamma1, 1)
    return Measurement.at_most(at.state.z, (1 + at.power(1)) / gamma1 ** (at.ell / (at.ell + 1)))


def _measure_accounting(at: Moment) -> Measurement:
    start = at.latest(Mark.OUTER_START)
    rise = at.setup.costs * (at.state.x - start.x)
    unshared = np.zeros(len(rise), dtype=bool)
    for step in range(start.step + 1, at.step + 1):
        before, after = at.states[step - 1], at.states[step]
        if after.x is not before.x:
            unshared |= (after.x > before.x) & (after.share == 0)
    return Measurement.overall(float(at.state.z.sum()), "=", float(rise.sum()), unshared, "the rise of x")


def _measure_x_defined(at: Moment) -> Measurement:
    return Measurement.at_least(at.state.a1, (at.state.active & (at.m > 0)).astype(float))


def uncovered_chances(network: Network, p: Floats) -> Floats:
    """q: for each node, the chance that all of N(v) lose their tosses."""
    return network.reduce_around(np.multiply, 1 - p)


def _measure_uncovered_chance(at: Moment) -> Measurement:
    delta1 = at.network.reduce_around(np.maximum, at.network.degrees)
    allowance = 1 if at.setup.settings.rounding == "ln" else log(at.setup.base)
    return Measurement.at_most(uncovered_chances(at.network, at.state.p), allowance / (delta1 + 1))


class _CheckedWhenPIsSet(Invariant):
    """An invariant that is checked once, at the step that sets p."""

    def checks(self, moments: Sequence[Moment]) -> list[Check]:
        return super().checks([at for at in moments if at.state.p is not at.before.p])


LEMMA_2 = Invariant(
    "lemma-2",
    "Lemma 2",
    "δ̃",
    "δ̃ ≤ (Δ+1)^{(ℓ+1)/k}",
    "When an outer iteration starts, no node has many white nodes left around it.",
    Mark.OUTER_START,
    lambda at: degrees_within_bound(at, at.state.dynamic_degree),
)
LEMMA_3 = Invariant(
    "lemma-3",
    "Lemma 3",
    "a",
    "a ≤ (Δ+1)^{(m+1)/k}",
    "Before x is raised, no white node has many active nodes around it, so none is overcharged.",
    Mark.BEFORE_RAISE,
    _measure_active_neighbours,
    "active",
)
LEMMA_4 = Invariant(
    "lemma-4",
    "Lemma 4",
    "z",
    "z ≤ (Δ+1)^{(1−ℓ)/k}",
    "When an outer iteration ends, no node has collected much dual weight.",
    Mark.DUALS_FINAL,
    lambda at: Measurement.at_most(at.state.z, lemma_4_bound(at)),
)
WEIGHTED_LEMMA_2 = replace(LEMMA_2, quantity="(cₘₐₓ/c)·δ̃", formula="(cₘₐₓ/c)·δ̃ ≤ T^{(ℓ+1)/k}")
WEIGHTED_LEMMA_4 = replace(LEMMA_4, formula="z ≤ cₘₐₓ·(Δ+1)^{1/k} / T^{ℓ/k}")
LEMMA_5 = replace(LEMMA_2, name="lemma-5", title="Lemma 5")
LEMMA_6 = replace(LEMMA_3, name="lemma-6", title="Lemma 6")
LEMMA_7 = replace(
    LEMMA_4,
    name="lemma-7",
    title="Lemma 7",
    formula="z ≤ (1 + (Δ+1)^{1/k}) / γ⁽¹⁾^{ℓ/(ℓ+1)}",
    measure=lambda at: z_within_local_bound(at, at.latest(Mark.OUTER_START).gamma1),
)
Z_ACCOUNTING = Invariant(
    "z-accounting",
    "z accounts for x",
    "Σz",
    "Σz = the rise of x at this ℓ",
    "Every rise of x is charged in full to white nodes; a rise with no white node nearby is lost.",
    Mark.AFTER_RAISE,
    _measure_accounting,
)
X_DEFINED = Invariant(
    "undefined-x",
    "x is defined",
    "a⁽¹⁾",
    "a⁽¹⁾ ≥ 1 at every active node",
    "Line 16 takes a negative power of a⁽¹⁾, which has no value where a⁽¹⁾ is 0.",
    Mark.AFTER_RAISE,
    _measure_x_defined,
)
PRIMAL_FEASIBLE = Invariant(
    "primal-feasible",
    "x covers everyone",
    "Σx over N(v)",
    "Σx over N(v) ≥ 1",
    "When the loops end, x is a fractional dominating set.",
    Mark.LP_END,
    lambda at: Measurement.at_least(at.network.closed @ at.state.x, 1),
    "x",
)
UNCOVERED_CHANCE = _CheckedWhenPIsSet(
    "uncovered-chance",
    "Coins rarely miss",
    "q",
    "q ≤ 1/(δ⁽¹⁾+1)",
    "Once p is set, no node is likely to be left without a member by the coins.",
    None,
    _measure_uncovered_chance,
)
DOMINATING = Invariant(
    "dominating",
    "The set dominates",
    "members in N(v)",
    "members in N(v) ≥ 1",
    "In the end every node is in the set or next to it.",
    Mark.END,
    lambda at: Measurement.at_least(at.network.closed @ at.state.in_set, 1),
    "in_set",
)


def formula_of(invariant: Invariant, setup: Setup) -> str:
    """An invariant's formula in this run. Rounding with ln − ln ln allows a larger q."""
    uses_ln_ln = invariant is UNCOVERED_CHANCE and setup.settings.rounding != "ln"
    return "q ≤ ln(Δ+1)/(δ⁽¹⁾+1)" if uses_ln_ln else invariant.formula


def _dual_feasible(factor: Callable[[Setup], float], bound: str) -> Invariant:
    return Invariant(
        "dual-feasible",
        "z/F is a dual",
        "Σz over N(v)",
        f"Σz over N(v) ≤ {bound}",
        "No neighbourhood carries more than F, so z/F is a feasible dual and Σz/F is at most the optimum.",
        Mark.DUALS_FINAL,
        lambda at: Measurement.at_most(at.network.closed @ at.state.z, at.setup.costs * factor(at.setup)),
        "z",
    )


def best_dual_bound(at: Moment) -> float:
    """The best lower bound on the optimum that the z of a finished outer iteration gives."""
    finals = (state for state in at.states[: at.step + 1] if Mark.DUALS_FINAL in state.kind.marks)
    return max((dual_bound(at.network, at.setup.costs, state.z) for state in finals), default=0.0)


def _guarantee(theorem: int, factor: Callable[[Setup], float], total: str) -> Invariant:
    def measure(at: Moment) -> Measurement:
        network, costs = at.network, at.setup.costs

        def measure_against(optimum: float, bound_is: str) -> Measurement:
            bound = at.setup.k * factor(at.setup) * optimum
            return Measurement.overall(float(costs @ at.state.x), "≤", bound, at.state.x > 0, bound_is)

        # What holds for a lower bound holds for the optimum, so the LP rarely has to be solved.
        quick = measure_against(max(best_dual_bound(at), lemma_1_bound(network, costs)), "k·F·dual bound")
        if quick.ok:
            return quick
        # A small graph's verdict must not depend on how busy the machine is.
        return measure_against(
            fractional_bounds(network, costs, inf if is_small(network) else _LP_SECONDS)[1], LP_BOUND
        )

    return Invariant(
        f"theorem-{theorem}",
        f"Theorem {theorem}",
        total,
        f"{total} ≤ k·F·(LP optimum)",
        "x is within k·F of the best fractional solution. A dual bound is at most that, so it may stand in.",
        Mark.LP_END,
        measure,
    )


def conclusions(
    theorem: int, factor: Callable[[Setup], float], load_bound: str, total: str = "Σx"
) -> tuple[Invariant, ...]:
    """The invariants that lead from an algorithm's lemmas to its theorem, and on to the set."""
    return (
        Z_ACCOUNTING,
        _dual_feasible(factor, load_bound),
        PRIMAL_FEASIBLE,
        _guarantee(theorem, factor, total),
        UNCOVERED_CHANCE,
        DOMINATING,
    )
