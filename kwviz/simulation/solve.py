"""A run without history or checks, for large graphs and many repetitions."""

from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from kwviz.arrays import Floats
from kwviz.graphs.network import GraphLike
from kwviz.model.settings import Settings
from kwviz.simulation.prepare import prepare


@dataclass(frozen=True, eq=False)
class Result:
    x: Floats
    dominating_set: frozenset[Hashable]
    rounds: int
    messages: int
    largest_message: int
    """In bits."""


def solve(
    network: GraphLike,
    algorithm: str = "known-delta",
    k: int = 3,
    seed: int = 0,
    variant: str = "corrected",
    **options: Any,
) -> Result:
    """The outcome that `kwviz.run` gives for the same arguments."""
    setup = prepare(network, Settings(algorithm, k, seed, variant, **options))
    steps, net, v = setup.start()
    deque(steps, maxlen=0)
    chosen = frozenset(setup.network.labels_where(v.in_set))
    return Result(v.x, chosen, net.rounds, net.message_count, net.largest_message)
