"""The page's canvas and the exported pictures draw a node's marks in the same sizes."""

import math

import numpy as np

from kwviz.export.pictures import glyphs
from kwviz.export.pictures.scene import Arrow, Disc, Point, Polygon, Text, Wedge

MEASURE_GLYPHS = """(r) => {
    const marks = [], pen = new Proxy({}, { get: (own, name) => own[name] ?? {
        beginPath: () => marks.push({}),
        arc: (x, y, radius) => (marks.at(-1).reach = radius),
        lineTo: (x, y) => (marks.at(-1).reach ??= Math.hypot(x, y)),
        stroke: () => (marks.at(-1).width = own.lineWidth),
        fillText: (_, x, y) =>
            marks.push({ reach: Math.hypot(x, y), width: +own.font.match(/([\\d.]+)px/)[1] }),
    }[name] ?? (() => {}) });
    halo(pen, 0, 0, r, 0.5);
    body(pen, 0, 0, r, { ring: true, wedge: 0.3, wedgeColour: "green", broken: true });
    body(pen, 0, 0, r, { star: true });
    body(pen, 0, 0, r, { diamond: true });
    arrow(pen, 100, 0, 0, 0, r);
    return marks.map(({ reach, width }) => [reach, width ?? 0]);
}"""


def measures(shape):
    """How far a shape reaches from its node, and the width of its line or the size of its type."""
    match shape:
        case Disc() | Wedge():
            return shape.radius, shape.style.width
        case Polygon():
            return math.hypot(*shape.corners[0]), shape.style.width
        case Arrow():
            return math.hypot(*shape.tip[:2]), shape.style.width
        case Text():
            return math.hypot(*shape.at[:2]), shape.style.size


def test_the_page_and_the_exports_draw_the_same_glyphs(load_module):
    at = Point(0, 0)
    page = load_module("player/glyphs.js", "halo", "body", "arrow")
    for r in (1.5, 5, 17):
        exported = [
            glyphs.halo(at, r, 0.5),
            glyphs.ring(at, r),
            glyphs.body(at, r),
            glyphs.wedge(at, r, 0.3, "x"),
            glyphs.violation_ring(at, r),
            *glyphs.violation_badge(at, r),
            glyphs.star(at, r),
            glyphs.diamond(at, r),
            glyphs.arrow(Point(100, 0), at, r),
        ]
        np.testing.assert_allclose(page.evaluate(MEASURE_GLYPHS, r), list(map(measures, exported)))
