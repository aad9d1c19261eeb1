"""The cache that all visitors share, since a class mostly asks for the same graphs and runs."""

from collections.abc import Callable, Hashable
from functools import wraps
from hashlib import blake2b
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from kwviz.graphs.network import Network
from kwviz.simulation.trace import Trace

_K = TypeVar("_K")
_V = TypeVar("_V")
_BYTES_PER_NODE = 80
_BYTES_PER_STEP = 4000  # its objects and its words


class Cache:
    """A least-recently-used cache with a budget in bytes.

    It needs no lock: each change is one operation on a dict, and at worst a value is made twice.
    """

    def __init__(self, budget: int) -> None:
        self._budget = budget
        self._entries: dict[Hashable, tuple[Any, int]] = {}

    @property
    def size(self) -> int:
        return sum(size for _, size in self._entries.copy().values())

    def get(self, key: Hashable, make: Callable[[], _V], size_of: Callable[[_V], int]) -> _V:
        if entry := self._entries.pop(key, None):
            self._entries[key] = entry
            value: _V = entry[0]
            return value
        value = make()
        if (size := size_of(value)) <= self._budget:
            self._entries[key] = value, size
            self._trim()
        return value

    def _trim(self) -> None:
        excess = self.size - self._budget
        for key, (_, size) in self._entries.copy().items():
            if excess <= 0:
                return
            self._entries.pop(key, None)
            excess -= size


SHARED_CACHE = Cache(200 * 10**6)


def weakly_cached(function: Callable[[_K], _V]) -> Callable[[_K], _V]:
    """Cache a function's result for as long as its argument lives."""
    results: WeakKeyDictionary[Any, _V] = WeakKeyDictionary()

    @wraps(function)
    def cached(argument: _K) -> _V:
        if argument not in results:
            results[argument] = function(argument)
        return results[argument]

    return cached


@weakly_cached
def fingerprint(network: Network) -> bytes:
    """A hash of everything about a graph, as its key in the cache."""
    plain = set(map(type, network.labels)) <= {int, str}
    facts = network.labels if plain else id(network), network.name, network.radius, network.geographic
    digest = blake2b(repr((*facts, network.notes, network.inputs)).encode(errors="backslashreplace"))
    for array in (network.closed.indptr, network.closed.indices, network.costs, network.positions):
        digest.update(b"" if array is None else array.tobytes())
    return digest.digest()


def graph_bytes(network: Network) -> int:
    """An estimate of a graph's memory, with the edge lists that a run adds to it."""
    closed = network.closed
    return 2 * (closed.data.nbytes + closed.indices.nbytes) + _BYTES_PER_NODE * len(network) + 5000


def run_bytes(trace: Trace) -> int:
    """An estimate of a run's memory, with its graph, its checks and its JSON."""
    arrays = {id(a): a.nbytes for state in trace for a in state.values.values() if a is not None}
    return 2 * sum(arrays.values()) + _BYTES_PER_STEP * len(trace) + graph_bytes(trace.network)
