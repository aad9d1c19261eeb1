"""How one node looks, with the proportions of the page's glyphs. The graph and the legend both use these."""

import math

from kwviz.export.pictures.proportions import PROPORTIONS, is_speck, length
from kwviz.export.pictures.scene import Arrow, Disc, Font, Paint, Point, Polygon, Shape, Span, Text, Wedge
from kwviz.playback.tints import TINT_NAMES


def halo(at: Point, r: float, share: float) -> Shape:
    """The disc that shows z. Its area shows `share`, the node's z over the largest of the run."""
    opacity = PROPORTIONS["haloOpacity"]
    paint = Paint("halo", "z", "z", length("haloRim", r), opacity["fill"], opacity["rim"])
    return Disc(paint, at, length("haloInside", r) + length("haloWidth", r) * math.sqrt(share))


def ring(at: Point, r: float, apart: bool = False) -> Shape:
    """The ring of an active node. `apart` leaves a gap, so that it shows around a tint of the same colour."""
    width, inside = length("ringWidth", r), length("ringApart" if apart else "ringInside", r)
    return Disc(Paint("ring", None, "active", width), at, inside + width / 2)


def body(at: Point, r: float, gray: bool = False) -> Shape:
    colour = "gray" if gray else "white"
    fill, rim = colour, "rim"
    if is_speck(r):
        fill, rim = ("speckGray", "speckGray") if gray else ("white", "speckRim")
    return Disc(Paint(f"{colour} node", fill, rim, length("rim", r)), at, r)


def tinted_body(at: Point, r: float, tint: int) -> Shape:
    fill = TINT_NAMES[tint]
    rim = "rim"
    if is_speck(r):
        rim = fill if tint else "muted"
    return Disc(Paint(f"{fill} node", fill, rim, length("rim", r)), at, r)


def wedge(at: Point, r: float, share: float, variable: str) -> Shape:
    """The pie slice that shows x or p. It leaves a rim, so that the node's colour shows when it is full."""
    paint, reach = Paint(f"{variable} wedge", variable), length("wedge", r)
    # Within a hair of a full turn an arc's ends coincide once rounded, and it vanishes.
    return Disc(paint, at, reach) if share > 0.998 else Wedge(paint, at, reach, share)


def star(at: Point, r: float, tint: int = 0) -> Shape:
    name, fill = (f"{TINT_NAMES[tint]} star", TINT_NAMES[tint]) if tint else ("star", "p")
    return _member_polygon(name, at, r, [length("starPoint", r), length("starNotch", r)] * 5, fill)


def diamond(at: Point, r: float) -> Shape:
    return _member_polygon("diamond", at, r, [length("diamond", r)] * 4)


def violation_ring(at: Point, r: float) -> Shape:
    return Disc(Paint("violation", None, "broken", length("violationWidth", r)), at, length("violation", r))


def badge_centre(at: Point, r: float) -> Point:
    """Where a violation's badge goes: at the node's corner that the wedge reaches last."""
    return at.shifted(-length("alarmOffset", r), -length("alarmOffset", r))


def violation_badge(at: Point, r: float) -> list[Shape]:
    """The "!" of a violation, on its badge."""
    centre = badge_centre(at, r)
    font = Font("alarm", "paper", length("alarmType", r), bold=True)
    return [Disc(Paint("badge", "broken"), centre, length("alarmRadius", r)), Text(font, centre, [Span("!")])]


def message(at: Point, r: float) -> Shape:
    return Disc(Paint("message", "ink"), at, length("message", r))


def cross(name: str, at: Point, r: float, colour: str) -> Shape:
    """An ×, whose arms end `r` to each side and `r` above and below."""
    corners, half = [], length("crossWidth", r) / 2
    tip, diagonal = r * math.sqrt(2), (1 + 1j) / math.sqrt(2)
    for arm in (1, 1j, -1, -1j):
        corners += [
            arm * diagonal * corner for corner in (tip - half * 1j, tip + half * 1j, half + half * 1j)
        ]
    return Polygon(Paint(name, colour), at, [(corner.real, corner.imag) for corner in corners])


def lost(at: Point, r: float) -> Shape:
    return cross("lost", at, length("lost", r), "broken")


def crashed(at: Point, r: float) -> Shape:
    return cross("crashed", at, length("crashed", r), "ink")


def arrow(start: Point, end: Point, r: float) -> Shape:
    paint = Paint("arrow", None, "p", length("arrowWidth", r))
    return _arrow_between(paint, start, end, length("arrowGap", r), length("arrowHead", r))


def mark(start: Point, end: Point, r: float, mutual: bool) -> list[Shape]:
    """A band between collars if both ends mark the edge, or else an arrow away from the one that does."""
    if not mutual:
        paint = Paint("mark", None, "mark", length("markWidth", r))
        return [_arrow_between(paint, start, end, length("markGap", r), length("markHead", r))]
    collar = Paint("collar", "mark", None, 0, PROPORTIONS["collarOpacity"])
    band = Paint("mutual mark", None, "mark", length("mutualWidth", r))
    return [
        *(Disc(collar, at, length("collar", r)) for at in (start, end)),
        _arrow_between(band, start, end, 0, 0),
    ]


def _arrow_between(paint: Paint, start: Point, end: Point, gap: float, head: float) -> Shape:
    angle = math.atan2(start.y - end.y, start.x - end.x)
    gap = min(gap, math.dist(start[:2], end[:2]))
    tip = end.shifted(gap * math.cos(angle), gap * math.sin(angle))
    barbs = angle - PROPORTIONS["arrowAngle"], angle + PROPORTIONS["arrowAngle"]
    left, right = (tip.shifted(head * math.cos(a), head * math.sin(a)) for a in barbs)
    return Arrow(paint, start, tip, (left, right))


def legend_sample(sign: str, at: Point) -> list[Shape]:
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
        "arrow": [arrow(at.shifted(-11, 0), at.shifted(11 + length("arrowGap", r), 0), r)],
        "mutual": mark(at.shifted(-7, 0), at.shifted(7, 0), 3.5, mutual=True),
        "mark": mark(at.shifted(-11, 0), at.shifted(11 + length("markGap", 10), 0), 10, mutual=False),
        "lost": [lost(at, 2 * r)],
        "crashed": [body(at, r), crashed(at, r)],
        "broken": [violation_ring(at, 6)],
        "numbers": [],
    }
    return samples[sign]


def _member_polygon(name: str, at: Point, r: float, radii: list[float], fill: str = "p") -> Shape:
    turn = math.tau / len(radii)
    corners = [(radius * math.sin(i * turn), -radius * math.cos(i * turn)) for i, radius in enumerate(radii)]
    return Polygon(Paint(name, fill, "paper", length("memberRim", r)), at, corners)
