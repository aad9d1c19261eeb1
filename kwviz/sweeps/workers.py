"""Where batches are computed: in this process, in local ones or on a Dask cluster."""

import os
import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import AbstractContextManager, contextmanager, nullcontext
from multiprocessing import resource_tracker
from typing import Any

from kwviz.errors import InputError, whole_number
from kwviz.sweeps.runs import Batch, Outcome, batch_size, compute

_CONNECT_SECONDS = 5
_ROLL_CALL_SECONDS = 2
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
    submit: Callable[[Batch], Any], batches: list[Batch], window: int, check: Callable[[], None]
) -> Iterator[Outcome]:
    """Keep `window` batches under way until `check` raises. Polling suits loky's futures and Dask's alike."""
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
    """The first Ctrl-C is raised by the function given. Anywhere else, a finaliser might swallow it."""
    pressed = False

    def note(*_: object) -> None:
        nonlocal pressed
        pressed = True
        signal.signal(signal.SIGINT, signal.default_int_handler)

    def check() -> None:
        if pressed:
            raise KeyboardInterrupt

    in_main = threading.current_thread() is threading.main_thread()
    if ours := in_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, note)
    try:
        yield check
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
    check()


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
        with _deferred_interrupt() as check:
            yield _as_finished(submit, batches, 8 * workers, check)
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
        from distributed.comm.core import CommClosedError
    except ImportError:
        raise InputError("A scheduler needs Dask: install kwviz with its extra, kwviz[cluster].") from None
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TypeError, OverflowError, RuntimeError):
        raise InputError(f"No Dask scheduler answers at {address}.") from None

    roll_call = _roll_call(client, address)

    def check() -> None:
        check_interrupt()
        if client.status != "running":
            raise CancelledError
        roll_call()

    with client, _deferred_interrupt() as check_interrupt:
        try:
            yield _as_finished(lambda batch: client.submit(compute, batch, pure=False), batches, 1000, check)
        except KilledWorker:
            raise InputError(f"Workers of {address} keep dying, perhaps for lack of memory.") from None
        except Exception as error:
            if client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
                raise
            raise InputError(f"The scheduler at {address} went away or cancelled the work.") from None


def _roll_call(client: Any, address: str) -> Callable[[], None]:
    """Reports a lack of workers. That is no error, as a cluster may start them on demand."""
    from tqdm import tqdm

    due, told = 0.0, False

    def call() -> None:
        nonlocal due, told
        if time.monotonic() < due:
            return
        missing = not client.scheduler_info().get("workers")
        if missing and not told:
            advice = f"Start one with `dask worker {address}`, or stop with Ctrl-C."
            tqdm.write(f"Waiting: the scheduler has no workers. {advice}", file=sys.stderr)
        due, told = time.monotonic() + _ROLL_CALL_SECONDS, missing

    return call
