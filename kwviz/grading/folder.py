"""Grading a folder of submissions, each in a process of its own. Only the command imports this."""

import json
import os
import signal
import subprocess
import sys
from collections.abc import Generator
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic, sleep
from typing import Any

from kwviz.grading.submissions.rows import Row, Solution
from kwviz.pool.environment import child_environment

Result = dict[str, Any]
"""`file`, `result` and `message`, and the keys of `Grade.as_data` if grading came to its end."""

_POLL_SECONDS = 0.05


def grade_all(
    rows: dict[str, Row], against: str, seed: int, seconds: float, workers: int
) -> Generator[Result, None, None]:
    """The results in the order of `rows`, each as soon as those before it are known."""
    waiting = [(name, row) for name, row in rows.items() if isinstance(row, Solution)]
    finished = {name: asdict(row) for name, row in rows.items() if not isinstance(row, Solution)}
    running: dict[str, _GradingProcess] = {}
    try:
        for next_name in rows:
            while next_name not in finished:
                while waiting and len(running) < workers:
                    name, solution = waiting.pop(0)
                    running[name] = _GradingProcess(solution, against, seed, seconds)
                sleep(_POLL_SECONDS)
                for name, process in list(running.items()):
                    if result := process.result():
                        finished[name] = result
                        running.pop(name).close()
            yield {"file": next_name, **finished.pop(next_name)}
    finally:
        for process in running.values():
            process.close()


class _GradingProcess:
    """The process that grades one file.

    It has no terminal and works in a scratch folder, so what it prints or writes disturbs no other.
    """

    def __init__(self, solution: Solution, against: str, seed: int, seconds: float) -> None:
        self._seconds, self._started = seconds, monotonic()
        self._scratch = TemporaryDirectory(ignore_cleanup_errors=True)
        self._report = Path(self._scratch.name, ".kwviz-grade.json")
        solution_file = Path(self._scratch.name, ".kwviz-solution.json")
        # In the file system's encoding, which the child may not share.
        solution_file.write_bytes(os.fsencode(json.dumps(asdict(solution), ensure_ascii=False)))
        arguments = map(str, (solution_file, against, seed, seconds, self._report))
        self._process = subprocess.Popen(
            [sys.executable, "-m", "kwviz.grading.submission_process", *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            cwd=self._scratch.name,
            env=child_environment() | {"OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,
        )

    def result(self) -> Result | None:
        """The file's result, or None while the process may still finish."""
        status = self._process.poll()
        if status is None:
            if monotonic() - self._started < self._seconds:
                return None
            return {"result": "timed out", "message": f"Still running after {self._seconds:g} s."}
        with suppress(OSError, ValueError):
            return dict(json.loads(self._report.read_text(encoding="utf-8")))
        how = f"signal {-status} ({signal.strsignal(-status)})" if status < 0 else f"exit status {status}"
        return {"result": "crashed", "message": f"Python ended with {how} before the grade was known."}

    def close(self) -> None:
        if sys.platform != "win32":
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)  # with any processes that it started
        self._process.kill()
        self._process.wait()
        self._scratch.cleanup()
