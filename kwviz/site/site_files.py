"""The files of a site, and the folder that they are written to."""

import json
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import Any

from kwviz.errors import InputError
from kwviz.files import PathLike, naming_file_errors, write_atomically

INDEX = "index.html"
_MANIFEST = ".kwviz-site.json"
_GIT_NOTE = "# Git must not convert line endings: the page checks its files' hashes.\n"
# Written where missing, and from then on the user's. The inner one overrules a user's own outer one.
_GIT_ATTRIBUTES = {
    ".gitattributes": _GIT_NOTE
    + "".join(f"/{path} -text\n" for path in (".gitattributes", _MANIFEST, INDEX, "files/**")),
    "files/.gitattributes": f"{_GIT_NOTE}* -text\n",
}


class SiteFiles:
    """The files of a site by path, held in memory until all are made."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}

    def add_at(self, path: str, data: bytes) -> str:
        """Add a file under exactly this path, and return the path."""
        self.files[path] = data
        return path

    def add_hashed(self, name: str, data: bytes) -> str:
        """Add a file under a path that changes with its content, so that a cache can hold it for ever."""
        stem, dot, suffix = name.partition(".")
        return self.add_at(f"files/{stem}-{sha256(data).hexdigest()[:12]}{dot}{suffix}", data)

    def add_checked(self, name: str, data: bytes) -> dict[str, Any]:
        """As `add_hashed`, but return what `web/site/download-cache.js` needs to fetch and check the file."""
        return {"url": self.add_hashed(name, data), "size": len(data), "sha256": sha256(data).hexdigest()}

    def write(self, folder: PathLike) -> None:
        """Replace the files of an earlier build, and no others. The index comes last."""
        earlier = files_of_earlier_build(folder)
        with naming_file_errors(folder) as root:
            for path in self.files.keys() - earlier:
                if (root / path).exists():
                    raise InputError(f"{root / path} is not from `kwviz site`; move it, and build again.")
            root.mkdir(parents=True, exist_ok=True)
            # First, so that a build that is cut short can be repeated.
            _write_manifest(root, earlier | self.files.keys())
            _write_git_attributes(root)
            for path in sorted(self.files, key=lambda path: path == INDEX):
                (root / path).parent.mkdir(parents=True, exist_ok=True)
                write_atomically(root / path, [self.files[path]])
            for path in earlier - self.files.keys():
                (root / path).unlink(missing_ok=True)
            _write_manifest(root, set(self.files))


def files_of_earlier_build(folder: PathLike) -> set[str]:
    """The files that an earlier build wrote there. Any other folder must be empty but for Git's files."""
    with naming_file_errors(folder) as root:
        if not root.exists() or all(path.name in (".git", ".gitattributes") for path in root.iterdir()):
            return set()
        try:
            paths = json.loads((root / _MANIFEST).read_text(encoding="utf-8"))["files"]
            if all(_is_inside(root, path) for path in paths):
                return set(paths)
        except (OSError, ValueError, KeyError, TypeError):
            pass
    raise InputError(f"{folder} has files that `kwviz site` did not write; choose a new or empty folder.")


def _is_inside(root: Path, path: str) -> bool:
    return not PurePosixPath(path).is_absolute() and (root / path).resolve().is_relative_to(root.resolve())


def _write_git_attributes(root: Path) -> None:
    for path, text in _GIT_ATTRIBUTES.items():
        if not (root / path).exists():
            (root / path).parent.mkdir(exist_ok=True)
            write_atomically(root / path, [text.encode()])


def _write_manifest(root: Path, paths: set[str]) -> None:
    write_atomically(root / _MANIFEST, [json.dumps({"files": sorted(paths)}, indent=1).encode()])
