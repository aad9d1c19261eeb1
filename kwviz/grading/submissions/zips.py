"""Unpacks a zip that anyone may have made, within limits."""

import re
import shutil
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from kwviz.errors import InputError
from kwviz.grading.submissions.names import is_clutter

MAX_FOLDER_DEPTH = 40
_SHORTENED_BYTES = 150
_ENCRYPTED_FLAG, _UTF8_FLAG = 0x1, 0x800
_DAMAGE = (BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)


@dataclass
class Allowance:
    """How much may be unpacked. A student's zip shares one with all the zips inside it."""

    megabytes: int = 100
    files: int = 5_000
    parent: "Allowance | None" = None
    """That of the class's zip, from which the same is spent."""
    used_bytes: int = 0
    used_files: int = 0

    def spend(self, size: int, files: int) -> None:
        if self.used_bytes + size > self.megabytes * 10**6:
            raise InputError(f"It unpacks to more than {self.megabytes:,} MB.")
        if self.used_files + files > self.files:
            raise InputError(f"It holds more than {self.files:,} files and folders.")
        if self.parent:
            try:
                self.parent.spend(size, files)
            except InputError as error:
                raise InputError(f"The class's zip exceeds its limit with this one. {error}") from None
        self.used_bytes += size
        self.used_files += files


def unpack(file: Path, folder: Path, allowance: Allowance) -> dict[Path, str]:
    """Unpack all but the clutter. Return the files and folders that are incomplete, each with the reason.

    Raises InputError if the zip as a whole is refused. A link becomes a plain file.
    """
    try:
        with ZipFile(file) as archive:
            members = [(_path_parts(member), member) for member in archive.infolist()]
            files = {
                parts: member
                for parts, member in members
                if parts and not _is_folder(member) and not any(map(is_clutter, parts))
            }
            folders = {
                parts[:end]
                for parts, member in members
                for end in range(1, len(parts) + 1 if _is_folder(member) else len(parts))
                if not any(map(is_clutter, parts[: end - 1]))  # an empty .git still marks a repository
            }
            # In a submodule or worktree, .git is a file.
            folders |= {
                parts
                for parts, _ in members
                if parts[-1:] == (".git",) and not any(map(is_clutter, parts[:-1]))
            }
            # zipfile reads no more of a member than the size that it declares.
            allowance.spend(sum(member.file_size for member in files.values()), len(files) + len(folders))
            return _write(archive, folder, sorted(folders), files)
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("It is damaged, or is not a zip.") from None
    except OSError as error:
        raise InputError(f"It cannot be unpacked: {error.strerror}.") from None


def _write(
    archive: ZipFile, top: Path, folders: list[tuple[str, ...]], files: dict[tuple[str, ...], ZipInfo]
) -> dict[Path, str]:
    """Write the folders, outer ones first, and the files. One that fails affects only its own folder."""
    places: dict[tuple[str, ...], Path] = {(): top}
    problems = {}
    numbers = count(2)
    for parts, member in [*((parts, None) for parts in folders), *files.items()]:
        if (parent := places.get(parts[:-1])) is None:
            continue
        try:
            if member is None:
                places[parts] = _create(parent, parts[-1], Path.mkdir, numbers)
            else:
                path = _create(parent, parts[-1], lambda path: path.touch(exist_ok=False), numbers)
                if why := _extract(archive, member, path):
                    problems[path] = why
        except OSError as error:
            problems[parent] = f"{parts[-1]!r:.80} cannot be unpacked: {error.strerror}."
    return problems


def _create(folder: Path, name: str, make: Callable[[Path], None], numbers: Iterator[int]) -> Path:
    """Make a new file or folder. If its name is taken or too long, it is shortened and numbered."""
    with suppress(OSError):
        make(folder / name)
        return folder / name
    ending = found[0] if (found := re.search(r"(\.\w{1,5}){1,2}$", name)) else ""
    stem = name.removesuffix(ending).encode()[:_SHORTENED_BYTES].decode(errors="ignore")
    while True:
        with suppress(FileExistsError):
            make(path := folder / f"{stem} ({next(numbers)}){ending}")
            return path


def _is_folder(member: ZipInfo) -> bool:
    return member.filename.endswith(("/", "\\"))


def _path_parts(member: ZipInfo) -> tuple[str, ...]:
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):  # macOS writes UTF-8 without saying so
            name = name.encode("cp437").decode("utf-8")
    parts = [part for part in re.split(r"[/\\]", name) if part not in ("", ".")]
    if ".." in parts or (parts and re.match(r"[/\\]|[A-Za-z]:[/\\]", name)):
        raise InputError(f"It has a path that leads out of it: {name!r:.80}.")
    if len(parts) > MAX_FOLDER_DEPTH:
        raise InputError(f"Its folders are nested more than {MAX_FOLDER_DEPTH} deep.")
    if sys.platform == "win32":
        return tuple(re.sub(r'[<>:"|?*]|[. ]$', "_", part) for part in parts)
    return tuple(parts)


def _extract(archive: ZipFile, member: ZipInfo, path: Path) -> str | None:
    """Write one file, or say why its content cannot be had."""
    with path.open("wb") as target:
        if member.flag_bits & _ENCRYPTED_FLAG:
            return "It is locked with a password."
        if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # the others expand without bound
            return "It is compressed with another method than Deflate; unpack its zip by hand."
        try:
            with archive.open(member) as source:
                shutil.copyfileobj(source, target)
        except _DAMAGE:
            return "It is damaged in its zip."
    return None
