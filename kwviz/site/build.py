"""Builds the files of a static site."""

import json
import os
from base64 import b64encode
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

from kwviz.files import naming_file_errors
from kwviz.graphs.network import Network
from kwviz.lessons import FOLDER_VARIABLE, lesson_files_in, load_lesson
from kwviz.scenario import Scenario
from kwviz.site.editor_files import editor_files
from kwviz.site.licence_page import add_licence_page
from kwviz.site.python_files import python_files
from kwviz.site.recordings import recordings
from kwviz.site.site_files import INDEX, SiteFiles
from kwviz.ui.charts import blank_charts
from kwviz.web import SITE_STYLES, bundle, script_json, stylesheet
from kwviz.workbench.store import Store

# One file, so that the opening run plays after a single request.
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="description" content="Watch a distributed algorithm run, with its proof checked beside it.">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>body {{ margin: 0; }}
{styles}</style>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="site">{config}</script>
<script type="module">{script}</script>
</body>
</html>
"""


def build(given: Scenario | Network | None, starter: str | None, runtime: Path | None) -> SiteFiles:
    """All the files of a site, with the course and any lessons in the folder that the environment names."""
    site_files = SiteFiles()
    site_files.add_at(".nojekyll", b"")  # or GitHub Pages would run its own builder over the files
    store = Store.welcome() if given is None else Store(given)
    config = {
        "python": python_files(site_files, runtime),
        "worker": site_files.add_checked("worker.js", bundle("site/python-worker.js").encode()),
        "editor": editor_files(site_files, starter),
        "lessons": _extra_lessons(site_files),
        "bokeh": site_files.add_hashed(
            "bokeh.js", (files("bokeh") / "server/static/js/bokeh.min.js").read_bytes()
        ),
        "charts": blank_charts(),
        **recordings(site_files, store),
    }
    config["licences"] = add_licence_page(site_files)
    site_files.add_at(INDEX, _page(config, "" if given is None else store.network.name))
    return site_files


def _page(config: dict[str, Any], graph_name: str) -> bytes:
    return _PAGE.format(
        title=escape(" · ".join(filter(None, (graph_name, "kwviz")))),
        styles=stylesheet(*SITE_STYLES),
        config=script_json(config),
        script=bundle("site/site.js"),
    ).encode(errors="backslashreplace")


def _extra_lessons(site_files: SiteFiles) -> str | None:
    """Add a teacher's lessons and the graphs that they name, and nothing else of their folder."""
    if not (folder := os.environ.get(FOLDER_VARIABLE)):
        return None
    packed = {}
    for path in lesson_files_in(folder).values():
        for name in (path.name, *load_lesson(path).graph_files):
            with naming_file_errors(path.parent / name) as file:
                packed[name] = b64encode(file.read_bytes()).decode()
    return site_files.add_hashed("lessons.json", json.dumps(packed).encode())
