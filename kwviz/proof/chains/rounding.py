"""The proofs about Algorithm 1: Theorem 3, the chance of staying uncovered, and that the set dominates."""

from math import ceil, exp, log

import numpy as np

from kwviz.arrays import Floats
from kwviz.graphs.network import Network
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark
from kwviz.proof import lemmas
from kwviz.proof.bounds import lemma_1_bound
from kwviz.proof.chains.chain import Chain, Citation, Inequality, nonzero_around, written_sum
from kwviz.proof.chains.duality import guarantee_in_force
from kwviz.text import number

_SOLVER_NOISE = 1e-6


def _ln_ln_factors(network: Network) -> Floats:
    """(ln − ln ln)(δ⁽²⁾+1), and 1 for a node without neighbours, whose x and p are both 1."""
    delta2 = network.reduce_around(np.maximum, network.reduce_around(np.maximum, network.degrees))
    logarithm = np.log(np.where(delta2 > 0, delta2 + 1.0, exp(1)))
    factors: Floats = logarithm - np.log(logarithm)
    return factors


def uncovered_chance(at: Moment, node: int) -> Chain:
    around, x, p = at.network.neighbourhood(node), at.state.x, at.state.p
    delta1, contributors = int(at.network.degrees[around].max()), nonzero_around(at, node, x)
    case = "It stays uncovered if all of N(v) lose their tosses. These are independent, so q = Π (1 − p)."
    chance, coverage = float(np.prod(1 - p[around])), at.state.coverage[node]
    feasible = Citation("primal-feasible", at.latest(Mark.LP_END).step, node)
    covers, total = "x is feasible: it adds up to at least 1 over N(v).", written_sum(x[contributors])
    if at.setup.settings.rounding == "ln":
        name, factor = "ln(δ⁽¹⁾+1)", float(np.log(delta1 + 1.0))
        scaled = "Each node in N(v) scales its x by ln(δ⁽²⁾+1), and its δ⁽²⁾ is at least this node's δ⁽¹⁾."
        ending = [Inequality("≤", "1/(δ⁽¹⁾+1)", 1 / (delta1 + 1), covers, total, contributors, feasible)]
    elif delta1:
        name, factor = "factor", float(_ln_ln_factors(at.network)[around].min())
        scaled = "Each node in N(v) scales its x by (ln − ln ln)(δ⁽²⁾+1). Take the least such factor."
        between = "That is ln(δ⁽²⁾+1)/(δ⁽²⁾+1) for some node in N(v), whose δ⁽²⁾ lies from δ⁽¹⁾ to Δ."
        ending = [
            Inequality("≤", "exp(−factor)", exp(-factor), covers, total, contributors, feasible),
            Inequality(
                "≤", "ln(Δ+1)/(δ⁽¹⁾+1)", log(at.setup.base) / (delta1 + 1), between, f"δ⁽¹⁾ = {delta1}"
            ),
        ]
    else:
        alone = "A node without neighbours takes p = 1, so q = 0."
        return Chain(case, "q", chance, (Inequality("≤", "ln(Δ+1)/(δ⁽¹⁾+1)", log(at.setup.base), alone),))
    inequalities = (
        Inequality(
            "≤",
            f"Π max(0, 1 − x·{name})",
            np.prod(np.maximum(0, 1 - x[around] * factor)),
            scaled,
            f"{name} = {number(factor)}; Σp over N(v) = {written_sum(p[contributors])}",
            contributors,
        ),
        Inequality(
            "≤",
            f"exp(−{name} · Σx over N(v))",
            exp(-factor * coverage),
            "For every number t, 1 − t ≤ exp(−t); and in a product the exponents add up.",
            nodes=contributors,
        ),
        *ending,
    )
    return Chain(case, "q", chance, inequalities)


