"""The colours that a program's variables give the nodes. A value keeps its colour through the run."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kwviz.arrays import Array, is_text
from kwviz.text import exact_number, shortened

# The same in both themes. Those that differ most come first.
_DISTINCT = {
    "blue": "#6cb2f5",
    "orange": "#ffa94d",
    "green": "#62c77a",
    "pink": "#f9a8d4",
    "yellow": "#f7e05e",
    "purple": "#8a5cd0",
    "cyan": "#8ce8e4",
    "red": "#d43d45",
    "brown": "#8f6240",
    "lime": "#c3ec7a",
    "navy": "#2f56a8",
    "teal": "#13807d",
    "magenta": "#b8338f",
    "lavender": "#cfc2fa",
    "olive": "#74761c",
    "beige": "#ecd9b8",
    "maroon": "#802a3c",
    "gray": "#aeb4bf",
}
_ONLY_BY_NAME = {"white": "#ffffff", "black": "#0b0d12"}
_SYNONYMS = {"grey": "gray", "violet": "purple", "gold": "yellow", "turquoise": "cyan", "silver": "gray"}
_RAMP = ("#fdf3b4", "#d5eeaa", "#a3deb0", "#6fcbbd", "#49b1cb", "#2c7bbd", "#315ba9", "#403c8f")
_NAMED = _DISTINCT | _ONLY_BY_NAME
_NAMES = ["plain", *_NAMED, *(f"level{i}" for i in range(len(_RAMP)))]
_LEVELS = np.arange(len(_NAMES) - len(_RAMP), len(_NAMES))
_LEGEND_LETTERS = 52  # in letters, of which each swatch's margins take two

TINT_NAMES = [f"tint-{name}" for name in _NAMES]
"""The name of each tint in `TINTS`, by its number. Tint 0 is that of a plain node."""
TINTS = dict(zip(TINT_NAMES, ["#ffffff", *_NAMED.values(), *_RAMP], strict=True))


def ink_on(tint: int) -> str:
    """The colour of the light palette in which to write on a tint."""
    brightness = np.dot(list(bytes.fromhex(TINTS[TINT_NAMES[tint]][1:])), (0.3, 0.59, 0.11))
    return "paper" if brightness < 135 else "ink"


@dataclass(frozen=True)
class Swatches:
    """A colour scale with a tint for each listed value. Any other value is plain."""

    tint_of: dict[Any, int]

    @property
    def prefix_letters(self) -> int | None:
        """How many first letters tell its values apart, if they are words and a legend can list them all."""
        words = [value for value in self.tint_of if isinstance(value, str) and value[0].isalpha()]
        if sum(len(shortened(word)) + 2 for word in words) > _LEGEND_LETTERS:
            return None
        lengths = range(1, max((len(shortened(word)) for word in words), default=0))
        return next((n for n in lengths if len({word[:n] for word in words}) == len(self.tint_of)), None)

    def tints(self, values: Array) -> Array:
        distinct, indices = np.unique(values, return_inverse=True)
        return np.array([self.tint_of.get(value, 0) for value in distinct.tolist()], dtype=np.uint8)[indices]

    def key(self, values: Array) -> list[tuple[int, str]]:
        """The tints that these values have, with their words, as far as a legend has room."""
        present = [value for value in np.unique(values).tolist() if value in self.tint_of]
        key: list[tuple[int, str]] = []
        room = _LEGEND_LETTERS
        for value in present:
            words = _words(value, values.dtype == bool)
            room -= len(words) + 2
            if room < 0:
                return [*key, (0, f"+{len(present) - len(key)}")]
            key.append((self.tint_of[value], words))
        return key


@dataclass(frozen=True)
class Ramp:
    """A colour scale from light to dark between the least and the greatest value of the run."""

    low: float
    high: float

    def tints(self, values: Array) -> Array:
        finite = np.isfinite(values)
        # Halved, so that nothing overflows.
        shares = (np.where(finite, values, self.low) / 2 - self.low / 2) / (self.high / 2 - self.low / 2 or 1)
        levels = _LEVELS[(shares * len(_LEVELS)).astype(int).clip(0, len(_LEVELS) - 1)]
        return np.where(finite, levels, 0).astype(np.uint8)

    def key(self, values: Array) -> list[tuple[int, str]]:
        words = [exact_number(self.low), *[""] * (len(_LEVELS) - 2), exact_number(self.high)]
        return list(zip(_LEVELS.tolist(), words, strict=True))


def scale_for(arrays: Sequence[Array], ids: Array) -> Swatches | Ramp:
    """The colour scale for a variable, from all its arrays in a run, which are all text or all numbers.

    A variable that at some time is each node's id names nodes, so near values do not get like colours.
    """
    if all(array.dtype == bool for array in arrays):
        return Swatches({True: 1})
    if is_text(arrays[0]):
        return _swatches_for_names(arrays)
    numbers = np.unique(np.concatenate([np.unique(array).astype(float) for array in arrays]))
    numbers = numbers[np.isfinite(numbers)]
    if len(numbers) > len(_DISTINCT) or (numbers % 1).any():
        if any(np.array_equal(array, ids) for array in arrays):
            return _swatches_for_names(arrays)
        return Ramp(float(numbers[0]), float(numbers[-1]))
    # A small number has the same colour in every run, so that an edit does not repaint the graph.
    small = ((numbers >= 0) & (numbers < len(_DISTINCT))).all()
    return Swatches({v: 1 + (int(v) if small else rank) for rank, v in enumerate(numbers.tolist())})


def _swatches_for_names(arrays: Sequence[Array]) -> Swatches:
    """A tint for each distinct value. Later steps' values choose first; if colours run out, they repeat."""
    latest_first = (value for array in reversed(arrays) for value in np.unique(array).tolist())
    values = dict.fromkeys(value for value in latest_first if value != "" and value == value)  # nor NaN
    spelt = {value: _SYNONYMS.get(word := str(value).strip().lower(), word) for value in values}
    named = {value: _NAMES.index(word) for value, word in spelt.items() if word in _NAMED}
    usual = range(1, 1 + len(_DISTINCT))
    free = [tint for tint in usual if tint not in named.values()] or list(usual)
    rest = [value for value in values if value not in named]
    if len(rest) <= len(free):
        rest.sort()
    return Swatches(named | {value: free[i % len(free)] for i, value in enumerate(rest)})


def _words(value: str | float, is_flag: bool) -> str:
    if isinstance(value, str):
        return shortened(value)
    return "true" if is_flag else exact_number(value)
