"""Jobs for a host that has one thread, and does them when it has nothing else to do."""

from collections.abc import Callable

from kwviz.jobs import Job
from kwviz.workbench.tasks import Outcome


class JobQueue:
    def __init__(self) -> None:
        self._waiting: dict[object, tuple[Job, Callable[[Outcome], None]]] = {}

    def __bool__(self) -> bool:
        return bool(self._waiting)

    def start(self, job: Job, done: Callable[[Outcome], None]) -> Callable[[], None]:
        ticket = object()
        self._waiting[ticket] = job, done

        def stop() -> None:
            self._waiting.pop(ticket, None)

        return stop

    def do_next(self) -> bool:
        """Whether there was one."""
        if not self._waiting:
            return False
        job, done = self._waiting.pop(next(iter(self._waiting)))
        done(job.call)
        return True
