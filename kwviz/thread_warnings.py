"""Ignore warnings in one thread only.

`warnings.catch_warnings` swaps the filters of the whole process, so two threads can leave them all off.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class _MatchesWhileIgnoring(type):
    """A metaclass whose classes count every warning as a subclass, while this thread ignores warnings."""

    # Not a global, since warnings can still be raised after a module's globals are cleared at exit.
    ignoring = ContextVar("ignoring", default=False)

    def __subclasscheck__(cls, subclass: type) -> bool:
        return cls.ignoring.get()


class _IgnoredWarning(Warning, metaclass=_MatchesWhileIgnoring):
    """A filter category that matches every warning inside `ignoring_warnings`, and none outside."""


@contextmanager
def ignoring_warnings() -> Iterator[None]:
    if not any(category is _IgnoredWarning for _, _, category, _, _ in warnings.filters[:1]):
        warnings.simplefilter("ignore", _IgnoredWarning)
    token = _IgnoredWarning.ignoring.set(True)
    try:
        yield
    finally:
        _IgnoredWarning.ignoring.reset(token)
