"""Prepares the file of the view that is on show."""

from functools import partial
from itertools import count

from kwviz.jobs import Job, Work
from kwviz.playback import as_json
from kwviz.workbench.compare_tab import Comparing
from kwviz.workbench.experiments_tab import Experimenting
from kwviz.workbench.export_files import download_comparison, download_report, download_run
from kwviz.workbench.protocol import Screen
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks

_PREPARING = "Preparing the export…"


class Exporting:
    def __init__(self, tasks: Tasks, comparing: Comparing, experimenting: Experimenting) -> None:
        self._tasks, self._comparing, self._experimenting = tasks, comparing, experimenting
        self._serials = count()
        self._files: list[str] = []

    def start(self, store: Store, view: str, kind: str, step: int, show: str | None) -> None:
        if view == "Experiments":
            # In a worker, since matplotlib's settings are those of a whole process.
            job = Job(partial(download_report, self._experimenting.report(), kind))
        elif view == "Compare":
            job = Job(partial(download_comparison, *self._comparing.runs(), step, kind), portable=False)
        else:
            job = Job(partial(download_run, store.trace, store.scenario(step), kind, show), portable=False)
        serial = next(self._serials)
        self._tasks.start(f"export {serial}", self._prepare(store, job, serial))

    def forget(self) -> None:
        del self._files[:1]

    def screen(self) -> Screen:
        return {"file": self._files[0] if self._files else "null"}

    def _prepare(self, store: Store, job: Job, serial: int) -> Work[None]:
        store.param.update(error="", note=_PREPARING)
        try:
            self._files.append(as_json((yield job) | {"serial": serial}))
        finally:
            store.note = store.note.removeprefix(_PREPARING)
