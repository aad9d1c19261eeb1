"""A scene as SVG. It uses plain attributes and no CSS, which slide and drawing programs read unevenly."""

import math
from collections.abc import Iterator
from html import escape
from itertools import groupby

from kwviz.export.pictures.scene import (
    BASELINE,
    OUTLINE,
    RAISED_BY,
    RAISED_SIZE,
    Arrow,
    Disc,
    Font,
    Paint,
    Point,
    Polygon,
    Scene,
    Shape,
    Text,
    Wedge,
)
from kwviz.export.pictures.text import printable
from kwviz.playback.step_picture import COLOURS

_EDGES_PER_PATH = 1000  # XML parsers refuse very long attributes


def write_svg(scene: Scene) -> bytes:
    return "".join(line + "\n" for line in _document(scene)).encode()


def _document(scene: Scene) -> Iterator[str]:
    size = f'width="{scene.width}" height="{scene.height}"'
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {scene.width} {scene.height}"'
        ' font-family="DejaVu Sans, Verdana, sans-serif" stroke-linejoin="round" stroke-linecap="round">'
    )
    yield f"<title>{escape(printable(scene.title))}</title>"
    yield f"<desc>{escape(printable(scene.description))}</desc>"
    yield f'<rect {size} fill="{COLOURS["paper"]}"/>'
    yield f'<g id="edges" {_style(scene.edge_paint)}>'
    positions = [_xy(node) for node in scene.nodes]
    for start in range(0, len(scene.edges), _EDGES_PER_PATH):
        pairs = scene.edges[start : start + _EDGES_PER_PATH].tolist()
        yield '<path d="' + "".join(f"M{positions[u]}L{positions[v]}" for u, v in pairs) + '"/>'
    yield "</g>"
    for name, shapes in scene.layers.items():
        yield f'<g id="{name}">'
        for style, alike in groupby(shapes, lambda shape: shape.style):
            elements = "\n".join(map(_element, alike))
            if isinstance(style, Font) and style.outlined:
                # A copy underneath, because not every program knows paint-order.
                stroke = f'stroke="{COLOURS["paper"]}" stroke-width="{OUTLINE}"'
                yield f'<g {_style(style)} {stroke} aria-hidden="true">{elements}</g>'
            yield f'<g class="{style.name.replace(" ", "-")}" {_style(style)}>{elements}</g>'
        yield "</g>"
    yield "</svg>"


def _style(style: Paint | Font) -> str:
    if isinstance(style, Font):
        attributes = {
            "fill": COLOURS[style.colour],
            "font-size": _number(style.size),
            "font-weight": style.bold and "bold",
            "text-anchor": style.centred and "middle",
        }
    else:
        attributes = {
            "fill": COLOURS[style.fill] if style.fill else "none",
            "fill-opacity": style.fill_opacity < 1 and _number(style.fill_opacity),
            "stroke": COLOURS[style.stroke] if style.stroke else False,
            "stroke-width": style.width > 0 and _number(style.width),
            "stroke-opacity": style.stroke_opacity < 1 and _number(style.stroke_opacity),
        }
    return " ".join(f'{name}="{value}"' for name, value in attributes.items() if value)


def _element(shape: Shape) -> str:
    match shape:
        case Disc(_, at, r):
            return f'<circle cx="{_number(at.x)}" cy="{_number(at.y)}" r="{_number(r)}"/>'
        case Wedge(_, at, r, share):
            end = at.shifted(r * math.sin(math.tau * share), -r * math.cos(math.tau * share))
            arc = f"A{_number(r)},{_number(r)} 0 {int(share > 0.5)} 1 {_xy(end)}"
            return f'<path d="M{_xy(at)}v{_number(-r)}{arc}Z"/>'
        case Polygon(_, at, corners):
            return f'<polygon points="{" ".join(_xy(at.shifted(*corner)) for corner in corners)}"/>'
        case Arrow(_, at, tip, (left, right)):
            return f'<path d="M{_xy(at)}L{_xy(tip)}M{_xy(left)}L{_xy(tip)}L{_xy(right)}"/>'
    return _text(shape)


def _text(text: Text) -> str:
    size, content, lift = text.style.size, "", 0.0
    for span in text.spans:
        before = lift
        lift = size * RAISED_BY if span.raised else 0.0
        smaller = f' font-size="{_number(size * RAISED_SIZE)}"' if span.raised else ""
        words = escape(span.text)
        content += (
            f'<tspan dy="{_number(before - lift)}"{smaller}>{words}</tspan>' if lift or before else words
        )
    return f'<text x="{_number(text.at.x)}" y="{_number(text.at.y + BASELINE * size)}">{content}</text>'


def _xy(point: Point) -> str:
    return f"{_number(point.x)},{_number(point.y)}"


def _number(value: float) -> str:
    return f"{round(value, 2):g}"
