"""Which job runs when, and how one is ended."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, InvalidStateError
from contextlib import contextmanager, suppress
from functools import partial
from threading import RLock, Thread, Timer
from time import monotonic
from typing import Any

from kwviz.jobs import TURN_SECONDS, Job
from kwviz.pool.worker import Worker

_LONG_SECONDS = 1
_LAST_MOMENT_SECONDS = 3 * TURN_SECONDS  # waiting for a turn to end is cheaper than starting a process
_START_SECONDS = 0.7  # what starting a process may add to the time limit of a caller who waits
_LONGEST_TIMER_SECONDS = 10**6


class _Task:
    """A job, and those who wait for it. The futures stay pending, so that they can always be cancelled."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.long = (job.seconds or 0) > _LONG_SECONDS
        self.futures: list[Future[Any]] = []
        self.worker: Worker | None = None
        self.started = False
        self.timers: list[Timer] = []

    @property
    def wanted(self) -> bool:
        return not all(future.done() for future in self.futures)


class Pool:
    """Runs `size` jobs at once in processes, and as many on threads. Long jobs leave one of each free."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._lock = RLock()
        self._queued: list[_Task] = []
        self._running: list[_Task] = []
        self._idle: list[Worker] = []
        self._closed = False

    def submit(self, job: Job) -> Future[Any]:
        """First come, first served. Cancelling the future ends the job."""
        future: Future[Any] = Future()
        with self._lock:
            tasks = self._running + self._queued if job.key is not None else []
            task = next((each for each in tasks if each.job.key == job.key and each.wanted), None)
            if task is None:
                self._queued.append(task := _Task(job))
            task.futures.append(future)
            future.add_done_callback(partial(self._on_done, task))
            self._dispatch()
        return future

    def run(self, job: Job) -> Any:
        """Run a job at once, for a caller who waits: queueing would break that caller's time limit."""
        if not job.portable:
            return job.call()
        task = _Task(job)
        task.futures.append(future := Future[Any]())
        try:
            with self._worker_for(task) as worker:
                if job.seconds is not None:
                    allowed, began = min(job.seconds + _START_SECONDS, _LONGEST_TIMER_SECONDS), monotonic()
                    if not worker.ready.wait(allowed):  # it is left to get ready for the next job
                        raise TimeoutError("No worker process was ready in time.")
                    self._after(allowed - (monotonic() - began), self._time_out, task)
                self._settle(task, worker.run(job.call, partial(self._on_start, task)))
        except Exception as error:
            self._settle(task, error=error)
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

    def _dispatch(self) -> None:
        for task in list(self._queued):
            rivals = [each for each in self._running if each.job.portable == task.job.portable]
            crowded = task.long and sum(each.long for each in rivals) >= max(self._size - 1, 1)
            if len(rivals) < self._size and not crowded and not self._closed:
                self._queued.remove(task)
                self._running.append(task)
                Thread(target=self._attend, args=[task], name="kwviz-job", daemon=True).start()

    def _attend(self, task: _Task) -> None:
        result, failure = None, None
        try:
            if task.job.portable:
                with self._worker_for(task) as worker:
                    if task.long:
                        self._keep_a_spare()
                    result = worker.run(task.job.call, partial(self._on_start, task))
            else:
                self._on_start(task)
                result = task.job.call()
        except BaseException as error:
            failure = error
        with self._lock:
            self._running.remove(task)
            self._dispatch()
        self._settle(task, result, failure)

    @contextmanager
    def _worker_for(self, task: _Task) -> Iterator[Worker]:
        with self._lock:
            while self._idle and not self._idle[-1].alive:
                self._idle.pop().close()
            task.worker = worker = self._idle.pop() if self._idle else Worker()
        try:
            yield worker
        finally:
            with self._lock:
                task.worker = None
                if kept := worker.alive and len(self._idle) < self._size and not self._closed:
                    self._idle.append(worker)
            if not kept:
                worker.close()

    def _keep_a_spare(self) -> None:
        """A process takes a second to start, which the next job should not have to wait for."""
        with self._lock:
            if not self._idle and not self._closed:
                self._idle.append(Worker())

    def _on_start(self, task: _Task) -> None:
        with self._lock:
            task.started = True
            if not task.wanted:
                self._after(0 if self._closed else _LAST_MOMENT_SECONDS, self._kill, task)
            elif task.job.seconds is not None:
                self._after(task.job.seconds, self._time_out, task)

    def _on_done(self, task: _Task, future: Future[Any]) -> None:
        if not future.cancelled():
            return
        future.set_running_or_notify_cancel()  # wakes `concurrent.futures.wait`
        with self._lock:
            if task.wanted:
                return
            if task in self._queued:
                self._queued.remove(task)
            elif task.started and task.worker:
                self._after(_LAST_MOMENT_SECONDS, self._kill, task)

    def _after(self, seconds: float, act: Callable[[_Task], None], task: _Task) -> None:
        timer = Timer(min(seconds, _LONGEST_TIMER_SECONDS), act, [task])
        timer.daemon = True
        task.timers.append(timer)
        timer.start()

    def _time_out(self, task: _Task) -> None:
        self._settle(task, error=TimeoutError(f"The job took more than {task.job.seconds:g} s."))
        self._kill(task)

    def _kill(self, task: _Task) -> None:
        with self._lock:
            if task.worker:
                task.worker.kill()
                self._keep_a_spare()

    def _settle(self, task: _Task, result: Any = None, error: BaseException | None = None) -> None:
        """The first outcome counts."""
        for timer in task.timers:
            timer.cancel()
        for future in task.futures:
            with suppress(InvalidStateError):
                if error is None:
                    future.set_result(result)
                else:
                    future.set_exception(error)
