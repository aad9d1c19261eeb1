"""A node's id and its random draws, which depend on its label and the seed, and on nothing else."""

from collections.abc import Hashable, Sequence
from hashlib import blake2b

import numpy as np

from kwviz.arrays import Array, Floats

_PLAIN_DIGITS = 18
HASHED_IDS = 2**52
"""The least id that is not a label. All are below twice this, so a float holds them exactly."""


def node_keys(labels: Sequence[Hashable]) -> Array:
    """One 64-bit key for each label. 7 and "7" share a key, so a trip through a text file keeps the coins."""
    if set(map(type, labels)) == {int} and min(labels) >= 0 and max(labels) < 10**_PLAIN_DIGITS:  # type: ignore[type-var, operator]
        return np.array(labels, dtype=np.uint64)
    return np.fromiter((_key(str(label)) for label in labels), dtype=np.uint64, count=len(labels))


def node_ids(labels: Sequence[Hashable], keys: Array) -> Array:
    """A distinct id for each node: its label if that is a whole number, and else a hash."""
    ids = np.where(keys < HASHED_IDS, keys, _hashed(keys)).astype(np.int64)
    if len(np.unique(ids)) < len(ids):  # as for 7 and "7", of which the number keeps its id
        taken: set[int] = set()
        for node in sorted(range(len(ids)), key=lambda i: (isinstance(labels[i], str), repr(labels[i]))):
            while int(ids[node]) in taken:
                ids[node] = _hashed(_scramble(ids[node : node + 1].astype(np.uint64)))[0]
            taken.add(int(ids[node]))
    return ids


def _hashed(keys: Array) -> Array:
    ids: Array = keys % np.uint64(HASHED_IDS) + np.uint64(HASHED_IDS)
    return ids


def uniform(keys: Array, seed: int, draw: int = 0) -> Floats:
    """The `draw`-th random number in [0, 1) for each key. Every key has an independent stream."""
    stream = np.uint64(_digest(f"{seed}/{draw}"))
    top_bits = _scramble(_scramble(keys) ^ stream) >> np.uint64(11)
    return top_bits.astype(np.float64) * 2.0**-53


def pair_keys(keys: Array, first: Array, second: Array) -> Array:
    """A key for each ordered pair of nodes."""
    pairs: Array = _scramble(keys)[first] + keys[second]
    return pairs


def _key(text: str) -> int:
    plain = text.isascii() and text.isdigit() and len(text) <= _PLAIN_DIGITS and str(int(text)) == text
    return int(text) if plain else _digest(text)


def _digest(text: str) -> int:
    return int.from_bytes(blake2b(text.encode(errors="surrogatepass"), digest_size=8).digest())


def _scramble(bits: Array) -> Array:
    """The SplitMix64 mixing function. NumPy's generators cannot be seeded once per array element."""
    bits = bits + np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.asarray(bits ^ (bits >> np.uint64(31)))
