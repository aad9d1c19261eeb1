"""Hill climbing over parametric graphs, towards the one that comes closest to a bound."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import NamedTuple
from zlib import crc32

import numpy as np

from kwviz.analysis.candidate_graphs import smaller_graphs
from kwviz.analysis.hunt.parametric_graphs import MAX_NODES, Blueprint, Clusters, Groups, disjoint_union
from kwviz.analysis.tightness import (
    BOUNDS,
    LEAST_DEGREE,
    TightCase,
    Tightness,
    node_shares,
    round_down,
    tightest_case,
)
from kwviz.graphs.network import Network
from kwviz.simulation.trace import Trace

Runner = Callable[[Network, int], Trace]
"""Runs the algorithm on a graph with a k."""

_PROPOSALS_PER_RUN = 30
_FIRST_DRAWS = 20
_DRAW_CHANCE = 0.15
_OTHER_K_CHANCE = 0.15
_FURTHER_CHANGE_CHANCE = 0.4
_TOURNAMENT_SIZE = 6
_SHRINK_EVERY = 5
_FIRST_NODES, _RUNS_PER_NODE = 6, 20


class _Niche(NamedTuple):
    """Graphs with these values can share a run, as a node depends on nothing else outside its component."""

    k: int
    max_degree: int
    max_cost: int


@dataclass(frozen=True)
class _ScoredGraph:
    score: Tightness
    blueprint: Blueprint
    k: int


class HillClimb:
    """Keeps the best graph of each niche, and varies the better ones.

    A share depends on how near a power of Δ+1 lies to a whole number, so a single climber would stay with
    its first lucky k and Δ. The graphs of a niche share one run, which costs little more than one of them.
    That only screens them: whatever is reported has had a run of its own.
    """

    def __init__(
        self,
        name: str,
        seed: int,
        ks: tuple[int, ...],
        unit_disk: bool,
        weighted: bool,
        invariant: str | None,
    ) -> None:
        """`name` is the bound to approach. Violations of `invariant` matter, or of any if it is None."""
        self.best: TightCase | None = None
        self._name, self._invariant = name, invariant
        self._ks, self._unit_disk, self._weighted = ks, unit_disk, weighted
        self._random = Random(seed)
        self._best_in_niche: dict[_Niche, _ScoredGraph] = {}
        self._proposals: dict[_Niche, list[tuple[Blueprint, int]]] = {}
        """Blueprints with their numbers of edges."""
        self._to_run_alone: list[tuple[Network, int]] = []
        """Graphs that a shared run has singled out, or that shrinking proposes, with their k."""
        self._seen: set[int] = set()
        self._runs = self._shrinks_tried = 0

    def advance(self, run: Runner) -> tuple[list[int], Trace | None]:
        """Make one more run. Gives the size of each graph in it, and the trace unless it was shared."""
        self._runs += 1
        if self._runs % _SHRINK_EVERY == 0:
            self._plan_shrinking()
        if self._to_run_alone:
            trace = run(*self._to_run_alone.pop())
            self._score_single_run(trace, round_down(self.best.share, 2) if self.best else 0)
            return [len(trace.network)], trace
        # A theorem is about the whole graph, and the first run gives a result however soon the search ends.
        alone = BOUNDS[self._name].needs_lp or self._runs == 1
        for _ in range(1 if alone else _PROPOSALS_PER_RUN):
            self._propose()
        niche = max(self._proposals, key=lambda each: len(self._proposals[each]))
        entries = self._proposals.pop(niche)
        blueprints = [blueprint for blueprint, _ in entries]
        if alone:
            trace, incumbent = run(blueprints[0].network(), niche.k), self._best_in_niche.get(niche)
            shares = [self._score_single_run(trace, round_down(incumbent.score.share, 2) if incumbent else 0)]
        else:
            trace = run(disjoint_union(blueprints), niche.k)
            shares = self._score_shared_run(trace, blueprints)
        tried = [
            _ScoredGraph(Tightness(share, len(blueprint), edges), blueprint, niche.k)
            for share, (blueprint, edges) in zip(shares, entries, strict=True)
        ]
        self._keep_best(niche, tried)
        return [len(blueprint) for blueprint in blueprints], trace if alone else None

    def _score_single_run(self, trace: Trace, at_least: float) -> float:
        """The share of a graph that ran alone, or 0 if it is below `at_least`."""
        case = tightest_case(trace, self._name, at_least)
        if case and (self.best is None or case.score.rank > self.best.score.rank):
            self.best, self._shrinks_tried = case, 0
        return case.share if case else 0

    def _score_shared_run(self, trace: Trace, blueprints: list[Blueprint]) -> list[float]:
        """The share of each graph in a shared run."""
        graph_of_node = np.repeat(np.arange(len(blueprints)), [len(each) for each in blueprints])
        shares = np.zeros(len(blueprints))
        np.maximum.at(shares, graph_of_node, node_shares(trace, self._name))
        broken = [each for each in trace.violations if self._invariant in (None, each.name) and each.nodes]
        if broken:
            suspect = graph_of_node[trace.network.labels.index(broken[0].nodes[0])]
            self._to_run_alone.append((blueprints[suspect].network(), trace.settings.k))
        return [float(share) for share in shares]

    def _keep_best(self, niche: _Niche, tried: list[_ScoredGraph]) -> None:
        top, incumbent = max(tried, key=lambda each: each.score.climbing_key), self._best_in_niche.get(niche)
        if incumbent is None or top.score.climbing_key >= incumbent.score.climbing_key:
            self._best_in_niche[niche] = top
        top_ranked = max(tried, key=lambda each: each.score.rank)
        if self.best is None or top_ranked.score.rank > self.best.score.rank:
            self._to_run_alone.append((top_ranked.blueprint.network(), niche.k))

    def _plan_shrinking(self) -> None:
        if self.best is None or self._to_run_alone:
            return
        for network in smaller_graphs(self.best.network, self._unit_disk, self._shrinks_tried):
            self._shrinks_tried += 1
            if network.max_degree >= LEAST_DEGREE:
                self._to_run_alone.append((network, self.best.settings.k))
                return

    def _propose(self) -> None:
        """Add one graph that has not been tried to the proposals."""
        # Graphs that each need a run and an LP of their own start small, and grow.
        max_nodes = _FIRST_NODES + self._runs // _RUNS_PER_NODE if BOUNDS[self._name].needs_lp else MAX_NODES
        while True:
            blueprint, k = self._next_blueprint()
            if not LEAST_DEGREE < len(blueprint) <= min(max_nodes, MAX_NODES):
                continue
            adjacency, costs = blueprint.adjacency(), blueprint.costs
            degrees = (adjacency | adjacency.T).sum(axis=0).tolist()
            key = crc32(bytes([k, *costs]) + adjacency.tobytes())
            if max(degrees) >= LEAST_DEGREE and key not in self._seen:
                self._seen.add(key)
                niche = _Niche(k, max(degrees), max(costs))
                self._proposals.setdefault(niche, []).append((blueprint, sum(degrees) // 2))
                return

    def _next_blueprint(self) -> tuple[Blueprint, int]:
        random = self._random
        if self._runs <= _FIRST_DRAWS or random.random() < _DRAW_CHANCE:
            family = Clusters if self._unit_disk else Groups
            return family.random_blueprint(random, self._weighted), random.choice(self._ks)
        contenders = random.choices(list(self._best_in_niche.values()), k=_TOURNAMENT_SIZE)
        start = max(contenders, key=lambda each: each.score.climbing_key)
        other_k = random.random() < _OTHER_K_CHANCE
        blueprint = start.blueprint if other_k else start.blueprint.mutate(random)
        while len(blueprint) and random.random() < _FURTHER_CHANGE_CHANCE:
            blueprint = blueprint.mutate(random)
        return blueprint, random.choice(self._ks) if other_k else start.k
