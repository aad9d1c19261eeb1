"""Calling users' code so that whatever it does ends in a result or in a message."""

import ctypes
import sys
import traceback
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from threading import Thread
from time import monotonic
from types import FrameType
from typing import NamedTuple, TypeVar

from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.jobs import IN_BROWSER
from kwviz.programs.monitoring import watching

_T = TypeVar("_T")
Frames = Iterable[tuple[FrameType, int]]
_POLL_SECONDS = 0.02
_STOP_ATTEMPTS = 25


class SourceLine(NamedTuple):
    """A line of a file or of a notebook's cell."""

    file: str
    number: int


class ProgramError(InputError):
    """A user's own code went wrong."""

    def __init__(self, message: str, at: SourceLine | None = None) -> None:
        super().__init__(message)
        self.at = at
        """Where in the program's own file, if that is known."""
        self.node: int | None = None
        """The index of the node that failed, if the run can be watched up to the error."""

    @property
    def line(self) -> int | None:
        return self.at.number if self.at else None


class Overrun(ProgramError):
    """It did not end."""


class Misuse(Exception):
    """It broke a rule of the model. The text says which, and the guard adds where."""


class ErrorLocation(NamedTuple):
    """When and where a user's code failed: in words for the message, and as a line of its own file."""

    words: str
    at: SourceLine | None


class _Stop(BaseException):
    """Not an Exception, so that the user's `except Exception` lets it through."""


class Guard:
    """Runs work for a limited time in each turn."""

    def __init__(self, seconds: float, advice: str, locate: Callable[[Frames], ErrorLocation]) -> None:
        """`locate` names the place in the user's code, given a stack from the outside in."""
        self._seconds, self._advice, self.locate = seconds, advice, locate
        self.begin_turn()

    def begin_turn(self) -> None:
        """Start the time allowed afresh."""
        self._since = monotonic()

    def call(self, work: Callable[[], _T]) -> _T:
        self.begin_turn()
        return self._in_place(work) if IN_BROWSER else self._in_thread(work)

    def _attempt(self, work: Callable[[], _T], outcome: Future[_T]) -> None:
        try:
            outcome.set_result(work())
        except ProgramError as error:
            outcome.set_exception(error)
        except BaseException as error:
            outcome.set_exception(self.explained(error))

    def _in_thread(self, work: Callable[[], _T]) -> _T:
        """The work can be given up whichever thread waits for it."""
        outcome: Future[_T] = Future()
        worker = Thread(target=self._attempt, args=(work, outcome), daemon=True)
        worker.start()
        try:
            while worker.is_alive() and monotonic() - self._since < self._seconds:
                worker.join(_POLL_SECONDS)
            frame = sys._current_frames().get(worker.ident or 0)
            if outcome.done():
                return outcome.result()
            raise self._overrun(frame)
        finally:
            if not outcome.done():
                _stop(worker)

    def _in_place(self, work: Callable[[], _T]) -> _T:
        """Without threads, the work itself must look at the clock."""
        outcome: Future[_T] = Future()
        overrun: Overrun | None = None

        def look(frame: FrameType) -> None:
            nonlocal overrun
            if overrun or monotonic() - self._since >= self._seconds:
                overrun = overrun or self._overrun(frame)
                raise _Stop  # from now on every time, which gets past a bare `except:`

        # An import starts the time afresh, since it may have to wait for a download.
        with watching(look, self.begin_turn), suppress(_Stop):
            self._attempt(work, outcome)
        if overrun:
            raise overrun
        return outcome.result()

    def _overrun(self, frame: FrameType | None) -> Overrun:
        place = self.locate(reversed(list(traceback.walk_stack(frame))) if frame else ())
        return Overrun(f"{place.words}: still running after {self._seconds:g} s. {self._advice}", place.at)

    def explained(self, error: BaseException) -> ProgramError:
        if isinstance(error.__cause__, StopIteration):  # Python wraps one that leaves a generator
            error = error.__cause__
        if isinstance(error, Misuse):
            cause = str(error)
        elif isinstance(error, SystemExit):
            cause = "it called exit(); use `return` to finish."
        else:
            cause = ". ".join([_headline(error), *_advice(error)])
        place = self.locate(traceback.walk_tb(error.__traceback__))
        explained = ProgramError(f"{place.words}: {cause}", place.at)
        explained.__cause__ = error
        return explained


def _headline(error: BaseException) -> str:
    summary = traceback.TracebackException.from_exception(error, limit=0)
    summary.__notes__ = []
    return list(summary.format_exception_only())[-1].strip()[:300]


def _advice(error: BaseException) -> list[str]:
    if isinstance(error, AttributeError) and isinstance(error.obj, Network):
        return ["A network has len(network), labels, ids, degrees, edges and neighbourhood(index)."]
    return [str(note)[:300] for note in getattr(error, "__notes__", ())]


def _stop(worker: Thread) -> None:
    """More than once, since a bare `except:` in a loop swallows the first."""
    for _ in range(_STOP_ATTEMPTS):
        if not worker.is_alive():
            return
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(worker.ident or 0), ctypes.py_object(_Stop))
        worker.join(_POLL_SECONDS)
