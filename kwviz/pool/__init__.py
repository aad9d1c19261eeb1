"""The worker processes for long work. Threads would hold the GIL, and cannot be held to a time limit."""

import os
from concurrent.futures import Future
from contextlib import suppress
from math import ceil
from pathlib import Path
from typing import Any, TypeVar

from kwviz.jobs import IN_BROWSER, Job, Work, run_to_end
from kwviz.pool.scheduling import Pool

__all__ = ["WORKERS", "Pool", "finish", "stop", "submit", "usable_cores"]
_T = TypeVar("_T")


def usable_cores() -> int:
    """A batch system or a container may grant fewer cores than the machine has."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    for files in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):
            quota, period = map(int, " ".join(Path("/sys/fs/cgroup", f).read_text() for f in files).split())
            if quota > 0:
                cores = min(cores, ceil(quota / period))
    return cores


WORKERS = min(max(usable_cores() - 1, 3), 5)
_shared = Pool(WORKERS)


def submit(job: Job) -> Future[Any]:
    return _shared.submit(job)


def stop(future: Future[Any]) -> None:
    """Cancel the future and end its job. One on a thread cannot be ended, and runs on unheard."""
    future.cancel()


def finish(work: Work[_T]) -> _T:
    """Drive `work` to its end without queueing. Jobs that are not portable run on the caller's thread."""
    return run_to_end(work, (lambda job: job.call()) if IN_BROWSER else _shared.run)


def _start_afresh() -> None:
    global _shared
    _shared = Pool(WORKERS)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_start_afresh)
