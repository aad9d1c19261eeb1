"""Print the table of shares that `kwviz hunt --tightest` reaches: `python -m benchmarks.tightness`.

Each search ends after a number of runs and not by the clock, so a busy machine gives the same shares.
"""

from statistics import median
from threading import Event
from time import process_time

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.analysis.tightness import TightCase, round_down

RUNS = 300
SEEDS = range(3)
_SEARCHED = {
    "known-delta": ("lemma-2", "lemma-3", "lemma-4", "theorem-4"),
    "unknown-delta": ("lemma-5", "lemma-6", "lemma-7", "theorem-5"),
}


def closest_case(algorithm: str, name: str, seed: int) -> TightCase:
    enough = Event()
    result = kwviz.hunt(
        algorithm,
        invariant=name,
        tightest=True,
        seed=seed,
        time_limit=3600,
        cancel=enough,
        progress=lambda state: enough.set() if state.runs >= RUNS else None,
    )
    assert result.closest, result.summary
    return result.closest


def row(algorithm: str, name: str) -> str:
    began = process_time()
    found = [closest_case(algorithm, name, seed) for seed in SEEDS]
    seconds = (process_time() - began) / len(SEEDS)
    title = next(each.title for each in ALGORITHMS[algorithm].invariants if each.name == name)
    shares, best = [each.share for each in found], max(found, key=lambda each: each.score.rank)
    figures = " | ".join(f"{round_down(pick(shares), 3):.3f}" for pick in (min, median, max))
    return f"| {title} | {figures} | {len(best.network)} nodes, k = {best.settings.k} | {seconds:.1f} s |"


if __name__ == "__main__":
    print("| Bound | Lowest | Median | Highest | Best case | CPU time |\n|---|---|---|---|---|---|")
    for algorithm, names in _SEARCHED.items():
        for name in names:
            print(row(algorithm, name), flush=True)
