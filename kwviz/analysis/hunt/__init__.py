"""Search for a small graph on which an invariant breaks, or that comes closest to a bound."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from kwviz.analysis.hunt.result import Counterexample, Hunt
from kwviz.analysis.hunt.search import Search, TightestSearch
from kwviz.errors import checked_seconds
from kwviz.jobs import Job, Work
from kwviz.model.settings import Settings, without_needless
from kwviz.programs.program import AlgorithmLike, InvariantFunctions, Program, resolve_algorithm

if TYPE_CHECKING:
    from threading import Event

__all__ = ["Counterexample", "Hunt", "hunt", "hunt_work", "new_search"]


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
    invariants: InvariantFunctions = (),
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
        Setting it ends the search, whose result then has `cancelled` set.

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
    search.start()
    while not search.is_over and not (cancel and cancel.is_set()):
        if search.try_next() and progress:
            progress(search.state)
    return replace(search.state, cancelled=not search.is_over)


def new_search(
    settings: Settings,
    program: Program | None = None,
    invariant: str | None = None,
    *,
    time_limit: float = 10,
    unit_disk: bool = False,
    tightest: bool = False,
) -> Search:
    """Set up a hunt. It chooses k itself, and drops a crash, since its graphs may lack that node."""
    base = without_needless(replace(settings, k=Settings.k, crash=None))
    search_class = TightestSearch if tightest else Search
    return search_class(base, program, invariant, unit_disk, checked_seconds(time_limit))


def hunt_work(search: Search, progress: Callable[[Hunt], None] | None = None) -> Work[Hunt]:
    """Carry out a search as a series of jobs, and call `progress` after each.

    Time spent waiting between jobs does not count against its limit.
    """
    while not search.is_over:
        search = yield Job(search.search_for_one_job, portable=search.portable)
        if progress:
            progress(search.state)
    return search.state
