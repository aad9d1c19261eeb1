"""A visitor's search for a counterexample, or for the tightest case."""

from functools import partial

from kwviz.analysis.hunt import Hunt, hunt_work, new_search
from kwviz.analysis.tightness import round_down
from kwviz.jobs import Work
from kwviz.programs.program import takes_part
from kwviz.text import count
from kwviz.workbench.store import Offer, Store
from kwviz.workbench.tasks import Tasks

TIME_LIMIT = 20


class Hunting:
    def __init__(self, store: Store, tasks: Tasks) -> None:
        self._store, self._tasks = store, tasks
        self._latest = Hunt()
        self._begun_on = store.drawing, store.settings
        self._titles: dict[str, str] = {}

    def toggle(self, invariant: str, unit_disk: bool, tightest: bool | None) -> None:
        if "hunt" in self._tasks:
            self._tasks.stop("hunt")
            self._finish(self._latest)
        else:
            self._store.error = ""
            self._tasks.start("hunt", self._search(invariant or None, unit_disk, bool(tightest)))

    def _search(self, invariant: str | None, unit_disk: bool, tightest: bool) -> Work[None]:
        settings = self._store.settings
        self._begun_on = self._store.drawing, settings
        self._titles = {each.name: each.title for each in self._store.trace.setup.invariants}
        self._report(Hunt())
        program = self._store.program if takes_part(settings, self._store.program) else None
        search = new_search(
            settings, program, invariant, time_limit=TIME_LIMIT, unit_disk=unit_disk, tightest=tightest
        )
        result = yield from hunt_work(search, self._report)
        self._finish(result)

    def _report(self, state: Hunt) -> None:
        self._latest = state
        doing, tried = "Shrinking" if state.found else "Hunting", count(state.graphs, "graph")
        so_far = (
            f" Closest so far: {round_down(state.closest.share, 3):g} of the bound." if state.closest else ""
        )
        self._store.note = f"{doing}: {tried} in {state.seconds:.0f} of {TIME_LIMIT} s.{so_far}"

    def _finish(self, result: Hunt) -> None:
        """What the visitor has chosen meanwhile stays, and the finding waits for their word."""
        store, (drawing, settings) = self._store, self._begun_on
        if (result.found or result.closest) and (store.drawing is not drawing or store.settings != settings):
            note = f"The hunt that you began earlier: {result.headline(self._titles)}"
            store.offer = Offer(note, "Open it", partial(self._open, result))
            store.param.update(error="", note=note)
        else:
            self._open(result)

    def _open(self, result: Hunt) -> None:
        if result.found:
            self._store.open_counterexample(result.found)
        elif result.closest:
            self._store.open_approach(result.closest)
        self._store.param.update(error="", note=result.headline(self._titles))
