"""In the browser: what the imports of the first start compiled is used again, as `__pycache__` would be.

It is run as a script, before kwviz is imported. The build cannot compile for Pyodide's Python.
"""

import marshal
import zipimport
from collections.abc import Callable
from importlib.machinery import SourceFileLoader
from types import CodeType
from typing import Any


def reuse_bytecode(cached: Any) -> Callable[[], bytes | None]:
    """Have imports use the `cached` bytecode, until the function that this returns is called.

    That function gives the bytecode to cache, if there was none.
    """
    compiled: dict[str, CodeType] = marshal.loads(cached.to_bytes()) if cached else {}
    loader: Any = SourceFileLoader
    zipped: Any = zipimport
    usual = loader.source_to_code, zipped._compile_source

    def code_of(path: str, source: bytes) -> CodeType:
        if path not in compiled:
            compiled[path] = compile(source, path, "exec", dont_inherit=True)
        return compiled[path]

    def finish() -> bytes | None:
        loader.source_to_code, zipped._compile_source = usual
        return None if cached else marshal.dumps(compiled)

    loader.source_to_code = lambda _, source, path: code_of(path, source)
    zipped._compile_source = code_of  # the standard library is a zip file
    return finish
