"""A visitor's requests, done in order and off the event loop, so that a large graph stalls no other page."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import partial
from typing import Any, TypeVar

import panel as pn

from kwviz.ui.delivery import schedule_from_the_loop, send_queued_messages

_T = TypeVar("_T")
_REQUEST_THREAD = "kwviz-request"

# Apart from each other, so that a change of k never queues behind a search or a solver.
_REQUESTS = ThreadPoolExecutor(4, _REQUEST_THREAD)
_LONG_WORK = ThreadPoolExecutor(3, "kwviz-long")


async def in_background(work: Callable[..., _T], *arguments: Any, **options: Any) -> _T:
    return await asyncio.wrap_future(_LONG_WORK.submit(work, *arguments, **options))


class Errands:
    def __init__(self, served: bool) -> None:
        """A notebook has one user, and its kernel takes no updates from other threads."""
        self._served = served
        self._turn = asyncio.Lock()
        if served:
            send_queued_messages()

    def run(self, errand: Callable[[], None]) -> None:
        if self._served:
            pn.state.execute(partial(self._in_turn, errand))
        else:
            errand()

    async def _in_turn(self, errand: Callable[[], None]) -> None:
        async with self._turn:
            if pn.state.curdoc:
                schedule_from_the_loop(pn.state.curdoc, _REQUEST_THREAD)
            await asyncio.wrap_future(_REQUESTS.submit(copy_context().run, errand))
