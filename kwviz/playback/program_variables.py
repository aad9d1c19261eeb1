"""Prepares a program's variables for display: as text, with names in place of hashed ids, and in colours."""

from dataclasses import dataclass
from itertools import groupby
from math import isnan
from weakref import WeakKeyDictionary

import numpy as np

from kwviz.arrays import Array, is_text
from kwviz.graphs.node_ids import HASHED_IDS
from kwviz.model.variables import Variable
from kwviz.playback.tints import Ramp, Swatches, scale_for
from kwviz.simulation.trace import Trace
from kwviz.text import exact_number, shortened

_FRACTION_LETTERS = 4
_LONGEST_KEPT_WHOLE = 2


@dataclass(frozen=True)
class ProgramVariable:
    """One of a program's variables over a whole run, with the scale that colours its values."""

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


_cache: WeakKeyDictionary[Trace, dict[str, ProgramVariable]] = WeakKeyDictionary()


def program_variables(trace: Trace) -> dict[str, ProgramVariable]:
    """The variables that a user's program sets, by name. x is not among them, as it has its wedge."""
    if trace not in _cache:
        _cache[trace] = {
            variable.name: _for_display(trace, variable)
            for variable in trace.setup.algorithm.variables
            if variable.is_program_variable and variable.name != "x"
        }
    return _cache[trace]


def tint_variable(trace: Trace, step: int, show: str | None = None) -> ProgramVariable | None:
    """The variable that colours the nodes: the one that is chosen to be shown, or else the step's."""
    variables = program_variables(trace)
    return variables.get(show or "") or variables.get(trace[step].kind.shows.get("tint", ""))


def tints_at(trace: Trace, step: int, show: str | None = None) -> Array | None:
    """Each node's tint; None if no variable colours the nodes."""
    if not (variable := tint_variable(trace, step, show)):
        return None
    values = variable.by_step[step]
    return np.zeros(len(trace.network), dtype=np.uint8) if values is None else variable.scale.tints(values)


def unused_variables(trace: Trace) -> set[str]:
    """The variables that every state holds for the sake of dominating sets, but this run does not use."""
    algorithm = trace.setup.algorithm
    if trace.dominates:
        return set()
    others = set(trace[-1].values) - {variable.name for variable in algorithm.variables}
    return others - {flag for flag in ("gray", "active") if any(s.values[flag].any() for s in trace)}


def _for_display(trace: Trace, variable: Variable) -> ProgramVariable:
    names = trace.network.names_of_hashed_ids
    by_step = [state.values.get(variable.name) for state in trace]
    # States share an array for as long as the variable does not change.
    arrays = [next(same) for _, same in groupby((array for array in by_step if array is not None), id)]
    if any(_needs_words(array, names) for array in arrays):
        texts = {id(array): _as_text(array, names) for array in arrays}
        arrays = list(texts.values())
        by_step = [texts.get(id(array)) for array in by_step]
    scale = scale_for(arrays, trace.network.ids)
    letters = max(map(_label_length, arrays), default=0)
    return ProgramVariable(variable.symbol.removeprefix("me."), by_step, scale, letters)


def _needs_words(array: Array, names: dict[int, str]) -> bool:
    return is_text(array) or any(v in names for v in array[array >= HASHED_IDS].tolist())


def _as_text(array: Array, names: dict[int, str]) -> Array:
    if is_text(array):
        return array
    if array.dtype == bool:
        return np.where(array, "True", "")
    distinct, indices = np.unique(array, return_inverse=True)
    words = [names.get(v, exact_number(v)) if not isnan(v) else "" for v in distinct.tolist()]
    return np.array(words, dtype=str)[indices]


def _label_length(array: Array) -> int:
    """The length of the longest label that these values get."""
    if is_text(array):
        return len(shortened("m" * int(np.char.str_len(array).max(initial=0))))
    numbers = array[np.isfinite(array)].astype(float)
    whole = max(len(f"{end:.0f}") for end in (numbers.min(initial=0), numbers.max(initial=0)))
    return max(whole, _FRACTION_LETTERS) if (numbers % 1).any() else whole
