"""Search for a small graph on which an invariant breaks, or that comes closest to a bound."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from time import monotonic
from typing import TYPE_CHECKING, Self

from kwviz.analysis.candidate_graphs import Candidates, smaller_graphs
from kwviz.analysis.float_ties import Outcome, missed_ties
from kwviz.analysis.hill_climbing import Climb
from kwviz.analysis.tightness import BOUNDS, LEAST_K, TightCase, bounds_of, round_down, trivial_cases
from kwviz.errors import InputError, checked_seconds, one_of
from kwviz.graphs.geometry import unit_disk as disk_graph
from kwviz.graphs.network import Network
from kwviz.jobs import TURN_SECONDS, Job, Work
from kwviz.model.algorithm import Setup
from kwviz.model.invariant import Violation
from kwviz.model.settings import Settings, without_idle
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import AlgorithmLike, Checks, Program, resolve_algorithm
from kwviz.simulation.prepare import prepare
from kwviz.simulation.simulator import run
from kwviz.simulation.trace import Trace
from kwviz.text import count

if TYPE_CHECKING:
    from threading import Event

KS = (1, 2, 3, 4, 5)
_COIN_SEEDS = 8
_EDGES_NAMED = 15


@dataclass(frozen=True)
class Counterexample:
    """`kwviz.run` on this network with these settings gives the violation."""

    network: Network
    settings: Settings
    violation: Violation
    tie: str = ""
    """The exact tie that floats miss, if only that parts a program from the algorithm that it follows."""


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
    approaches: tuple[TightCase, ...] = ()
    """In a search for the tightest case, the best for each bound, the closest first."""
    checked: tuple[str, ...] = ()
    """The names of the invariants that it tries to break."""

    @property
    def closest(self) -> TightCase | None:
        """The tightest case, unless a counterexample has taken its place."""
        return self.approaches[0] if self.approaches else None

    @property
    def share(self) -> float | None:
        """How much of its bound the case uses: above 1 for a counterexample, and None without a bound."""
        if self.found and (violation := self.found.violation).name in BOUNDS:
            return violation.value / violation.bound
        return self.closest.share if self.closest else None

    @property
    def summary(self) -> str:
        if closest := self.closest:
            others = ", ".join(f"{each.name} {round_down(each.share, 3):g}" for each in self.approaches[1:])
            sentences = [
                f"{closest.name} {self._nearness(closest)}: {closest.message}.",
                self._left_out(closest),
                f"This run breaks {', '.join(closest.broken)}." * bool(closest.broken),
                f"Other bounds, on other graphs: {others}." * bool(others),
                f"{count(self.graphs, 'graph')} tried in {self.seconds:.1f} s.",
            ]
            return " ".join(filter(None, sentences))
        if self.found is None:
            tried = f"{count(self.graphs, 'graph')} of up to {count(self.largest, 'node')}"
            runs = count(self.runs, "run") + f" with k = {KS[0]} to {KS[-1]}" * self.takes_k
            return f"None found in {tried} ({runs}, {self.seconds:.1f} s)."
        violation = self.found.violation
        where = self._where(self.found, violation.step)
        return f"{violation.name} breaks {where}: {violation.message}.{self._caveat}"

    def headline(self, titles: Mapping[str, str]) -> str:
        """The summary for a page, which shows the numbers itself and knows invariants by their `titles`."""
        if closest := self.closest:
            return f"“{titles[closest.name]}” {self._nearness(closest)}. {self._left_out(closest)}"
        if self.found is None:
            return self.summary
        violation = self.found.violation
        return f"“{titles[violation.name]}” breaks {self._where(self.found, violation.step)}.{self._caveat}"

    def _nearness(self, closest: TightCase) -> str:
        return f"reaches {round_down(closest.share, 3):g} of its bound {self._where(closest, closest.step)}"

    def _left_out(self, closest: TightCase) -> str:
        return f"Left out as trivial: {trivial_cases(closest.name, self.takes_k)}."

    @property
    def _caveat(self) -> str:
        tie = self.found and self.found.tie
        floats = f" Floats cause it, and a tolerance mends it. {tie}" if tie else ""
        return floats + ("" if self.minimal else " It may shrink further.")

    def _where(self, found: Counterexample | TightCase, step: int) -> str:
        network = found.network
        size = f"{count(len(network), 'node')} and {count(network.edge_count, 'edge')}"
        k = f" with k = {found.settings.k}" * self.takes_k
        return f"on {size}{k}, at step {step}"


def hunt(
    algorithm: AlgorithmLike = "known-delta",
    variant: str = "corrected",
    invariant: str | None = None,
    *,
    seed: int = 0,
    time_limit: float = 10,
    unit_disk: bool = False,
    tightest: bool = False,
    rounding: str = "ln",
    cleanup: bool = False,
    loss: float = 0.0,
    invariants: Checks = (),
    program: Program | None = None,
    progress: Callable[[Hunt], None] | None = None,
    cancel: "Event | None" = None,
) -> Hunt:
    """Try small, random and tied graphs until an invariant breaks, then shrink the graph.

    Parameters
    ----------
    algorithm, variant, rounding, cleanup, loss, invariants, program
        As for `kwviz.run`.
    invariant : str, optional
        The name of the one to break; by default any.
    seed : int
        Decides the random graphs.
    time_limit : float
        In seconds.
    unit_disk : bool
        Try only unit-disk graphs, and keep them so while shrinking.
    tightest : bool
        Search until the time is up for the graph that comes closest to the invariant's bound, or by default
        to any bound. If that breaks after all, the counterexample is the result.
    progress : function, optional
        Called with the result so far.
    cancel : threading.Event, optional
        Setting it ends the search.

    Returns
    -------
    Hunt
        With a `summary`, and `found`: None, or a `network`, its `settings` and the `violation`.
        With `tightest`, also a `share` and `closest`: a `network`, its `settings`, the bound's `name`, and
        the `step`, `node`, `value` and `bound`.

    Raises
    ------
    InputError
        If a setting or the time limit cannot be used, or the algorithm has no such invariant; with
        `tightest`, also if the invariant is not a bound.

    Examples
    --------
    >>> kwviz.hunt("known-delta", "as-printed", "lemma-2", time_limit=60).found.violation.name
    'lemma-2'
    """
    algorithm, program = resolve_algorithm(algorithm, invariants, program)
    settings = Settings(algorithm, seed=seed, variant=variant, rounding=rounding, cleanup=cleanup, loss=loss)
    search = new_search(
        settings, program, invariant, time_limit=time_limit, unit_disk=unit_disk, tightest=tightest
    )
    search.begin()
    while not search.over and not (cancel and cancel.is_set()):
        if search.try_next() and progress:
            progress(search.state)
    return search.state


def new_search(
    settings: Settings,
    program: Program | None = None,
    invariant: str | None = None,
    *,
    time_limit: float = 10,
    unit_disk: bool = False,
    tightest: bool = False,
) -> "Search":
    """Set up a hunt. It chooses k itself, and drops a crash, since its graphs may lack that node."""
    base = without_idle(replace(settings, k=Settings.k, crash=None))
    kind = _Tightening if tightest else Search
    return kind(base, program, invariant, unit_disk, checked_seconds(time_limit))


def hunt_work(search: "Search", progress: Callable[[Hunt], None] | None = None) -> Work[Hunt]:
    """Carry out a search as a series of jobs, with `progress` told after each. Waiting costs it no time."""
    while not search.over:
        search = yield Job(search.take_turn, portable=search.portable)
        if progress:
            progress(search.state)
    return search.state


class Search:
    """A hunt that can stop after any graph, and go on in another process."""

    def __init__(
        self, base: Settings, program: Program | None, invariant: str | None, unit_disk: bool, limit: float
    ) -> None:
        self._base, self._program, self._invariant = base, program, invariant
        self._unit_disk, self._limit = unit_disk, limit
        self._candidates: Candidates | None = None
        self._shrinks_tried = 0
        self.state = Hunt()

    @property
    def portable(self) -> bool:
        """Whether it can go on in another process, which a user's code may not."""
        return self._program is None

    @property
    def over(self) -> bool:
        return self.state.minimal or self.state.seconds > self._limit

    def begin(self) -> None:
        """Get ready and start the clock. Preparing may run a user's program, so it belongs in a turn."""
        if self._candidates is None:
            pair = (
                disk_graph([(0, 0), (1, 0)], 1) if self._unit_disk else Network.from_edges(range(2), [(0, 1)])
            )
            setup = prepare(pair, self._base, self._program)
            if not (names := tuple(each.name for each in setup.invariants)):
                raise InputError(
                    "This program has no invariant to break. "
                    "Write one, and list it in its file as `invariants = [...]`."
                )
            if self._invariant is not None:
                one_of("invariant", self._invariant, names)
            chosen = setup.algorithm
            self.state = Hunt(
                takes_k="k" in chosen.reads, checked=(self._invariant,) if self._invariant else names
            )
            self._coins_matter = bool(self._program or self._base.loss or not chosen.dual_factor)
            self._tosses = "seed" in chosen.reads and not chosen.dual_factor
            self._candidates = Candidates(self._base.seed, self._unit_disk, chosen.weighted)
            self._plan(setup)
        self._load()
        self._started = monotonic() - self.state.seconds

    def _plan(self, setup: Setup) -> None:
        """The plain search needs only its candidates."""

    def _load(self) -> None:
        assert self._candidates
        self._candidates.load()

    def take_turn(self) -> Self:
        self.begin()
        until = self.state.seconds + TURN_SECONDS
        while not self.over and self.state.seconds <= until:
            self.try_next()
        return self

    def try_next(self) -> bool:
        """Whether there was a graph left to try."""
        assert self._candidates
        if (best := self.state.found) is None:
            self._attempt(self._candidates.take(), self._invariant)
        elif (
            network := next(smaller_graphs(best.network, self._unit_disk, self._shrinks_tried), None)
        ) is None:
            self.state = replace(self.state, minimal=True)
        else:
            self._shrinks_tried = (
                0 if self._attempt(network, best.violation.name) else self._shrinks_tried + 1
            )
        return not self.state.minimal

    def _attempt(self, network: Network, name: str | None) -> bool:
        state, found, runs = self.state, None, 0
        ks = KS if state.takes_k else KS[:1]
        # In the paper only the final set depends on the coins. A smaller graph has other coins.
        lucky = name == "dominating" or (self._tosses and state.found)
        coins = range(_COIN_SEEDS) if lucky else [state.graphs]
        for settings in (replace(self._base, k=k, seed=coin) for k in ks for coin in coins):
            runs += 1
            if found := self._counterexample(_run(network, settings, self._program), name):
                break
        self._count([len(network)], runs, found)
        return found is not None

    def _counterexample(self, trace: Trace, name: str | None) -> Counterexample | None:
        if not (broken := [v for v in trace.violations if name in (None, v.name)]):
            return None
        keep_coins = broken[0].name == "dominating" or self._coins_matter
        settings = trace.settings if keep_coins else replace(trace.settings, seed=0)
        return Counterexample(trace.network, settings, broken[0], self._missed_tie(trace))

    def _missed_tie(self, trace: Trace) -> str:
        program = self._program
        if not (program and program.follows and program.name == trace.settings.algorithm):
            return ""
        reference = prepare(trace.network, replace(trace.settings, algorithm=program.follows))
        return next(iter(missed_ties(reference, Outcome(trace.x, None)) or ()), "")

    def _count(self, sizes: list[int], runs: int, found: Counterexample | None) -> None:
        state = self.state
        self.state = replace(
            state,
            graphs=state.graphs + len(sizes),
            runs=state.runs + runs,
            largest=max(state.largest, *sizes),
            seconds=monotonic() - self._started,
            found=found or state.found,
        )


