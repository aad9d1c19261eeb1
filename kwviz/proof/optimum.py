"""Finds the fractional and the integer optimum within a time limit, or else proven bounds on them.

HiGHS can overrun its limit by minutes on a large graph, so there it runs in a process that can be ended.
"""

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b
from time import monotonic

import numpy as np

from kwviz.arrays import Floats
from kwviz.errors import checked_seconds
from kwviz.graphs.network import GraphLike, Network, as_network
from kwviz.jobs import JOB_SECONDS, Job, Work
from kwviz.proof.solver import ProvenBounds, with_branching, with_lp, without_solver

_SMALL_NODES, _SMALL_EDGES = 1000, 10_000
_OVERRUN_SECONDS = 0.7  # for HiGHS to notice its limit, and hand over what it has
_REMEMBERED_GRAPHS = 64
_remembered: dict[Hashable, tuple[ProvenBounds, float]] = {}
"""What is known of a graph, and the time limit that gave it; the latest used comes last."""


@dataclass(frozen=True)
class Optimum:
    """What `kwviz.optimum` returns: bounds on the size of a smallest dominating set."""

    lp: float | None
    """The fractional optimum; None if time ran out before it was known."""
    lp_lower: float
    lp_upper: float
    lower: int
    """No dominating set is smaller."""
    upper: int
    """The size of `dominating_set`, the smallest found."""
    dominating_set: frozenset[Hashable]


def optimum(network: GraphLike, time_limit: float = 5) -> Optimum:
    """Bound the size of a smallest dominating set, and find it if time allows. Costs are ignored.

    Parameters
    ----------
    network : Network or networkx.Graph
    time_limit : float
        In seconds.

    Returns
    -------
    Optimum
        `lower` ≤ the smallest size ≤ `upper`, and `dominating_set` has `upper` nodes. `lp` is the fractional
        optimum, or None if time ran out first; `lp_lower` and `lp_upper` always bound it.

    Raises
    ------
    InputError
        If `network` is not a graph, or the time limit is not positive.

    Examples
    --------
    >>> best = kwviz.optimum(nx.petersen_graph(), time_limit=60)
    >>> round(best.lp, 3), best.lower, best.upper
    (2.5, 3, 3)
    """
    from kwviz.pool import finish

    seconds, graph = checked_seconds(time_limit), as_network(network)
    return as_optimum(graph, finish(_Search(graph, None, seconds, queued=False).narrow()))


def optimum_work(network: Network, seconds: float, *, queued: bool = True) -> Work[Optimum]:
    """Like `optimum`, but remembered for equal graphs. If `queued`, time between jobs does not count."""
    return as_optimum(network, (yield from _Search(network, None, seconds, queued).narrow_cached()))


def fractional_bounds(network: Network, costs: Floats, time_limit: float) -> tuple[float, float]:
    """A lower and an upper bound on the least Σ c·x. They are equal unless time ran out."""
    from kwviz.pool import finish

    known = finish(_Search(network, costs, time_limit, queued=False).narrow())
    return known.lp_lower, known.lp_upper


def fractional_bounds_work(
    network: Network, costs: Floats, seconds: float, *, queued: bool = True
) -> Work[tuple[float, float]]:
    known = yield from _Search(network, costs, seconds, queued).narrow_cached()
    return known.lp_lower, known.lp_upper


def is_small(network: Network) -> bool:
    """Whether HiGHS keeps its time limit on this graph, and solves the LP in a moment."""
    return len(network) <= _SMALL_NODES and network.edge_count <= _SMALL_EDGES


def as_optimum(network: Network, known: ProvenBounds) -> Optimum:
    lp = known.lp_lower if known.has_lp else None
    members = frozenset(network.labels_where(known.members))
    return Optimum(lp, known.lp_lower, min(known.lp_upper, known.upper), known.lower, known.upper, members)


