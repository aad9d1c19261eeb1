"""Decides the rows of a class's table: who the students are, and which of their files to grade.

Every file is accounted for: by a row, as a helper that a solution imports, or as left out, which is told.
Code is left out only if it cannot be another student's.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from kwviz.errors import InputError
from kwviz.files import naming_file_errors
from kwviz.grading.submissions.imports import Modules
from kwviz.grading.submissions.names import is_paperwork, is_project_file, kind_of, module_name, student_of
from kwviz.grading.submissions.tree import Entry, read_tree

_FILES_SHOWN = 5
_OTHER_ARCHIVES = (".rar", ".7z", ".tar", ".gz", ".tgz")


@dataclass(frozen=True)
class Solution:
    """A file to grade, with the arguments of `loaded_solution`."""

    file: str
    folders: list[str]
    modules: list[str]


@dataclass(frozen=True)
class Ungraded:
    """A submission whose row is known without running anything."""

    result: str
    message: str


Row = Solution | Ungraded


@dataclass
class ClassList:
    """What became of a class's files, by their paths within its folder."""

    rows: dict[str, Row] = field(default_factory=dict)
    helpers: set[str] = field(default_factory=set)
    left_out: list[str] = field(default_factory=list)
    """All the rest. A folder stands for everything in it."""


def find_rows(folder: str, scratch: Path) -> ClassList:
    """The rows for a class's folder or zip. They refer to files that are unpacked below `scratch`."""
    with naming_file_errors(folder) as path:
        path.stat()
        try:
            root = read_tree(path, scratch)
        except InputError as error:
            raise InputError(f"{folder}: {error}") from None
    found = ClassList()
    _add_class(root, found)
    if not found.rows:
        raise InputError(f"{folder} has no .py file, notebook, zip or folder of a student.")
    rows = dict(sorted(found.rows.items(), key=lambda row: PurePosixPath(row[0])))
    return ClassList(rows, found.helpers, [str(each.name) for each in _left_out(root, found)])


def _left_out(entry: Entry, found: ClassList) -> list[Entry]:
    """What is neither in a row nor a helper."""
    if entry.problem and entry.children:  # its row is only about what could not be unpacked
        return [each for child in entry.children for each in _left_out(child, found)]
    if str(entry.name) in found.rows or str(entry.name) in found.helpers:
        return []
    below = [each for child in entry.children for each in _left_out(child, found)]
    return [entry] if below == entry.children else below


def _add_class(folder: Entry, found: ClassList) -> None:
    """Add the rows of a folder in which each file or folder is a student's, or a group of students."""
    if folder.problem:
        found.rows[str(folder.name)] = _not_loaded(folder)
    named: dict[str, list[Entry]] = defaultdict(list)
    loose = []
    for entry in folder.children:
        if student := student_of(entry.name.name):
            named[student].append(entry)
        else:
            loose.append(entry)
    for entries in named.values():
        _add_submission(entries, found)
    files = [entry for entry in loose if not entry.is_folder]
    modules = Modules((each for entry in loose for each in entry.walk()), anywhere=False)
    imported = modules.imported_by(filter(_has_node, files))
    found.helpers |= {str(each.name) for each in imported}
    submissions = [
        entry for entry in loose if not _is_helper(entry, imported) and not _is_side_file(entry, loose)
    ]
    is_alone = sum(entry.is_folder and _holds_node(entry) for entry in folder.children) == 1
    # Beside one group of students' folders, another may have too few solutions to be known by them.
    has_groups = any(_has_only_folders(entry) and _is_group(entry, is_alone) for entry in submissions)
    for entry in submissions:
        is_wrapper = len(submissions) == 1 and not named and _may_wrap_class(entry)
        if entry.code:
            found.rows[str(entry.name)] = _solution(entry, files)
        elif is_wrapper or _is_group(entry, is_alone) or (has_groups and _has_only_folders(entry)):
            _add_class(entry, found)
        else:
            _add_submission([entry], found)


def _is_helper(entry: Entry, imported_files: set[Entry]) -> bool:
    """Whether it is a module or package that a solution imports, and has no solution itself."""
    return not imported_files.isdisjoint(entry.walk()) and not _holds_node(entry)


def _is_side_file(entry: Entry, neighbours: list[Entry]) -> bool:
    """Whether it has no code and is the lecturer's, or goes with a submission, as ada.pdf with ada.py."""
    if entry.code or entry.is_folder or entry.problem:
        return False
    name = entry.name.name.lower()
    owners = (module_name(each.name.name) for each in neighbours if each.code or each.is_folder)
    return (
        entry.is_installation
        or is_paperwork(name)
        or any(name.startswith((f"{owner}.", f"{owner}_report")) for owner in owners)
    )


