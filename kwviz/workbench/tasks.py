"""A visitor's long work. The workbench says what is to be done, and its host says where and when."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import partial
from typing import Any

from kwviz.jobs import Job, Work

JobResult = Callable[[], Any]
"""Returns a job's result, or raises its exception."""
JobStarter = Callable[[Job, Callable[[JobResult], None]], Callable[[], None]]
"""Starts a job and returns what stops it. It calls back later, and never during a request."""


@dataclass
class _Task:
    work: Work[None]
    stop_job: Callable[[], None] = lambda: None


class Tasks:
    """The running tasks, by name. Each has one job under way at a time, so that all visitors take turns."""

    def __init__(self, start_job: JobStarter, reporting: Callable[[], AbstractContextManager[None]]) -> None:
        """`reporting` gives the context that catches a task's errors."""
        self._start_job, self._reporting = start_job, reporting
        self._running: dict[str, _Task] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._running

    def start(self, name: str, work: Work[None]) -> None:
        """Start a task, in the place of any that has this name."""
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

    def _resume(self, name: str, task: _Task, job_result: JobResult) -> None:
        if self._running.get(name) is not task:
            return
        del self._running[name]  # unless it yields again, it is over, whichever way it ended
        with self._reporting():
            if job := _next_job(task.work, job_result):
                self._running[name] = task
                task.stop_job = self._start_job(job, partial(self._resume, name, task))


def _next_job(work: Work[None], job_result: JobResult) -> Job | None:
    try:
        try:
            result = job_result()
        except Exception as error:
            return work.throw(error)
        return work.send(result)
    except StopIteration:
        return None
