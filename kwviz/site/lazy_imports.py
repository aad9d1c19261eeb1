"""In the browser: a rare package is downloaded when it is first imported."""

import sys
import sysconfig
from collections.abc import Sequence
from hashlib import sha256
from importlib import invalidate_caches
from importlib.abc import MetaPathFinder
from io import BytesIO
from types import ModuleType
from typing import Any
from zipfile import ZipFile

from kwviz.errors import InputError

_ADVICE = "Check your connection, and try again."


class Unavailable(InputError, ImportError):
    """A package could not be downloaded. It is an ImportError too, which libraries may catch."""


class Fetcher(MetaPathFinder):
    """An import hook that downloads a missing package, and unpacks it for the usual finders."""

    def __init__(self, archives: list[dict[str, Any]], downloads: Any, progress: Any) -> None:
        """`downloads` is the object of `web/site/download-cache.js`."""
        self._missing = {module: archive for archive in archives for module in archive["modules"]}
        self._downloads, self._progress = downloads, progress

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> None:
        if archive := self._missing.get(name):
            self._progress(f"Loading {name}…")
            try:
                self._unpack(name, archive)
            finally:
                self._progress("")
            for module in archive["modules"]:
                del self._missing[module]

    def _unpack(self, name: str, archive: dict[str, Any]) -> None:
        fetched = self._downloads.getNow(archive["url"])
        if fetched is None:
            raise Unavailable(f"This needs {name}, which could not be downloaded. {_ADVICE}")
        data = fetched.to_bytes()
        if sha256(data).hexdigest() != archive["sha256"]:
            self._downloads.forget(archive["url"])
            raise Unavailable(f"This needs {name}, which arrived damaged. {_ADVICE}")
        self._downloads.store(archive["url"], fetched)
        with ZipFile(BytesIO(data)) as members:
            members.extractall(sysconfig.get_path("purelib"))
        invalidate_caches()


def fetch_on_demand(archives: Any, downloads: Any, progress: Any) -> None:
    sys.meta_path.insert(0, Fetcher(archives.to_py(), downloads, progress))
