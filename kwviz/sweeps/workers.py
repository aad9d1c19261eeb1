"""Where batches are computed: in this process, in local ones or on a Dask cluster."""

import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from typing import Any

from kwviz.errors import InputError, whole_number
from kwviz.jobs import Job, WorkerLost
from kwviz.shell_quoting import shell_command
from kwviz.sweeps.runs import Batch, BatchResult, batch_size, run_batch

_CONNECT_SECONDS = 5
_WORKER_CHECK_SECONDS = 2
_LEAST_EFFORT_FOR_POOL = 12  # full batches; starting the processes takes about as long as these


def batch_results(
    batches: list[Batch], workers: int | None, scheduler: str | None
) -> AbstractContextManager[Iterator[BatchResult]]:
    """The batches' results as they finish. Leaving the context abandons the rest."""
    if any(batch.program and not batch.program.portable for batch in batches):
        if scheduler is not None or workers not in (None, 1):
            raise InputError(
                "Only a program from a file can go to other processes: use kwviz.Program.load, or workers=1."
            )
        workers = 1
    if scheduler is not None:
        if workers is not None:
            raise InputError("Give a number of local workers or a scheduler, not both.")
        return _on_cluster(batches, scheduler)
    if workers is None:
        from kwviz.pool import usable_cores

        workers = usable_cores() if sum(map(_effort, batches)) > _LEAST_EFFORT_FOR_POOL else 1
    else:
        workers = whole_number("The number of workers", workers, 1, 1024)
    workers = min(workers, len(batches))
    return _in_processes(batches, workers) if workers > 1 else nullcontext(map(run_batch, batches))


def _effort(batch: Batch) -> float:
    """Roughly how long a batch takes, where a full one takes 1."""
    runs = len(batch.settings) if batch.optimum is None else len(batch.settings) + 1
    graph_effort = batch.graph.nodes / (100 if batch.optimum == "integer" else 50_000)
    return runs / batch_size(batch.graph, batch.settings) + graph_effort


def _results_as_finished(
    submit: Callable[[Batch], Any], batches: list[Batch], window: int, check: Callable[[], None]
) -> Iterator[BatchResult]:
    """Keep `window` batches under way until `check` raises. Polling suits our futures and Dask's alike."""
    waiting = batches[::-1]
    running: set[Any] = set()
    while waiting or running:
        check()
        if finished := next((future for future in running if future.done()), None):
            running.remove(finished)
            yield finished.result()
        elif waiting and len(running) < window:
            running.add(submit(waiting.pop()))
        else:
            time.sleep(0.01)


@contextmanager
def _deferred_interrupt() -> Iterator[Callable[[], None]]:
    """Hold back the first Ctrl-C until the yielded function is called, since a finaliser could swallow it."""
    pressed = False

    def on_interrupt(*_: object) -> None:
        nonlocal pressed
        pressed = True
        signal.signal(signal.SIGINT, signal.default_int_handler)

    def check() -> None:
        if pressed:
            raise KeyboardInterrupt

    in_main = threading.current_thread() is threading.main_thread()
    if installed := in_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield check
    finally:
        if installed:
            signal.signal(signal.SIGINT, signal.default_int_handler)
    check()


@contextmanager
def _in_processes(batches: list[Batch], workers: int) -> Iterator[Iterator[BatchResult]]:
    from kwviz.pool import Pool

    pool = Pool(workers)

    def submit(batch: Batch) -> Any:
        return pool.submit(Job(partial(run_batch, batch)))

    try:
        with _deferred_interrupt() as check:
            yield _results_as_finished(submit, batches, 8 * workers, check)
    except WorkerLost:
        raise InputError("A worker process died, perhaps for lack of memory. Try fewer workers.") from None
    finally:
        pool.close()


@contextmanager
def _on_cluster(batches: list[Batch], address: str) -> Iterator[Iterator[BatchResult]]:
    if not isinstance(address, str) or not re.fullmatch(r"(\w+://)?[^\s/]+:\d{1,5}", address):
        raise InputError(f"A scheduler's address looks like tcp://HOST:PORT, not {address!r:.60}.")
    try:
        from distributed import Client, KilledWorker
        from distributed.comm.core import CommClosedError
    except ImportError:
        raise InputError("A scheduler needs Dask: install kwviz with its extra, kwviz[cluster].") from None
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TypeError, OverflowError, RuntimeError):
        raise InputError(f"No Dask scheduler answers at {address}.") from None

    warn_if_no_workers = _no_workers_warning(client, address)

    def check() -> None:
        check_interrupt()
        if client.status != "running":
            raise CancelledError
        warn_if_no_workers()

    with client, _deferred_interrupt() as check_interrupt:
        try:
            yield _results_as_finished(
                lambda batch: client.submit(run_batch, batch, pure=False), batches, 1000, check
            )
        except KilledWorker:
            raise InputError(f"Workers of {address} keep dying, perhaps for lack of memory.") from None
        except Exception as error:
            if client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
                raise
            raise InputError(f"The scheduler at {address} went away or cancelled the work.") from None


def _no_workers_warning(client: Any, address: str) -> Callable[[], None]:
    """A function that warns if the cluster has no workers. That is no error: it may start them on demand."""
    from tqdm import tqdm

    next_check, warned = 0.0, False

    def warn() -> None:
        nonlocal next_check, warned
        if time.monotonic() < next_check:
            return
        missing = not client.scheduler_info().get("workers")
        if missing and not warned:
            command = shell_command(["dask", "worker", address])
            advice = f"Start one with `{command}`, or stop with Ctrl-C."
            tqdm.write(f"Waiting: the scheduler has no workers. {advice}", file=sys.stderr)
        next_check, warned = time.monotonic() + _WORKER_CHECK_SECONDS, missing

    return warn
