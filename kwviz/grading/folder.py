"""Grading a folder of submissions, each in a process of its own. Only the command imports this."""

import json
import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic, sleep
from typing import Any

from kwviz.errors import InputError
from kwviz.files import naming_file_errors

Result = dict[str, Any]
"""`file`, `result` and `message`, and the keys of `Grade.as_data` if grading came to its end."""

_POLL_SECONDS = 0.05


def submissions(folder: str) -> dict[str, Path]:
    """The Python files in it and in the folders directly below, by name. Hidden ones are left out."""
    with naming_file_errors(folder) as root:
        found = {path.relative_to(root): path for path in (*root.glob("*.py"), *root.glob("*/*.py"))}
        files = {
            name.as_posix(): path.absolute()
            for name, path in sorted(found.items())
            if not path.is_dir() and not any(part.startswith(".") for part in name.parts)
        }
    if not files:
        raise InputError(f"{folder} has no .py file, and neither have the folders directly in it.")
    return files


def grade_all(
    files: dict[str, Path], against: str, seed: int, seconds: float, workers: int
) -> Iterator[Result]:
    """The results in the order of `files`, each as soon as those before it are known."""
    waiting, running = list(files), dict[str, _GradingProcess]()
    finished: dict[str, Result] = {}
    try:
        for next_name in files:
            while next_name not in finished:
                while waiting and len(running) < workers:
                    name = waiting.pop(0)
                    running[name] = _GradingProcess([str(files[name]), against, str(seed)], seconds)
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

    def __init__(self, arguments: Sequence[str], seconds: float) -> None:
        self._seconds, self._started = seconds, monotonic()
        self._scratch = TemporaryDirectory(ignore_cleanup_errors=True)
        self._report = Path(self._scratch.name, ".kwviz-grade.json")
        this_kwviz = os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path)
        self._process = subprocess.Popen(
            [
                sys.executable,
                "-m",
                "kwviz.grading.submission_process",
                *arguments,
                str(seconds),
                str(self._report),
            ],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            cwd=self._scratch.name,
            env=os.environ | {"PYTHONPATH": this_kwviz, "OPENBLAS_NUM_THREADS": "1"},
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
