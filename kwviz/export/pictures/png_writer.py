"""A scene as pixels, through matplotlib's Agg renderer alone: no figure, no backend, no shared state."""

from __future__ import annotations

from functools import cache
from io import BytesIO
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from kwviz.arrays import Array
from kwviz.export.pictures.scene import (
    BASELINE,
    OUTLINE,
    RAISED_BY,
    Arrow,
    Disc,
    Paint,
    Point,
    Polygon,
    Scene,
    Shape,
    Text,
    Wedge,
)
from kwviz.export.pictures.text import outline, span_size, width_of
from kwviz.playback.step_picture import COLOURS

if TYPE_CHECKING:
    from matplotlib.path import Path
    from PIL.Image import Image

_PNG_SCALE = 2.5
_EDGES_PER_PATH = 50  # Agg sorts all the pixels of a path, and overflows on a huge one
_MAX_SMOOTH_LENGTH = 4e6  # of all edges together, in pixels
_MOVE, _LINE = 1, 2


def write_png(scene: Scene) -> bytes:
    from PIL.PngImagePlugin import PngInfo

    notes, file = PngInfo(), BytesIO()
    notes.add_text("Title", scene.title)
    notes.add_text("Description", scene.description)
    Canvas(scene, _PNG_SCALE).image(scene).save(file, "PNG", pnginfo=notes, dpi=(300, 300))
    return file.getvalue()


def rgb(colour: str) -> Array:
    """A colour of the palette as three numbers up to 255."""
    return np.array(list(bytes.fromhex(COLOURS[colour][1:])))


class Canvas:
    """Draws the scenes of one `SceneBuilder`. Their edges are the same, and are drawn once."""

    def __init__(self, scene: Scene, scale: float) -> None:
        from matplotlib.backends.backend_agg import RendererAgg
        from matplotlib.path import Path
        from matplotlib.transforms import Affine2D

        self._path, self._transform, self._scale = Path, Affine2D, scale
        self._wedge = cache(Path.wedge)  # slow to build, and most nodes share a few
        self._height = round(scene.height * scale)
        self._renderer = cast(Any, RendererAgg)(round(scene.width * scale), self._height, 72)
        self._pens: dict[Paint, tuple[Any, tuple[float, ...] | None]] = {}
        self._pixels = np.asarray(self._renderer.buffer_rgba())
        self._pixels[:] = (*rgb("paper"), 255)
        self._draw_edges(scene)
        self._background = self._pixels.copy()

    def image(self, scene: Scene) -> Image:
        from PIL.Image import fromarray

        self._pixels[:] = self._background
        for shapes in scene.layers.values():
            for shape in shapes:
                self._draw_shape(shape)
        return fromarray(self._pixels).convert("RGB")

    def _draw_edges(self, scene: Scene) -> None:
        from PIL import Image, ImageDraw

        ends = np.array([node[:2] for node in scene.nodes]).reshape(-1, 2)[scene.edges]
        if np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1).sum() <= _MAX_SMOOTH_LENGTH:
            for start in range(0, len(ends), _EDGES_PER_PATH):
                batch = ends[start : start + _EDGES_PER_PATH]
                self._draw_path(
                    scene.edge_paint, self._path(batch.reshape(-1, 2), [_MOVE, _LINE] * len(batch))
                )
            return
        # So many edges merge into one mass, which plain lines draw far sooner than smooth ones.
        image = Image.fromarray(self._pixels).copy()
        pen = ImageDraw.Draw(image)
        for line in (ends * self._scale).reshape(-1, 4).tolist():
            pen.line(line, COLOURS[scene.edge_paint.stroke or "edge"])
        self._pixels[:] = np.asarray(image)

    def _draw_shape(self, shape: Shape) -> None:
        path = self._path
        match shape:
            case Disc(paint, at, r):
                self._draw_path(paint, path.unit_circle(), at, r)
            case Wedge(paint, at, r, share):
                self._draw_path(paint, self._wedge(-90, 360 * share - 90), at, r)
            case Polygon(paint, at, corners):
                self._draw_path(paint, path([*corners, corners[0]], closed=True), at)
            case Arrow(paint, at, tip, (left, right)):
                points = [point[:2] for point in (at, tip, left, tip, right)]
                self._draw_path(paint, path(points, [_MOVE, _LINE, _MOVE, _LINE, _LINE]))
            case Text():
                self._draw_text(shape)

    def _draw_text(self, text: Text) -> None:
        font = text.style
        at = text.at.shifted(-width_of(text.spans, font) / 2 if font.centred else 0, BASELINE * font.size)
        for span in text.spans:
            vertices, codes, width = outline(span.text, font.bold)
            letters, size = self._path(vertices * [1, -1], codes), span_size(span, font)
            start = at.shifted(0, -RAISED_BY * font.size) if span.raised else at
            if font.outlined:
                self._draw_path(Paint("outline", None, "paper", OUTLINE), letters, start, size)
            self._draw_path(Paint("letters", font.colour), letters, start, size)
            at = at.shifted(width * size, 0)

    def _draw_path(self, paint: Paint, path: Path, at: Point | None = None, size: float = 1) -> None:
        if paint not in self._pens:
            self._pens[paint] = self._new_pen(paint)
        (pen, fill), scale = self._pens[paint], self._scale
        x, y = (at.x, at.y) if at else (0, 0)
        matrix = [[size * scale, 0, x * scale], [0, -size * scale, self._height - y * scale], [0, 0, 1]]
        self._renderer.draw_path(pen, path, self._transform(np.array(matrix, dtype=float)), fill)

    def _new_pen(self, paint: Paint) -> tuple[Any, tuple[float, ...] | None]:
        pen = self._renderer.new_gc()
        pen.set_snap(False)
        pen.set_capstyle("round")
        pen.set_linewidth(paint.width * self._scale)
        if paint.stroke:
            pen.set_foreground((*rgb(paint.stroke) / 255, paint.stroke_opacity))
        return pen, (*rgb(paint.fill) / 255, paint.fill_opacity) if paint.fill else None
