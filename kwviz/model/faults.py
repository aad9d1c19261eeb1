"""Breaking the model: lost messages and a crashed node."""

import numpy as np

from kwviz.arrays import Mask
from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.graphs.node_ids import pair_keys, uniform
from kwviz.model.settings import Settings


class Faults:
    def __init__(self, network: Network, settings: Settings) -> None:
        self._settings = settings
        self.any = settings.has_faults
        self._crashing = None if settings.crash is None else _index_of(network, settings.crash)
        self._links = pair_keys(network.keys, *network.links) if settings.loss else None

    def crashed(self, round: int) -> int | None:
        """The node that is down in a round, counted from 1."""
        return self._crashing if round >= self._settings.crash_round else None

    def dropped(self, round: int) -> Mask | None:
        """Which of `network.links` fail in a round. It depends on the seed and the two labels alone."""
        if self._links is None:
            return None
        return np.less(uniform(self._links, self._settings.seed, -round), self._settings.loss)


def _index_of(network: Network, label: str) -> int:
    try:
        return [str(each) for each in network.labels].index(label)
    except ValueError:
        raise InputError(f"There is no node {label!r:.60} to crash.") from None
