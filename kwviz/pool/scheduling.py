"""The pool itself, which decides when each job runs and ends those that are cancelled or overdue."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, InvalidStateError
from contextlib import contextmanager, suppress
from functools import partial
from threading import RLock, Thread, Timer
from time import monotonic
from typing import Any

from kwviz.jobs import JOB_SECONDS, Job
from kwviz.pool.worker import Worker

_LONG_SECONDS = 1
_GRACE_SECONDS = 3 * JOB_SECONDS  # waiting for a job to end is cheaper than starting a process
_START_SECONDS = 0.7  # what starting a process may add to the time limit of a caller who waits
_LONGEST_TIMER_SECONDS = 10**6


class _PendingJob:
    """A job, and those who wait for it. The futures stay pending, so that they can always be cancelled."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.is_long = (job.seconds or 0) > _LONG_SECONDS
        self.futures: list[Future[Any]] = []
        self.worker: Worker | None = None
        self.started = False
        self.timers: list[Timer] = []

    @property
    def is_awaited(self) -> bool:
        return not all(future.done() for future in self.futures)


class Pool:
    """Runs `size` jobs at once in processes, and as many on threads. Long jobs leave one of each free."""

    def __init__(self, size: int, new_worker: Callable[[], Worker] = Worker) -> None:
        self._size, self._new_worker = size, new_worker
        self._lock = RLock()
        self._queued: list[_PendingJob] = []
        self._running: list[_PendingJob] = []
        self._idle: list[Worker] = []
        self._closed = False

    def submit(self, job: Job) -> Future[Any]:
        """Queue a job; first come, first served. Cancelling the future ends the job."""
        future: Future[Any] = Future()
        with self._lock:
            tasks = self._running + self._queued if job.key is not None else []
            task = next((each for each in tasks if each.job.key == job.key and each.is_awaited), None)
            if task is None:
                self._queued.append(task := _PendingJob(job))
            task.futures.append(future)
            future.add_done_callback(partial(self._on_done, task))
            self._start_queued()
        return future

    def run(self, job: Job) -> Any:
        """Run a job at once, for a caller who waits: queueing would break that caller's time limit."""
        if not job.portable:
            return job.call()
        task = _PendingJob(job)
        task.futures.append(future := Future[Any]())
        try:
            with self._worker_for(task) as worker:
                if job.seconds is not None:
                    allowed, began = min(job.seconds + _START_SECONDS, _LONGEST_TIMER_SECONDS), monotonic()
                    if not worker.ready.wait(allowed):  # it is left to get ready for the next job
                        raise TimeoutError("No worker process was ready in time.")
                    self._schedule(allowed - (monotonic() - began), self._time_out, task)
                self._set_outcome(task, worker.run(job.call, partial(self._on_start, task)))
        except Exception as error:
            self._set_outcome(task, error=error)
        return future.result()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            tasks, idle, self._idle = self._queued + self._running, self._idle, []
        for task in tasks:
            for future in task.futures:
                future.cancel()
            self._kill(task)
        for worker in idle:
            worker.close()

    def _start_queued(self) -> None:
        for task in list(self._queued):
            same_kind = [each for each in self._running if each.job.portable == task.job.portable]
            too_many_long = task.is_long and sum(each.is_long for each in same_kind) >= max(self._size - 1, 1)
            if len(same_kind) < self._size and not too_many_long and not self._closed:
                self._queued.remove(task)
                self._running.append(task)
                Thread(target=self._run_task, args=[task], name="kwviz-job", daemon=True).start()

    def _run_task(self, task: _PendingJob) -> None:
        result, raised = None, None
        try:
            if task.job.portable:
                with self._worker_for(task) as worker:
                    if task.is_long:
                        self._start_spare_worker()
                    result = worker.run(task.job.call, partial(self._on_start, task))
            else:
                self._on_start(task)
                result = task.job.call()
        except BaseException as error:
            raised = error
        with self._lock:
            self._running.remove(task)
            self._start_queued()
        self._set_outcome(task, result, raised)

    @contextmanager
    def _worker_for(self, task: _PendingJob) -> Iterator[Worker]:
        with self._lock:
            while self._idle and not self._idle[-1].alive:
                self._idle.pop().close()
            task.worker = worker = self._idle.pop() if self._idle else self._new_worker()
        try:
            yield worker
        finally:
            with self._lock:
                task.worker = None
                if kept := worker.alive and len(self._idle) < self._size and not self._closed:
                    self._idle.append(worker)
            if not kept:
                worker.close()

    def _start_spare_worker(self) -> None:
        """Start a process if none is idle, so that the next job need not wait a second for one."""
        with self._lock:
            if not self._idle and not self._closed:
                self._idle.append(self._new_worker())

    def _on_start(self, task: _PendingJob) -> None:
        with self._lock:
            task.started = True
            if not task.is_awaited:
                self._schedule(0 if self._closed else _GRACE_SECONDS, self._kill, task)
            elif task.job.seconds is not None:
                self._schedule(task.job.seconds, self._time_out, task)

    def _on_done(self, task: _PendingJob, future: Future[Any]) -> None:
        if not future.cancelled():
            return
        future.set_running_or_notify_cancel()  # wakes `concurrent.futures.wait`
        with self._lock:
            if task.is_awaited:
                return
            if task in self._queued:
                self._queued.remove(task)
            elif task.started and task.worker:
                self._schedule(_GRACE_SECONDS, self._kill, task)

    def _schedule(self, seconds: float, action: Callable[[_PendingJob], None], task: _PendingJob) -> None:
        timer = Timer(min(seconds, _LONGEST_TIMER_SECONDS), action, [task])
        timer.daemon = True
        task.timers.append(timer)
        timer.start()

    def _time_out(self, task: _PendingJob) -> None:
        self._set_outcome(task, error=TimeoutError(f"The job took more than {task.job.seconds:g} s."))
        self._kill(task)

    def _kill(self, task: _PendingJob) -> None:
        with self._lock:
            if task.worker:
                task.worker.kill()
                self._start_spare_worker()

    def _set_outcome(self, task: _PendingJob, result: Any = None, error: BaseException | None = None) -> None:
        """Give the result or error to all who wait. If there are several outcomes, the first counts."""
        for timer in task.timers:
            timer.cancel()
        for future in task.futures:
            with suppress(InvalidStateError):
                if error is None:
                    future.set_result(result)
                else:
                    future.set_exception(error)
