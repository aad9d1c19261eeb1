"""The base classes of the experiments, and the findings that they return."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from math import isnan
from typing import TYPE_CHECKING, Any, ClassVar

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import InputError, one_of, whole_number
from kwviz.experiments.measuring import measure
from kwviz.graphs.network import Network, as_network
from kwviz.jobs import LongCall
from kwviz.model.settings import ROUNDINGS, Settings, changed_settings, phrase
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS, program_for
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import PROGRAM_PREFIX, Program, is_program, resolve_algorithm
from kwviz.proof.optimum import Optimum, optimum, optimum_work
from kwviz.simulation.prepare_setup import built_in, prepare
from kwviz.text import count

if TYPE_CHECKING:
    from pandas import DataFrame, Series

Call = Callable[[], Any]
PAPER = {"known-delta": "Algorithm 2", "unknown-delta": "Algorithm 3"}
RIVALS = ("greedy", "local-greedy", "lrg", "luby", "largest-id", "wu-li")
SOLVER_SECONDS = 3
_MAX_REPEATS = 10**6


@dataclass(frozen=True, eq=False)
class Findings:
    """What an experiment's `run` returns: two DataFrames, and a sentence on what they show.

    Examples
    --------
    >>> found = kwviz.experiments.Spread(nx.complete_graph(4), repeats=5).run()
    >>> len(found.runs), len(found.means), found.optimum.upper
    (5, 1, 1)
    """

    runs: DataFrame
    """One row for each run."""
    means: DataFrame
    """`mean` ± `margin` is a 95% confidence interval; `typical` is the row of `runs` nearest to the mean."""
    sentence: str
    caveats: Sequence[str] = ()
    optimum: Optimum | None = None


@dataclass(frozen=True)
class Experiment(ABC):
    """The base of the experiments. Two are equal if they differ only in settings that they ignore.

    Parameters
    ----------
    settings : Settings
        Those that the experiment varies itself are ignored.
    repeats : int
        At least 2. The seeds are 0 to repeats − 1.
    program : Program, optional
        Your own algorithm, which is measured instead of `settings.algorithm`.

    Raises
    ------
    InputError
        If `repeats` is out of range.

    Examples
    --------
    >>> Scaling = kwviz.experiments.Scaling
    >>> Scaling(settings=kwviz.Settings(seed=7)) == Scaling()
    True
    """

    settings: Settings = field(default_factory=Settings, kw_only=True)
    repeats: int = field(default=30, kw_only=True)
    program: Program | None = field(default=None, kw_only=True)

    ignores: ClassVar[tuple[str, ...]] = ("seed",)
    """The settings that the experiment chooses for itself."""

    def __post_init__(self) -> None:
        whole_number("The number of repeats", self.repeats, 2, _MAX_REPEATS)
        defaults = {name: getattr(Settings, name) for name in self.ignores}
        _, program = resolve_algorithm(Settings.algorithm, (), self.program)
        if program and not program.name:
            raise InputError("An experiment measures a program's `node(me)`, and this one has none.")
        settings = replace(self.settings, algorithm=program.name or "") if program else self.settings
        if program_for(settings, program):
            defaults.pop("algorithm", None)
        elif "algorithm" not in defaults or is_program(settings):
            built_in(settings)
        object.__setattr__(self, "settings", replace(settings, **defaults))

    @property
    def running(self) -> Program | None:
        """The program or example that is measured, if one is."""
        return program_for(self.settings, self.program)

    def _takes_k(self) -> bool:
        """Whether the algorithm reads k. A program is run to find out, as its helpers may be elsewhere."""
        pair = Network.from_edges(range(2), [(0, 1)])
        try:
            return "k" in prepare(pair, Settings(self.settings.algorithm), self.program).algorithm.reads
        except ProgramError:  # the measurement itself will say why, if it fails too
            return True

    @property
    @abstractmethod
    def subject(self) -> str:
        """Which graph and settings the findings are for."""

    @abstractmethod
    def jobs(self) -> list[Call]:
        """Small, independent pieces of work, which can be pickled."""

    @abstractmethod
    def conclude(self, results: Sequence[Any]) -> Findings:
        """The findings, given what each job returned."""

    @abstractmethod
    def graph_of(self, run: Series[Any]) -> Network: ...

    def run(self) -> Findings:
        """Carry out every run, in this process.

        Returns
        -------
        Findings

        Raises
        ------
        InputError
            If the settings cannot be used, or leave nothing to measure.

        Examples
        --------
        >>> kwviz.experiments.Spread(nx.path_graph(5), repeats=3).run().runs["seed"].tolist()
        [0, 1, 2]
        """
        return self.conclude([job() for job in self.jobs()])

    def replay(self, run: Series[Any]) -> tuple[Network, Settings]:
        """What it takes to repeat one run.

        Parameters
        ----------
        run : pandas.Series
            A row of the findings' `runs`.

        Returns
        -------
        (Network, Settings)

        Examples
        --------
        >>> spread = kwviz.experiments.Spread(nx.path_graph(5), repeats=3)
        >>> trace = kwviz.Scenario(*spread.replay(spread.run().runs.iloc[2])).run()
        >>> trace.settings.seed
        2
        """
        return self.graph_of(run), run["settings"]


@dataclass(frozen=True)
class OnOneGraph(Experiment):
    """The base of the experiments that measure a given graph."""

    network: Network

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "network", as_network(self.network))
        if not len(self.network):
            raise InputError("This graph has no nodes, so there is nothing to measure.")

    def graph_of(self, run: Series[Any]) -> Network:
        return self.network

    def _optimum_job(self) -> Call:
        arguments = self.network, SOLVER_SECONDS
        return LongCall(partial(optimum, *arguments), partial(optimum_work, *arguments))

    def _has_column(self, column: str) -> bool:
        """Whether the runs will have a "size" or a "sum_x". Only a run tells that of a program."""
        return not self.running or not isnan(measure(self.network, self.settings, self.program)[column])

    def _subject(self, *parts: str) -> str:
        graph = self.network
        size = f"{count(len(graph), 'node')}, {count(graph.edge_count, 'edge')}, Δ = {graph.max_degree}"
        return " · ".join([f"{graph.name or 'Graph'}: {size}", *parts, *unusual_settings(self.settings)])

    def _algorithm_and_k(self) -> str:
        name = title(self.settings.algorithm)
        return f"{name}, k = {self.settings.k}" if self._takes_k() else name


def title(algorithm: str) -> str:
    """An algorithm's name in findings and plots, such as "Algorithm 2" or "Greedy"."""
    if algorithm in EXAMPLE_PROGRAMS:
        return EXAMPLE_PROGRAMS[algorithm].title
    if algorithm not in ALGORITHMS:
        return algorithm.removeprefix(PROGRAM_PREFIX)
    short_title = ALGORITHMS[algorithm].title
    return PAPER.get(algorithm, f"Algorithm {short_title}" if short_title[0].isdigit() else short_title)


def checked_rivals(rivals: Sequence[str]) -> tuple[str, ...]:
    """The algorithms to set beside the paper's, without repeats."""
    if isinstance(rivals, str) or not isinstance(rivals, Sequence) or not rivals:
        raise InputError(f"rivals must list one or more of {', '.join(RIVALS)}, not {rivals!r:.60}.")
    return tuple(dict.fromkeys(one_of("rival", name, RIVALS) for name in rivals))


def unusual_settings(settings: Settings) -> list[str]:
    """The settings that depart from the paper's model and its corrected algorithms."""
    longer = {
        "rounding": f"rounding by {ROUNDINGS[settings.rounding]}",
        "loss": f"{100 * settings.loss:g}% of messages lost",
    }
    names = (name for name in changed_settings(settings) if name not in ("algorithm", "k", "seed"))
    return list(filter(None, (longer.get(name, phrase(settings, name)) for name in names)))
