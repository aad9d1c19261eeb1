"""Guided lessons. Each is a TOML file; those that come with kwviz are in `course/`."""

import math
import os
import re
from functools import cache
from pathlib import Path

from kwviz.files import PathLike, file_errors_named
from kwviz.lessons.lesson import Lesson
from kwviz.lessons.reader import read_lesson

FOLDER_VARIABLE = "KWVIZ_LESSONS"


def lesson_files() -> dict[str, Path]:
    """By link name: the course, then the folder that the environment names. The later of a name wins."""
    files = files_in(Path(__file__).with_name("course"))
    return files | (files_in(own) if (own := os.environ.get(FOLDER_VARIABLE)) else {})


def load_lesson(path: Path) -> Lesson:
    """Read anew whenever the file has changed, so that its author need not restart the server."""
    with file_errors_named(path):
        return _load(path, path.stat().st_mtime_ns)


@cache
def _load(path: Path, changed: int) -> Lesson:
    return read_lesson(path)


def files_in(folder: PathLike) -> dict[str, Path]:
    with file_errors_named(folder) as path:
        files = sorted(file for file in path.iterdir() if file.suffix.lower() == ".toml")
    files.sort(key=_number_of)
    return {re.sub(r"^\d+-", "", file.stem): file for file in files if not file.name.startswith(".")}


def _number_of(file: Path) -> float:
    return int(found[0]) if (found := re.match(r"\d+(?=-)", file.name)) else math.inf
