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
from kwviz.export.pictures.scene import RAISED_SIZE, Font, Run

_T = TypeVar("_T")
_MAX_NAME = 20
# A space beside a sign is no place to break a line.
_GAP = re.compile(r"(?<![=≤≥<>+−]) (?![=≤≥<>+−])(?![^{]*\})")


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


def formula(text: str) -> list[Run]:
    """Raise each `^{...}`. For kwviz's own words only: a user's are a single plain run."""
    return [Run(part, bool(i % 2)) for i, part in enumerate(re.split(r"\^\{(.*?)\}", text)) if part]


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

    def width(part: str) -> float:
        # matplotlib measures ink, so bars stand in for the ends of the line.
        barred, bars = (setter.get_text_width_height_descent(f"|{s}|", font, False)[0] for s in (part, ""))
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


def run_size(run: Run, font: Font) -> float:
    return font.size * (RAISED_SIZE if run.raised else 1)


def width_of(runs: Iterable[Run], font: Font) -> float:
    return sum(outline(run.text, font.bold)[2] * run_size(run, font) for run in runs)


def in_rows(items: Sequence[_T], widths: Sequence[float], room: float) -> list[list[_T]]:
    """The items in as few rows as `room` allows, and those about equally long."""

    def filled(limit: float) -> list[list[_T]]:
        rows: list[list[_T]] = []
        used = 0.0
        for item, width in zip(items, widths, strict=True):
            if not rows or used + width > limit:
                rows.append([])
                used = 0
            rows[-1].append(item)
            used += width
        return rows

    fewest = len(filled(room))
    return next(rows for percent in range(50, 101, 2) if len(rows := filled(room * percent / 100)) <= fewest)


def wrapped(text: str, font: Font, room: float) -> list[str]:
    words = _GAP.split(text)
    widths = [width_of(formula(word + " "), font) for word in words]
    return [" ".join(row) for row in in_rows(words, widths, room)]
