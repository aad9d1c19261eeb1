"""The legend's entry for a variable that colours the nodes: a swatch for each colour, under its value."""

import math

from kwviz.export.pictures.scene import Font, Paint, Point, Polygon, Shape, Span, Text
from kwviz.export.pictures.text import printable, width_of
from kwviz.playback.program_variables import ProgramVariable
from kwviz.playback.tints import TINT_NAMES, Ramp, ink_on

_TITLE = Font("variable", "ink", 14, bold=True)
_HALF_HEIGHT, _PADDING, _GAP = 10, 12, 4
_ARC = [math.pi * (i / 8 - 0.5) for i in range(9)]


def tint_legend(variable: ProgramVariable, step: int, middle: Point) -> list[Shape]:
    """The variable's name and its swatches in one row, centred on `middle`."""
    values, title = variable.by_step[step], [Span(variable.title)]
    key = [] if values is None else variable.scale.key(values)
    joined = isinstance(variable.scale, Ramp)
    fonts = [Font(f"{ink_on(tint)} swatch", ink_on(tint), 12, bold=True) for tint, _ in key]
    texts = [[Span(printable(words))] for _, words in key]
    widths = [max(2 * _HALF_HEIGHT, width_of(*each) + _PADDING) for each in zip(texts, fonts, strict=True)]
    gap, title_width = 0 if joined else _GAP, width_of(title, _TITLE) + 4 * _GAP
    at = middle.shifted(-(title_width + sum(widths) + gap * len(key)) / 2, 0)
    shapes: list[Shape] = [Text(_TITLE, at.shifted(title_width / 2, 0), title)]
    at = at.shifted(title_width, 0)
    for (tint, words), font, text, width in zip(key, fonts, texts, widths, strict=True):
        centre, at = at.shifted(width / 2, 0), at.shifted(width + gap, 0)
        paint = Paint(f"{TINT_NAMES[tint]} swatch", TINT_NAMES[tint], "line" if tint else None, 0.5)
        shapes.append(Polygon(paint, centre, _outline(width / 2, 0 if joined else _HALF_HEIGHT)))
        if words:
            shapes.append(Text(font, centre, text))
    return shapes


def _outline(half_width: float, bulge: float) -> list[tuple[float, float]]:
    right = [(half_width - bulge + bulge * math.cos(a), _HALF_HEIGHT * math.sin(a)) for a in _ARC]
    return right + [(-x, -y) for x, y in right]
