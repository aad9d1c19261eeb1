"""The two searches, for a counterexample and for the tightest case, which go one graph at a time."""

from dataclasses import asdict, replace
from time import monotonic
from typing import Self

from kwviz.analysis.candidate_graphs import Candidates, smaller_graphs
from kwviz.analysis.float_ties import Outcome, missed_ties
from kwviz.analysis.hunt.hill_climbing import HillClimb
from kwviz.analysis.hunt.result import KS, Counterexample, Hunt
from kwviz.analysis.tightness import LEAST_K, bounds_of
from kwviz.errors import InputError, one_of
from kwviz.graphs.geometry import unit_disk as disk_graph
from kwviz.graphs.network import Network
from kwviz.jobs import JOB_SECONDS
from kwviz.model.algorithm import Setup
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program
from kwviz.simulation.prepare_setup import prepare
from kwviz.simulation.simulator import run
from kwviz.simulation.trace import Trace
from kwviz.text import count

_COIN_SEEDS = 8
_EDGES_NAMED = 15


class Search:
    """Looks for a counterexample and shrinks it. After any graph it can go on in another process."""

    def __init__(
        self,
        base: Settings,
        program: Program | None,
        invariant: str | None,
        unit_disk: bool,
        time_limit: float,
    ) -> None:
        self._base, self._program, self._invariant = base, program, invariant
        self._unit_disk, self._time_limit = unit_disk, time_limit
        self._candidates: Candidates | None = None
        self._shrinks_tried = 0
        self.state = Hunt()

    @property
    def portable(self) -> bool:
        """Whether it can go on in another process, which a user's code may not."""
        return self._program is None

    @property
    def is_over(self) -> bool:
        return self.state.minimal or self.state.seconds > self._time_limit

    def start(self) -> None:
        """Get ready and start the clock. Preparing may run a user's program, so it belongs in a job."""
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
            algorithm = setup.algorithm
            self.state = Hunt(
                takes_k="k" in algorithm.reads, checked=(self._invariant,) if self._invariant else names
            )
            is_from_paper = algorithm.dual_factor is not None
            self._seed_matters = bool(self._program or self._base.loss or not is_from_paper)
            self._uses_coins_throughout = "seed" in algorithm.reads and not is_from_paper
            self._candidates = Candidates(self._base.seed, self._unit_disk, algorithm.weighted)
            self._plan_search(setup)
        self._load_atlas()
        self._started = monotonic() - self.state.seconds

    def _plan_search(self, setup: Setup) -> None:
        """A hook for `TightestSearch`, called once when the algorithm is known."""

    def _load_atlas(self) -> None:
        assert self._candidates
        self._candidates.load_atlas()

    def search_for_one_job(self) -> Self:
        """Search for the length of one job. Returns itself, since in a worker process it is a copy."""
        self.start()
        until = self.state.seconds + JOB_SECONDS
        while not self.is_over and self.state.seconds <= until:
            self.try_next()
        return self

    def try_next(self) -> bool:
        """Try the next candidate or, once there is a counterexample, the next smaller graph.

        Returns False if none was left.
        """
        assert self._candidates
        if (best := self.state.found) is None:
            self._try_graph(self._candidates.next_graph(), self._invariant)
            return True
        smaller = next(smaller_graphs(best.network, self._unit_disk, self._shrinks_tried), None)
        if smaller is None:
            self.state = replace(self.state, minimal=True)
        elif self._try_graph(smaller, best.violation.name):
            self._shrinks_tried = 0
        else:
            self._shrinks_tried += 1
        return smaller is not None

    def _try_graph(self, network: Network, name: str | None) -> bool:
        """Run the graph with each k. Returns whether the invariant `name`, or by default any, broke."""
        state, found, runs = self.state, None, 0
        ks = KS if state.takes_k else KS[:1]
        # In the paper only the final set depends on the coins. A smaller graph has other coins.
        try_many_seeds = name == "dominating" or (self._uses_coins_throughout and state.found)
        seeds = range(_COIN_SEEDS) if try_many_seeds else [state.graphs]
        for settings in (replace(self._base, k=k, seed=seed) for k in ks for seed in seeds):
            runs += 1
            if found := self._counterexample(_run(network, settings, self._program), name):
                break
        self._add_to_state([len(network)], runs, found)
        return found is not None

    def _counterexample(self, trace: Trace, name: str | None) -> Counterexample | None:
        if not (broken := [v for v in trace.violations if name in (None, v.name)]):
            return None
        keep_seed = broken[0].name == "dominating" or self._seed_matters
        settings = trace.settings if keep_seed else replace(trace.settings, seed=0)
        return Counterexample(trace.network, settings, broken[0], self._missed_tie(trace))

    def _missed_tie(self, trace: Trace) -> str:
        program = self._program
        if not (program and program.follows and program.name == trace.settings.algorithm):
            return ""
        reference = prepare(trace.network, replace(trace.settings, algorithm=program.follows))
        return next(iter(missed_ties(reference, Outcome(trace.x, None)) or ()), "")

    def _add_to_state(self, sizes: list[int], runs: int, found: Counterexample | None) -> None:
        state = self.state
        self.state = replace(
            state,
            graphs=state.graphs + len(sizes),
            runs=state.runs + runs,
            largest=max(state.largest, *sizes),
            seconds=monotonic() - self._started,
            found=found or state.found,
        )


class TightestSearch(Search):
    """Climbs towards each bound in turn. Once it has met a counterexample, it goes on as a plain hunt."""

    def _plan_search(self, setup: Setup) -> None:
        ks = tuple(k for k in KS if k >= LEAST_K) if self.state.takes_k else (self._base.k,)
        self._climbs = [
            HillClimb(name, self._base.seed, ks, self._unit_disk, setup.algorithm.weighted, self._invariant)
            for name in bounds_of(setup, self._invariant)
        ]

    def _load_atlas(self) -> None:
        """It takes no graph from the atlas."""

    def try_next(self) -> bool:
        if self.state.found:
            return super().try_next()
        climb = self._climbs[self.state.runs % len(self._climbs)]
        sizes, trace = climb.advance(self._run_with)
        found = None if trace is None else self._counterexample(trace, self._invariant)
        self._add_to_state(sizes, 1, found)
        best = [] if found else [each.best for each in self._climbs if each.best]
        best.sort(key=lambda each: each.score.rank, reverse=True)
        self.state = replace(self.state, approaches=tuple(best))
        return True

    def _run_with(self, network: Network, k: int) -> Trace:
        return _run(network, replace(self._base, k=k), self._program)


def _run(network: Network, settings: Settings, program: Program | None) -> Trace:
    """A run whose error, if the program fails, names the graph and k."""
    try:
        return run(network, **asdict(settings), program=program)
    except ProgramError as error:
        edges = " ".join(f"{u}-{v}" for u, v in network.edges[:_EDGES_NAMED].tolist()) or "none"
        if network.edge_count > _EDGES_NAMED:
            edges += " …"
        case = f"{count(len(network), 'node')}, edges {edges}"
        raise ProgramError(f"With {case} and k = {settings.k}: {error}", error.at) from error
