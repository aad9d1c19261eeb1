"""Print the grader's mutation score: `python -m benchmarks.grader`. It exits 1 if a verdict is wrong.

Faulty programs meet only the fixed cases, so the score holds for every seed.
For one that passes them, this looks for a case to add to `kwviz.grading.witnesses`.
"""

import sys
from collections import Counter

from benchmarks.grader.measure import SOLUTIONS, fails
from benchmarks.grader.search import witness
from benchmarks.grader.trials import trials
from kwviz.grading.cases import fixed_cases, random_cases

SEEDS = range(3)

if __name__ == "__main__":
    tried, correct = Counter(), Counter()
    for group, solution, program, right in trials():
        against = SOLUTIONS[solution][1]
        cases = [
            *fixed_cases(against),
            *(case for seed in SEEDS if right for case in random_cases(against, seed)),
        ]
        tried[group] += 1
        if fails(program.source, cases) != right:
            correct[group] += 1
        elif right:
            print(f"Wrongly failed: {solution}, {program.name}", flush=True)
        else:
            print(
                f"Wrongly passed: {solution}, {program.name}; add {witness(program.source, against)}",
                flush=True,
            )
    print("| Programs | Judged correctly |\n|---|---|")
    for group, number in tried.items():
        print(f"| {group} | {correct[group]} of {number} |")
    sys.exit(correct != tried)
