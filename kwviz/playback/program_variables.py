"""A program's own variables as people read them: with text, names in place of hashed ids, and colours."""

from dataclasses import dataclass
from itertools import groupby
from weakref import WeakKeyDictionary

import numpy as np

from kwviz.arrays import Array, is_text
from kwviz.graphs.node_ids import HASHED_IDS
from kwviz.playback.tints import Ramp, Swatches, scale_for
from kwviz.simulation.trace import Trace
from kwviz.text import exact_number, shortened

_FRACTION_LETTERS = 4
_LONGEST_KEPT_WHOLE = 2


@dataclass(frozen=True)
class ProgramVariable:
    title: str
    by_step: list[Array | None]
    """If the variable ever holds text or a hashed id, these are all text."""
    scale: Swatches | Ramp
    letters: int
    """The length of its longest label."""

    @property
    def prefix_letters(self) -> int | None:
        """How many first letters may stand for its words, where it colours the nodes too."""
        is_long = self.letters > _LONGEST_KEPT_WHOLE
        return self.scale.prefix_letters if is_long and isinstance(self.scale, Swatches) else None

    @property
    def is_text(self) -> bool:
        return any(values is not None and is_text(values) for values in self.by_step)


_KNOWN: WeakKeyDictionary[Trace, dict[str, ProgramVariable]] = WeakKeyDictionary()


def program_variables(trace: Trace) -> dict[str, ProgramVariable]:
    """By name. x is not among them, as it has its wedge."""
    if trace not in _KNOWN:
        own = [v for v in trace.setup.algorithm.variables if v.is_own and v.name != "x"]
        names, ids = (trace.network.names_of_hashed_ids, trace.network.ids) if own else ({}, np.zeros(0))
        _KNOWN[trace] = {
            v.name: _own(v.symbol.removeprefix("me."), [s.values.get(v.name) for s in trace], names, ids)
            for v in own
        }
    return _KNOWN[trace]


def tint_variable(trace: Trace, step: int, show: str | None = None) -> ProgramVariable | None:
    """The variable that colours the nodes: the one that is chosen to be shown, or else the step's."""
    own = program_variables(trace)
    return own.get(show or "") or own.get(trace[step].kind.shows.get("tint", ""))


def tints_at(trace: Trace, step: int, show: str | None = None) -> Array | None:
    """Each node's tint; None if no variable colours the nodes."""
    if not (variable := tint_variable(trace, step, show)):
        return None
    values = variable.by_step[step]
    return np.zeros(len(trace.network), dtype=np.uint8) if values is None else variable.scale.tints(values)


def unused_variables(trace: Trace) -> set[str]:
    """What every state holds for the sake of dominating sets, but this run has no use for."""
    algorithm = trace.setup.algorithm
    if trace.dominates:
        return set()
    others = set(trace[-1].values) - {variable.name for variable in algorithm.variables}
    return others - {flag for flag in ("gray", "active") if any(s.values[flag].any() for s in trace)}


def _own(title: str, by_step: list[Array | None], names: dict[int, str], ids: Array) -> ProgramVariable:
    arrays = [next(same) for _, same in groupby((a for a in by_step if a is not None), id)]
    if any(_needs_words(array, names) for array in arrays):
        worded = {id(array): _as_text(array, names) for array in arrays}
        arrays, by_step = list(worded.values()), [worded.get(id(array)) for array in by_step]
    return ProgramVariable(title, by_step, scale_for(arrays, ids), max(map(_letters, arrays), default=0))


def _needs_words(array: Array, names: dict[int, str]) -> bool:
    return is_text(array) or any(v in names for v in array[array >= HASHED_IDS].tolist())


def _as_text(array: Array, names: dict[int, str]) -> Array:
    if is_text(array):
        return array
    if array.dtype == bool:
        return np.where(array, "True", "")
    distinct, places = np.unique(array, return_inverse=True)
    words = [names.get(v, exact_number(v)) if v == v else "" for v in distinct.tolist()]
    return np.array(words, dtype=str)[places]


def _letters(array: Array) -> int:
    if is_text(array):
        return len(shortened("m" * int(np.char.str_len(array).max(initial=0))))
    numbers = array[np.isfinite(array)].astype(float)
    whole = max(len(f"{end:.0f}") for end in (numbers.min(initial=0), numbers.max(initial=0)))
    return max(whole, _FRACTION_LETTERS * bool((numbers % 1).any()))
