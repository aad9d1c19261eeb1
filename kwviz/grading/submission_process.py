"""The process that grades one file of a folder: SOLUTION.json AGAINST SEED SECONDS REPORT."""

import json
import os
import sys
from contextlib import suppress
from math import ceil
from pathlib import Path
from typing import Any

from kwviz.errors import InputError
from kwviz.grading import grade
from kwviz.grading.submissions.loading import loaded_solution

_MAX_BYTES = 2 * 2**30


def _limit_resources(seconds: float) -> None:
    """Cap this process's memory and processor time, so that it ends even if its parent is killed."""
    if sys.platform != "win32":
        import resource

        limits = {
            resource.RLIMIT_CORE: 0,
            resource.RLIMIT_DATA: _MAX_BYTES,
            resource.RLIMIT_CPU: 2 * ceil(seconds) + 1,
        }
        for kind, limit in limits.items():
            with suppress(ValueError, OSError, OverflowError):
                resource.setrlimit(kind, (limit, limit))


def _result(solution: dict[str, Any], against: str, seed: int) -> dict[str, Any]:
    try:
        with loaded_solution(**solution) as (program, note):
            result = grade(program, against, seed=seed)
    except InputError as error:
        return {"result": "not loaded", "message": str(error)}
    if failure := result.failure:
        message = " ".join(filter(None, [f"On {failure.case}:", failure.message, failure.hint, note]))
        return {"result": "failed", "message": message, **result.as_data()}
    return {"result": "passed", "message": note, **result.as_data()}


if __name__ == "__main__":
    solution_file, against, seed, seconds, report = sys.argv[1:]
    _limit_resources(float(seconds))
    sys.dont_write_bytecode = True  # leave no __pycache__ among the submissions
    solution = json.loads(os.fsdecode(Path(solution_file).read_bytes()))
    Path(report).write_text(json.dumps(_result(solution, against, int(seed))), encoding="utf-8")
    os._exit(0)  # without waiting for threads that the program left running
