"""The process that grades one file of a folder: FILE AGAINST SEED SECONDS REPORT."""

import json
import os
import sys
from contextlib import suppress
from math import ceil
from pathlib import Path
from typing import Any

from kwviz.errors import InputError
from kwviz.grading import grade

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


def _result(file: str, against: str, seed: int) -> dict[str, Any]:
    try:
        result = grade(file, against, seed=seed)
    except InputError as error:
        return {"result": "not loaded", "message": str(error)}
    if failure := result.failure:
        message = f"On {failure.case}: {failure.message} {failure.hint}".strip()
        return {"result": "failed", "message": message, **result.as_data()}
    return {"result": "passed", "message": "", **result.as_data()}


if __name__ == "__main__":
    file, against, seed, seconds, report = sys.argv[1:]
    _limit_resources(float(seconds))
    Path(report).write_text(json.dumps(_result(file, against, int(seed))), encoding="utf-8")
    os._exit(0)  # without waiting for threads that the program left running
