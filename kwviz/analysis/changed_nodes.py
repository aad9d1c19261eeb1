"""Where two runs on nearly the same graph came out differently."""

import numpy as np

from kwviz.analysis.comparison import unequal
from kwviz.arrays import Mask
from kwviz.simulation.trace import Trace


def changed_nodes(old: Trace, new: Trace) -> Mask:
    """The nodes of `new` that `old` has too, but with another final x or membership."""
    index = {label: i for i, label in enumerate(old.network.labels)}
    old_indices = np.array([index.get(label, -1) for label in new.network.labels], dtype=int)
    changed = old_indices >= 0
    now, then = np.flatnonzero(changed), old_indices[changed]
    changed[now] = unequal(new.x[now], old.x[then]) | (new[-1].in_set[now] != old[-1].in_set[then])
    return changed
