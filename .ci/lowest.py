"""Prints pip constraints that hold each dependency to its lower bound in pyproject.toml."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"] + project["optional-dependencies"]["cluster"]:
    if not (bound := re.match(r"([\w.-]+)>=([\d.]+)", requirement)):
        sys.exit(f"pyproject.toml: {requirement!r} must start with a lower bound, as in name>=1.2.")
    print(f"{bound[1]}=={bound[2]}")
