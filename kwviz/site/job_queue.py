"""Jobs for a host that has one thread, and does them when it has nothing else to do."""

from collections.abc import Callable

from kwviz.jobs import Job
from kwviz.workbench.tasks import JobResult


class JobQueue:
    """Holds jobs in the order in which they were started, until `do_next` does them."""

    def __init__(self) -> None:
        self._waiting: dict[object, tuple[Job, Callable[[JobResult], None]]] = {}

    def __bool__(self) -> bool:
        return bool(self._waiting)

    def start(self, job: Job, done: Callable[[JobResult], None]) -> Callable[[], None]:
        key = object()
        self._waiting[key] = job, done

        def stop() -> None:
            self._waiting.pop(key, None)

        return stop

    def do_next(self) -> bool:
        """Do the oldest job, and return whether there was one."""
        if not self._waiting:
            return False
        job, done = self._waiting.pop(next(iter(self._waiting)))
        done(job.call)
        return True
