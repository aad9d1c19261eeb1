"""Exact ties in a reference run that floats may settle the other way."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from kwviz.arrays import Array, Mask
from kwviz.model import exact
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark
from kwviz.proof.lemmas import weighted_power
from kwviz.simulation.trace import Trace


@dataclass(frozen=True)
class Tie:
    step: int
    misjudged: bool
    """Whether the plainest float formula gets it wrong; others may where that one does not."""
    sentence: str


def ties(reference: Trace) -> Iterator[Tie]:
    """Ties between whole numbers are left out: floats get those right, so `>` for `≥` is no excuse."""
    for state in reference:
        if Mark.BEFORE_RAISE in state.kind.marks and state.ell:
            yield from _thresholds(reference.moment(state.step))
        if Mark.AFTER_RAISE in state.kind.marks:
            yield from _sums(reference.moment(state.step))


def _equal(values: Array, bounds: Array | float) -> Mask:
    return exact.at_least(values, bounds) & exact.at_most(values, bounds)


def _thresholds(at: Moment) -> Iterator[Tie]:
    degrees = at.setup.max_cost / at.setup.costs * at.state.dynamic_degree
    if "gamma2" in at.state.values:
        bounds = at.state.gamma2 ** (at.ell / (at.ell + 1))
    else:
        bounds = np.full(len(degrees), weighted_power(at.setup, at.ell))
    for node in np.flatnonzero(_equal(degrees, bounds) & (bounds > 1)):
        exactly = f"node {at.network.labels[node]} meets its threshold of {degrees[node]:g} exactly"
        sentence = f"At ℓ = {at.ell}, {exactly}; a float for it is {float(bounds[node])!r}."
        yield Tie(at.step, bool(degrees[node] < bounds[node]), sentence)


def _sums(at: Moment) -> Iterator[Tie]:
    state = at.state
    fractional = at.network.closed @ (state.x % 1) > 0
    for node in np.flatnonzero(_equal(state.coverage, 1) & fractional & ~state.gray):
        exactly = f"x adds up to exactly 1 around node {at.network.labels[node]}"
        sentence = (
            f"At ℓ = {at.ell}, m = {at.m}, {exactly}; a float for it is {float(state.coverage[node])!r}."
        )
        yield Tie(at.step + 1, bool(state.coverage[node] < 1), sentence)
