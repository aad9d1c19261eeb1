"""In the browser: what the imports of the first start compiled is used again, as `__pycache__` would be.

It is run as a script, before kwviz is imported. The build cannot compile for Pyodide's Python.
"""

import marshal
import zipimport
from collections.abc import Callable
from importlib.machinery import SourceFileLoader
from types import CodeType
from typing import Any


def reuse_bytecode(kept: Any) -> Callable[[], bytes | None]:
    """Until the function returned is called, which gives what to keep if nothing was `kept`."""
    compiled: dict[str, CodeType] = marshal.loads(kept.to_bytes()) if kept else {}
    loader: Any = SourceFileLoader
    zipped: Any = zipimport
    usual = loader.source_to_code, zipped._compile_source

    def code_of(path: str, source: bytes) -> CodeType:
        if path not in compiled:
            compiled[path] = compile(source, path, "exec", dont_inherit=True)
        return compiled[path]

    def finish() -> bytes | None:
        loader.source_to_code, zipped._compile_source = usual
        return None if kept else marshal.dumps(compiled)

    loader.source_to_code = lambda _, source, path: code_of(path, source)
    zipped._compile_source = code_of  # the standard library is a zip file
    return finish
