"""Imports point one way."""

import ast
import subprocess
import sys
from pathlib import Path

import kwviz

PACKAGE = Path(kwviz.__file__).parent
LAYERS = [
    {"arrays", "errors", "shell_quoting", "thread_warnings"},
    {"jobs"},
    {"files", "text", "web", "pool"},
    {"graphs"},
    {"formats", "model"},
    {"proof"},
    {"algorithms"},
    {"programs"},
    {"simulation"},
    {"analysis", "experiments"},
    {"scenario", "playback"},
    {"sweeps", "grading", "lessons"},
    {"export"},
    {"workbench"},
    {"ui"},
    {"site"},
    {"cli", "__init__"},
    {"__main__", "examples"},
]
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}
UI_LIBRARIES = {"panel", "panel_material_ui", "param", "bokeh", "holoviews"}


def imports():
    """(file, its part of the package, the dotted name split up) for every import, lazy ones too."""
    for path in sorted(PACKAGE.rglob("*.py")):
        file = path.relative_to(PACKAGE)
        part = file.parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert not getattr(node, "level", 0), f"{file} has a relative import"
                prefix = node.module.split(".") if isinstance(node, ast.ImportFrom) else []
                yield from ((str(file), part, prefix + alias.name.split(".")) for alias in node.names)


def test_a_part_imports_only_from_lower_layers():
    uses = {
        (file, part, name[1] if name[1:] and name[1] in HEIGHT else "__init__")
        for file, part, name in imports()
        if name[0] == "kwviz"
    }
    assert uses
    assert [(file, used) for file, part, used in uses if used != part and HEIGHT[used] >= HEIGHT[part]] == []


def test_the_core_names_no_ui_library():
    core = [(file, name[0]) for file, part, name in imports() if HEIGHT[part] < HEIGHT["export"]]
    assert [(file, library) for file, library in core if library in UI_LIBRARIES] == []


def test_importing_kwviz_or_its_command_loads_no_slow_library():
    code = "import sys, kwviz, kwviz.cli; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "kwviz.simulation" in loaded
    assert loaded & UI_LIBRARIES == set()
    assert loaded & {"pandas", "tqdm", "distributed", "filelock", "multiprocessing", "kwviz.pool"} == set()
