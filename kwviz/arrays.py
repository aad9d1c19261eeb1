"""Names for NumPy array types, and small helpers for arrays."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_A = TypeVar("_A", bound=Array)


def same(a: Array, b: Array) -> bool:
    """np.array_equal, without its overhead on small arrays."""
    if a.dtype == b.dtype and a.nbytes <= 32_768:
        return a.tobytes() == b.tobytes()
    return np.array_equal(a, b)


def is_text(array: Array) -> bool:
    return array.dtype.kind == "U"


def frozen(array: _A) -> _A:
    """Make `array` read-only, so that it can be shared without copying."""
    array.setflags(write=False)
    return array
