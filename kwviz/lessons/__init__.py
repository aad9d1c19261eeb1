"""Guided lessons. Each is a TOML file; those that come with kwviz are in `course/`."""

import math
import os
import re
from functools import cache
from pathlib import Path

from kwviz.files import PathLike, naming_file_errors
from kwviz.lessons.lesson import Lesson
from kwviz.lessons.reader import read_lesson

FOLDER_VARIABLE = "KWVIZ_LESSONS"


def lesson_files() -> dict[str, Path]:
    """The lessons' files by their name in links: the course, then the user's, which replace namesakes."""
    files = lesson_files_in(Path(__file__).with_name("course"))
    if user_folder := os.environ.get(FOLDER_VARIABLE):
        files |= lesson_files_in(user_folder)
    return files


def load_lesson(path: Path) -> Lesson:
    """Read a lesson. It is cached until the file changes, so that its author need not restart the server."""
    with naming_file_errors(path):
        return _cached_lesson(path, path.stat().st_mtime_ns)


@cache
def _cached_lesson(path: Path, modified_at: int) -> Lesson:
    """`modified_at` is there only to make a new cache key."""
    return read_lesson(path)


def lesson_files_in(folder: PathLike) -> dict[str, Path]:
    """A folder's lesson files by name, in the order of their leading numbers, which the names leave out."""
    with naming_file_errors(folder) as path:
        files = sorted(file for file in path.iterdir() if file.suffix.lower() == ".toml")
    files.sort(key=_leading_number)
    return {re.sub(r"^\d+-", "", file.stem): file for file in files if not file.name.startswith(".")}


def _leading_number(file: Path) -> float:
    return int(found[0]) if (found := re.match(r"\d+(?=-)", file.name)) else math.inf
