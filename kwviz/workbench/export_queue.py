"""The exports that a visitor has asked for."""

from functools import partial
from itertools import count

from kwviz.jobs import Job, Work
from kwviz.playback import as_json
from kwviz.workbench.compare_tab import CompareTab
from kwviz.workbench.experiments_tab import ExperimentsTab
from kwviz.workbench.export_files import download_comparison, download_report, download_run
from kwviz.workbench.notice import Notice
from kwviz.workbench.protocol import Screen
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks


class ExportQueue:
    """Prepares files in the background, and offers the page one at a time until it has saved that."""

    def __init__(self, tasks: Tasks, compare: CompareTab, experiments: ExperimentsTab) -> None:
        self._tasks, self._compare, self._experiments = tasks, compare, experiments
        self._serials = count()
        self._files: list[str] = []

    def start(self, store: Store, view: str, kind: str, step: int, show: str | None) -> None:
        if view == "Experiments":
            # In a worker, since matplotlib's settings are those of a whole process.
            job = Job(partial(download_report, self._experiments.report(), kind))
        elif view == "Compare":
            job = Job(partial(download_comparison, *self._compare.runs(), step, kind), portable=False)
        else:
            job = Job(partial(download_run, store.trace, store.scenario(step), kind, show), portable=False)
        serial = next(self._serials)
        self._tasks.start(f"export {serial}", self._prepare(store, job, serial))

    def drop_saved_file(self) -> None:
        del self._files[:1]

    def screen(self) -> Screen:
        return {"file": self._files[0] if self._files else "null"}

    def _prepare(self, store: Store, job: Job, serial: int) -> Work[None]:
        store.dismiss()
        store.notify(notice := Notice("progress", "Preparing the export…"))
        try:
            file = yield job
            self._files.append(as_json(file | {"serial": serial}))
        finally:
            if store.notice is notice:
                store.dismiss()
