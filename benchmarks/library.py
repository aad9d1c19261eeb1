"""The speed of `solve` and `run`, against one sparse product a round and against a plain networkx loop."""

import resource
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import median
from time import perf_counter

import numpy as np

import kwviz
from benchmarks.row import Row
from benchmarks.workload import SETTINGS, graph

ROUNDS = 77


def median_seconds(repeats: int, *functions: Callable[[], object]) -> list[float]:
    """Time each function. They take turns, so that a busy spell hits them alike."""
    times: list[list[float]] = [[] for _ in functions]
    for _ in range(repeats):
        for function, samples in zip(functions, times, strict=True):
            started = perf_counter()
            function()
            samples.append(perf_counter() - started)
    return list(map(median, times))


def sparse_products(network: kwviz.Network) -> Callable[[], None]:
    """The floor for any simulation: one sparse product a round."""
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


def measure_large_graph(n: int) -> tuple[float, float, float, float]:
    """Seconds to generate, to solve and for the floor, and the peak bytes of this process."""
    started = perf_counter()
    network = graph(n)
    generating = perf_counter() - started
    solving, products = median_seconds(3, lambda: kwviz.solve(network, **SETTINGS), sparse_products(network))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return generating, solving, products, peak


def measure() -> Iterator[Row]:
    network, small = graph(20_000), graph(1000)
    products, solving, running = median_seconds(
        21,
        sparse_products(network),
        lambda: kwviz.solve(network, **SETTINGS),
        lambda: kwviz.run(network, **SETTINGS),
    )
    for what, seconds, limit in (("`solve`", solving, 1.5), ("`run` with all invariants", running, 5)):
        measured = f"{seconds / products:.2f}× ({seconds * 1e3:.0f} against {products * 1e3:.0f} ms)"
        yield Row(
            f"{what}, 20,000 nodes, against the floor", f"≤ {limit}×", measured, seconds <= limit * products
        )

    looping, solving = median_seconds(11, plain_loop(small), lambda: kwviz.solve(small, **SETTINGS))
    ours, theirs = kwviz.solve(small, **SETTINGS).messages / solving, ROUNDS * 2 * small.edge_count / looping
    measured = f"{ours / theirs:.0f}× ({ours / 1e6:.0f} against {theirs / 1e6:.1f} million)"
    yield Row(
        "`solve`, 1,000 nodes, messages a second against a networkx loop",
        "≥ 50×",
        measured,
        ours >= 50 * theirs,
    )

    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as new_process:
        sizes = list(new_process.map(measure_large_graph, (100_000, 1_000_000)))
    less, more = ((generating + solving) / products for generating, solving, products, _ in sizes)
    generating, solving, _, peak = sizes[1]
    measured = f"{peak / 1e9:.2f} GB; {more:.1f}× against {less:.1f}× ({generating:.1f} s + {solving:.1f} s)"
    target = "< 2 GB; against the floor, ≤ twice 100,000 nodes'"
    yield Row("Generating and solving 1 million nodes", target, measured, peak < 2e9 and more <= 2 * less)
