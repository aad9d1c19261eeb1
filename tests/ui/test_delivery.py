import asyncio
from threading import current_thread

import panel.io.document as writer
import pytest
from bokeh.document import Document
from bokeh.document.events import SessionCallbackAdded
from panel.io.state import set_curdoc

from kwviz.ui.errands import Errands


def test_an_errands_callbacks_reach_the_document_in_order_on_the_loops_thread():
    document, seen = Document(), []

    def watch(event):
        if isinstance(event, SessionCallbackAdded):
            seen.append((event.callback.callback(), current_thread()))

    def errand():
        for number in range(3):
            document.add_next_tick_callback(lambda number=number: number)

    document.on_change(watch)
    with set_curdoc(document):
        asyncio.run(Errands(served=True)._in_turn(errand))
    assert seen == [(number, current_thread()) for number in range(3)]


@pytest.mark.skipif(not hasattr(writer, "_WRITE_MSGS"), reason="this Panel has no such queue")
def test_a_queue_that_the_sender_before_unblocked_is_still_taken():
    Errands(served=True)
    writer._WRITE_MSGS[document := Document()] = {}
    asyncio.run(writer._dispatch_msgs(document))
    assert document not in writer._WRITE_MSGS
