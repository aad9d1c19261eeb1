"""Hosts a workbench under Panel: its turns run off the event loop, its jobs in the pool.

What the page is sent is numbered, so that it notices a loss; see web/connection/connection.js.
"""

import asyncio
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from contextvars import Context
from functools import cached_property, partial
from threading import Lock, RLock
from typing import Any, Generic, Protocol, TypeVar

from bokeh.document import Document

from kwviz import pool
from kwviz.jobs import Job
from kwviz.workbench.protocol import Screen
from kwviz.workbench.tasks import JobResult, JobStarter, Tasks
from kwviz.workbench.turn_runner import TurnRunner

_THREADS = ThreadPoolExecutor(8, "kwviz-turn")


class AnyWorkbench(Protocol):
    """What a session needs of `Workbench` and `PlayerWorkbench`."""

    tasks: Tasks

    def answer(self, request: Mapping[str, Any]) -> None: ...
    def screen(self) -> Screen: ...


_W = TypeVar("_W", bound=AnyWorkbench)


class Session(Generic[_W]):
    """Passes one page's requests to its workbench, one at a time, and sends back the answers."""

    def __init__(
        self,
        build: Callable[[JobStarter], _W],
        post: Callable[[dict[str, Any]], None],
        after_turn: Callable[[], None],
    ) -> None:
        """`post` sends the page a message. `after_turn` is called where it may set Panel's objects."""
        self._build, self._post, self._after_turn = build, post, after_turn
        self._loop: asyncio.AbstractEventLoop | None = None
        self._document: Document | None = None
        self._workbench_lock, self._queue_lock = RLock(), Lock()
        self._turns: deque[Callable[[], None]] = deque()
        self._runner = TurnRunner(
            lambda: self.workbench.screen(), lambda sent: self.tell(**sent), "the server's log"
        )
        self.last_message_number = 0
        self._whole_at: float = 0
        """The number of the last message with the whole screen; infinite while one is being made."""
        self._taken: dict[str, int] = {}
        """For each page, the ticket of its last request that arrived."""
        self._answered: dict[str, int] = {}
        """Likewise, of the last that was answered."""

    @cached_property
    def workbench(self) -> _W:
        return self._build(self._start_job)

    @property
    def has_workbench(self) -> bool:
        return "workbench" in vars(self)

    @property
    def has_page(self) -> bool:
        return self._loop is not None

    def opening(self) -> dict[str, Any]:
        """The message that a page starts from."""
        with self._workbench_lock:
            parts = self._runner.unsent_parts(whole=True)
        self.last_message_number += 1
        return {"number": self.last_message_number, "whole": True, "parts": parts}

    @contextmanager
    def changing(self) -> Iterator[_W]:
        """Lend the workbench to a change made from Python, and then send the page its effect."""
        with self._workbench_lock:
            try:
                yield self.workbench
            finally:
                self._runner.flush()

    def tell(self, **message: Any) -> None:
        """Queue a message for the page."""
        self._on_loop(partial(self._send, message))

    def poll(self, seconds: float, happened: Callable[[], bool], act: Callable[[], None]) -> None:
        """Every so many seconds while the page is served, give `act` a turn if something has `happened`."""

        def check() -> None:
            context = self._document.session_context if self._document else None
            if self._loop and context and not context.destroyed:
                if not self._visitor_left() and happened():
                    self._queue_turn(act)
                self._loop.call_later(seconds, check)

        self._on_loop(check)

    def attach(self, document: Document | None) -> None:
        """Learn the page's event loop and document. Call this where a message from the page arrives."""
        context = document.session_context if document else None
        try:
            self._loop = asyncio.get_running_loop()
        except RuntimeError:  # `panel serve --num-threads` hands messages to a thread
            server: Any = context and context.server_context
            self._loop = server.application_context.io_loop.asyncio_loop
        if document and context and document is not self._document:
            self._document = document
            document.on_session_destroyed(lambda _: self._queue_turn(self._stop_if_left))

    def receive(self, message: Mapping[str, Any]) -> None:
        if message["action"] == "ping":
            self.tell(taken=dict(self._taken))
        elif message["action"] == "resend":
            if message["after"] > self._whole_at:  # else all of it is on its way already
                self._whole_at = float("inf")
                self._queue_turn(lambda: None, whole=True)
        elif message["ticket"] > self._taken.get(message["from"], 0):  # else it came twice
            answered = {message["from"]: message["ticket"]}
            self._taken |= answered
            whole = message["action"] == "arrive"
            self._queue_turn(lambda: self.workbench.answer(message), answered=answered, whole=whole)

    def _queue_turn(self, act: Callable[[], None], **message: Any) -> None:
        turn = partial(self._run_turn, act, message)
        if self._document is None:  # a notebook's kernel takes no updates from other threads
            self._on_loop(turn)
            return
        with self._queue_lock, suppress(RuntimeError):  # the server is shutting down
            self._turns.append(turn)
            if len(self._turns) == 1:
                _THREADS.submit(self._next_turn)

    def _next_turn(self) -> None:
        self._turns[0]()
        with self._queue_lock, suppress(RuntimeError):
            self._turns.popleft()
            if self._turns:
                _THREADS.submit(self._next_turn)

    def _run_turn(self, act: Callable[[], None], message: dict[str, Any]) -> None:
        with self._workbench_lock:
            self._runner.run(act, **message)
        self._on_loop(self._schedule_after_turn)

    def _send(self, message: dict[str, Any]) -> None:
        self.last_message_number += 1
        self._answered |= message.get("answered", {})
        if message.get("whole") or "internalError" in message:
            self._whole_at = self.last_message_number
        self._post(message | {"number": self.last_message_number, "answered": dict(self._answered)})

    def _schedule_after_turn(self) -> None:
        if self._document is None:
            self._after_turn()
        elif not self._visitor_left():
            self._document.add_next_tick_callback(self._after_turn)

    def _on_loop(self, act: Callable[[], None]) -> None:
        """Run `act` on the event loop, outside any document's context.

        Bokeh loses callbacks that other threads add, and within a document's context Panel loses messages.
        """
        if self._loop is None:
            return
        with suppress(RuntimeError):  # the server is shutting down
            self._loop.call_soon_threadsafe(act, context=Context() if self._document else None)

    def _start_job(self, job: Job, done: Callable[[JobResult], None]) -> Callable[[], None]:
        def resume() -> None:
            self._stop_if_left()
            done(future.result)

        future = pool.submit(job)
        future.add_done_callback(lambda _: None if future.cancelled() else self._queue_turn(resume))
        return partial(pool.stop, future)

    def _visitor_left(self) -> bool:
        """Bokeh keeps a session for many seconds after its last connection has closed."""
        if self._document is None:
            return False
        context = self._document.session_context
        session = getattr(context, "session", None)
        return context is None or bool(context.destroyed) or getattr(session, "connection_count", 1) == 0

    def _stop_if_left(self) -> None:
        if self.has_workbench and self._visitor_left():
            self.workbench.tasks.stop_all()
