"""Where two runs on nearly the same graph came out differently."""

import numpy as np

from kwviz.arrays import Mask
from kwviz.model import exact
from kwviz.simulation.trace import Trace


def changed_nodes(old: Trace, new: Trace) -> Mask:
    """The nodes of `new` that `old` has too, but with another final x or membership."""
    index = {label: i for i, label in enumerate(old.network.labels)}
    places = np.array([index.get(label, -1) for label in new.network.labels], dtype=int)
    changed = places >= 0
    now, then = np.flatnonzero(changed), places[changed]
    same_x = exact.at_least(new.x[now], old.x[then]) & exact.at_most(new.x[now], old.x[then])
    changed[now] = ~same_x | (new[-1].in_set[now] != old[-1].in_set[then])
    return changed
