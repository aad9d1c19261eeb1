"""The clock that two compared runs share, as plain data."""

from typing import Any

import numpy as np

from kwviz.analysis.comparison import aligned_steps, differences_at
from kwviz.playback.array_encoding import ArrayPool
from kwviz.simulation.trace import Trace
from kwviz.text import count


def shared_clock(a: Trace, b: Trace) -> dict[str, Any]:
    pool = ArrayPool()
    steps: list[dict[str, Any]] = []
    same = "Every node is the same in both runs."
    if a.dominates and not (a.finished and b.finished):
        same = "Every x and colour is the same in both runs."
    for i, j in aligned_steps(a, b):
        found = differences_at(a, b, (i, j))
        differing = np.any(list(found.values()), axis=0) if found else None
        caption = (
            "The runs solve different problems, so their nodes are not compared." if found is None else same
        )
        if found and differing is not None:
            causes = ", ".join(f"{int(nodes.sum()):,} in {words}" for words, nodes in found.items())
            causes = f": {causes}" if len(found) > 1 else f" in {next(iter(found))}"
            caption = f"{count(int(differing.sum()), 'node differs', 'nodes differ')}{causes}."
        if found is not None and a.finished != b.finished and (a[i].in_set | b[j].in_set).any():
            caption += f" Only {'AB'[b.finished]} chooses a set."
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
