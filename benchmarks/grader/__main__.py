"""Print the grader's mutation score: `python -m benchmarks.grader`. It exits 1 if a verdict is wrong.

Programs with a bug meet only the fixed cases, so the score holds for every seed.
For one that passes them, this looks for a case to add to `kwviz.grading.tricky_cases`.
"""

import sys
from collections import Counter

from benchmarks.grader.find_tricky_case import find_tricky_case
from benchmarks.grader.solutions import SOLUTIONS, fails
from benchmarks.grader.trials import trials
from kwviz.grading.cases import fixed_cases, random_cases

SEEDS = range(3)

if __name__ == "__main__":
    tried, correct = Counter(), Counter()
    for group, solution, program, right in trials():
        against = SOLUTIONS[solution][1]
        cases = list(fixed_cases(against))
        if right:
            cases += (case for seed in SEEDS for case in random_cases(against, seed))
        tried[group] += 1
        if fails(program.source, cases) != right:
            correct[group] += 1
        elif right:
            print(f"Wrongly failed: {solution}, {program.name}", flush=True)
        else:
            case = find_tricky_case(program.source, against)
            print(f"Wrongly passed: {solution}, {program.name}; add {case}", flush=True)
    print("| Programs | Judged correctly |\n|---|---|")
    for group, number in tried.items():
        print(f"| {group} | {correct[group]} of {number} |")
    sys.exit(correct != tried)
