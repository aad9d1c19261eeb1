"""Every algorithm on one graph."""

from dataclasses import dataclass, replace
from typing import Any

from kwviz.algorithms import ALGORITHMS
from kwviz.graphs.network import Network
from kwviz.model.settings import Settings
from kwviz.simulation.solve import solve


@dataclass(frozen=True)
class Score:
    title: str
    settings: dict[str, Any]
    """What sets this run apart."""
    size: int
    rounds: int
    messages: int
    bits: int


def scoreboard(network: Network, settings: Settings) -> list[Score]:
    """The corrected algorithms with no faults, at the k, seed and rounding of `settings`."""
    scores = []
    for name, algorithm in ALGORITHMS.items():
        if algorithm.weighted and (network.costs == 1).all():
            continue  # it is then the same as without costs
        for cleanup in (False, True)[: 1 + ("cleanup" in algorithm.reads)]:
            own = {"algorithm": name, "k": settings.k, "seed": settings.seed, "cleanup": cleanup}
            chosen = vars(replace(Settings(rounding=settings.rounding), **own))  # type: ignore[arg-type]
            result = solve(network, **chosen)
            title = "with clean-up" if cleanup else algorithm.title
            size = len(result.dominating_set)
            scores.append(Score(title, chosen, size, result.rounds, result.messages, result.largest_message))
    return scores
