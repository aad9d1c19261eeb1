"""The proofs that lead from z to the optimum: dual feasibility, Theorems 4 and 5, and Lemma 1."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark
from kwviz.model.state import State
from kwviz.proof import lemmas
from kwviz.proof.bounds import lemma_1_dual, quick_set
from kwviz.proof.chains.chain import (
    Chain,
    Citation,
    Inequality,
    miscount_note,
    node_with_largest,
    nonzero_around,
    written_sum,
)
from kwviz.proof.ledger import truly_white
from kwviz.text import count, number


def z_accounting(at: Moment) -> Chain:
    start, costs = at.latest(Mark.OUTER_START), at.setup.costs
    rises, lost = costs * (at.state.x - start.x), np.zeros(len(costs))
    miscounted = ""
    for state in at.states[start.step + 1 : at.step + 1]:
        before = at.states[state.step - 1]
        if state.x is not before.x:
            lost += costs * (state.x - before.x) * (state.share == 0)
            miscounted = miscounted or miscount_note(at, state, np.flatnonzero(state.share == 0))
    split_reason = "z starts at 0, and each rise of x is split in full among the white nodes in N(v)."
    active_reason = "Only an active node raises x. It has δ̃ ≥ 1, so there is a white node to charge."
    unshared = ""
    if lost.any():
        unshared = f"{count(int((lost > 0).sum()), 'node')} raised x with none{miscounted}"
    shared = np.flatnonzero(rises > lost)
    inequalities = (
        Inequality(
            "=", "the rises with a white node nearby", (rises - lost).sum(), split_reason, nodes=shared
        ),
        Inequality(
            "=", "all rises of x at this ℓ", rises.sum(), active_reason, unshared, np.flatnonzero(lost)
        ),
    )
    case = "Nothing gets lost between x and z."
    if at.setup.algorithm.weighted:
        case += " A rise counts c times."
    return Chain(case, "Σz", at.state.z.sum(), inequalities)


def dual_feasible(at: Moment, node: int) -> Chain:
    case = "Few nodes around it were white as this outer iteration began, and none was charged much."
    inequalities = (
        _load_bound_unknown_delta(at, node) if _is_algorithm_3(at) else _load_bound_known_delta(at, node)
    )
    return Chain(case, "Σz over N(v)", at.state.z[at.network.neighbourhood(node)].sum(), inequalities)


def _is_algorithm_3(at: Moment) -> bool:
    return lemmas.LEMMA_7 in at.setup.algorithm.invariants


def _load_bound_known_delta(at: Moment, node: int) -> tuple[Inequality, ...]:
    setup, z, start = at.setup, at.state.z, at.latest(Mark.OUTER_START)
    degree, charged = int(start.dynamic_degree[node]), nonzero_around(at, node, z)
    heaviest, z_bound = node_with_largest(at.network.neighbourhood(node), z), lemmas.lemma_4_bound(at)
    degree_bound = lemmas.degree_bound(at) * setup.costs[node] / setup.max_cost
    z_term, degree_term, product = (
        ("cₘₐₓ·(Δ+1)^{1/k} / T^{ℓ/k}", "(c/cₘₐₓ)·T^{(ℓ+1)/k}", "c·(Δ+1)^{1/k}·T^{1/k}")
        if setup.algorithm.weighted
        else ("(Δ+1)^{(1−ℓ)/k}", "(Δ+1)^{(ℓ+1)/k}", "(Δ+1)^{2/k}")
    )
    return (
        Inequality(
            "≤",
            "δ̃ · largest z",
            degree * z[heaviest[0]],
            "Only nodes that were white as the outer iteration began have any z, and δ̃ counted them.",
            f"δ̃ = {degree}; Σz over N(v) = {written_sum(z[charged])}",
            charged,
        ),
        Inequality(
            "≤",
            f"δ̃ · {z_term}",
            degree * z_bound,
            "Lemma 4 bounds every z.",
            f"z = {number(z[heaviest[0]])} against {number(z_bound)}",
            heaviest,
            Citation("lemma-4", at.step, int(heaviest[0])),
        ),
        Inequality(
            "≤",
            "c·F" if setup.algorithm.weighted else "F",
            setup.costs[node] * lemmas.known_delta_factor(setup),
            f"Lemma 2 gives δ̃ ≤ {degree_term}. In the product ℓ cancels, which leaves {product}.",
            f"δ̃ = {degree} against {number(degree_bound)}",
            nonzero_around(at, node, truly_white(start)),
            Citation("lemma-2", start.step, node),
        ),
    )


def _load_bound_unknown_delta(at: Moment, node: int) -> tuple[Inequality, ...]:
    start, numerator = at.latest(Mark.OUTER_START), 1 + at.power(1)
    degree, white = int(start.dynamic_degree[node]), nonzero_around(at, node, truly_white(start))
    gamma1 = np.maximum(start.gamma1[white], 1)
    bounds = numerator / gamma1 ** (at.ell / (at.ell + 1))
    tightest = int(white[(at.state.z[white] / bounds).argmax()]) if white.size else node
    return (
        Inequality(
            "≤",
            "Σ (1 + (Δ+1)^{1/k}) / γ⁽¹⁾^{ℓ/(ℓ+1)}",
            bounds.sum(),
            "Only nodes that were white as the outer iteration began have any z. "
            "Lemma 7 bounds each, by its own γ⁽¹⁾.",
            written_sum(bounds),
            white,
            Citation("lemma-7", at.step, tightest),
        ),
        Inequality(
            "≤",
            "(1 + (Δ+1)^{1/k}) · δ̃^{1/(ℓ+1)}",
            numerator * degree ** (1 / (at.ell + 1)),
            "There are δ̃ terms, and each of those nodes has this one nearby, so its γ⁽¹⁾ is at least δ̃. "
            "This repairs the paper's (7), which divides by this node's γ⁽¹⁾.",
            f"δ̃ = {degree}" + (f"; their least γ⁽¹⁾ = {gamma1.min()}" if white.size else ""),
            white,
        ),
        Inequality(
            "≤",
            "F",
            lemmas.unknown_delta_factor(at.setup),
            "Lemma 5 gives δ̃ ≤ (Δ+1)^{(ℓ+1)/k}, which leaves (Δ+1)^{1/k} + (Δ+1)^{2/k}.",
            f"δ̃ = {degree} against {number(lemmas.degree_bound(at))}",
            white,
            Citation("lemma-5", start.step, node),
        ),
    )


class Guarantee(NamedTuple):
    """What Theorem 4 or 5 promises of a run: Σx ≤ ratio · lp_optimum."""

    theorem: str
    ratio: float
    lp_optimum: float
    is_lower_bound: bool
    """Whether a dual bound stands in for the LP optimum."""


def guarantee_in_force(at: Moment) -> Guarantee:
    theorem = next(each for each in at.setup.invariants if each.name in ("theorem-4", "theorem-5"))
    factor = lemmas.unknown_delta_factor if _is_algorithm_3(at) else lemmas.known_delta_factor
    ratio = at.setup.k * factor(at.setup)
    measurement = theorem.measure(Moment(at.setup, at.states, at.latest(Mark.LP_END).step))
    lp_optimum = float(measurement.bounds[0]) / ratio
    return Guarantee(theorem.name, ratio, lp_optimum, measurement.bound_is != lemmas.LP_BOUND)


def _accounting_step(at: Moment, finals: list[State]) -> int:
    """Where to cite z-accounting: at the last raise of the first outer iteration that breaks it, if any."""
    raises = [Moment(at.setup, at.states, state.step).latest(Mark.AFTER_RAISE).step for state in finals]
    for step in raises:
        if not lemmas.Z_ACCOUNTING.measure(Moment(at.setup, at.states, step)).ok:
            return step
    return raises[0]


def theorem_4_or_5(at: Moment) -> Chain:
    setup, weighted, k = at.setup, at.setup.algorithm.weighted, at.setup.k
    guarantee = guarantee_in_force(at)
    optimum = guarantee.lp_optimum
    finals = [state for state in at.states[: at.step] if Mark.DUALS_FINAL in state.kind.marks]
    totals = [float(state.z.sum()) for state in finals]
    final = Moment(setup, at.states, finals[int(np.argmax(totals))].step)
    loads = at.network.closed @ final.state.z / setup.costs
    node = int(loads.argmax())
    rise = "every rise, times its cost," if weighted else "every rise"
    form = "k · [{}] / c · LP" if weighted else "k · [{}] · LP"
    *middle, last = (
        replace(
            inequality,
            term=form.format(inequality.term),
            value=k * inequality.value / setup.costs[node] * optimum,
        )
        for inequality in dual_feasible(final, node).inequalities
    )
    inequalities = (
        Inequality(
            "=",
            "Σz, over all k outer iterations",
            sum(totals),
            f"x starts at 0, and {rise} is charged in full as z.",
            written_sum(totals),
            cites=Citation("z-accounting", _accounting_step(at, finals)),
        ),
        Inequality(
            "≤",
            "k · Σz",
            k * max(totals),
            "From here on, take the outer iteration that charged most.",
            f"ℓ = {final.ell}",
            np.flatnonzero(final.state.z),
        ),
        Inequality(
            "≤",
            form.format("Σz over N(v)"),
            k * loads[node] * optimum,
            f"Take the most loaded N(v). Divided by its load, z adds up to at most {'c' if weighted else 1} "
            "around every node. That is a feasible dual, whose total cannot exceed the LP optimum.",
            f"load {number(loads[node])}",
            np.array([node]),
            Citation("dual-feasible", final.step, node),
        ),
        *middle,
        replace(last, term="k · F · LP"),
    )
    case = f"LP is the fractional optimum, {number(optimum)}."
    if guarantee.is_lower_bound:
        case = f"LP is the fractional optimum. The numbers use a proven lower bound on it, {number(optimum)}."
    return Chain(case, "Σc·x" if weighted else "Σx", setup.costs @ at.state.x, inequalities)


def most_loaded_in_lemma_1(at: Moment) -> int:
    y = lemma_1_dual(at.network, at.setup.costs)
    return int((np.asarray(at.network.closed @ y) / at.setup.costs).argmax())


def lemma_1(at: Moment, node: int) -> Chain:
    costs, weighted, around = at.setup.costs, at.setup.algorithm.weighted, at.network.neighbourhood(node)
    y = lemma_1_dual(at.network, costs)
    members = np.flatnonzero(quick_set(at.network, costs))
    one, value = ("c", "the least c/(δ+1) in N(v)") if weighted else ("1", "1/(δ⁽¹⁾+1)")
    since = "it is among those they take the least of" if weighted else "their δ⁽¹⁾ is at least its δ"
    inequalities = (
        Inequality(
            "≤",
            "Σy over N(v), for all members",
            np.asarray(at.network.closed @ y)[members].sum(),
            "Every node lies in the N(v) of some member, so every y is counted at least once.",
            count(len(members), "member"),
            members,
        ),
        Inequality(
            "≤",
            "the cost of the set" if weighted else "the size of the set",
            costs[members].sum(),
            f"Around any node, each of the δ + 1 nodes has y ≤ {one}/(δ+1), since {since}. "
            f"So y adds up to at most {one} there.",
            f"around this node, {written_sum(y[around])} against {number(costs[node])}",
            around,
        ),
    )
    case = f"Give each node y = {value}, and take any dominating set. The numbers use one found greedily."
    return Chain(case, "Σy", y.sum(), inequalities)
