"""A visitor's long work. The workbench says what is to be done, and its host says where and when."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import partial
from typing import Any

from kwviz.jobs import Job, Work

Outcome = Callable[[], Any]
"""Returns a job's result, or raises its exception."""
Starter = Callable[[Job, Callable[[Outcome], None]], Callable[[], None]]
"""Starts a job and returns what stops it. It calls back later, and never during a request."""


@dataclass
class _Task:
    work: Work[None]
    stop_job: Callable[[], None] = lambda: None


class Tasks:
    """At most one for each name, and each has one job under way, so that all visitors take turns."""

    def __init__(self, start_job: Starter, reporting: Callable[[], AbstractContextManager[None]]) -> None:
        self._start_job, self._reporting = start_job, reporting
        self._running: dict[str, _Task] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._running

    def start(self, name: str, work: Work[None]) -> None:
        self.stop(name)
        task = self._running[name] = _Task(work)
        self._resume(name, task, lambda: None)

    def stop(self, name: str) -> None:
        if task := self._running.pop(name, None):
            task.stop_job()
            task.work.close()

    def stop_all(self) -> None:
        for name in list(self._running):
            self.stop(name)

    def _resume(self, name: str, task: _Task, outcome: Outcome) -> None:
        if self._running.get(name) is not task:
            return
        del self._running[name]  # unless it yields again, it is over, whichever way it ended
        with self._reporting():
            if job := _next_job(task.work, outcome):
                self._running[name] = task
                task.stop_job = self._start_job(job, partial(self._resume, name, task))


def _next_job(work: Work[None], outcome: Outcome) -> Job | None:
    try:
        try:
            result = outcome()
        except Exception as error:
            return work.throw(error)
        return work.send(result)
    except StopIteration:
        return None
