"""How one node looks, with the proportions of the page's glyphs. The graph and the legend both use these."""

import math

from kwviz.export.pictures.scene import Arrow, Disc, Paint, Point, Polygon, Shape, Wedge


def halo(at: Point, r: float, share: float) -> Shape:
    """`share` is the node's part of the run's largest halo, shown by area."""
    return Disc(Paint("halo", "z", "z", min(1, r / 5), 0.22, 0.44), at, r * (1.15 + 1.15 * math.sqrt(share)))


def ring(at: Point, r: float) -> Shape:
    return Disc(Paint("ring", None, "active", max(1, r * 0.3)), at, r * 1.27)


def body(at: Point, r: float, gray: bool = False) -> Shape:
    colour = "gray" if gray else "white"
    return Disc(Paint(f"{colour} node", colour, "ink", min(1.4, r / 5)), at, r)


def wedge(at: Point, r: float, share: float, variable: str) -> Shape:
    """The wedge leaves a rim, so that the node's colour still shows when it is full."""
    paint = Paint(f"{variable} wedge", variable)
    # Within a hair of a full turn an arc's ends coincide once rounded, and it vanishes.
    return Disc(paint, at, r * 0.72) if share > 0.998 else Wedge(paint, at, r * 0.72, share)


def star(at: Point, r: float) -> Shape:
    return _spiky("star", at, r, [1.55, 0.8] * 5)


def diamond(at: Point, r: float) -> Shape:
    return _spiky("diamond", at, r, [1.35] * 4)


def broken(at: Point, r: float) -> Shape:
    return Disc(Paint("violation", None, "broken", min(2.5, r * 0.6)), at, r * 1.65)


def message(at: Point, r: float) -> Shape:
    return Disc(Paint("message", "ink"), at, max(0.8, r / 6))


def cross(name: str, at: Point, r: float, colour: str) -> Shape:
    corners = []
    for arm in (1, 1j, -1, -1j):
        corners += [arm * (1 + 1j) * r * 0.7 * corner for corner in (1 - 0.13j, 1 + 0.13j, 0.13 + 0.13j)]
    return Polygon(Paint(name, colour), at, [(corner.real, corner.imag) for corner in corners])


def lost(at: Point, r: float) -> Shape:
    return cross("lost", at, max(2, r * 0.4), "broken")


def crashed(at: Point, r: float) -> Shape:
    return cross("crashed", at, r * 1.6, "ink")


def arrow(start: Point, end: Point, r: float) -> Shape:
    angle, head = math.atan2(start.y - end.y, start.x - end.x), min(9, r)
    gap = min(r * 1.5, math.dist(start[:2], end[:2]))
    tip = end.shifted(gap * math.cos(angle), gap * math.sin(angle))
    left, right = (tip.shifted(head * math.cos(a), head * math.sin(a)) for a in (angle - 0.45, angle + 0.45))
    return Arrow(Paint("arrow", None, "p", min(2.2, r / 3)), start, tip, (left, right))


def key(sign: str, at: Point) -> list[Shape]:
    """The legend's sample of a sign."""
    r = 8
    samples = {
        "white": [body(at, r)],
        "gray": [body(at, r, gray=True)],
        "ring": [ring(at, r), body(at, r)],
        "x": [body(at, r), wedge(at, r, 0.35, "x")],
        "p": [body(at, r), wedge(at, r, 0.65, "p")],
        "halo": [halo(at, r, 0.15), body(at, r)],
        "message": [message(at.shifted(5, 0), 2 * r)],
        "star": [star(at, r)],
        "diamond": [diamond(at, r)],
        "arrow": [arrow(at.shifted(-11, 0), at.shifted(11 + 1.5 * r, 0), r)],
        "lost": [lost(at, 2 * r)],
        "crashed": [body(at, r), crashed(at, r)],
        "broken": [broken(at, 6)],
    }
    return samples[sign]


def _spiky(name: str, at: Point, r: float, reaches: list[float]) -> Shape:
    turn = math.tau / len(reaches)
    corners = [(r * far * math.sin(i * turn), -r * far * math.cos(i * turn)) for i, far in enumerate(reaches)]
    return Polygon(Paint(name, "p", "white", min(1.5, r / 6)), at, corners)
