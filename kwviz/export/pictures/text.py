"""Cleaning, measuring and wrapping text, in the DejaVu Sans that comes with matplotlib."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

import numpy as np

from kwviz.arrays import Array, frozen
from kwviz.export.pictures.scene import RAISED_SIZE, Font, Span

_T = TypeVar("_T")
_MAX_NAME = 20
# Where a line may break: at a space that is neither beside a sign nor inside an exponent.
_LINE_BREAK = re.compile(r"(?<![=≤≥<>+−]) (?![=≤≥<>+−])(?![^{]*\})")


def short_names(labels: Iterable[object]) -> list[str]:
    """The nodes' names, each on one line. Long ones lose their middle, unless two would then look alike."""
    names = [printable(label) for label in labels]
    cut = [name if len(name) <= _MAX_NAME else f"{name[: _MAX_NAME - 8]}…{name[-7:]}" for name in names]
    uses = Counter(cut)
    return [short if uses[short] == 1 else name for name, short in zip(names, cut, strict=True)]


def printable(label: object) -> str:
    return without_controls(unicodedata.normalize("NFC", " ".join(str(label).split())))


def without_controls(text: str) -> str:
    kinds = ((c, unicodedata.category(c)) for c in text)
    return "".join(c if c.isprintable() or kind == "Zs" else "\ufffd" for c, kind in kinds if kind != "Cf")


def formula(text: str) -> list[Span]:
    """Split text into runs, with each `^{...}` raised. Not for a user's text, which is one plain run."""
    return [Span(piece, bool(i % 2)) for i, piece in enumerate(re.split(r"\^\{(.*?)\}", text)) if piece]


@lru_cache(maxsize=4096)
def outline(text: str, bold: bool) -> tuple[Array, Array, float]:
    """The vertices and path codes of `text` at size 1 with y up, and its width."""
    from matplotlib import get_data_path
    from matplotlib.font_manager import FontProperties, get_font
    from matplotlib.textpath import TextToPath

    file = Path(get_data_path(), "fonts", "ttf", "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf")
    face = get_font(file)  # matplotlib keeps one for each thread
    text = "".join(c if face.get_char_index(ord(c)) else "□" for c in text)
    setter, font = TextToPath(), FontProperties(fname=file, size=1)

    def width(piece: str) -> float:
        # matplotlib measures ink, so bars stand in for the ends of the line.
        barred, bars = (setter.get_text_width_height_descent(f"|{s}|", font, False)[0] for s in (piece, ""))
        return barred - bars

    # DejaVu would put the tilde of δ̃ into the letter, so it is set apart and lifted.
    *heads, _ = pieces = text.split("δ̃")
    plain = "δ".join(pieces)
    paths = [(setter.get_text_path(font, plain), (0.0, 0.0))]
    for i in range(len(heads)):
        paths.append((setter.get_text_path(font, "˜"), (width("δ".join(heads[: i + 1])) + 0.06, 0.16)))
    points = [np.reshape(vertices, (-1, 2)) / setter.FONT_SCALE + shift for (vertices, _), shift in paths]
    codes = np.array([code for (_, codes), _ in paths for code in codes], dtype=np.uint8)
    return frozen(np.concatenate(points)), frozen(codes), width(plain)


def span_size(span: Span, font: Font) -> float:
    return font.size * (RAISED_SIZE if span.raised else 1)


def width_of(spans: Iterable[Span], font: Font) -> float:
    return sum(outline(span.text, font.bold)[2] * span_size(span, font) for span in spans)


def split_into_rows(items: Sequence[_T], widths: Sequence[float], max_width: float) -> list[list[_T]]:
    """The items in as few rows as `max_width` allows, and those about equally long."""

    def fill_rows(limit: float) -> list[list[_T]]:
        rows: list[list[_T]] = []
        used = 0.0
        for item, width in zip(items, widths, strict=True):
            if not rows or used + width > limit:
                rows.append([])
                used = 0
            rows[-1].append(item)
            used += width
        return rows

    fewest = len(fill_rows(max_width))
    return next(
        rows for percent in range(50, 101, 2) if len(rows := fill_rows(max_width * percent / 100)) <= fewest
    )


def wrap_text(text: str, font: Font, max_width: float) -> list[str]:
    words = _LINE_BREAK.split(text)
    widths = [width_of(formula(word + " "), font) for word in words]
    return [" ".join(row) for row in split_into_rows(words, widths, max_width)]
