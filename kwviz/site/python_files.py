"""All that Python needs in the browser: the interpreter, and packages as archives to unpack."""

from collections.abc import Iterator
from hashlib import sha256
from importlib.metadata import distribution
from importlib.resources import files
from io import BytesIO
from pathlib import Path, PurePosixPath
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from kwviz.errors import InputError
from kwviz.site.pyodide_release import OFFICIAL, PINNED, checked_files
from kwviz.site.site_files import SiteFiles

Members = dict[str, bytes]
Entry = dict[str, Any]

_LOADED_AT_START = {"kwviz", "numpy", "scipy"}
# Pyodide lacks these, or has one that asks for far more than kwviz uses.
_COPIED_PACKAGES = ("networkx", "defusedxml", "openpyxl", "et_xmlfile")
_RARE_SCIPY = (
    *("cluster", "fft", "fftpack", "integrate", "interpolate", "io"),
    *("ndimage", "odr", "optimize", "signal", "stats"),
)
_NOT_FOR_THE_BROWSER = ("kwviz/ui/", "kwviz/cli/", "kwviz/site/licences/")
_UNUSED_FOLDERS = {"tests", "__pycache__", ".."}
_UNUSED_SUFFIXES = {".pyi", ".pxd", ".pyx", ".h", ".c", ".a"}
_ABOUT_THE_INSTALL = {"RECORD", "INSTALLER", "REQUESTED", "direct_url.json"}


def python_files(site_files: SiteFiles, runtime: Path | None) -> dict[str, Any]:
    """Add the files, and describe them for `web/site/load-pyodide.js`."""
    core, wheels = _official_runtime() if runtime is None else _copy_runtime(site_files, runtime)
    packages = {"kwviz": _kwviz_files()} | {name: _installed_files(name) for name in _COPIED_PACKAGES}
    archives = [*wheels, *(_add_archive(site_files, [name], members) for name, members in packages.items())]
    return {
        "lock": {"info": PINNED["info"], "packages": {}},
        "core": core,
        # No such file exists: this names an entry of the browser's cache that holds for just these files.
        "bytecode": f"bytecode-{sha256(repr((core, archives)).encode()).hexdigest()[:12]}",
        "atStart": [archive for archive in archives if _LOADED_AT_START.intersection(archive["modules"])],
        "onDemand": [archive for archive in archives if _LOADED_AT_START.isdisjoint(archive["modules"])],
    }


def _official_runtime() -> tuple[dict[str, Entry], list[Entry]]:
    core = {role: file | {"url": OFFICIAL + file["file"]} for role, file in PINNED["core"].items()}
    return core, [wheel | {"url": OFFICIAL + wheel["file"]} for wheel in PINNED["wheels"].values()]


def _copy_runtime(site_files: SiteFiles, runtime: Path) -> tuple[dict[str, Entry], list[Entry]]:
    release = checked_files(runtime)
    core = {
        role: site_files.add_checked(file["file"], release[file["file"]])
        for role, file in PINNED["core"].items()
    }
    wheels: list[Entry] = []
    for name, wheel in PINNED["wheels"].items():
        data = release[wheel["file"]]
        if name == "scipy":
            wheels += (_add_archive(site_files, [module], members) for module, members in _scipy_parts(data))
        else:
            wheels.append(site_files.add_checked(f"{name}.zip", data) | {"modules": wheel["modules"]})
    return core, wheels


def _scipy_parts(wheel: bytes) -> Iterator[tuple[str, Members]]:
    with ZipFile(BytesIO(wheel)) as archive:
        rest = {path: archive.read(path) for path in archive.namelist() if _is_used(path)}
    for name in _RARE_SCIPY:
        paths = [path for path in rest if path.startswith(f"scipy/{name}/")]
        yield f"scipy.{name}", {path: rest.pop(path) for path in paths}
    yield "scipy", rest


def _kwviz_files() -> Members:
    package = Path(str(files("kwviz")))
    paths = {f"kwviz/{path.relative_to(package).as_posix()}": path for path in package.rglob("*")}
    return _licence() | {
        name: path.read_bytes()
        for name, path in paths.items()
        if path.is_file() and _is_used(name) and not name.startswith(_NOT_FOR_THE_BROWSER)
    }


def _licence() -> Members:
    return {path: data for path, data in _installed_files("kwviz").items() if ".dist-info/licenses/" in path}


def _installed_files(name: str) -> Members:
    """A package of this environment, with its metadata and licence."""
    paths = distribution(name).files
    if not paths:
        raise InputError(f"The installed {name} does not list its files; install it with pip.")
    return {path.as_posix(): path.read_binary() for path in paths if _is_used(path.as_posix())}


def _is_used(name: str) -> bool:
    path = PurePosixPath(name)
    unused = path.suffix in _UNUSED_SUFFIXES or path.name in _ABOUT_THE_INSTALL or name.endswith("/")
    return not unused and _UNUSED_FOLDERS.isdisjoint(path.parts)


def _add_archive(site_files: SiteFiles, modules: list[str], members: Members) -> Entry:
    """Add a zip file. The same members give the same bytes, so a new build leaves visitors' caches valid."""
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for path in sorted(members):
            archive.writestr(ZipInfo(path), members[path], ZIP_DEFLATED)
    return site_files.add_checked(f"{modules[0].replace('.', '-')}.zip", packed.getvalue()) | {
        "modules": modules
    }
