"""The paper's proofs as chains of inequalities, filled in with the numbers of one run.

`OF_A_NODE` and `OF_THE_GRAPH` map a statement's name to the function that builds its chain.
"""

from collections.abc import Callable

from kwviz.model.algorithm import Moment, Setup
from kwviz.proof import lemmas
from kwviz.proof.chains import duality, node_counts, rounding, z_bounds
from kwviz.proof.chains.chain import Chain

OF_A_NODE: dict[str, Callable[[Moment, int], Chain]] = {
    "lemma-1": duality.lemma_1,
    "lemma-2": node_counts.lemma_2,
    "lemma-3": node_counts.lemma_3,
    "lemma-4": z_bounds.lemma_4,
    "lemma-5": node_counts.lemma_5,
    "lemma-6": node_counts.lemma_6,
    "lemma-7": z_bounds.lemma_7,
    "undefined-x": node_counts.x_defined,
    "dual-feasible": duality.dual_feasible,
    "primal-feasible": node_counts.primal_feasible,
    "uncovered-chance": rounding.uncovered_chance,
    "dominating": rounding.dominating,
}
OF_THE_GRAPH: dict[str, Callable[[Moment], Chain]] = {
    "z-accounting": duality.z_accounting,
    "theorem-3": rounding.theorem_3,
    "theorem-4": duality.theorem_4_or_5,
    "theorem-5": duality.theorem_4_or_5,
}


def provable(setup: Setup) -> list[str]:
    """The names of the statements that have a chain. Only the paper's algorithms on a nonempty graph do."""
    names = [each.name for each in setup.invariants]
    if lemmas.UNCOVERED_CHANCE.name not in names or not len(setup.network):
        return []
    return [name for name in ("lemma-1", *names, "theorem-3") if name in OF_A_NODE or name in OF_THE_GRAPH]
