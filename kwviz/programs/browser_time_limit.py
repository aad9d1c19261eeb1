"""Monitors a user's code with `sys.monitoring`, for the browser, where there is no second thread."""

import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from itertools import count
from pathlib import Path
from types import CodeType, FrameType
from typing import Any

_TOOL_ID = 4  # a number that Python has not set aside
_IMPORTER = "<frozen importlib._bootstrap>"
_KWVIZ_AND_PYTHON = (f"{Path(__file__).parents[1]}/", f"{Path(inspect.__file__).parent}/", "<frozen ")
_EVENTS_PER_PROBE = 16
_RECURSION_LIMIT = 1000  # Python's usual limit; freeing the frames of a far deeper error fills the stack
# Arguments lie on the stack, so this fails if less than about 100 kB of it are left.
_STACK_PROBE = """{
    const filling = Array(12000).fill(0);
    () => { try { return Math.max.apply(null, filling) === 0; } catch { return false; } }
}"""


@contextmanager
def monitor_user_code(
    on_user_code: Callable[[FrameType], None], on_import: Callable[[], None]
) -> Iterator[None]:
    """Call `on_user_code` at every loop, call and return from a yield outside kwviz and the standard library.

    A loop inside C is not seen. `on_import` is called now and then during an import, and at its end.
    """
    monitoring: Any = vars(sys)["monitoring"]  # Python 3.11 has none
    event_numbers = count()

    def on_event(code: CodeType, *_: int) -> Any:
        if code.co_filename == _IMPORTER:
            return on_import()
        if code.co_filename.startswith(_KWVIZ_AND_PYTHON):
            return monitoring.DISABLE
        if next(event_numbers) % _EVENTS_PER_PROBE == 0:
            _protect_stack()
        return on_user_code(sys._getframe(1))

    if monitoring.get_tool(_TOOL_ID) is None:
        monitoring.use_tool_id(_TOOL_ID, "kwviz")
    events = monitoring.events.JUMP, monitoring.events.PY_START, monitoring.events.PY_RESUME
    outer_events = monitoring.get_events(_TOOL_ID)  # a program may run another
    outer_callbacks = {event: monitoring.register_callback(_TOOL_ID, event, on_event) for event in events}
    monitoring.set_events(_TOOL_ID, sum(events))
    try:
        yield
    finally:
        monitoring.set_events(_TOOL_ID, outer_events)
        for event in events:
            monitoring.register_callback(_TOOL_ID, event, outer_callbacks[event])


def _protect_stack() -> None:
    """Raise RecursionError before the JavaScript stack overflows.

    Recursion through C, as with `functools.cache`, would end the worker long before Python's limit.
    """
    if sys.getrecursionlimit() > _RECURSION_LIMIT:
        sys.setrecursionlimit(_RECURSION_LIMIT)
    if not _stack_probe()():
        raise RecursionError("maximum recursion depth exceeded")


@cache
def _stack_probe() -> Any:
    return import_module("pyodide.code").run_js(_STACK_PROBE)
