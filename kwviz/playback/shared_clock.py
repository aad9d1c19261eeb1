"""The clock that two compared runs share, as plain data."""

from typing import Any

import numpy as np

from kwviz.analysis.comparison import aligned_steps, differences_at
from kwviz.arrays import Mask
from kwviz.playback.array_encoding import ArrayPool
from kwviz.simulation.trace import Trace
from kwviz.text import count


def shared_clock(a: Trace, b: Trace) -> dict[str, Any]:
    """The pairs of steps that Compare shows together, each with the nodes that differ and a caption."""
    pool = ArrayPool()
    steps: list[dict[str, Any]] = []
    for i, j in aligned_steps(a, b):
        differences = differences_at(a, b, (i, j))
        differing = None
        if differences is None:
            caption = "The runs solve different problems, so their nodes are not compared."
        elif differences:
            differing = np.any(list(differences.values()), axis=0)
            caption = _say_differences(differences, int(differing.sum()))
        elif a.dominates and not (a.finished and b.finished):
            caption = "Every x and colour is the same in both runs."
        else:
            caption = "Every node is the same in both runs."
        if differences is not None and a.finished != b.finished and (a[i].in_set | b[j].in_set).any():
            caption += f" Only {'A' if a.finished else 'B'} chooses a set."
        steps.append(
            {
                "pair": (i, j),
                "round": max(a[i].round, b[j].round),
                "differing": None if differing is None else pool.add(differing),
                "caption": caption,
            }
        )
    first = next((index for index, step in enumerate(steps) if step["differing"] is not None), None)
    return {"steps": steps, "firstDifference": first, "arrays": pool.encoded}


def _say_differences(differences: dict[str, Mask], node_count: int) -> str:
    nodes_differ = count(node_count, "node differs", "nodes differ")
    if len(differences) == 1:
        return f"{nodes_differ} in {next(iter(differences))}."
    causes = ", ".join(f"{int(nodes.sum()):,} in {words}" for words, nodes in differences.items())
    return f"{nodes_differ}: {causes}."
