"""Where batches are computed: in this process, in local ones or on a Dask cluster."""

import os
import re
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from contextlib import AbstractContextManager, contextmanager, nullcontext
from multiprocessing import resource_tracker
from typing import Any

from kwviz.errors import InputError, whole_number
from kwviz.sweeps.runs import Batch, Outcome, batch_size, compute

_CONNECT_SECONDS = 5
_WORTH_A_POOL = 12  # full batches; starting the processes takes about as long as these


def computing(
    batches: list[Batch], workers: int | None, scheduler: str | None
) -> AbstractContextManager[Iterator[Outcome]]:
    """The outcomes as they finish. Leaving the context abandons the rest."""
    if scheduler is not None:
        if workers is not None:
            raise InputError("Give a number of local workers or a scheduler, not both.")
        return _on_cluster(batches, scheduler)
    if workers is None:
        from loky import cpu_count  # type: ignore[import-untyped]

        workers = cpu_count() if sum(map(_effort, batches)) > _WORTH_A_POOL else 1
    else:
        workers = whole_number("The number of workers", workers, 1, 1024)
    workers = min(workers, len(batches))
    return _in_processes(batches, workers) if workers > 1 else nullcontext(map(compute, batches))


def _effort(batch: Batch) -> float:
    runs = len(batch.settings) + (batch.optimum is not None)
    return runs / batch_size(batch.graph) + batch.graph.nodes / (
        100 if batch.optimum == "integer" else 50_000
    )


def _as_finished(
    submit: Callable[[Batch], Future[Outcome]], batches: list[Batch], window: Callable[[], int]
) -> Iterator[Outcome]:
    """Keep `window()` batches under way."""
    waiting = batches[::-1]
    running: set[Future[Outcome]] = set()
    while waiting or running:
        for _ in range(min(window() - len(running), len(waiting))):
            running.add(submit(waiting.pop()))
        finished, running = wait(running, timeout=1, return_when=FIRST_COMPLETED)
        yield from (future.result() for future in finished)


@contextmanager
def _in_processes(batches: list[Batch], workers: int) -> Iterator[Iterator[Outcome]]:
    # Unlike multiprocessing, loky neither forks a threaded process nor runs the caller's script again.
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_serve, initargs=(os.getpid(),))

    def submit(batch: Batch) -> Future[Outcome]:
        with _interrupts_held():
            future: Future[Outcome] = pool.submit(compute, batch)
        return future

    try:
        yield _as_finished(submit, batches, lambda: 8 * workers)
    except BrokenExecutor:
        raise InputError("A worker process died, perhaps for lack of memory. Try fewer workers.") from None
    finally:
        pool.shutdown(kill_workers=True)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process started in here inherits the mask, so Ctrl-C cannot catch it halfway through its imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # starting it would lift the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(parent: int) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it if it is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # elsewhere an orphan keeps its parent's id
        threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _on_cluster(batches: list[Batch], address: str) -> Iterator[Iterator[Outcome]]:
    if not isinstance(address, str) or not re.fullmatch(r"(\w+://)?[^\s/]+:\d{1,5}", address):
        raise InputError(f"A scheduler's address looks like tcp://HOST:PORT, not {address!r:.60}.")
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("A scheduler needs Dask: install kwviz with its extra, kwviz[cluster].") from None
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TypeError, OverflowError, RuntimeError):
        raise InputError(f"No Dask scheduler answers at {address}.") from None

    def window() -> int:
        if client.status != "running":
            raise CancelledError
        return 1000

    with client:
        executor = client.get_executor(pure=False)
        try:
            yield _as_finished(lambda batch: executor.submit(compute, batch), batches, window)
        except CancelledError:
            raise InputError(f"The scheduler at {address} went away or cancelled the work.") from None
        except KilledWorker:
            raise InputError(f"Workers of {address} keep dying, perhaps for lack of memory.") from None
