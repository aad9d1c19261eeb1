"""The release of Pyodide that a site runs on, and the check of a copy of it.

`pyodide.json` repeats the lock file's entries for the wheels that kwviz needs. It adds their sizes, and the
hashes of the interpreter's own files, which a lock file lacks.
"""

import json
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from typing import Any

from kwviz.errors import InputError
from kwviz.files import naming_file_errors

PINNED: dict[str, Any] = json.loads(files("kwviz.site").joinpath("pyodide.json").read_text(encoding="utf-8"))
NEEDED: list[dict[str, Any]] = [*PINNED["core"].values(), *PINNED["wheels"].values()]
OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{PINNED['version']}/full/"
LOCK = "pyodide-lock.json"
_ADVICE = f"Give the folder of Pyodide's full release {PINNED['version']}, unpacked."


def checked_files(folder: Path) -> dict[str, bytes]:
    """The files that a site needs from an unpacked release, by name."""
    _check_lock(folder)
    found = {}
    for entry in NEEDED:
        found[entry["file"]] = data = _read(folder, entry["file"])
        if sha256(data).hexdigest() != entry["sha256"]:
            raise InputError(
                f"{folder / entry['file']} is damaged, altered or from another version: "
                f"its SHA-256 is not the release's. {_ADVICE}"
            )
    return found


def _check_lock(folder: Path) -> None:
    text = _read(folder, LOCK)
    try:
        locked = {name: package["sha256"] for name, package in json.loads(text)["packages"].items()}
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(f"{folder / LOCK} is not a lock file of Pyodide. {_ADVICE}") from None
    for name, wheel in PINNED["wheels"].items():
        if locked.get(name) != wheel["sha256"]:
            raise InputError(f"{folder / LOCK} is from another version: its {name} differs. {_ADVICE}")


def _read(folder: Path, name: str) -> bytes:
    with naming_file_errors(folder / name) as path:
        if not path.is_file():
            raise InputError(f"{folder} has no {name}. {_ADVICE}")
        return path.read_bytes()
