"""How far the solver overruns its time limit, on a graph where HiGHS alone loses it."""

from collections.abc import Iterator
from time import perf_counter

import kwviz
from benchmarks.row import Row

LIMITS = (0.2, 2, 5)
ALLOWED_SECONDS = 1.2


def measure() -> Iterator[Row]:
    network = kwviz.random_unit_disk(20_000, 0.02, seed=1)
    overruns = []
    for limit in LIMITS:
        started = perf_counter()
        kwviz.optimum(network, limit)
        overruns.append(perf_counter() - started - limit)
    yield Row(
        "`optimum`, 20,000 nodes, time past a limit of 0.2, 2 and 5 s",
        f"≤ {ALLOWED_SECONDS} s",
        ", ".join(f"{seconds:.1f}" for seconds in overruns) + " s",
        max(overruns) <= ALLOWED_SECONDS,
    )
