"""Which numbers the nodes carry, by the rules of the page's Show menu (web/player/node-numbers.js)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from kwviz.arrays import Array, is_text
from kwviz.export.pictures.text import printable
from kwviz.playback.node_inputs import ids_and_inputs
from kwviz.playback.picture import PROGRAM_PARTS, broken_quantity, picture
from kwviz.playback.program_variables import program_variables, tint_variable
from kwviz.simulation.trace import Trace
from kwviz.text import number, shortened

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
    letters: int | None = None
    """For a program's own variable, the length of its longest label."""

    @property
    def colour(self) -> str:
        return _COLOURS.get(self.symbol, "ink")


def numbers_shown(trace: Trace, step: int, show: str, names: Sequence[str]) -> list[Numbers]:
    """The most important first. A choice that this run cannot meet counts as automatic."""
    if show in (NAMES, NOTHING):
        return []
    if show == PICTURE:
        return _of_picture(trace, step, names)
    if chosen := _of_quantity(trace, step, show, names):
        return chosen
    return _automatic(trace, step, names)[: 1 if show == FOREMOST else None]


def _automatic(trace: Trace, step: int, names: Sequence[str]) -> list[Numbers]:
    if broken := broken_quantity(trace, step):
        return [_plain(*broken)]
    kind = trace[step].kind
    if kind.about and kind.about not in (kind.shows.get("wedge"), "z"):
        return _of_quantity(trace, step, kind.about, names) or _of_picture(trace, step, names)
    return _of_picture(trace, step, names)


def _of_picture(trace: Trace, step: int, names: Sequence[str]) -> list[Numbers]:
    parts = picture(trace, step)
    symbols = {"wedge": trace[step].kind.shows.get("wedge", ""), "halo": "z"}
    own = dict.fromkeys(trace[step].kind.shows.get(part, "") for part in PROGRAM_PARTS)
    found = [numbers for name in own for numbers in _of_quantity(trace, step, name, names)]
    if (tinted := tint_variable(trace, step)) and (letters := tinted.prefix_letters):
        # The legend spells these words out. The tint's variable comes last.
        found[-1] = found[-1]._replace(texts=[text[:letters] for text in found[-1].texts], letters=letters)
    found += [_plain(symbol, parts[part]) for part, symbol in symbols.items() if part in parts]
    if trace.setup.algorithm.weighted:
        found.append(Numbers("cost", [f"c={number(cost)}" * bool(cost != 1) for cost in trace.network.costs]))
    return found


def _of_quantity(trace: Trace, step: int, name: str, names: Sequence[str]) -> list[Numbers]:
    state, setup = trace[step], trace.setup
    if name == "(cost)":
        return [_plain("cost", trace.network.costs)]
    if name == "(load)" and setup.algorithm.dual_factor:
        return [_plain("load", trace.network.closed @ state.z / setup.costs)]
    if name in ("(id)", "(input)") and name[1:-1] in (gifts := ids_and_inputs(trace)):
        return [_plain(name[1:-1], gifts[name[1:-1]])]
    variable = next((each for each in setup.algorithm.variables if each.name == name), None)
    if variable is None:
        return []
    symbol, values = variable.symbol.removeprefix("me."), state.values.get(name)
    if (own := program_variables(trace).get(name)) and (shown := own.by_step[step]) is not None:
        return [_plain(symbol, shown)._replace(letters=own.letters)]
    if values is None:
        return [Numbers(f"{symbol} (not set yet)", [""] * len(names))]
    if variable.names_node:
        return [Numbers(symbol, [names[int(v)] if v >= 0 else "" for v in values])]
    return [_plain(symbol, values)]


def _plain(symbol: str, values: Array) -> Numbers:
    if values.dtype == bool:
        return Numbers(symbol, ["✓" if flag else "" for flag in values])
    if is_text(values):
        return Numbers(symbol, [shortened(printable(text)) for text in values.tolist()])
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