class _Tightening(Search):
    """Climbs towards each bound in turn. Once it has met a counterexample, it goes on as a plain hunt."""

    def _plan(self, setup: Setup) -> None:
        ks = tuple(k for k in KS if k >= LEAST_K) if self.state.takes_k else (self._base.k,)
        self._climbs = [
            Climb(name, self._base.seed, ks, self._unit_disk, setup.algorithm.weighted, self._invariant)
            for name in bounds_of(setup, self._invariant)
        ]

    def _load(self) -> None:
        """It takes no graph from the atlas."""

    def try_next(self) -> bool:
        if self.state.found:
            return super().try_next()
        climb = self._climbs[self.state.runs % len(self._climbs)]
        sizes, trace = climb.advance(self._run_with)
        found = None if trace is None else self._counterexample(trace, self._invariant)
        self._count(sizes, 1, found)
        best = [] if found else [each.best for each in self._climbs if each.best]
        best.sort(key=lambda each: each.score.rank, reverse=True)
        self.state = replace(self.state, approaches=tuple(best))
        return True

    def _run_with(self, network: Network, k: int) -> Trace:
        return _run(network, replace(self._base, k=k), self._program)


def _run(network: Network, settings: Settings, program: Program | None) -> Trace:
    try:
        return run(network, **asdict(settings), program=program)
    except ProgramError as error:
        edges = " ".join(f"{u}-{v}" for u, v in network.edges[:_EDGES_NAMED].tolist()) or "none"
        case = f"{count(len(network), 'node')}, edges {edges}{' …' * (network.edge_count > _EDGES_NAMED)}"
        raise ProgramError(f"With {case} and k = {settings.k}: {error}", error.at) from error