def unlabelled(network: Network, costs: Floats | None = None) -> Network:
    """A copy of the graph for another process, with these costs or with 1. Labels might not pickle."""
    return Network(
        tuple(range(len(network))), network.closed, np.ones(len(network)) if costs is None else costs
    )


class _Search:
    """Narrows the bounds on a graph's optimum in a series of jobs, within a time limit.

    With `costs` it solves only the LP. Without them it goes on to the smallest set.
    """

    def __init__(self, network: Network, costs: Floats | None, seconds: float, queued: bool) -> None:
        self._began, self._spent = monotonic(), 0.0
        self._graph = unlabelled(network, costs)
        self._needs_set = costs is None
        self._seconds, self._queued = seconds, queued
        self._cache_key: Hashable = None

    def narrow_cached(self) -> Work[ProvenBounds]:
        """Like `narrow`, but it starts from what is remembered of an equal graph."""
        closed, digest = self._graph.closed, blake2b()
        for array in (closed.indptr, closed.indices, self._graph.costs):
            digest.update(array.tobytes())
        self._cache_key = digest.digest(), self._needs_set
        known, seconds_tried = _remembered.get(self._cache_key, (None, 0.0))
        if known is None or (seconds_tried < self._seconds and not self._is_settled(known)):
            known, seconds_tried = (yield from self.narrow(known)), self._seconds
        _remembered.pop(self._cache_key, None)
        _remembered[self._cache_key] = known, seconds_tried
        for oldest in list(_remembered)[:-_REMEMBERED_GRAPHS]:
            _remembered.pop(oldest, None)
        return known

    def narrow(self, known: ProvenBounds | None = None) -> Work[ProvenBounds]:
        if not len(self._graph):
            return ProvenBounds(0.0, 0.0, np.zeros(0, dtype=bool))
        if known is None:
            known = yield from self._run_job(partial(without_solver, self._graph), None, "start")
        if self._queued and is_small(self._graph):
            # Most small graphs take a moment, and need not queue behind those that take seconds.
            known = yield from self._solve(known, JOB_SECONDS)
        return (yield from self._solve(known, self._seconds))

    def _solve(self, known: ProvenBounds, max_seconds: float) -> Work[ProvenBounds]:
        with suppress(TimeoutError):
            if not known.has_lp:
                known = yield from self._run_step(with_lp, known, max_seconds)
            if known.has_lp and not self._is_settled(known):
                known = yield from self._run_step(with_branching, known, max_seconds)
        return known

    def _run_step(
        self, step: Callable[..., ProvenBounds], known: ProvenBounds, max_seconds: float
    ) -> Work[ProvenBounds]:
        spent = self._spent if self._queued else monotonic() - self._began
        if (seconds := min(self._seconds - spent, max_seconds)) <= 0:
            return known
        call = partial(step, self._graph, known, time_limit=seconds)
        # An unfinished LP gives nothing, so a process is not kept waiting for one.
        overrun = JOB_SECONDS if step is with_lp and not is_small(self._graph) else _OVERRUN_SECONDS
        return (yield from self._run_job(call, seconds + overrun, (step.__name__, max_seconds)))

    def _run_job(
        self, call: Callable[[], ProvenBounds], seconds: float | None, stage: Hashable
    ) -> Work[ProvenBounds]:
        key = (self._cache_key, stage) if self._cache_key else None
        # For a caller who waits, a process serves only to hold a time limit.
        portable = not is_small(self._graph) and (self._queued or seconds is not None)
        answer: tuple[ProvenBounds, float] = yield Job(partial(_call_timed, call), seconds, portable, key)
        known, elapsed = answer
        self._spent += elapsed
        return known

    def _is_settled(self, known: ProvenBounds) -> bool:
        return known.has_lp and (not self._needs_set or known.lower == known.upper)


def _call_timed(call: Callable[[], ProvenBounds]) -> tuple[ProvenBounds, float]:
    began = monotonic()
    return call(), monotonic() - began
