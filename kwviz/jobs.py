"""Describes long work as a series of short jobs, wherever they then run.

A `Work` is a generator that yields each job and is sent its result, or has its exception thrown in.
"""

import sys
from collections.abc import Callable, Generator, Hashable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import takewhile
from time import monotonic
from typing import Any, TypeVar

from kwviz.errors import InputError

_T = TypeVar("_T")
IN_BROWSER = sys.platform == "emscripten"
"""Whether this is Pyodide, which has neither threads nor processes."""
JOB_SECONDS = 0.2
_CALLS_PER_JOB = 200


@dataclass(frozen=True)
class Job:
    """One call for a host to run, in a worker process if it can."""

    call: Callable[[], Any]
    seconds: float | None = None
    """How long it may run, after which it is ended and `TimeoutError` is raised in its place."""
    portable: bool = True
    """Whether it can be pickled and run in another process. A program can if it came from a file."""
    key: Hashable = None
    """Jobs with the same key give the same result, so those under way together may share one run."""


Work = Generator[Job, Any, _T]


class WorkerLost(InputError):
    """A worker process ended in the middle of a job."""


@dataclass(frozen=True)
class LongCall:
    """A call that would outlast a short job, so that `in_short_jobs` does its equivalent `work` instead."""

    call: Callable[[], Any]
    work: Callable[[], Work[Any]]

    def __call__(self) -> Any:
        return self.call()


def run_to_end(work: Work[_T], run: Callable[[Job], Any]) -> _T:
    """Take `work` to its end, waiting for `run` to do each job."""
    resume: Callable[[], Job] = partial(next, work)
    while True:
        try:
            job = resume()
        except StopIteration as end:
            result: _T = end.value
            return result
        try:
            resume = partial(work.send, run(job))
        except Exception as error:
            resume = partial(work.throw, error)


def in_short_jobs(
    calls: Sequence[Callable[[], Any]], progress: Callable[[float], None], portable: bool = True
) -> Work[list[Any]]:
    """Work that makes the calls, a few in each job, and returns their results.

    `progress` is told the share that is done before each job.
    """
    results: list[Any] = []
    while len(results) < len(calls):
        progress(len(results) / len(calls))
        batch = calls[len(results) : len(results) + _CALLS_PER_JOB]
        if isinstance(batch[0], LongCall):
            results.append((yield from batch[0].work()))
        else:
            short = list(takewhile(lambda call: not isinstance(call, LongCall), batch))
            results += yield Job(partial(_call_for_one_job, short), portable=portable)
    return results


def _call_for_one_job(calls: Sequence[Callable[[], Any]]) -> list[Any]:
    results, deadline = [], monotonic() + JOB_SECONDS
    for call in calls:
        results.append(call())
        if monotonic() > deadline:
            break
    return results
