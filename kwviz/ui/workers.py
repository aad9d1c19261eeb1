"""The worker processes that all visitors share. Threads would hold the GIL and slow every page.

They are plain subprocesses, since multiprocessing would run a user's script again in each of them, and would
leave them behind if the server were killed.
"""

import asyncio
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from time import monotonic
from typing import Any

Jobs = Sequence[Callable[[], Any]]

WORKERS = min(max((os.cpu_count() or 1) - 1, 2), 4)
_TURN_SECONDS = 0.2
_JOBS_PER_TURN = 200
_NICENESS = 5

# Each thread waits on one worker at a time, and both start only when they are first needed.
_turns = ThreadPoolExecutor(WORKERS, "kwviz-worker")
_idle: list[subprocess.Popen[bytes]] = []


class WorkerLost(Exception):
    """A worker process ended in the middle of its work."""


async def work_through(jobs: Jobs, progress: Callable[[float], bool]) -> list[Any] | None:
    """What each job returns, or None if `progress`, told the share that is done, says not to go on.

    A caller queues anew after each short turn, so that nobody waits for another's whole work.
    """
    results: list[Any] = []
    while len(results) < len(jobs):
        if not progress(len(results) / len(jobs)):
            return None
        batch = jobs[len(results) : len(results) + _JOBS_PER_TURN]
        results += await asyncio.wrap_future(_turns.submit(_take_turn, batch))
    return results


def _take_turn(jobs: Jobs) -> list[Any]:
    request, worker = pickle.dumps(jobs), _free_worker()
    assert worker.stdin and worker.stdout
    try:
        worker.stdin.write(request)
        worker.stdin.flush()
        answer: list[Any] | Exception = pickle.load(worker.stdout)
    except (OSError, EOFError, pickle.UnpicklingError):
        worker.kill()
        worker.communicate()
        raise WorkerLost("The worker process ended, perhaps for lack of memory. Try again.") from None
    _idle.append(worker)
    if isinstance(answer, Exception):
        raise answer
    return answer


def _free_worker() -> subprocess.Popen[bytes]:
    with suppress(IndexError):
        while (worker := _idle.pop()).poll() is not None:
            worker.communicate()
        return worker
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        process_group=0,  # Ctrl-C is for the server
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a job prints must stay out of the answers
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    requests: SimpleQueue[Jobs] = SimpleQueue()
    Thread(target=_listen, args=[requests], daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            pickle.dump(_for_one_turn(requests.get()), answers)
            answers.flush()
    os._exit(0)


def _listen(requests: SimpleQueue[Jobs]) -> None:
    """The pipe closes however the server ends, and then so does this process, even in the middle of a job."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _for_one_turn(jobs: Jobs) -> list[Any] | Exception:
    results, deadline = [], monotonic() + _TURN_SECONDS
    try:
        for job in jobs:
            results.append(job())
            if monotonic() > deadline:
                break
    except Exception as error:
        return error
    return results


if __name__ == "__main__":
    _serve()
