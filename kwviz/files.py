"""Reading and writing whole files, with errors that name the file."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

from kwviz.errors import InputError

PathLike = str | os.PathLike[str]


@contextmanager
def file_errors_named(path: PathLike) -> Iterator[Path]:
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
    """Whatever goes wrong, `path` holds either its old content or all of the new."""
    with file_errors_named(path) as given:
        if given.exists() and not given.is_file():  # a pipe or device cannot be replaced
            with given.open("wb") as file:
                file.writelines(pieces)
            return
        target = given.resolve()
        draft = target.with_name(f".{uuid4().hex}.part")
        try:
            with draft.open("xb") as file:
                file.writelines(pieces)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
