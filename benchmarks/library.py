"""`solve` and `run`, against one sparse product a round and against a plain networkx loop."""

import resource
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import median
from time import perf_counter

import numpy as np

import kwviz
from benchmarks.common import SETTINGS, Row, graph

ROUNDS = 77


def side_by_side(repeats: int, *works: Callable[[], object]) -> list[float]:
    """Median seconds. The works take turns, so that a busy spell hits them alike."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(repeats):
        for work, own in zip(works, times, strict=True):
            started = perf_counter()
            work()
            own.append(perf_counter() - started)
    return list(map(median, times))


def floor(network: kwviz.Network) -> Callable[[], None]:
    values = np.random.default_rng(0).random(len(network))

    def products() -> None:
        for _ in range(ROUNDS):
            network.closed @ values

    return products


def plain_loop(network: kwviz.Network) -> Callable[[], None]:
    """Every node puts a value into each neighbour's inbox, and adds up its own."""
    nx_graph = network.to_networkx()

    def rounds() -> None:
        for _ in range(ROUNDS):
            inboxes: dict[int, list[float]] = {node: [] for node in nx_graph}
            for node in nx_graph:
                for neighbour in nx_graph.adj[node]:
                    inboxes[neighbour].append(1.0)
            for inbox in inboxes.values():
                sum(inbox)

    return rounds


def at_scale(n: int) -> tuple[float, float, float, float]:
    """Seconds to generate, to solve and for the floor, and the peak bytes of this process."""
    started = perf_counter()
    network = graph(n)
    generating = perf_counter() - started
    solving, products = side_by_side(3, lambda: kwviz.solve(network, **SETTINGS), floor(network))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return generating, solving, products, peak


def measure() -> Iterator[Row]:
    network, small = graph(20_000), graph(1000)
    products, solving, running = side_by_side(
        21, floor(network), lambda: kwviz.solve(network, **SETTINGS), lambda: kwviz.run(network, **SETTINGS)
    )
    for what, seconds, limit in (("`solve`", solving, 1.5), ("`run` with all invariants", running, 5)):
        measured = f"{seconds / products:.2f}× ({seconds * 1e3:.0f} against {products * 1e3:.0f} ms)"
        yield Row(
            f"{what}, 20,000 nodes, against the floor", f"≤ {limit}×", measured, seconds <= limit * products
        )

    looping, solving = side_by_side(11, plain_loop(small), lambda: kwviz.solve(small, **SETTINGS))
    ours, theirs = kwviz.solve(small, **SETTINGS).messages / solving, ROUNDS * 2 * small.edge_count / looping
    measured = f"{ours / theirs:.0f}× ({ours / 1e6:.0f} against {theirs / 1e6:.1f} million)"
    yield Row(
        "`solve`, 1,000 nodes, messages a second against a networkx loop",
        "≥ 50×",
        measured,
        ours >= 50 * theirs,
    )

    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh:
        sizes = list(fresh.map(at_scale, (100_000, 1_000_000)))
    less, more = ((generating + solving) / products for generating, solving, products, _ in sizes)
    generating, solving, _, peak = sizes[1]
    measured = f"{peak / 1e9:.2f} GB; {more:.1f}× against {less:.1f}× ({generating:.1f} s + {solving:.1f} s)"
    target = "< 2 GB; against the floor, ≤ twice 100,000 nodes'"
    yield Row("Generating and solving 1 million nodes", target, measured, peak < 2e9 and more <= 2 * less)
