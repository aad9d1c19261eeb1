"""Calls a user's code under a time limit, and turns whatever goes wrong into a `ProgramError`."""

import ctypes
import sys
import traceback
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from math import inf
from threading import Thread
from time import monotonic
from types import FrameType
from typing import NamedTuple, TypeVar

from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.jobs import IN_BROWSER
from kwviz.programs.browser_time_limit import monitor_user_code

_T = TypeVar("_T")
Frames = Iterable[tuple[FrameType, int]]
_POLL_SECONDS = 0.02
_STOP_ATTEMPTS = 25


class SourceLine(NamedTuple):
    """A line of a file or of a notebook's cell."""

    file: str
    number: int


class ProgramError(InputError):
    """A user's code failed."""

    def __init__(self, message: str, at: SourceLine | None = None) -> None:
        super().__init__(message)
        self.at = at
        """Where in the program's file, if that is known."""
        self.node: int | None = None
        """The index of the node that failed, if the run can be watched up to the error."""

    @property
    def line(self) -> int | None:
        return self.at.number if self.at else None


class LimitExceeded(ProgramError):
    """The code ran into a limit on its time, rounds or history."""


class RuleError(Exception):
    """The code broke a rule of the model. The text says which, and the guard adds where."""


class ErrorLocation(NamedTuple):
    """When and where a user's code failed: in words for the message, and as a line of the user's file."""

    words: str
    at: SourceLine | None


class _Stop(BaseException):
    """Interrupts a user's code. It is not an Exception, so that their `except Exception` lets it through."""


class Guard:
    """Calls work under two time limits: one between two calls of `restart_clock`, and one for all of it."""

    def __init__(
        self,
        seconds: float,
        advice: str,
        locate: Callable[[Frames], ErrorLocation],
        total_seconds: float | None = None,
    ) -> None:
        """`locate` finds the line of the user's code, given a stack from the outside in."""
        self._seconds, self._advice, self._locate = seconds, advice, locate
        self._total_seconds = total_seconds or inf
        self._call_started = self._turn_started = monotonic()

    def restart_clock(self) -> None:
        """Begin a node's turn or another short call. The limit for all of the work runs on."""
        self._turn_started = monotonic()

    def call(self, work: Callable[[], _T]) -> _T:
        self._call_started = self._turn_started = monotonic()
        return self._call_monitored(work) if IN_BROWSER else self._call_in_thread(work)

    def _overrun(self, now: float) -> str:
        """Which limit has been passed, in words; empty if none has."""
        if now - self._turn_started >= self._seconds:
            return f"still running after {self._seconds:g} s. {self._advice}"
        if now - self._call_started >= self._total_seconds:
            return f"the run has not finished after {self._total_seconds:g} s. Try a smaller graph or k."
        return ""

    def _attempt(self, work: Callable[[], _T], outcome: Future[_T]) -> None:
        try:
            outcome.set_result(work())
        except ProgramError as error:
            outcome.set_exception(error)
        except BaseException as error:
            outcome.set_exception(self.as_program_error(error))

    def _call_in_thread(self, work: Callable[[], _T]) -> _T:
        """Do the work on a new thread, which can be stopped whichever thread waits for it."""
        outcome: Future[_T] = Future()
        worker = Thread(target=self._attempt, args=(work, outcome), daemon=True)
        worker.start()
        try:
            while not (overrun := self._overrun(monotonic())) and worker.is_alive():
                worker.join(_POLL_SECONDS)
            frame = sys._current_frames().get(worker.ident or 0)
            if outcome.done():
                return outcome.result()
            raise self._timeout_error(frame, overrun)
        finally:
            if not outcome.done():
                _stop_thread(worker)

    def _call_monitored(self, work: Callable[[], _T]) -> _T:
        """Do the work on this thread, and check the clock from inside the user's code."""
        outcome: Future[_T] = Future()
        timeout: LimitExceeded | None = None
        last_seen = monotonic()

        def check_clock(frame: FrameType) -> None:
            nonlocal timeout, last_seen
            last_seen = monotonic()
            if not timeout and (overrun := self._overrun(last_seen)):
                timeout = self._timeout_error(frame, overrun)
            if timeout:
                raise _Stop  # from now on every time, which gets past a bare `except:`

        def excuse_import() -> None:
            """An import counts against neither limit, since it may have to wait for a download."""
            nonlocal last_seen
            self.restart_clock()
            self._call_started += self._turn_started - last_seen
            last_seen = self._turn_started

        with monitor_user_code(check_clock, excuse_import), suppress(_Stop):
            self._attempt(work, outcome)
        if timeout:
            raise timeout
        return outcome.result()

    def _timeout_error(self, frame: FrameType | None, overrun: str) -> LimitExceeded:
        location = self._locate(reversed(list(traceback.walk_stack(frame))) if frame else ())
        return LimitExceeded(f"{location.words}: {overrun}", location.at)

    def as_program_error(self, error: BaseException) -> ProgramError:
        if isinstance(error.__cause__, StopIteration):  # Python wraps one that leaves a generator
            error = error.__cause__
        if isinstance(error, RuleError):
            cause = str(error)
        elif isinstance(error, SystemExit):
            cause = "it called exit(); use `return` to finish."
        else:
            cause = ". ".join([_exception_text(error), *_advice(error)])
        location = self._locate(traceback.walk_tb(error.__traceback__))
        program_error = ProgramError(f"{location.words}: {cause}", location.at)
        program_error.__cause__ = error
        return program_error


def _exception_text(error: BaseException) -> str:
    summary = traceback.TracebackException.from_exception(error, limit=0)
    summary.__notes__ = []
    return list(summary.format_exception_only())[-1].strip()[:300]


def _advice(error: BaseException) -> list[str]:
    if isinstance(error, AttributeError) and isinstance(error.obj, Network):
        return ["A network has len(network), labels, ids, degrees, edges and neighbourhood(index)."]
    return [str(note)[:300] for note in getattr(error, "__notes__", ())]


def _stop_thread(worker: Thread) -> None:
    """Raise `_Stop` in a thread until it ends: a bare `except:` in a loop swallows the first."""
    for _ in range(_STOP_ATTEMPTS):
        if not worker.is_alive():
            return
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(worker.ident or 0), ctypes.py_object(_Stop))
        worker.join(_POLL_SECONDS)
