"""What the site's editor needs: Ace, and the programs to start from."""

import re
from importlib.resources import files
from pathlib import Path
from typing import Any

import panel

from kwviz.errors import InputError
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS
from kwviz.site.editor_commands import PROGRAM_FILE, REFERENCE_TITLES
from kwviz.site.site_files import SiteFiles

ACE_FOLDER = Path(panel.__file__).parent / "dist" / "bundled" / "aceplot"
_ACE_FILES = ("ace.js", "mode-python.js")
_ACE_CREDIT = (
    b"/*! Ace, (c) Ajax.org B.V., BSD licence: https://github.com/ajaxorg/ace/blob/master/LICENSE */"
)
_ADVICE = """\
Run shows it, Grade checks it, and Hunt breaks it.
For the pseudocode, choose Algorithm 2 under Settings,
and open Listing.
"""


def editor_files(site_files: SiteFiles, starter: str | None) -> dict[str, Any]:
    """The `editor` entry of the site's config. `starter` is the text of the lecturer's own."""
    examples = [(each.title, _example(each.module)) for each in EXAMPLE_PROGRAMS.values()]
    return {
        "ace": site_files.add_hashed("ace.js", _ace()),
        "file": PROGRAM_FILE,
        "originals": [("Starter", _starter() if starter is None else starter), *examples],
        "references": list(REFERENCE_TITLES.items()),
    }


def _example(module: str) -> str:
    return files("kwviz").joinpath("examples", f"{module}.py").read_text(encoding="utf-8")


def _starter() -> str:
    return re.sub(r"(?s)Check it:.*?under Algorithm 2\.\n", _ADVICE, _example("starter"))


def _ace() -> bytes:
    for folder in sorted(ACE_FOLDER.glob("*/src-min-noconflict")):
        if all((folder / name).is_file() for name in _ACE_FILES):
            return b"\n;".join([_ACE_CREDIT, *((folder / name).read_bytes() for name in _ACE_FILES)])
    raise InputError(
        f"The editor needs Panel's copy of Ace, but {ACE_FOLDER} has no {' and '.join(_ACE_FILES)}. "
        "Install Panel again, with pip."
    )
