"""Which numbers the nodes carry, by the rules of the page's Show menu (web/player/node-numbers.js)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from kwviz.arrays import Array, is_text
from kwviz.export.pictures.text import printable
from kwviz.playback.ids_and_inputs import ids_and_inputs
from kwviz.playback.program_variables import program_variables, tint_variable
from kwviz.playback.step_picture import PROGRAM_PARTS, broken_quantity, picture
from kwviz.simulation.trace import Trace
from kwviz.text import number, shortened

# The choices that are no variable's name.
AUTOMATIC = "(automatic)"  # any unknown choice acts as this
FOREMOST = "(foremost)"  # only the first of the automatic numbers, for which Compare has room
PICTURE = "(picture)"
NAMES = "(names)"
NOTHING = "(nothing)"
_COLOURS = {"x": "x", "p": "p", "z": "zText"}


class Numbers(NamedTuple):
    """One quantity, as the text that is printed at each node."""

    symbol: str
    texts: list[str]
    """One for each node; empty where it has no value."""
    letters: int | None = None
    """For a program's variable, the length of its longest label."""

    @property
    def colour(self) -> str:
        return _COLOURS.get(self.symbol, "ink")


def numbers_shown(trace: Trace, step: int, show: str, names: Sequence[str]) -> list[Numbers]:
    """The quantities to print, the most important first. A choice that this run lacks counts as automatic."""
    if show in (NAMES, NOTHING):
        return []
    if show == PICTURE:
        return _picture_numbers(trace, step, names)
    if chosen := _quantity_numbers(trace, step, show, names):
        return chosen
    automatic = _automatic_numbers(trace, step, names)
    return automatic[:1] if show == FOREMOST else automatic


def _automatic_numbers(trace: Trace, step: int, names: Sequence[str]) -> list[Numbers]:
    if broken := broken_quantity(trace, step):
        return [_as_numbers(*broken)]
    kind = trace[step].kind
    if kind.about and kind.about not in (kind.shows.get("wedge"), "z"):
        return _quantity_numbers(trace, step, kind.about, names) or _picture_numbers(trace, step, names)
    return _picture_numbers(trace, step, names)


def _picture_numbers(trace: Trace, step: int, names: Sequence[str]) -> list[Numbers]:
    parts = picture(trace, step)
    symbols = {"wedge": trace[step].kind.shows.get("wedge", ""), "halo": "z"}
    variable_names = dict.fromkeys(trace[step].kind.shows.get(part, "") for part in PROGRAM_PARTS)
    found = [numbers for name in variable_names for numbers in _quantity_numbers(trace, step, name, names)]
    if (tinted := tint_variable(trace, step)) and (letters := tinted.prefix_letters):
        # The legend spells these words out. The tint's variable comes last.
        found[-1] = found[-1]._replace(texts=[text[:letters] for text in found[-1].texts], letters=letters)
    found += [_as_numbers(symbol, parts[part]) for part, symbol in symbols.items() if part in parts]
    if trace.setup.algorithm.weighted:
        costs = ["" if cost == 1 else f"c={number(cost)}" for cost in trace.network.costs]
        found.append(Numbers("cost", costs))
    return found


def _quantity_numbers(trace: Trace, step: int, name: str, names: Sequence[str]) -> list[Numbers]:
    state, setup = trace[step], trace.setup
    if name == "(cost)":
        return [_as_numbers("cost", trace.network.costs)]
    if name == "(load)" and setup.algorithm.dual_factor:
        return [_as_numbers("load", trace.network.closed @ state.z / setup.costs)]
    if name in ("(id)", "(input)"):
        symbol = name.strip("()")
        if (values := ids_and_inputs(trace).get(symbol)) is not None:
            return [_as_numbers(symbol, values)]
    variable = next((each for each in setup.algorithm.variables if each.name == name), None)
    if variable is None:
        return []
    symbol, values = variable.symbol.removeprefix("me."), state.values.get(name)
    program_variable = program_variables(trace).get(name)
    if program_variable and (shown := program_variable.by_step[step]) is not None:
        return [_as_numbers(symbol, shown)._replace(letters=program_variable.letters)]
    if values is None:
        return [Numbers(f"{symbol} (not set yet)", [""] * len(names))]
    if variable.names_node:
        return [Numbers(symbol, [names[int(v)] if v >= 0 else "" for v in values])]
    return [_as_numbers(symbol, values)]


def _as_numbers(symbol: str, values: Array) -> Numbers:
    if values.dtype == bool:
        return Numbers(symbol, ["✓" if flag else "" for flag in values])
    if is_text(values):
        return Numbers(symbol, [shortened(printable(text)) for text in values.tolist()])
    return Numbers(symbol, [_short_number(value) for value in values.tolist()])


def _short_number(value: float) -> str:
    """A number in few digits, as on the page: .05, .23, 1, 2.5."""
    if math.isnan(value):
        return ""
    if value < 0:
        return f"−{_short_number(-value)}"
    if math.isinf(value):
        return "∞"
    if value >= 100 or value == 0:
        return f"{abs(value):.0f}"
    if value > 1 - 1e-6:
        return f"{round(value, 1):g}"
    return (f"{value:.1g}" if value < 0.095 else f"{min(value, 0.99):.2f}").removeprefix("0")
