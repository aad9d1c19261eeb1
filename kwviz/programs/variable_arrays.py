"""Collects the variables that the nodes have set into one array for each variable.

A node that lacks a variable gets NaN among numbers, "" among texts and False among flags.
"""

from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np

from kwviz.arrays import Array, Mask, frozen, is_text
from kwviz.programs.me import FLAGS, Value


def has_value(values: Array) -> Mask:
    """The nodes that have set this variable. With a flag, which cannot show a gap, that is all of them."""
    mask: Mask = values != "" if is_text(values) else ~np.isnan(values)
    return mask


class VariableRecorder:
    """Makes each turn's arrays.

    A variable that is ever a number or a flag is one throughout, and its texts count as missing.
    """

    def __init__(self) -> None:
        self._numeric: set[str] = set()
        self._latest: dict[str, Array] = {}

    def record(self, variables_by_node: Sequence[Mapping[str, Value]]) -> dict[str, Array]:
        """This turn's arrays. One that has not changed is the same object as in the last turn."""
        previous, self._latest = self._latest, {}
        for name in dict.fromkeys(chain(previous, *variables_by_node)):
            array = self._array(name, [variables.get(name) for variables in variables_by_node])
            old = previous.get(name)
            # By bytes, so that NaN equals NaN.
            is_unchanged = old is not None and old.dtype == array.dtype and old.tobytes() == array.tobytes()
            self._latest[name] = previous[name] if is_unchanged else frozen(array)
        return self._latest

    def without_early_texts(self, arrays: Mapping[str, Array]) -> dict[str, Array]:
        """A turn's arrays, less the texts of any variable that later became a number."""
        return {name: a for name, a in arrays.items() if not (is_text(a) and name in self._numeric)}

    def _array(self, name: str, cells: list[Value | None]) -> Array:
        if name not in self._numeric and all(cell is None or type(cell) is str for cell in cells):
            return np.array([cell or "" for cell in cells], dtype=str)
        self._numeric.add(name)
        return _number_array(name, [None if type(cell) is str else cell for cell in cells])


def _number_array(name: str, cells: list[Value | None]) -> Array:
    kinds = set(map(type, cells))
    if name == "x":
        return np.array([cell or 0 for cell in cells], dtype=float)
    if name in FLAGS or kinds - {type(None)} == {bool}:
        return np.array(cells, dtype=bool)
    return np.array(cells, dtype=np.int32 if kinds == {int} else float)
