"""The page's Hunt button: a search for a counterexample, or for the tightest case."""

from dataclasses import replace
from functools import partial

from kwviz.analysis.hunt import Hunt, hunt_work, new_search
from kwviz.analysis.tightness import round_down
from kwviz.jobs import Work
from kwviz.programs.program import uses_program
from kwviz.text import count
from kwviz.workbench.notice import Notice, NoticeButton
from kwviz.workbench.store import Jump, Store
from kwviz.workbench.tasks import Tasks

TIME_LIMIT = 20
_CRASH_LEFT_OUT = " Your crash setting is ignored, since a hunt tries other graphs."


class HuntTask:
    """Runs one hunt at a time, reports its progress in the notice, and opens what it finds."""

    def __init__(self, store: Store, tasks: Tasks) -> None:
        self._store, self._tasks = store, tasks
        self._latest = Hunt()
        self._begun_on = store.drawing, store.settings
        self._titles: dict[str, str] = {}
        self._crash_note = ""

    @property
    def is_running(self) -> bool:
        return "hunt" in self._tasks

    @property
    def progress_text(self) -> str:
        hunt = self._latest
        activity = "Shrinking" if hunt.found else "Hunting"
        text = f"{activity}: {count(hunt.graphs, 'graph')} in {hunt.seconds:.0f} of {TIME_LIMIT} s."
        if hunt.closest:
            text += f" Closest so far: {round_down(hunt.closest.share, 3):g} of the bound."
        return text + self._crash_note

    def start(
        self, invariant: str | None = None, unit_disk: bool = False, tightest: bool | None = None
    ) -> None:
        """Hunt for a case that breaks the `invariant`, or any if none is named."""
        self._store.dismiss()
        self._tasks.start("hunt", self._search(invariant or None, unit_disk, bool(tightest)))

    def cancel(self) -> None:
        """End the hunt, if it has not ended by itself, with what it has found so far."""
        if self.is_running:
            self.abandon()
            self._finish(replace(self._latest, cancelled=True))

    def abandon(self) -> None:
        self._tasks.stop("hunt")

    def _search(self, invariant: str | None, unit_disk: bool, tightest: bool) -> Work[None]:
        store = self._store
        settings, program = store.settings, store.user_program.last_good
        self._begun_on = store.drawing, settings
        self._titles = {each.name: each.title for each in store.trace.setup.invariants}
        has_crash = settings.crash is not None and "crash" in store.trace.setup.settings_in_force
        self._crash_note = _CRASH_LEFT_OUT if has_crash else ""
        self._report_progress(Hunt())
        search = new_search(
            settings,
            program if uses_program(settings, program) else None,
            invariant,
            time_limit=TIME_LIMIT,
            unit_disk=unit_disk,
            tightest=tightest,
        )
        result = yield from hunt_work(search, self._report_progress)
        self._finish(result)

    def _report_progress(self, hunt: Hunt) -> None:
        self._latest = hunt
        self._store.notify(Notice("progress", self.progress_text))

    def _finish(self, result: Hunt) -> None:
        """Open the finding, or only offer it if the visitor has changed the run meanwhile."""
        store, (drawing, settings) = self._store, self._begun_on
        has_moved_on = store.drawing is not drawing or store.settings != settings
        if has_moved_on and (result.found or result.closest):
            text = f"The hunt that you began earlier: {self._headline(result)}"
            store.notify(Notice("note", text, action=NoticeButton("Open it", partial(self._open, result))))
        else:
            self._open(result)

    def _headline(self, result: Hunt) -> str:
        return result.headline(self._titles) + self._crash_note

    def _open(self, result: Hunt) -> None:
        if found := result.found:
            jump = Jump(found.violation.step, found.violation.name)
            self._store.open_found_graph(found.network, found.settings, jump)
        elif closest := result.closest:
            jump = Jump(closest.step, bound=closest.name)
            self._store.open_found_graph(closest.network, closest.settings, jump)
        self._store.notify(Notice("note", self._headline(result)))
