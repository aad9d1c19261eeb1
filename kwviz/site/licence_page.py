"""The site's page of licences, for all the software that the site copies."""

import re
from collections import defaultdict
from collections.abc import Iterator
from html import escape
from importlib.metadata import distribution
from importlib.resources import files
from io import BytesIO
from zipfile import ZipFile

from kwviz.site.pyodide_release import PINNED
from kwviz.site.site_files import SiteFiles

Licence = tuple[str, str, bytes]
"""The software, the name of one of its licence files, and that file's content."""

_LICENCE_FILE = re.compile(r"(LICEN[CS]E|COPYING|NOTICE)[^/]*$")
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>Licences · kwviz</title>
<style>
body {{ max-width: 46em; margin: auto; padding: 1em; font: 16px/1.45 system-ui, sans-serif; }}
summary, pre {{ overflow-wrap: anywhere; }}
summary {{ padding: 0.2em 0; cursor: pointer; }}
pre {{ white-space: pre-wrap; font-size: 13px; }}
</style>
<h1>Licences</h1>
<p>This site is made with kwviz and the software below. Its Python is Pyodide {version}, unchanged, whose
source code is at <a href="https://github.com/pyodide/pyodide">github.com/pyodide/pyodide</a>.</p>
{sections}
</html>
"""


def add_licence_page(site_files: SiteFiles) -> str:
    """Add the page and return its path. Call it once the site has all its archives."""
    sections: defaultdict[str, list[str]] = defaultdict(list)
    for software, name, data in (*_archived(site_files), *_of_bokeh(), *_stored()):
        text = escape(data.decode(errors="replace"), quote=False)
        sections[software].append(f"<details><summary>{escape(name)}</summary><pre>{text}</pre></details>")
    html = "\n".join(f"<h2>{escape(name)}</h2>\n{''.join(sections[name])}" for name in sorted(sections))
    page = _PAGE.format(version=PINNED["version"], sections=html)
    return site_files.add_hashed("licences.html", page.encode())


def _archived(site_files: SiteFiles) -> Iterator[Licence]:
    """The licence files inside the site's Python packages."""
    for path, data in site_files.files.items():
        if path.endswith(".zip"):
            with ZipFile(BytesIO(data)) as archive:
                for name in filter(_LICENCE_FILE.search, archive.namelist()):
                    yield re.split("[-/]", name)[0].lower(), name, archive.read(name)


def _of_bokeh() -> Iterator[Licence]:
    for path in distribution("bokeh").files or ():
        if path.parts[0].endswith(".dist-info") and _LICENCE_FILE.search(path.name):
            yield "bokeh", path.as_posix(), path.read_binary()


def _stored() -> Iterator[Licence]:
    """The texts that the copied files come without. `licences/README.md` says where each is from."""
    for folder in files("kwviz.site").joinpath("licences").iterdir():
        if folder.is_dir():
            for file in sorted(folder.iterdir(), key=lambda file: file.name):
                yield folder.name, file.name.removesuffix(".txt"), file.read_bytes()
