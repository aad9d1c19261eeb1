"""Reads a class's folder or zip as one tree of files, in which a zip is one more folder."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from tempfile import mkdtemp

from kwviz.errors import InputError
from kwviz.grading.submissions.names import is_clutter, kind_of
from kwviz.grading.submissions.outline import Outline, outline_of
from kwviz.grading.submissions.zips import MAX_FOLDER_DEPTH, Allowance, unpack

_MAX_NESTED_ZIPS = 3
_CLASS_MEGABYTES, _CLASS_FILES = 2_000, 100_000
_ENVIRONMENT_PARTS = {
    "pyvenv.cfg",
    "cachedir.tag",
    "bin",
    "scripts",
    "include",
    "lib",
    "lib64",
    "share",
    "etc",
}


@dataclass(eq=False)
class Entry:
    """A file, folder or zip."""

    name: PurePosixPath
    """Its path within the class's folder."""
    path: Path
    """Where it is on the disk. For a zip, that is the folder with its content."""
    is_folder: bool = False
    is_repository: bool = False
    is_installation: bool = False
    """Whether it is a virtual environment or a copy of kwviz. These are not read."""
    children: list["Entry"] = field(default_factory=list)
    code: Outline | None = None
    """For a Python file or a notebook."""
    problem: str = ""
    """Why it cannot be read, if it might hold a solution."""

    def walk(self) -> Iterator["Entry"]:
        yield self
        for child in self.children:
            yield from child.walk()


def read_tree(path: Path, scratch: Path) -> Entry:
    """The tree of a folder or zip. Zips are unpacked below `scratch`."""
    allowance = None if path.is_dir() else Allowance(_CLASS_MEGABYTES, _CLASS_FILES)
    reader, root = _TreeReader(scratch, allowance), Entry(PurePosixPath(), path.absolute())
    if allowance:
        reader.open_zip(root, allowance)
    reader.read_folder(root, None, 0)
    return root


class _TreeReader:
    def __init__(self, scratch: Path, class_allowance: Allowance | None) -> None:
        self._scratch, self._class_allowance = scratch, class_allowance
        self._not_unpacked: dict[Path, str] = {}

    def open_zip(self, entry: Entry, allowance: Allowance) -> None:
        folder = Path(mkdtemp(dir=self._scratch))
        self._not_unpacked |= unpack(entry.path, folder, allowance)
        entry.path = folder

    def read_folder(self, folder: Entry, allowance: Allowance | None, zips: int) -> None:
        """`zips` counts a student's zips around this folder, and `allowance` is what they share."""
        paths = sorted(folder.path.iterdir())
        folder.is_folder, folder.is_repository = True, any(path.name == ".git" for path in paths)
        folder.problem = self._not_unpacked.get(folder.path, "")
        for path in paths:
            if is_clutter(path.name):
                continue
            entry = Entry(folder.name / path.name, path)
            try:
                entry.is_installation = _is_installation(path)
                if not entry.is_installation:
                    self._read(entry, allowance, zips)
            except InputError as error:
                entry.problem = str(error)
            except OSError as error:
                entry.problem = f"{error.strerror}."
            folder.children.append(entry)

    def _read(self, entry: Entry, allowance: Allowance | None, zips: int) -> None:
        path, depth = entry.path, len(entry.name.parts)
        if path.is_dir():
            if depth > MAX_FOLDER_DEPTH:
                raise InputError(f"It is more than {MAX_FOLDER_DEPTH} folders deep.")
            if depth == 1 or not path.is_symlink():  # a student's link could lead anywhere
                self.read_folder(entry, allowance, zips)
        elif kind := kind_of(path.name):
            if path in self._not_unpacked:
                raise InputError(self._not_unpacked[path])
            if not path.is_file():
                raise InputError("It is a broken link, or not a regular file.")
            if kind != "zip":
                entry.code = outline_of(path)
                return
            if zips == _MAX_NESTED_ZIPS:
                raise InputError(f"Zips are nested more than {_MAX_NESTED_ZIPS} deep.")
            allowance = allowance or Allowance(parent=self._class_allowance)
            self.open_zip(entry, allowance)
            self.read_folder(entry, allowance, zips + 1)


def _is_installation(path: Path) -> bool:
    """Whether it is a copy of kwviz, whose examples are solutions, or a virtual environment or part of one.

    A student may have made the environment in the very folder of their solution.
    """
    if (path / "pyvenv.cfg").exists():
        return all(is_clutter(each.name) or _is_environment_part(each) for each in path.iterdir())
    return _is_environment_part(path) or (path.name == "kwviz" and (path / "examples").is_dir())


def _is_environment_part(path: Path) -> bool:
    return path.name.lower() in _ENVIRONMENT_PARTS and path.with_name("pyvenv.cfg").exists()
