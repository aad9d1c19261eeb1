"""What the nodes have set, as one array for each variable."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from kwviz.arrays import Array, frozen, is_text
from kwviz.programs.me import FLAGS, Value


class Records:
    """A variable that is ever a number or a flag is one throughout, and its texts count as missing."""

    def __init__(self) -> None:
        self.numeric: set[str] = set()
        self._latest: dict[str, Array] = {}

    def arrays(self, records: Sequence[Mapping[str, Value]]) -> dict[str, Array]:
        """An array that equals the one before it is that one."""
        earlier, self._latest = self._latest, {}
        for name in {**earlier, **{name: None for record in records for name in record}}:
            array = self._column(name, [record.get(name) for record in records])
            old = earlier.get(name)
            same = old is not None and old.dtype == array.dtype and old.tobytes() == array.tobytes()
            self._latest[name] = earlier[name] if same else frozen(array)
        return self._latest

    def settled(self, arrays: Mapping[str, Array]) -> dict[str, Array]:
        """Without the texts that a variable held before its first number."""
        return {name: a for name, a in arrays.items() if not (is_text(a) and name in self.numeric)}

    def _column(self, name: str, cells: list[Value | None]) -> Array:
        if name not in self.numeric and all(cell is None or type(cell) is str for cell in cells):
            return np.array([cell or "" for cell in cells], dtype=str)
        self.numeric.add(name)
        return _numbers(name, (None if type(cell) is str else cell for cell in cells))


def _numbers(name: str, given: Iterable[Value | None]) -> Array:
    """A node that has no such number gets NaN, or False among flags."""
    cells = list(given)
    kinds = set(map(type, cells))
    if name == "x":
        return np.array([cell or 0 for cell in cells], dtype=float)
    if name in FLAGS or kinds - {type(None)} == {bool}:
        return np.array(cells, dtype=bool)
    return np.array(cells, dtype=np.int32 if kinds == {int} else float)
