"""Watching users' code in the browser, where no second thread can."""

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

_TOOL = 4  # a number that Python has not set aside
_IMPORTER = "<frozen importlib._bootstrap>"
_KWVIZ_AND_PYTHON = (f"{Path(__file__).parents[1]}/", f"{Path(inspect.__file__).parent}/", "<frozen ")
_EVENTS_PER_PROBE = 16
_DEEPEST = 1000  # Python's usual limit; freeing the frames of a far deeper error fills the stack
# Arguments lie on the stack, so this fails if less than about 100 kB of it are left.
_STACK_PROBE = """{
    const filling = Array(12000).fill(0);
    () => { try { return Math.max.apply(null, filling) === 0; } catch { return false; } }
}"""


@contextmanager
def watching(look: Callable[[FrameType], None], importing: Callable[[], None]) -> Iterator[None]:
    """Call `look` at every loop and call outside kwviz and the standard library. A loop inside C has none.

    `importing` is called now and then during an import, and at its end.
    """
    monitoring: Any = vars(sys)["monitoring"]  # Python 3.11 has none
    serials = count()

    def on_event(code: CodeType, *_: int) -> Any:
        if code.co_filename == _IMPORTER:
            return importing()
        if code.co_filename.startswith(_KWVIZ_AND_PYTHON):
            return monitoring.DISABLE
        if next(serials) % _EVENTS_PER_PROBE == 0:
            _protect_stack()
        return look(sys._getframe(1))

    if monitoring.get_tool(_TOOL) is None:
        monitoring.use_tool_id(_TOOL, "kwviz")
    events = monitoring.events.JUMP, monitoring.events.PY_START
    outer_events = monitoring.get_events(_TOOL)  # a program may run another
    outer = {event: monitoring.register_callback(_TOOL, event, on_event) for event in events}
    monitoring.set_events(_TOOL, sum(events))
    try:
        yield
    finally:
        monitoring.set_events(_TOOL, outer_events)
        for event in events:
            monitoring.register_callback(_TOOL, event, outer[event])


def _protect_stack() -> None:
    """Recursion through C, as with `functools.cache`, would end the worker long before Python's limit."""
    if sys.getrecursionlimit() > _DEEPEST:
        sys.setrecursionlimit(_DEEPEST)
    if not _stack_probe()():
        raise RecursionError("maximum recursion depth exceeded")


@cache
def _stack_probe() -> Any:
    return import_module("pyodide.code").run_js(_STACK_PROBE)
