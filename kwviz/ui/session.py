"""Hosts a workbench under Panel: its turns run off the event loop, its jobs in the pool.

What the page is sent is numbered, so that it notices a loss; see web/connection/connection.js.
"""

import asyncio
import logging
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
from kwviz.workbench.tasks import Outcome, Starter, Tasks

_TURNS = ThreadPoolExecutor(8, "kwviz-turn")
_FAILED = "Something went wrong in kwviz, and the server's log says what. Your work is as it was."


class Bench(Protocol):
    tasks: Tasks

    def answer(self, request: Mapping[str, Any]) -> None: ...
    def screen(self) -> Screen: ...


_B = TypeVar("_B", bound=Bench)


class Session(Generic[_B]):
    def __init__(
        self,
        build: Callable[[Starter], _B],
        post: Callable[[dict[str, Any]], None],
        changed: Callable[[], None],
    ) -> None:
        """`post` sends the page a message. `changed` follows each turn, where Panel's objects may be set."""
        self._build, self._post, self._changed = build, post, changed
        self._loop: asyncio.AbstractEventLoop | None = None
        self._document: Document | None = None
        self._bench_lock, self._queue_lock = RLock(), Lock()
        self._turns: deque[Callable[[], None]] = deque()
        self._sent: Screen = {}
        self.number = 0
        self._whole_at: float = 0
        self._taken: dict[str, int] = {}
        self._answered: dict[str, int] = {}

    @cached_property
    def bench(self) -> _B:
        return self._build(self._start_job)

    @property
    def has_bench(self) -> bool:
        return "bench" in vars(self)

    @property
    def has_page(self) -> bool:
        return self._loop is not None

    def opening(self) -> dict[str, Any]:
        """The message that a page starts from."""
        with self._bench_lock:
            self._sent = self.bench.screen()
        self.number += 1
        return {"number": self.number, "whole": True, "parts": self._sent}

    @contextmanager
    def changing(self) -> Iterator[_B]:
        """For Python's own changes, which take effect at once."""
        with self._bench_lock:
            try:
                yield self.bench
            finally:
                self._flush()

    def tell(self, **message: Any) -> None:
        """Send the page something that is no part of the screen."""
        self._on_loop(partial(self._send, message))

    def watch(self, seconds: float, happened: Callable[[], bool], act: Callable[[], None]) -> None:
        """Look every so many seconds, as long as the page is served, and give `act` a turn if it is due."""

        def look() -> None:
            context = self._document.session_context if self._document else None
            if self._loop and context and not context.destroyed:
                if not self._visitor_left() and happened():
                    self._take_turn(act)
                self._loop.call_later(seconds, look)

        self._on_loop(look)

    def attach(self, document: Document | None) -> None:
        """Call this where a message from the page arrives."""
        context = document.session_context if document else None
        try:
            self._loop = asyncio.get_running_loop()
        except RuntimeError:  # `panel serve --num-threads` hands messages to a thread
            server: Any = context and context.server_context
            self._loop = server.application_context.io_loop.asyncio_loop
        if document and context and document is not self._document:
            self._document = document
            document.on_session_destroyed(lambda _: self._take_turn(self._stop_if_left))

    def receive(self, message: Mapping[str, Any]) -> None:
        if message["action"] == "ping":
            self.tell(taken=dict(self._taken))
        elif message["action"] == "resend":
            if message["after"] > self._whole_at:  # else all of it is on its way already
                self._whole_at = float("inf")
                self._take_turn(lambda: None, whole=True)
        elif message["ticket"] > self._taken.get(message["from"], 0):  # else it came twice
            answered = {message["from"]: message["ticket"]}
            self._taken |= answered
            whole = message["action"] == "arrive"
            self._take_turn(lambda: self.bench.answer(message), answered=answered, whole=whole)

    def _take_turn(self, act: Callable[[], None], **message: Any) -> None:
        turn = partial(self._turn, act, message)
        if self._document is None:  # a notebook's kernel takes no updates from other threads
            self._on_loop(turn)
            return
        with self._queue_lock, suppress(RuntimeError):  # the server is shutting down
            self._turns.append(turn)
            if len(self._turns) == 1:
                _TURNS.submit(self._next_turn)

    def _next_turn(self) -> None:
        self._turns[0]()
        with self._queue_lock, suppress(RuntimeError):
            self._turns.popleft()
            if self._turns:
                _TURNS.submit(self._next_turn)

    def _turn(self, act: Callable[[], None], message: dict[str, Any]) -> None:
        with self._bench_lock:
            try:
                act()
                self._flush(**message)
            except Exception:
                logging.getLogger(__name__).exception("A request failed.")
                self.tell(**message | {"whole": False, "failure": _FAILED})
        self._on_loop(self._report_change)

    def _flush(self, whole: bool = False, **message: Any) -> None:
        screen = self.bench.screen()
        parts = {name: text for name, text in screen.items() if whole or self._sent.get(name) != text}
        self._sent = screen
        if parts or message:
            self.tell(parts=parts, whole=whole, **message)

    def _send(self, message: dict[str, Any]) -> None:
        self.number += 1
        self._answered |= message.get("answered", {})
        if message.get("whole") or "failure" in message:
            self._whole_at = self.number
        self._post(message | {"number": self.number, "answered": dict(self._answered)})

    def _report_change(self) -> None:
        if self._document is None:
            self._changed()
        elif not self._visitor_left():
            self._document.add_next_tick_callback(self._changed)

    def _on_loop(self, act: Callable[[], None]) -> None:
        """Bokeh loses callbacks that other threads add, and Panel loses messages that it sends itself.

        On the loop and outside any document's context, Panel leaves the sending to Bokeh.
        """
        if self._loop is None:
            return
        with suppress(RuntimeError):  # the server is shutting down
            self._loop.call_soon_threadsafe(act, context=Context() if self._document else None)

    def _start_job(self, job: Job, done: Callable[[Outcome], None]) -> Callable[[], None]:
        def resume() -> None:
            self._stop_if_left()
            done(future.result)

        future = pool.submit(job)
        future.add_done_callback(lambda _: None if future.cancelled() else self._take_turn(resume))
        return partial(pool.stop, future)

    def _visitor_left(self) -> bool:
        """Bokeh keeps a session for many seconds after its last connection has closed."""
        if self._document is None:
            return False
        context = self._document.session_context
        session = getattr(context, "session", None)
        return context is None or bool(context.destroyed) or getattr(session, "connection_count", 1) == 0

    def _stop_if_left(self) -> None:
        if self.has_bench and self._visitor_left():
            self.bench.tasks.stop_all()
