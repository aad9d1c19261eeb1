"""Two races in Bokeh and Panel, each of which now and then keeps an update from the browser."""

import asyncio
from contextlib import suppress
from functools import cache, partial
from threading import current_thread
from typing import Any

import panel.io.document
from bokeh.document import Document


def schedule_from_the_loop(document: Document, thread_prefix: str) -> None:
    """Hand the event loop the callbacks that these threads add, as each change to a page does.

    Bokeh loses a callback that is added just as the loop lets go of the document's held events.
    """
    loop, add = asyncio.get_running_loop(), partial(Document.add_next_tick_callback, document)

    def add_unless_closed(callback: Any) -> None:
        with suppress(RuntimeError):
            add(callback)

    def add_from_any_thread(callback: Any) -> Any:
        if current_thread().name.startswith(thread_prefix):
            return loop.call_soon_threadsafe(add_unless_closed, callback)
        return add(callback)

    document.add_next_tick_callback = add_from_any_thread  # type: ignore[method-assign]


@cache
def send_queued_messages() -> None:
    """Panel 1.9 strands a message that is queued while it sends another. 1.11 has no such queue."""
    writer: Any = panel.io.document
    if not hasattr(writer, "_WRITE_MSGS"):
        return
    dispatch = writer._dispatch_msgs

    async def dispatch_what_waits(document: Document) -> None:
        if document in writer._WRITE_MSGS:
            writer._WRITE_BLOCK[document] = True  # the sender before may have cleared it
        await dispatch(document)

    writer._dispatch_msgs = dispatch_what_waits
