"""Loads a solution so that it can import the modules that came with it."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from tempfile import TemporaryDirectory

from kwviz.errors import InputError
from kwviz.files import naming_file_errors
from kwviz.grading.submissions.names import kind_of, module_name
from kwviz.grading.submissions.notebook_program import load_notebook
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program


@contextmanager
def loaded_solution(
    file: str, folders: Sequence[str] = (), modules: Sequence[str] = ()
) -> Iterator[tuple[Program, str]]:
    """The program of a Python file or notebook, and a note on what went wrong on the way, if anything did.

    Meanwhile imports find the libraries first, then what is beside it or in `folders`, and then `modules`.
    """
    with naming_file_errors(file) as path:
        path.stat()
    with TemporaryDirectory(ignore_cleanup_errors=True) as written_modules:
        old_path, finder = sys.path[:], _RenamedModules(modules)
        sys.path += [written_modules, str(path.absolute().parent), *folders]
        sys.meta_path.append(finder)
        try:
            yield _load(file, Path(written_modules))
        finally:
            sys.path[:] = old_path
            sys.meta_path.remove(finder)


def _load(file: str, written_modules: Path) -> tuple[Program, str]:
    if kind_of(file) != "notebook":
        return Program.load(file), ""
    with naming_file_errors(file) as path:
        try:
            return load_notebook(path, written_modules)
        except ProgramError:
            raise
        except InputError as error:
            raise InputError(f"{path.name}: {error}") from None


class _RenamedModules(MetaPathFinder):
    """Finds `helper` in HELPER.PY, in helper.py.txt, or in a file with a student's name put in front."""

    def __init__(self, files: Sequence[str]) -> None:
        self._files = {module_name(Path(file).name): file for file in files}

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if file := self._files.get(fullname.lower()):
            return spec_from_file_location(fullname, file, loader=SourceFileLoader(fullname, file))
        return None
