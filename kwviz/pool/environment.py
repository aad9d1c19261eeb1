"""The environment of every Python process that runs a user's program for kwviz."""

import os
import sys
from pathlib import Path


def child_environment() -> dict[str, str]:
    """Ours, so that the child imports what we do; but with UTF-8, as a Windows code page cannot print Δ."""
    return os.environ | {
        "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
        "PYTHONUTF8": "1",
        "PYTHONIOENCODING": "utf-8:backslashreplace",  # the user's own setting would overrule PYTHONUTF8
    }
