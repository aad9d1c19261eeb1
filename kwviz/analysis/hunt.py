"""Search for a small graph on which an invariant breaks."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from itertools import count as counting
from threading import Event
from time import monotonic

import numpy as np

from kwviz.arrays import Array
from kwviz.errors import checked_seconds, one_of
from kwviz.graphs.geometry import unit_disk as disk_graph
from kwviz.graphs.network import Network
from kwviz.model.invariant import Violation
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import AlgorithmLike, Checks, Program, named
from kwviz.simulation.prepare import prepare
from kwviz.simulation.simulator import run
from kwviz.text import count

KS = (1, 2, 3, 4, 5)
_EXHAUSTIVE_NODES = 5
_COIN_SEEDS = 8
_EDGES_NAMED = 15


@dataclass(frozen=True)
class Counterexample:
    """`kwviz.run` on this network with these settings gives the violation."""

    network: Network
    settings: Settings
    violation: Violation


@dataclass(frozen=True)
class Hunt:
    """How far a search has come."""

    found: Counterexample | None = None
    graphs: int = 0
    runs: int = 0
    largest: int = 0
    """The most nodes in a graph tried."""
    seconds: float = 0.0
    minimal: bool = False
    """Shrinking ran to its end, so no node or edge can go."""

    @property
    def summary(self) -> str:
        if self.found is None:
            tried = f"{count(self.graphs, 'graph')} of up to {count(self.largest, 'node')}"
            runs = count(self.runs, "run") + f" with k = {KS[0]} to {KS[-1]}" * (self.runs > self.graphs)
            return f"None found in {tried} ({runs}, {self.seconds:.1f} s)."
        network, violation = self.found.network, self.found.violation
        size = f"{count(len(network), 'node')} and {count(network.edge_count, 'edge')}"
        return (
            f"{violation.name} breaks on {size} with k = {self.found.settings.k}, at step {violation.step}: "
            f"{violation.message}.{'' if self.minimal else ' It may shrink further.'}"
        )


def hunt(
    algorithm: AlgorithmLike = "known-delta",
    variant: str = "corrected",
    invariant: str | None = None,
    *,
    seed: int = 0,
    time_limit: float = 10,
    unit_disk: bool = False,
    rounding: str = "ln",
    cleanup: bool = False,
    loss: float = 0.0,
    invariants: Checks = (),
    program: Program | None = None,
    progress: Callable[[Hunt], None] | None = None,
    cancel: Event | None = None,
) -> Hunt:
    """Try small graphs and random unit-disk graphs until `invariant` (default: any) breaks, then shrink.

    With `unit_disk`, only unit-disk graphs are tried, and shrinking keeps them so.
    `algorithm`, `invariants` and `program` are as for `kwviz.run`.
    """
    algorithm, program = named(algorithm, invariants, program)
    base = Settings(algorithm, seed=seed, variant=variant, rounding=rounding, cleanup=cleanup, loss=loss)
    setup = prepare(Network.from_edges(range(2), [(0, 1)]), base, program)
    chosen = setup.algorithm
    ks = KS if "k" in chosen.reads else KS[:1]
    if invariant is not None:
        one_of("invariant", invariant, [each.name for each in setup.invariants])
    started, limit = monotonic(), checked_seconds(time_limit)
    state = Hunt()

    def stopped() -> bool:
        return monotonic() - started > limit or bool(cancel and cancel.is_set())

    def attempt(network: Network, name: str | None) -> bool:
        nonlocal state
        found, runs = None, 0
        # Only the final set depends on the coins.
        coins = range(_COIN_SEEDS) if name == "dominating" else [state.graphs]
        for settings in (replace(base, k=k, seed=coin) for k in ks for coin in coins):
            runs += 1
            if broken := [v for v in _violations(network, settings, program) if name in (None, v.name)]:
                keep_coins = broken[0].name == "dominating" or program or loss or not chosen.dual_factor
                found = Counterexample(
                    network, settings if keep_coins else replace(settings, seed=0), broken[0]
                )
                break
        largest, seconds = max(state.largest, len(network)), monotonic() - started
        state = Hunt(found or state.found, state.graphs + 1, state.runs + runs, largest, seconds)
        if progress:
            progress(state)
        return found is not None

    for network in _candidates(seed, unit_disk, chosen.weighted):
        if stopped() or attempt(network, invariant):
            break
    while best := state.found:
        for network in smaller(best.network, unit_disk):
            if stopped():
                return state
            if attempt(network, best.violation.name):
                break
        else:
            return replace(state, minimal=True)
    return state


def _violations(network: Network, settings: Settings, program: Program | None) -> list[Violation]:
    try:
        return run(network, **asdict(settings), program=program).violations
    except ProgramError as error:
        edges = " ".join(f"{u}-{v}" for u, v in network.edges[:_EDGES_NAMED].tolist()) or "none"
        case = f"{count(len(network), 'node')}, edges {edges}{' …' * (network.edge_count > _EDGES_NAMED)}"
        raise ProgramError(f"With {case} and k = {settings.k}: {error}") from error


def _candidates(seed: int, unit_disk: bool, weighted: bool) -> Iterator[Network]:
    """Every graph of up to 5 nodes; then random unit-disk graphs in turn with the graphs of 6 and 7."""
    import networkx as nx

    random = np.random.default_rng(seed)

    def costs(n: int) -> Array | None:
        return random.choice([1, 1, 2, 5], n) if weighted else None

    atlas = [] if unit_disk else nx.graph_atlas_g()[1:]
    small = (Network.from_edges(range(len(g)), list(g.edges), costs=costs(len(g))) for g in atlas)
    for network in small:
        yield network
        if len(network) > _EXHAUSTIVE_NODES:
            break
    for turn in counting():
        n = int(random.integers(1, min(4 + turn // 2, 60)))
        radius = round(float(np.sqrt(random.uniform(2, 12) / (np.pi * n))), 3)
        yield disk_graph(random.random((n, 2)).round(3), radius, costs=costs(n))
        if (following := next(small, None)) is not None:
            yield following


def smaller(network: Network, unit_disk: bool) -> Iterator[Network]:
    """The graph less one node, then less one edge; a unit-disk graph can only lose its longest edge."""
    n, edges, points = len(network), network.edges, network.positions
    for node in range(n if n > 1 else 0):
        costs = np.delete(network.costs, node)
        if points is not None and network.radius is not None:
            yield disk_graph(np.delete(points, node, axis=0), network.radius, costs=costs)
        else:
            rest = edges[(edges != node).all(axis=1)]
            yield Network.from_edges(range(n - 1), rest - (rest > node), costs=costs)
    if not unit_disk:
        for edge in range(len(edges)):
            yield Network.from_edges(range(n), np.delete(edges, edge, axis=0), costs=network.costs)
    elif points is not None and len(edges):
        longest = np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1).max()
        if longest > 0:
            yield disk_graph(points, float(longest) * (1 - 1e-6), costs=network.costs)
