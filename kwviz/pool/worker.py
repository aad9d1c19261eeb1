"""One worker process, as its parent sees it and from the inside.

It is a plain subprocess, since multiprocessing would run a user's script again in it, and would leave it
behind if the parent were killed.
"""

import atexit
import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from threading import Event, Thread
from typing import IO, Any

from kwviz.jobs import WorkerLost
from kwviz.pool.environment import child_environment

_NICENESS = 5
_LENGTH_BYTES = 8
_live_workers: set["Worker"] = set()
_inherited_workers: list["Worker"] = []


class Worker:
    """The parent's handle on a worker process, which runs one call at a time."""

    start_code = f"from {__name__} import serve; serve()"

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", self.start_code],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=child_environment(),
            process_group=0,  # Ctrl-C is for the parent
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)
            | getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert self._process.stdin and self._process.stdout
        self.pipes = self._process.stdin, self._process.stdout
        self._killed = False
        _live_workers.add(self)
        self.ready = Event()
        """Set once the process has started up, or failed to."""
        Thread(target=self._await_start, daemon=True).start()

    def _await_start(self) -> None:
        with suppress(OSError, EOFError, ValueError):
            _receive(self.pipes[1])
        self.ready.set()

    @property
    def alive(self) -> bool:
        return not self._killed and self._process.poll() is None

    def run(self, call: Callable[[], Any], on_start: Callable[[], None]) -> Any:
        """Run `call` in the process. `on_start` is called once the process has loaded all that it needs."""
        request, (requests, answers) = pickle.dumps(call, pickle.HIGHEST_PROTOCOL), self.pipes
        try:
            self.ready.wait()
            _send(requests, request)
            _receive(answers)
            on_start()
            answer = _receive(answers)
        except BaseException as error:
            self.kill()  # even after Ctrl-C, as its answer would go to the next job
            if isinstance(error, OSError | EOFError):
                raise WorkerLost("The worker process ended, perhaps for lack of memory. Try again.") from None
            raise
        result, failure = pickle.loads(answer)
        if failure is not None:
            raise failure
        return result

    def kill(self) -> None:
        """End the process. Any thread may do this; the one that uses the worker then closes it."""
        self._killed = True
        self._process.kill()

    def close(self) -> None:
        self.kill()
        self._process.wait()
        _live_workers.discard(self)
        for pipe in self.pipes:
            with suppress(OSError):
                pipe.close()


def serve() -> None:
    """The worker process's main loop: answer each request from the parent."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # whatever a job prints must stay out of the answers
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    queue: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_listen, args=[requests, queue], daemon=True).start()
    import_module("scipy.optimize")  # now, or it would use up the solver's time
    try:
        with suppress(BrokenPipeError):
            _send(answers, b"")
            while True:
                _send(answers, _answer(queue.get(), lambda: _send(answers, b"")))
    finally:
        os._exit(0)


def _listen(requests: IO[bytes], queue: SimpleQueue[bytes]) -> None:
    """Queue the requests, and exit when the pipe closes: the parent has then ended, however it did."""
    try:
        while True:
            queue.put(_receive(requests))
    finally:
        os._exit(0)


def _answer(request: bytes, on_start: Callable[[], None]) -> bytes:
    try:
        try:
            call = pickle.loads(request)
        finally:
            on_start()
        return pickle.dumps((call(), None), pickle.HIGHEST_PROTOCOL)
    except Exception as error:
        error.add_note("In a worker process:\n" + "".join(traceback.format_tb(error.__traceback__)).rstrip())
        return pickle.dumps((None, error))


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(_LENGTH_BYTES))
    pipe.write(message)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes:
    def read_exactly(size: int) -> bytes:
        if len(data := pipe.read(size)) < size:
            raise EOFError
        return data

    return read_exactly(int.from_bytes(read_exactly(_LENGTH_BYTES)))


def _release_parents_workers() -> None:
    """In a forked child, let go of the parent's pipes, which would keep its workers alive."""
    devnull = os.open(os.devnull, os.O_RDWR)
    for worker in _live_workers:
        for pipe in worker.pipes:
            os.dup2(devnull, pipe.fileno(), inheritable=False)
    os.close(devnull)
    # Keep them from being collected: closing a pipe would wait for a lock that a thread of the parent held.
    _inherited_workers.extend(_live_workers)
    _live_workers.clear()


@atexit.register
def _close_all() -> None:
    for worker in list(_live_workers):
        worker.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_release_parents_workers)
