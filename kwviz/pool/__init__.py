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
    """How many cores this process may use. A batch system or a container may grant fewer than exist."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    for files in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):
            text = " ".join(Path("/sys/fs/cgroup", file).read_text() for file in files)
            quota, period = map(int, text.split())
            if quota > 0:
                cores = min(cores, ceil(quota / period))
    return cores


WORKERS = min(max(usable_cores() - 1, 3), 5)
_shared_pool = Pool(WORKERS)


def submit(job: Job) -> Future[Any]:
    return _shared_pool.submit(job)


def stop(future: Future[Any]) -> None:
    """Cancel the future and end its job. A job on a thread cannot be ended, so its result is dropped."""
    future.cancel()


def finish(work: Work[_T]) -> _T:
    """Drive `work` to its end without queueing. Jobs that are not portable run on the caller's thread."""
    return run_to_end(work, (lambda job: job.call()) if IN_BROWSER else _shared_pool.run)


def _replace_pool() -> None:
    global _shared_pool
    _shared_pool = Pool(WORKERS)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_replace_pool)
