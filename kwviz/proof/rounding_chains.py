"""The proofs about Algorithm 1: Theorem 3, the chance of staying uncovered, and that the set dominates."""

from math import ceil, exp, log

import numpy as np

from kwviz.arrays import Floats
from kwviz.graphs.network import Network
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark
from kwviz.proof import lemmas
from kwviz.proof.bounds import lemma_1_bound
from kwviz.proof.chain import Chain, Citation, Inequality, among, written_sum
from kwviz.proof.duality_chains import guarantee_in_force
from kwviz.text import number

_SOLVER_NOISE = 1e-6


def _remark_factors(network: Network) -> Floats:
    """(ln − ln ln)(δ⁽²⁾+1), and 1 for a node without neighbours, whose x and p are both 1."""
    delta2 = network.reduce_around(np.maximum, network.reduce_around(np.maximum, network.degrees))
    logarithm = np.log(np.where(delta2 > 0, delta2 + 1.0, exp(1)))
    factors: Floats = logarithm - np.log(logarithm)
    return factors


def uncovered_chance(at: Moment, node: int) -> Chain:
    around, x, p = at.network.neighbourhood(node), at.state.x, at.state.p
    delta1, givers = int(at.network.degrees[around].max()), among(at, node, x)
    case = "It stays uncovered if all of N(v) lose their tosses. These are independent, so q = Π (1 − p)."
    chance, coverage = float(np.prod(1 - p[around])), at.state.coverage[node]
    feasible = Citation("primal-feasible", at.latest(Mark.LP_END).step, node)
    covers, total = "x is feasible: it adds up to at least 1 over N(v).", written_sum(x[givers])
    if at.setup.settings.rounding == "ln":
        name, factor = "ln(δ⁽¹⁾+1)", float(np.log(delta1 + 1.0))
        scaled = "Each node in N(v) scales its x by ln(δ⁽²⁾+1), and its δ⁽²⁾ is at least this node's δ⁽¹⁾."
        ending = [Inequality("≤", "1/(δ⁽¹⁾+1)", 1 / (delta1 + 1), covers, total, givers, feasible)]
    elif delta1:
        name, factor = "factor", float(_remark_factors(at.network)[around].min())
        scaled = "Each node in N(v) scales its x by (ln − ln ln)(δ⁽²⁾+1). Take the least such factor."
        between = "That is ln(δ⁽²⁾+1)/(δ⁽²⁾+1) for some node in N(v), whose δ⁽²⁾ lies from δ⁽¹⁾ to Δ."
        ending = [
            Inequality("≤", "exp(−factor)", exp(-factor), covers, total, givers, feasible),
            Inequality(
                "≤", "ln(Δ+1)/(δ⁽¹⁾+1)", log(at.setup.base) / (delta1 + 1), between, f"δ⁽¹⁾ = {delta1}"
            ),
        ]
    else:
        alone = "A node without neighbours takes p = 1, so q = 0."
        return Chain(case, "q", chance, (Inequality("≤", "ln(Δ+1)/(δ⁽¹⁾+1)", log(at.setup.base), alone),))
    links = (
        Inequality(
            "≤",
            f"Π max(0, 1 − x·{name})",
            np.prod(np.maximum(0, 1 - x[around] * factor)),
            scaled,
            f"{name} = {number(factor)}; Σp over N(v) = {written_sum(p[givers])}",
            givers,
        ),
        Inequality(
            "≤",
            f"exp(−{name} · Σx over N(v))",
            exp(-factor * coverage),
            "For every number t, 1 − t ≤ exp(−t); and in a product the exponents add up.",
            nodes=givers,
        ),
        *ending,
    )
    return Chain(case, "q", chance, links)


def theorem_3(at: Moment) -> Chain:
    setup, network, by_remark = at.setup, at.network, at.setup.settings.rounding != "ln"
    measurement = lemmas.UNCOVERED_CHANCE.measure(at)
    won, missed, total = at.state.p.sum(), measurement.values.sum(), at.state.x.sum()
    # How much x is scaled at most, and how many times the optimum may stay uncovered.
    scale, factor = "ln(Δ+1)", log(setup.base)
    times, share = ("ln(Δ+1)·", factor) if by_remark else ("", 1.0)
    capped = "Each p is at most x·ln(δ⁽²⁾+1), and no δ⁽²⁾ exceeds Δ."
    if by_remark:
        scale, factor = "factor", float(_remark_factors(network).max())
        capped = "Each p is at most x times (ln − ln ln)(δ⁽²⁾+1). Take the largest such factor."
    dual = lemma_1_bound(network, np.ones(len(network)))
    theorem, ratio, fractional, _ = guarantee_in_force(at)
    optimum = ceil(max(dual, 0 if setup.algorithm.weighted else fractional) - _SOLVER_NOISE)
    links = [
        Inequality(
            "=",
            "Σp + Σq",
            won + missed,
            "A node joins by its coin, with chance p, or in line 6 if all of N(v) lose, with chance q.",
            f"{number(won)} + {number(missed)}",
        ),
        Inequality("≤", f"{scale}·Σx + Σq", factor * total + missed, capped, f"Σx = {number(total)}"),
        Inequality(
            "≤",
            f"{scale}·Σx + {times}Σ 1/(δ⁽¹⁾+1)",
            factor * total + share * dual,
            f"The coins rarely miss a node: {lemmas.formula_of(lemmas.UNCOVERED_CHANCE, setup)}.",
            f"Σq = {number(missed)} against {number(share * dual)}",
            np.array([measurement.worst]),
            Citation("uncovered-chance", at.step, measurement.worst),
        ),
        Inequality(
            "≤",
            f"{scale}·Σx + {times}OPT",
            factor * total + share * max(optimum, dual),
            "By Lemma 1, no dominating set is smaller than Σ 1/(δ⁽¹⁾+1).",
            f"{number(dual)} against {optimum}",
            cites=Citation("lemma-1", at.step),
        ),
    ]
    if not setup.algorithm.weighted:
        links.append(
            Inequality(
                "≤",
                f"({'ln(Δ+1)' if by_remark else 1} + α·{scale}) · OPT",
                (share + ratio * factor) * max(optimum, dual),
                f"Theorem {theorem[-1]} gives Σx ≤ α·LP with α = k·F, and LP ≤ OPT as any set is a valid x.",
                f"α = {number(ratio)}",
                cites=Citation(theorem, at.latest(Mark.LP_END).step),
            )
        )
    case = f"OPT is the size of a smallest set. The numbers use a proven lower bound on it, {optimum}."
    case += " They leave out what faults do after line 2." * setup.settings.has_faults
    case += " The clean-up comes later." * setup.settings.cleanup
    return Chain(case, "expected size", won + missed * (setup.variant != "no-fallback"), tuple(links))


def dominating(at: Moment, node: int) -> Chain:
    state, winners = at.state, among(at, node, at.state.won_coin)
    members = among(at, node, state.in_set)
    stay = "A clean-up leaves each node a member." if at.setup.settings.cleanup else "No member leaves."
    if winners.size:
        case = "A toss was won in N(v). Otherwise the node itself would have joined, in line 6."
        links: tuple[Inequality, ...] = (
            Inequality("≥", "1", 1, f"Whoever wins joins the set. {stay}", nodes=winners),
        )
    else:
        case, around = "All of N(v) lost their tosses.", at.network.neighbourhood(node)
        links = (
            Inequality("≥", "1 if it joined in line 6", int(state.fallback[node]), stay, nodes=members),
            Inequality("≥", "1", 1, "A node that hears of no member joins the set itself.", nodes=around),
        )
    return Chain(case, "members in N(v)", len(members), links)
