"""Arrays for the browser. Each distinct one is sent once, as its differences from a similar one if it can."""

from base64 import b64encode
from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kwviz.arrays import Array, is_text

Encoded = tuple[str, str] | tuple[str, str, dict[str, Any]] | tuple[str, list[str], int]
"""A type and all entries; or a type, the distinct new values and a patch; or "text", the distinct texts and
the array that picks among them. See `web/player/unpack.js`."""

_SMALL = 500
_EXACT_IN_SINGLE = 2**21  # below this, whole numbers in single precision are safely told apart
_SAMPLE = 256
_REMEMBERED = 64
_LONGEST_CHAIN = 8  # bounds what the browser has to decode after a jump


def encode_array(array: Array, precise: bool = False) -> Encoded:
    """An array by itself. Large float arrays travel in single precision unless `precise`."""
    kind = _kind(array, precise)
    return kind, _text(array.astype(kind, copy=False).tobytes())


@dataclass(frozen=True)
class _Base:
    """An array that a later one may be a patch of."""

    index: int | None
    entries: Array
    chain: int
    """How many arrays it takes to decode it."""


class ArrayPool:
    def __init__(self) -> None:
        self.encoded: list[Encoded] = []
        self._by_content: dict[tuple[str, bytes], int] = {}
        self._by_identity: dict[int, tuple[int, Array]] = {}  # holds the array, so that its id stays taken
        self._recent: defaultdict[tuple[str, int], deque[tuple[Array, _Base]]] = defaultdict(
            lambda: deque(maxlen=_REMEMBERED)
        )

    def add(self, array: Array) -> int:
        """The index by which the browser finds the array."""
        if known := self._by_identity.get(id(array)):
            return known[0]
        index = self.add_texts(array.tolist()) if is_text(array) else self._add_numbers(array)
        self._by_identity[id(array)] = index, array
        return index

    def add_texts(self, texts: Sequence[str]) -> int:
        places = {text: i for i, text in enumerate(dict.fromkeys(texts))}
        picks = self._add_numbers(np.array([places[text] for text in texts], dtype=int))
        self.encoded.append(("text", list(places), picks))
        return len(self.encoded) - 1

    def _add_numbers(self, array: Array) -> int:
        kind = _kind(array)
        content = array.astype(kind, copy=False).tobytes()
        index = self._by_content.setdefault((kind, content), len(self.encoded))
        if index == len(self.encoded):
            patched = self._patched(kind, content) if array.size > _SMALL else None
            self.encoded.append(patched or (kind, _text(content)))
        return index

    def _patched(self, kind: str, content: bytes) -> Encoded | None:
        """None if the array is shorter as it is."""
        # As bit patterns, NaN equals itself and the two zeros differ.
        entries = np.frombuffer(content, f"u{np.dtype(kind).itemsize}")
        base = self._base_for(kind, entries)
        changed = entries != base.entries
        values, picks = _tabled(entries[changed])
        where = np.packbits(changed, bitorder="little")
        if where.nbytes + values.nbytes + picks.nbytes >= len(content):
            return None
        patch = {
            "length": len(entries),
            "base": base.index,
            "where": _text(where.tobytes()),
            "picks": (f"uint{8 * picks.itemsize}", _text(picks.tobytes())),
        }
        return kind, _text(values.tobytes()), patch

    def _base_for(self, kind: str, entries: Array) -> _Base:
        """The recent array that is most like this one, to judge by a sample, or else zeros."""
        base = _Base(None, np.zeros_like(entries), 0)
        if kind == "uint8":  # against zeros, flags take one bit each
            return base
        recent = self._recent[kind, len(entries)]
        sample = entries[:: len(entries) // _SAMPLE].copy()
        if recent:
            misses = (np.array([other for other, _ in recent]) != sample).sum(axis=1)
            _, nearest = recent[int(misses.argmin())]
            if misses.min() < np.count_nonzero(sample) and nearest.chain < _LONGEST_CHAIN:
                base = nearest
        recent.appendleft((sample, _Base(len(self.encoded), entries, base.chain + 1)))
        return base


def _tabled(entries: Array) -> tuple[Array, Array]:
    """The distinct values, and which of them each entry is. A single value needs no picks."""
    if (entries == entries[:1]).all():
        return entries[:1], np.empty(0, dtype=np.uint8)
    values, picks = np.unique(entries, return_inverse=True)
    return values, picks.astype(np.min_scalar_type(len(values) - 1))


def _kind(array: Array, precise: bool = False) -> str:
    if array.dtype in (bool, np.uint8):
        return "uint8"
    if array.dtype.kind == "i":
        return "int32" if array.min(initial=0) >= -(2**31) and array.max(initial=0) < 2**31 else "float64"
    if precise or array.size <= _SMALL:
        return "float64"
    return "float64" if np.isfinite(array[np.abs(array) >= _EXACT_IN_SINGLE]).any() else "float32"


def _text(content: bytes) -> str:
    return b64encode(content).decode()
