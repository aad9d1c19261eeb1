"""Reading and writing whole files, with errors that name the file."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

from kwviz.errors import InputError

PathLike = str | os.PathLike[str]


@contextmanager
def naming_file_errors(path: PathLike) -> Iterator[Path]:
    """Turn the operating system's complaints about `path` into InputError."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {type(path).__name__}.")
    if "\0" in str(path):
        raise InputError(f"{path!r} is not a possible file name.")
    try:
        yield Path(os.path.expanduser(path))  # noqa: PTH111 - Path's raises for an unknown user
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None


def write_atomically(path: PathLike, pieces: Iterable[bytes]) -> None:
    """Write a file so that, whatever goes wrong, it holds either its old content or all of the new."""
    with naming_file_errors(path) as file_path:
        if file_path.exists() and not file_path.is_file():  # a pipe or device cannot be replaced
            with file_path.open("wb") as file:
                file.writelines(pieces)
            return
        target = file_path.resolve()
        temporary = target.with_name(f".{uuid4().hex}.part")
        try:
            with temporary.open("xb") as file:
                file.writelines(pieces)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                temporary.chmod(target.stat().st_mode)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
