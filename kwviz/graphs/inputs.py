"""What a node may be given as its input, which a program reads as `me.input`."""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np

from kwviz.errors import InputError

Input: TypeAlias = bool | int | float | str | None
Inputs: TypeAlias = tuple[Input, ...]


def plain_input(value: object) -> Input:
    """The value as a built-in type that a scenario can hold, or None if it has no such form."""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, int | np.integer):
        return int(value)
    if isinstance(value, float | np.floating) and math.isfinite(value):
        return float(value)
    return str(value) if isinstance(value, str) else None


def checked_inputs(labels: Sequence[Hashable], inputs: Iterable[Any] | None) -> Inputs | None:
    """An input for each node, or None if no node has one."""
    if inputs is None:
        return None
    if not isinstance(inputs, Sequence | np.ndarray):
        raise InputError("Inputs must be a sequence with one value for each node.")
    if len(inputs) != len(labels):
        raise InputError(f"There are {len(inputs)} inputs for {len(labels)} nodes.")
    values = tuple(map(plain_input, inputs))
    for label, given, value in zip(labels, inputs, values, strict=True):
        if value is None and given is not None:
            raise InputError(
                f"Node {label} has input {given!r:.40}; an input must be a finite number, true, false or text."
            )
    return values if any(value is not None for value in values) else None
