"""Search for a small graph on which an invariant breaks."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from itertools import chain
from threading import Event
from time import monotonic

from kwviz.analysis.candidates import candidates, smaller
from kwviz.errors import checked_seconds, one_of
from kwviz.graphs.network import Network
from kwviz.model.invariant import Violation
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import AlgorithmLike, Checks, Program, named
from kwviz.simulation.prepare import prepare
from kwviz.simulation.simulator import run
from kwviz.text import count

KS = (1, 2, 3, 4, 5)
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
    takes_k: bool = True

    @property
    def summary(self) -> str:
        if self.found is None:
            tried = f"{count(self.graphs, 'graph')} of up to {count(self.largest, 'node')}"
            runs = count(self.runs, "run") + f" with k = {KS[0]} to {KS[-1]}" * self.takes_k
            return f"None found in {tried} ({runs}, {self.seconds:.1f} s)."
        network, violation = self.found.network, self.found.violation
        size = f"{count(len(network), 'node')} and {count(network.edge_count, 'edge')}"
        k = f" with k = {self.found.settings.k}" * self.takes_k
        return (
            f"{violation.name} breaks on {size}{k}, at step {violation.step}: "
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
    """Try small, random and tied graphs until `invariant` (default: any) breaks, then shrink.

    With `unit_disk`, only unit-disk graphs are tried, and shrinking keeps them so.
    `algorithm`, `invariants` and `program` are as for `kwviz.run`.
    """
    algorithm, program = named(algorithm, invariants, program)
    base = Settings(algorithm, seed=seed, variant=variant, rounding=rounding, cleanup=cleanup, loss=loss)
    setup = prepare(Network.from_edges(range(2), [(0, 1)]), base, program)
    chosen = setup.algorithm
    state = Hunt(takes_k="k" in chosen.reads)
    ks = KS if state.takes_k else KS[:1]
    if invariant is not None:
        one_of("invariant", invariant, [each.name for each in setup.invariants])
    limit = checked_seconds(time_limit)
    networks = candidates(seed, unit_disk, chosen.weighted)
    first = next(networks)  # this loads the atlas of small graphs, which is not time spent searching
    started = monotonic()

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
        state = replace(
            state,
            graphs=state.graphs + 1,
            runs=state.runs + runs,
            largest=largest,
            seconds=seconds,
            found=found or state.found,
        )
        if progress:
            progress(state)
        return found is not None

    for network in chain([first], networks):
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
