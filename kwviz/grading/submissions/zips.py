"""Unpacks a zip that anyone may have made, within limits."""

import re
import shutil
import sys
import zlib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from kwviz.errors import InputError
from kwviz.grading.submissions.names import is_clutter

MAX_FOLDER_DEPTH = 40
_ENCRYPTED_FLAG, _UTF8_FLAG = 0x1, 0x800
_DAMAGE = (BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)


@dataclass
class Allowance:
    """How much may be unpacked. A student's zip shares one with all the zips inside it."""

    megabytes: int = 100
    files: int = 5_000
    used_bytes: int = 0
    used_files: int = 0

    def spend(self, size: int, files: int) -> None:
        if self.used_bytes + size > self.megabytes * 10**6:
            raise InputError(f"It unpacks to more than {self.megabytes:,} MB.")
        if self.used_files + files > self.files:
            raise InputError(f"It holds more than {self.files:,} files and folders.")
        self.used_bytes += size
        self.used_files += files


def unpack(file: Path, folder: Path, allowance: Allowance) -> dict[Path, str]:
    """Unpack all but the clutter. Return the files that had to stay empty, each with the reason.

    Raises InputError if the zip as a whole is refused. A link becomes a plain file.
    """
    try:
        with ZipFile(file) as archive:
            members = {_path_parts(member): member for member in archive.infolist()}
            files = {
                parts: member
                for parts, member in members.items()
                if parts and not member.filename.endswith(("/", "\\")) and not any(map(is_clutter, parts))
            }
            folders = {
                parts[:end]
                for parts in members
                for end in range(1, len(parts) if parts in files else len(parts) + 1)
                if not any(map(is_clutter, parts[: end - 1]))  # an empty .git still marks a repository
            }
            # zipfile reads no more of a member than the size that it declares.
            allowance.spend(sum(member.file_size for member in files.values()), len(files) + len(folders))
            for parts in sorted(folders):
                folder.joinpath(*parts).mkdir(exist_ok=True)
            targets = {folder.joinpath(*parts): member for parts, member in files.items()}
            return {path: why for path, member in targets.items() if (why := _extract(archive, member, path))}
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("It is damaged, or is not a zip.") from None
    except OSError as error:
        raise InputError(f"It cannot be unpacked: {error.strerror}.") from None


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
    with path.open("xb") as target:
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
