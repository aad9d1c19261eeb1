"""The paper's lemmas, for a program that follows one of its algorithms.

They are measured on what can be observed, which is x and the loop counters. So they do not depend on what
the program calls its other variables, or on the round in which it brings them up to date.
"""

from dataclasses import replace

import numpy as np

from kwviz.algorithms import ALGORITHMS
from kwviz.arrays import Array
from kwviz.model.algorithm import Moment
from kwviz.model.invariant import Invariant, Measurement
from kwviz.model.listing import Mark
from kwviz.model.state import State
from kwviz.proof import lemmas
from kwviz.proof.ledger import active_neighbours, truly_white

FOLLOWABLE = tuple(name for name, algorithm in ALGORITHMS.items() if algorithm.dual_factor)


def _white_counts(at: Moment, state: State) -> Array:
    counts: Array = at.network.closed @ truly_white(state)
    return counts


def _dynamic_degrees(at: Moment) -> Measurement:
    return lemmas.degrees_within_bound(at, _white_counts(at, at.state))


def _active_neighbours(at: Moment) -> Measurement:
    active = at.state.active | (at.state.x > at.before.x)
    return Measurement.at_most(
        active_neighbours(at.network, active, ~truly_white(at.before)), at.power(at.m + 1)
    )


def _lemma_7(at: Moment) -> Measurement:
    white = _white_counts(at, at.latest(Mark.OUTER_START))
    return lemmas.z_within_local_bound(at, at.network.reduce_around(np.maximum, white))


def _adapted_lemma(lemma: Invariant) -> Invariant | None:
    """The lemma as it is measured on a program, or None if it cannot be."""
    match lemma.name:
        case "lemma-2" | "lemma-5":
            return replace(lemma, measure=_dynamic_degrees)
        case "lemma-3" | "lemma-6":
            return replace(lemma, measure=_active_neighbours, at=Mark.AFTER_RAISE, terms=None)
        case "lemma-7":
            return replace(lemma, measure=_lemma_7)
        case "lemma-4" | "z-accounting" | "dual-feasible" | "theorem-4" | "theorem-5":
            return lemma
    return None


def lemmas_of(algorithm: str) -> tuple[Invariant, ...]:
    return tuple(filter(None, map(_adapted_lemma, ALGORITHMS[algorithm].invariants)))
