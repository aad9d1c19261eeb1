"""Which numbers the nodes carry, by the rules of the page's Show menu (web/player/readings.js)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from kwviz.arrays import Array
from kwviz.playback.picture import broken_quantity, picture
from kwviz.simulation.trace import Trace
from kwviz.text import number

# The choices that are no variable's name. Compare has room for only the FOREMOST of the automatic numbers.
AUTOMATIC, FOREMOST, PICTURE, NAMES, NOTHING = (
    "(automatic)",
    "(foremost)",
    "(picture)",
    "(names)",
    "(nothing)",
)
_COLOURS = {"x": "x", "p": "p", "z": "zText"}


class Numbers(NamedTuple):
    symbol: str
    texts: list[str]
    """One for each node; empty where it has no value."""

    @property
    def colour(self) -> str:
        return _COLOURS.get(self.symbol, "ink")


def numbers_shown(trace: Trace, step: int, show: str, names: Sequence[str]) -> list[Numbers]:
    """The most important first. A choice that this run cannot meet counts as automatic."""
    if show in (NAMES, NOTHING):
        return []
    if show == PICTURE:
        return _of_picture(trace, step)
    if chosen := _of_quantity(trace, step, show, names):
        return chosen
    return _automatic(trace, step, names)[: 1 if show == FOREMOST else None]


def _automatic(trace: Trace, step: int, names: Sequence[str]) -> list[Numbers]:
    if broken := broken_quantity(trace, step):
        return [_plain(*broken)]
    kind = trace[step].kind
    if kind.about and kind.about not in (kind.shows.get("wedge"), "z"):
        return _of_quantity(trace, step, kind.about, names) or _of_picture(trace, step)
    return _of_picture(trace, step)


def _of_picture(trace: Trace, step: int) -> list[Numbers]:
    parts = picture(trace, step)
    symbols = {"wedge": trace[step].kind.shows.get("wedge", ""), "halo": "z"}
    found = [_plain(symbol, parts[part]) for part, symbol in symbols.items() if part in parts]
    if trace.setup.algorithm.weighted:
        found.append(Numbers("cost", [f"c={number(cost)}" * bool(cost != 1) for cost in trace.network.costs]))
    return found


def _of_quantity(trace: Trace, step: int, name: str, names: Sequence[str]) -> list[Numbers]:
    state, setup = trace[step], trace.setup
    if name == "(cost)":
        return [_plain("cost", trace.network.costs)]
    if name == "(load)" and setup.algorithm.dual_factor:
        return [_plain("load", trace.network.closed @ state.z / setup.costs)]
    variable = next((each for each in setup.algorithm.variables if each.name == name), None)
    if variable is None:
        return []
    symbol, values = variable.symbol.removeprefix("me."), state.values.get(name)
    if values is None:
        return [Numbers(f"{symbol} (not set yet)", [""] * len(names))]
    if variable.names_node:
        return [Numbers(symbol, [names[int(v)] if v >= 0 else "" for v in values])]
    if values.dtype == bool:
        return [Numbers(symbol, ["✓" if flag else "" for flag in values])]
    return [_plain(symbol, values)]


def _plain(symbol: str, values: Array) -> Numbers:
    return Numbers(symbol, [_brief(value) for value in values.tolist()])


def _brief(value: float) -> str:
    """As on the page: .05, .23, 1, 2.5."""
    if math.isnan(value):
        return ""
    if value < 0:
        return f"−{_brief(-value)}"
    if math.isinf(value):
        return "∞"
    if value >= 100 or value == 0:
        return f"{abs(value):.0f}"
    if value > 1 - 1e-6:
        return f"{round(value, 1):g}"
    return (f"{value:.1g}" if value < 0.095 else f"{min(value, 0.99):.2f}").removeprefix("0")
