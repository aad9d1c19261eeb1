"""Check, parse and print nodes' inputs, which a program reads as `me.input`."""

import math
import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np

from kwviz.errors import InputError
from kwviz.text import count

Input: TypeAlias = bool | int | float | str | None
Inputs: TypeAlias = tuple[Input, ...]

_ALLOWED_TYPES = "a finite number, true, false or text"
_WORDS = {"": None, "true": True, "false": False}
_WHOLE = re.compile(r"[-+]?[0-9]{1,1000}")
_DECIMAL = re.compile(r"[-+]?([0-9]++\.?[0-9]*+|\.[0-9]++)([eE][-+]?[0-9]+)?")


def checked_inputs(labels: Sequence[Hashable], inputs: Iterable[Any] | None) -> Inputs | None:
    """An input for each node, or None if no node has one."""
    if inputs is None:
        return None
    if not isinstance(inputs, Iterable):
        raise InputError("Inputs must be a sequence with one value for each node.")
    raw_values = list(inputs)
    if len(raw_values) != len(labels):
        raise InputError(f"There are {len(raw_values)} inputs for {len(labels)} nodes.")
    values = tuple(map(_as_input, raw_values))
    for label, each, value in zip(labels, raw_values, values, strict=True):
        if value is None and each is not None:
            raise InputError(f"Node {label} has input {each!r:.40}; an input must be {_ALLOWED_TYPES}.")
    return values if any(value is not None for value in values) else None


def usable_inputs(attributes: Iterable[object], notes: list[str]) -> Inputs | None:
    """The attributes as inputs. "input" may mean something else in a file, so an unfit one is only noted."""
    raw_values = list(attributes)
    present = sum(each is not None for each in raw_values)
    values = tuple(map(_as_input, raw_values)) if present else ()
    if unfit := present - sum(value is not None for value in values):
        notes.append(f"Left out the input of {count(unfit, 'node')}, as it is not {_ALLOWED_TYPES}.")
    return values or None


def input_from_text(typed: str) -> Input:
    """A number, true or false if it reads as one, and None if it is blank. Double quotes mark text."""
    text = typed.strip()
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1]
    number = text.replace("−", "-")
    if _WHOLE.fullmatch(number):
        return int(number)
    return float(number) if _DECIMAL.fullmatch(number) and math.isfinite(float(number)) else text


def input_text(value: Input) -> str:
    """What `input_from_text` reads as this value. Text gets quotes unless it is plainly text."""
    if isinstance(value, str):
        return value if value[:1].isalpha() and input_from_text(value) == value else f'"{value}"'
    return "" if value is None else str(value)


def _as_input(raw: object) -> Input:
    """The value as a built-in type that a scenario can hold, or None if it has no such form."""
    value = raw.item() if isinstance(raw, np.generic) else raw
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, int):
        return value if isinstance(value, bool) else int(value)
    return str(value) if isinstance(value, str) else None
