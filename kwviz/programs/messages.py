"""Copies, measures and prints the messages of a user's program."""

import reprlib
from copy import copy
from dataclasses import is_dataclass
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import Any

import numpy as np

from kwviz.programs.guard import RuleError
from kwviz.programs.ports import Arrivals

_IMMUTABLE = {type(None), bool, int, float, complex, str, bytes, Fraction, Decimal, range}
_MAX_DEPTH = 50
_LONGEST_TEXT = 80


def copy_message(value: Any, depth: int = 0) -> Any:
    """A deep copy, so that no two nodes share a mutable object. An immutable value is returned as it is."""
    kind: Any = list if type(value) is Arrivals else type(value)
    if kind in _IMMUTABLE or isinstance(value, Enum):
        return value
    if depth > _MAX_DEPTH:
        raise RuleError(f"the message contains itself, or nests more than {_MAX_DEPTH} deep.")
    if kind in (list, tuple, set, frozenset):
        return kind(copy_message(each, depth + 1) for each in value)
    if kind is dict:
        return {copy_message(key, depth + 1): copy_message(each, depth + 1) for key, each in value.items()}
    if isinstance(value, tuple) and hasattr(kind, "_make"):
        return kind._make(copy_message(each, depth + 1) for each in value)
    if (kind is np.ndarray or isinstance(value, np.generic)) and not value.dtype.hasobject:
        return value.copy()
    if is_dataclass(kind) and (duplicate := copy(value)) is not value:
        for name, each in _attributes(value).items():
            object.__setattr__(duplicate, name, copy_message(each, depth + 1))
        return duplicate
    raise RuleError(
        f"a message cannot hold {'`me` itself' if kind.__name__ == 'Me' else 'a ' + kind.__name__}. "
        "Send numbers or text, or tuples, lists, sets, dicts, arrays or dataclasses of them."
    )


def bits(value: Any) -> int:
    """The size of a message that `copy_message` accepts, with nothing added for its structure."""
    if isinstance(value, float):
        return 64
    if isinstance(value, int | np.integer | np.bool_):
        return max(1, int(value).bit_length()) + bool(value < 0)
    if isinstance(value, str | bytes):
        return 8 * len(value.encode(errors="replace") if isinstance(value, str) else value)
    if isinstance(value, Fraction):
        return bits(value.as_integer_ratio())
    if isinstance(value, np.ndarray):
        return 8 * value.nbytes
    if isinstance(value, list | tuple | set | frozenset | dict):
        return sum(map(bits, value.items() if isinstance(value, dict) else value))
    if is_dataclass(value):
        return bits(list(_attributes(value).values()))
    return 0 if value is None else 64


def as_text(value: Any) -> str:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        return f"{value:.4g}"
    if isinstance(value, int) and value.bit_length() > 256:
        return f"a number of {value.bit_length():,} bits"
    text = reprlib.repr(value) if isinstance(value, list | tuple | set | frozenset | dict) else repr(value)
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"


def _attributes(value: Any) -> dict[str, Any]:
    return {
        name: getattr(value, name) for name in (*value.__dataclass_fields__, *getattr(value, "__dict__", ()))
    }
