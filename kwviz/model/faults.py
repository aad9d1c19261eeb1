"""The faults that a run can simulate: lost messages and a crashed node."""

import numpy as np

from kwviz.arrays import Mask
from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.graphs.node_ids import pair_keys, uniform
from kwviz.model.settings import Settings


class Faults:
    """Says which node is down and which messages are lost in each round."""

    def __init__(self, network: Network, settings: Settings) -> None:
        self._settings = settings
        self.any = settings.has_faults
        self._crash_node = None if settings.crash is None else _index_of(network, settings.crash)
        self._edge_keys = pair_keys(network.keys, *network.links) if settings.loss else None

    def crashed_node(self, round: int) -> int | None:
        """The node that is down in a round, counted from 1."""
        return self._crash_node if round >= self._settings.crash_round else None

    def lost_edges(self, round: int) -> Mask | None:
        """Which directed edges lose a message in a round. That depends only on the seed and the labels."""
        if self._edge_keys is None:
            return None
        return np.less(uniform(self._edge_keys, self._settings.seed, -round), self._settings.loss)


def _index_of(network: Network, label: str) -> int:
    try:
        return [str(each) for each in network.labels].index(label)
    except ValueError:
        raise InputError(f"There is no node {label!r:.60} to crash.") from None
