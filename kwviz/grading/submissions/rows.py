"""Decides the rows of a class's table: who the students are, and which of their files to grade."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from kwviz.errors import InputError
from kwviz.files import naming_file_errors
from kwviz.grading.submissions.names import is_paperwork, kind_of, module_name, student_of
from kwviz.grading.submissions.tree import Entry, read_tree

_FILES_SHOWN = 5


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
    """The rows by their paths within the class's folder, and the files that seem to be no student's."""

    rows: dict[str, Row] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)


def find_rows(folder: str, scratch: Path) -> ClassList:
    """The rows for a class's folder or zip. They refer to files that are unpacked below `scratch`."""
    with naming_file_errors(folder) as path:
        path.stat()
        try:
            root = read_tree(path, scratch)
        except InputError as error:
            raise InputError(f"{folder}: {error}") from None
        if not path.is_dir():
            root = _without_wrapper(root)
    found = ClassList()
    _add_class(root, found)
    if not found.rows:
        raise InputError(f"{folder} has no .py file, notebook, zip or folder of a student.")
    return ClassList(dict(sorted(found.rows.items(), key=lambda row: PurePosixPath(row[0]))), found.left_out)


def _without_wrapper(root: Entry) -> Entry:
    """Zipping a class's folder puts that folder at the top of the zip."""
    match root.children:
        case [only] if only.children and not _is_student(only) and not any(map(_has_node, only.children)):
            return only
    return root


def _add_class(folder: Entry, found: ClassList) -> None:
    """Add the rows of a folder in which each file or folder is a student's, or a group of students."""
    named: dict[str, list[Entry]] = defaultdict(list)
    loose = []
    for entry in folder.children:
        if student := student_of(entry.name.name):
            named[student].append(entry)
        else:
            loose.append(entry)
    for entries in named.values():
        found.rows |= _student_rows(entries)
    files = [entry for entry in loose if not entry.is_folder]
    imported = _imported_by(files)
    is_alone = sum(entry.is_folder and _holds_node(entry) for entry in folder.children) == 1
    for entry in loose:
        if module_name(entry.name.name) in imported and _is_helper(entry):
            continue
        if entry.code:
            found.rows[str(entry.name)] = _solution(entry, files)
        elif not entry.is_folder and not entry.problem and _is_enclosure(entry, loose):
            found.left_out.append(str(entry.name))
        elif _is_group(entry, is_alone):
            _add_class(entry, found)
        else:
            found.rows |= _student_rows([entry])


def _is_helper(imported: Entry) -> bool:
    """Whether something that another file imports is a module or package without a solution."""
    return any(each.code for each in imported.walk()) and not _holds_node(imported)


def _is_enclosure(file: Entry, neighbours: list[Entry]) -> bool:
    """Whether a file without code is the lecturer's, or goes with a submission, as ada.pdf with ada.py."""
    name = file.name.name.lower()
    owners = (module_name(each.name.name) for each in neighbours if each.code or each.is_folder)
    return is_paperwork(name) or any(name.startswith((f"{owner}.", f"{owner}_report")) for owner in owners)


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


def _imported_by(entries: list[Entry]) -> set[str]:
    """The modules that these files import. One that imports a library of its own name is no helper."""
    return {
        name for each in entries if each.code for name in each.code.imports - {module_name(each.name.name)}
    }


def _student_rows(handed_in: list[Entry]) -> dict[str, Row]:
    """At least one row for all that one student handed in."""
    entries = [each for entry in handed_in for each in entry.walk()]
    rows: dict[str, Row] = {str(each.name): _solution(each, entries) for each in _files_to_grade(entries)}
    for each in entries:
        if each.problem:
            rows[str(each.name)] = Ungraded("not loaded", f"{each.name.name}: {each.problem}")
    return rows or {str(handed_in[0].name): Ungraded("nothing to grade", _what_is_there(entries))}


def _files_to_grade(entries: list[Entry]) -> Iterator[Entry]:
    """A student's solutions, and the files that seem meant as one, whose rows will say what they lack."""
    outlines = {each: each.code for each in entries if each.code}
    solutions = [each for each, code in outlines.items() if code.has_node]
    imported, imported_by_solutions = _imported_by(entries), _imported_by(solutions)
    passed_on = {name for code in outlines.values() for name in code.takes_node_from}

    def serves_another(file: Entry) -> bool:
        name = module_name(file.name.name)
        return name in passed_on or (name in imported_by_solutions and not outlines[file].yields)

    yield from [each for each in solutions if not serves_another(each)] or solutions
    unused = [each for each in outlines if module_name(each.name.name) not in imported]
    for each in unused:
        is_only_candidate = not solutions and len(unused) == 1 and kind_of(each.name.name) == "python"
        if each not in solutions and (outlines[each].resembles_program or is_only_candidate):
            yield each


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
    return (
        f"No Python file or notebook defines `node(me)`. Handed in: {', '.join(names[:_FILES_SHOWN])}{more}."
    )