def _may_wrap_class(folder: Entry) -> bool:
    """Whether a class's only submission may be the class itself, as when its folder was zipped."""
    has_parts = len(folder.children) > 1 or any(child.is_folder for child in folder.children)
    return has_parts and not _is_student(folder)


def _has_only_folders(entry: Entry) -> bool:
    """Whether it has the shape of a group: several folders, no loose file, and no student's name."""
    children = entry.children
    return len(children) > 1 and all(child.is_folder for child in children) and not _is_student(entry)


def _is_student(entry: Entry) -> bool:
    """Whether Moodle, Canvas or GitHub Classroom made it for one student."""
    return entry.is_repository or student_of(entry.name.name) is not None


def _is_group(folder: Entry, is_alone: bool) -> bool:
    """Whether a folder holds several students' work. `is_alone`: no folder beside it has a solution.

    In doubt it does, since a row too many is seen and a missing one is not.
    """
    if sum(map(_is_student, folder.children)) > 1 and not student_of(folder.name.name):
        return True
    if _is_student(folder):
        return False
    solved = [child for child in folder.children if _holds_node(child)]
    if sum(child.is_folder or is_alone for child in solved) > 1:
        return True
    return len(solved) == 1 and _is_group(solved[0], is_alone)


def _has_node(entry: Entry) -> bool:
    return entry.code is not None and entry.code.has_node


def _holds_node(entry: Entry) -> bool:
    return any(map(_has_node, entry.walk()))


def _add_submission(handed_in: list[Entry], found: ClassList) -> None:
    """Add at least one row for what seems to be one student's work."""
    entries = [each for entry in handed_in for each in entry.walk()]
    modules = Modules(entries, anywhere=True)
    helpers = modules.imported_by(filter(_has_node, entries))
    found.helpers |= {str(each.name) for each in helpers}
    others = [each for each in entries if each.code and not _has_node(each) and each not in helpers]
    # Loose files may only look like Canvas's, as hw_2024_001_ada.py and hw_2024_002_bob.py do.
    is_one_student = all(entry.is_folder and _is_student(entry) for entry in handed_in)
    files = [*_solutions(entries, modules), *_attempts(others, modules, is_one_student)]
    if not files and len(others) == 1 and kind_of(others[0].name.name) == "python":
        files = others
    rows: dict[str, Row] = {str(each.name): _solution(each, entries) for each in files}
    rows |= {str(each.name): _not_loaded(each) for each in entries if each.problem}
    found.rows |= rows or {str(handed_in[0].name): Ungraded("nothing to grade", _what_is_there(entries))}


def _solutions(entries: list[Entry], modules: Modules) -> list[Entry]:
    """The files with a `node`, but for those that only serve another."""
    outlines = {each: each.code for each in entries if each.code and each.code.has_node}
    serving = {each for each in modules.imported_by(outlines) if each.code and not each.code.yields}
    for each, code in outlines.items():
        serving |= modules.meant_by(each, code.takes_node_from)
    return [each for each in outlines if each not in serving] or list(outlines)


def _attempts(files: list[Entry], modules: Modules, is_one_student: bool) -> Iterator[Entry]:
    """Those of some files without `node` that may be meant as a solution. Their rows say what they lack."""
    imported = modules.imported_by(files)
    for file in files:
        resembles_program = file.code is not None and file.code.resembles_program
        if is_one_student:
            if resembles_program and file not in imported:
                yield file
        elif resembles_program or not _supports_solution(file, modules):
            yield file


def _supports_solution(file: Entry, modules: Modules) -> bool:
    """Whether it tests or plots a solution, or is part of a project around one."""
    return is_project_file(file.name.name) or any(map(_has_node, modules.imported_by([file])))


def _not_loaded(entry: Entry) -> Ungraded:
    return Ungraded("not loaded", f"{entry.name.name}: {entry.problem}" if entry.name.name else entry.problem)


def _solution(file: Entry, entries: list[Entry]) -> Solution:
    folders = [each for each in entries if each.is_folder and each.name in file.name.parents]
    modules = [each for each in entries if each.code and kind_of(each.name.name) == "python"]
    modules.sort(key=lambda each: each.name.parent == file.name.parent)  # the last of one name counts
    return Solution(
        str(file.path), [str(each.path) for each in reversed(folders)], [str(each.path) for each in modules]
    )


def _what_is_there(entries: list[Entry]) -> str:
    names = [each.name.name for each in entries if not each.is_folder]
    if not names:
        return "It is empty."
    more = f" and {len(names) - _FILES_SHOWN:,} more" if len(names) > _FILES_SHOWN else ""
    listed = ", ".join(names[:_FILES_SHOWN]) + more
    text = f"No Python file or notebook defines `node(me)`. Handed in: {listed}."
    has_other_archive = any(name.lower().endswith(_OTHER_ARCHIVES) for name in names)
    return f"{text} Of archives, only zips are opened." if has_other_archive else text
