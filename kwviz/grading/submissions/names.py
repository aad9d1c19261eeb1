"""What the name of a handed-in file says about it."""

import re
from typing import Literal

Kind = Literal["python", "notebook", "zip"]

_KINDS: dict[str, Kind] = {"py": "python", "ipynb": "notebook", "zip": "zip"}
# Editors and mail programs add .txt. Browsers and Canvas number a second copy.
_ENDING = re.compile(r"(?:-\d+| ?\(\d+\))?\.(py|ipynb|zip)(?:(?:-\d+| ?\(\d+\))?\.txt)?$", re.IGNORECASE)
_STUDENT_PREFIXES = (
    re.compile(r"(.+?_\d+)_assignsubmission_[a-z]+_?"),  # Moodle
    re.compile(r"([^\W_][^_\s]*)(?:_LATE|_late)?(_\d{3,})_(?:\d{3,}_|(?=text\.|link\.))"),  # Canvas
)
_CLUTTER = {"__macosx", "__pycache__", "site-packages", "node_modules", "thumbs.db", "desktop.ini"}
_PAPERWORK = re.compile(r"readme.*|license|makefile|index\.html|.*\.(csv|tsv|xlsx?|ods|json|log|md|txt)")


def kind_of(name: str) -> Kind | None:
    """How to look for a solution in a file, or None if it cannot hold one."""
    return _KINDS[ending[1].lower()] if (ending := _ENDING.search(name)) else None


def is_clutter(name: str) -> bool:
    """Whether a tool made this file or folder: hidden ones, as Jupyter's checkpoints are, and caches."""
    return name.startswith((".", "~$")) or name.lower() in _CLUTTER


def is_paperwork(name: str) -> bool:
    """Whether a file that lies among the submissions is likely the lecturer's, as a table of marks is."""
    return kind_of(name) is None and bool(_PAPERWORK.fullmatch(name.lower()))


def is_project_file(name: str) -> bool:
    """Whether Python's tools prescribe this file's name, so that it is nobody's answer."""
    return name in ("__init__.py", "conftest.py", "setup.py")


def student_of(name: str) -> str | None:
    """The student whom Moodle or Canvas named at the start of a file's or folder's name."""
    return "".join(prefix.groups()) if (prefix := _student_prefix(name)) else None


def module_name(name: str) -> str:
    """The name, in lower case, by which its author would import a file or folder."""
    prefix = _student_prefix(name)
    return _ENDING.sub("", name[prefix.end() :] if prefix else name).lower()


def _student_prefix(name: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.match(name) for pattern in _STUDENT_PREFIXES)), None)