def theorem_3(at: Moment) -> Chain:
    setup, network, uses_ln_ln = at.setup, at.network, at.setup.settings.rounding != "ln"
    uncovered = lemmas.UNCOVERED_CHANCE.measure(at)
    won, missed, total = at.state.p.sum(), uncovered.values.sum(), at.state.x.sum()
    # How much x is scaled at most, and how many times the optimum may stay uncovered.
    factor_term, factor = "ln(Δ+1)", log(setup.base)
    multiple_term, multiple = ("ln(Δ+1)·", factor) if uses_ln_ln else ("", 1.0)
    capped = "Each p is at most x·ln(δ⁽²⁾+1), and no δ⁽²⁾ exceeds Δ."
    if uses_ln_ln:
        factor_term, factor = "factor", float(_ln_ln_factors(network).max())
        capped = "Each p is at most x times (ln − ln ln)(δ⁽²⁾+1). Take the largest such factor."
    dual = lemma_1_bound(network, np.ones(len(network)))
    theorem, ratio, lp_optimum, _ = guarantee_in_force(at)
    optimum = ceil(max(dual, 0 if setup.algorithm.weighted else lp_optimum) - _SOLVER_NOISE)
    inequalities = [
        Inequality(
            "=",
            "Σp + Σq",
            won + missed,
            "A node joins by its coin, with chance p, or in line 6 if all of N(v) lose, with chance q.",
            f"{number(won)} + {number(missed)}",
        ),
        Inequality("≤", f"{factor_term}·Σx + Σq", factor * total + missed, capped, f"Σx = {number(total)}"),
        Inequality(
            "≤",
            f"{factor_term}·Σx + {multiple_term}Σ 1/(δ⁽¹⁾+1)",
            factor * total + multiple * dual,
            f"The coins rarely miss a node: {lemmas.formula_of(lemmas.UNCOVERED_CHANCE, setup)}.",
            f"Σq = {number(missed)} against {number(multiple * dual)}",
            np.array([uncovered.worst]),
            Citation("uncovered-chance", at.step, uncovered.worst),
        ),
        Inequality(
            "≤",
            f"{factor_term}·Σx + {multiple_term}OPT",
            factor * total + multiple * max(optimum, dual),
            "By Lemma 1, no dominating set is smaller than Σ 1/(δ⁽¹⁾+1).",
            f"{number(dual)} against {optimum}",
            cites=Citation("lemma-1", at.step),
        ),
    ]
    if not setup.algorithm.weighted:
        inequalities.append(
            Inequality(
                "≤",
                f"({'ln(Δ+1)' if uses_ln_ln else 1} + α·{factor_term}) · OPT",
                (multiple + ratio * factor) * max(optimum, dual),
                f"Theorem {theorem[-1]} gives Σx ≤ α·LP with α = k·F, and LP ≤ OPT as any set is a valid x.",
                f"α = {number(ratio)}",
                cites=Citation(theorem, at.latest(Mark.LP_END).step),
            )
        )
    case = f"OPT is the size of a smallest set. The numbers use a proven lower bound on it, {optimum}."
    if setup.settings.has_faults:
        case += " They leave out what faults do after line 2."
    if setup.settings.cleanup:
        case += " The clean-up comes later."
    expected_size = won if setup.variant == "no-fallback" else won + missed
    return Chain(case, "expected size", expected_size, tuple(inequalities))


def dominating(at: Moment, node: int) -> Chain:
    state, winners = at.state, nonzero_around(at, node, at.state.won_coin)
    members = nonzero_around(at, node, state.in_set)
    stay = "A clean-up leaves each node a member." if at.setup.settings.cleanup else "No member leaves."
    if winners.size:
        case = "A toss was won in N(v). Otherwise the node itself would have joined, in line 6."
        inequalities: tuple[Inequality, ...] = (
            Inequality("≥", "1", 1, f"Whoever wins joins the set. {stay}", nodes=winners),
        )
    else:
        case, around = "All of N(v) lost their tosses.", at.network.neighbourhood(node)
        inequalities = (
            Inequality("≥", "1 if it joined in line 6", int(state.fallback[node]), stay, nodes=members),
            Inequality("≥", "1", 1, "A node that hears of no member joins the set itself.", nodes=around),
        )
    return Chain(case, "members in N(v)", len(members), inequalities)
