"""Which statements have a chain, by the names of their invariants."""

from collections.abc import Callable

from kwviz.model.algorithm import Moment, Setup
from kwviz.proof import charging_chains, counting_chains, duality_chains, lemmas, rounding_chains
from kwviz.proof.chain import Chain

OF_A_NODE: dict[str, Callable[[Moment, int], Chain]] = {
    "lemma-1": duality_chains.lemma_1,
    "lemma-2": counting_chains.lemma_2,
    "lemma-3": counting_chains.lemma_3,
    "lemma-4": charging_chains.lemma_4,
    "lemma-5": counting_chains.lemma_5,
    "lemma-6": counting_chains.lemma_6,
    "lemma-7": charging_chains.lemma_7,
    "undefined-x": counting_chains.x_defined,
    "dual-feasible": duality_chains.dual_feasible,
    "primal-feasible": counting_chains.primal_feasible,
    "uncovered-chance": rounding_chains.uncovered_chance,
    "dominating": rounding_chains.dominating,
}
OF_THE_GRAPH: dict[str, Callable[[Moment], Chain]] = {
    "z-accounting": duality_chains.z_accounting,
    "theorem-3": rounding_chains.theorem_3,
    "theorem-4": duality_chains.guarantee,
    "theorem-5": duality_chains.guarantee,
}


def provable(setup: Setup) -> list[str]:
    """Only the paper's algorithms have chains, and only on a graph with a node."""
    names = [each.name for each in setup.invariants]
    if lemmas.UNCOVERED_CHANCE.name not in names or not len(setup.network):
        return []
    return [name for name in ("lemma-1", *names, "theorem-3") if name in OF_A_NODE or name in OF_THE_GRAPH]
