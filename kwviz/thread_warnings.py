"""Ignoring the warnings of one thread for a while.

`warnings.catch_warnings` swaps the filters of the whole process, so two threads can leave them all off.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class _MatchesWhileHushing(type):
    hushing = ContextVar("hushing", default=False)  # here, as warnings outlive a module's globals at exit

    def __subclasscheck__(cls, subclass: type) -> bool:
        return cls.hushing.get()


class _Hushed(Warning, metaclass=_MatchesWhileHushing):
    """As a filter's category, it stands for every warning inside `hushed`, and for none outside."""


@contextmanager
def ignoring_warnings() -> Iterator[None]:
    if not any(category is _Hushed for _, _, category, _, _ in warnings.filters[:1]):
        warnings.simplefilter("ignore", _Hushed)
    token = _Hushed.hushing.set(True)
    try:
        yield
    finally:
        _Hushed.hushing.reset(token)
