"""Encodes arrays for the browser. Each is sent once, if possible as a patch of a similar one."""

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

_MAX_SMALL_SIZE = 500
_EXACT_IN_SINGLE = 2**21  # below this, whole numbers in single precision are safely told apart
_SAMPLE_SIZE = 256
_MAX_RECENT = 64
_MAX_PATCH_DEPTH = 8  # bounds what the browser has to decode after a jump


def encode_array(array: Array, precise: bool = False) -> Encoded:
    """Encode an array whole. Large float arrays travel in single precision unless `precise`."""
    wire_type = _wire_type(array, precise)
    return wire_type, _base64(array.astype(wire_type, copy=False).tobytes())


@dataclass(frozen=True)
class _Base:
    """An array that a later one may be a patch of."""

    index: int | None
    entries: Array
    depth: int
    """How many arrays it takes to decode it."""


class ArrayPool:
    """Collects a run's distinct arrays in `encoded`. The rest of the data refers to them by index."""

    def __init__(self) -> None:
        self.encoded: list[Encoded] = []
        self._by_content: dict[tuple[str, bytes], int] = {}
        self._by_identity: dict[int, tuple[int, Array]] = {}  # holds the array, so that its id stays taken
        self._recent: defaultdict[tuple[str, int], deque[tuple[Array, _Base]]] = defaultdict(
            lambda: deque(maxlen=_MAX_RECENT)
        )

    def add(self, array: Array) -> int:
        """The index by which the browser finds the array."""
        if known := self._by_identity.get(id(array)):
            return known[0]
        index = self.add_texts(array.tolist()) if is_text(array) else self._add_numbers(array)
        self._by_identity[id(array)] = index, array
        return index

    def add_texts(self, texts: Sequence[str]) -> int:
        index_of = {text: i for i, text in enumerate(dict.fromkeys(texts))}
        picks = self._add_numbers(np.array([index_of[text] for text in texts], dtype=int))
        self.encoded.append(("text", list(index_of), picks))
        return len(self.encoded) - 1

    def _add_numbers(self, array: Array) -> int:
        wire_type = _wire_type(array)
        content = array.astype(wire_type, copy=False).tobytes()
        index = self._by_content.setdefault((wire_type, content), len(self.encoded))
        if index == len(self.encoded):
            patch = self._encode_patch(wire_type, content) if array.size > _MAX_SMALL_SIZE else None
            self.encoded.append(patch or (wire_type, _base64(content)))
        return index

    def _encode_patch(self, wire_type: str, content: bytes) -> Encoded | None:
        """The array as a patch of an earlier one; None if that would be no shorter."""
        # As bit patterns, NaN equals itself and the two zeros differ.
        entries = np.frombuffer(content, f"u{np.dtype(wire_type).itemsize}")
        base = self._base_for(wire_type, entries)
        changed = entries != base.entries
        values, picks = _distinct_values(entries[changed])
        where = np.packbits(changed, bitorder="little")
        if where.nbytes + values.nbytes + picks.nbytes >= len(content):
            return None
        patch = {
            "length": len(entries),
            "base": base.index,
            "where": _base64(where.tobytes()),
            "picks": (f"uint{8 * picks.itemsize}", _base64(picks.tobytes())),
        }
        return wire_type, _base64(values.tobytes()), patch

    def _base_for(self, wire_type: str, entries: Array) -> _Base:
        """The recent array that is most like this one, to judge by a sample, or else zeros."""
        base = _Base(None, np.zeros_like(entries), 0)
        if wire_type == "uint8":  # against zeros, flags take one bit each
            return base
        recent = self._recent[wire_type, len(entries)]
        sample = entries[:: len(entries) // _SAMPLE_SIZE].copy()
        if recent:
            misses = (np.array([other for other, _ in recent]) != sample).sum(axis=1)
            _, nearest = recent[int(misses.argmin())]
            if misses.min() < np.count_nonzero(sample) and nearest.depth < _MAX_PATCH_DEPTH:
                base = nearest
        recent.appendleft((sample, _Base(len(self.encoded), entries, base.depth + 1)))
        return base


def _distinct_values(entries: Array) -> tuple[Array, Array]:
    """The distinct values, and which of them each entry is. A single value needs no picks."""
    if (entries == entries[:1]).all():
        return entries[:1], np.empty(0, dtype=np.uint8)
    values, picks = np.unique(entries, return_inverse=True)
    return values, picks.astype(np.min_scalar_type(len(values) - 1))


def _wire_type(array: Array, precise: bool = False) -> str:
    """The number type in which an array travels."""
    if array.dtype in (bool, np.uint8):
        return "uint8"
    if array.dtype.kind == "i":
        return "int32" if array.min(initial=0) >= -(2**31) and array.max(initial=0) < 2**31 else "float64"
    if precise or array.size <= _MAX_SMALL_SIZE:
        return "float64"
    return "float64" if np.isfinite(array[np.abs(array) >= _EXACT_IN_SINGLE]).any() else "float32"


def _base64(content: bytes) -> str:
    return b64encode(content).decode()
