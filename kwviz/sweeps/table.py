"""A sweep's finished rows, and the CSV file that keeps them through any interruption."""

import csv
import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path

from kwviz.errors import InputError
from kwviz.files import PathLike, naming_file_errors, write_atomically
from kwviz.sweeps.columns import (
    BOUND_COLUMNS,
    COLUMNS,
    FACT_COLUMNS,
    LATER_COLUMNS,
    Key,
    Row,
    csv_cell,
    key_of,
    parse_cell,
)
from kwviz.sweeps.graph_recipe import Recipe
from kwviz.sweeps.runs import BatchResult

_HEADER = ",".join(COLUMNS).encode() + b"\n"


class Table:
    """The finished rows by key. If it has a file, each new row is appended to that at once."""

    def __init__(self, path: Path | None, rows: Iterable[Row]) -> None:
        self._path = path
        self._rows: dict[Key, Row] = {}
        self._bounds: dict[Recipe, Row] = {}
        self.facts: dict[Recipe, Row] = {}
        """The counts of each graph that had rows before."""
        for stored in rows:
            row = dict.fromkeys(LATER_COLUMNS) | stored
            key = key_of(row)
            self.facts[key[0]] = {name: row[name] for name in FACT_COLUMNS}
            self._rows[key] = row
            self.bounds(key[0]).update({name: row[name] for name in BOUND_COLUMNS if row[name] is not None})

    def __contains__(self, key: Key) -> bool:
        return key in self._rows

    def bounds(self, recipe: Recipe) -> Row:
        """What is known of a graph's optimum. All its rows share this."""
        return self._bounds.setdefault(recipe, {})

    def row(self, key: Key) -> Row:
        return self._rows[key] | self.bounds(key[0])

    def add(self, result: BatchResult) -> None:
        self.bounds(result.recipe).update(result.bounds)
        added = {key_of(row): row for row in result.rows}
        self._rows |= added
        if self._path is not None:
            with naming_file_errors(self._path) as path, path.open("ab") as file:
                file.write(b"".join(map(self._line, added)))

    @contextmanager
    def recording(self, order: list[Key]) -> Iterator[None]:
        """Rewrite the file without any cut row before rows are added, and in grid order afterwards."""
        self._rewrite(self._rows)
        try:
            yield
        finally:
            self._rewrite(dict.fromkeys(chain(filter(self.__contains__, order), self._rows)))

    def _rewrite(self, keys: Iterable[Key]) -> None:
        if self._path is not None:
            write_atomically(self._path, chain([_HEADER], map(self._line, keys)))

    def _line(self, key: Key) -> bytes:
        row, line = self.row(key), io.StringIO()
        csv.writer(line, lineterminator="\n").writerow(csv_cell(row[column]) for column in COLUMNS)
        return line.getvalue().encode()


@contextmanager
def open_table(output: PathLike | None) -> Iterator[Table]:
    """The table of the rows so far, locked so that no other sweep can write to its file."""
    if output is None:
        yield Table(None, [])
        return
    from filelock import FileLock, Timeout

    with naming_file_errors(output) as path:
        if path.suffix.lower() != ".csv" or (path.exists() and not path.is_file()):
            raise InputError(f"{output}: a sweep writes a file whose name ends in .csv.")
        target = path.resolve()
        target.parent.stat()  # or the lock would create a mistyped folder
        lock = FileLock(target.with_name(f".{target.name}.lock"), blocking=False)
        try:
            lock.acquire()
        except Timeout:
            raise InputError(f"{output}: another sweep is writing to this file.") from None
    try:
        yield Table(path, read_rows(output) if path.exists() else [])
    finally:
        with suppress(OSError):  # Windows removes it on release instead
            Path(lock.lock_file).unlink()
        lock.release()


def read_rows(source: PathLike) -> list[Row]:
    """Every row of a table's file, except a last one that an interruption cut short."""
    with (
        naming_file_errors(source) as path,
        path.open(encoding="utf-8-sig", errors="surrogateescape") as file,
    ):
        header = file.readline(100 * len(_HEADER))
        names = [name.strip(' "\n') for name in header.split(",")]
        if header:
            _check_header(source, names)
        rows = []
        for number, line in enumerate(file, 2):
            try:
                if line.strip(", \t\n"):
                    rows.append(_parse_row(line, names))
            except InputError as error:
                if line.endswith("\n"):
                    raise InputError(f"{source}, line {number}: {error}") from None
        return rows


def _check_header(source: PathLike, names: list[str]) -> None:
    if names in (list(COLUMNS), [name for name in COLUMNS if name not in LATER_COLUMNS]):
        return
    extra, missing = [n for n in names if n not in COLUMNS], [c for c in COLUMNS if c not in names]
    if len(missing) > len(COLUMNS) / 2:
        cause = "is not a sweep table (UTF-8, commas, and the columns' names on line 1)"
    elif missing:
        cause = f"lacks a sweep table's column {missing[0]}"
    elif extra:
        cause = f"has a column {extra[0]!r:.60} that this kwviz does not write"
    else:
        cause = "has a sweep table's columns in another order, or one of them twice"
    raise InputError(f"{source} {cause}. It is left as it is.")


def _parse_row(line: str, names: list[str]) -> Row:
    try:
        line.encode()
        (cells,) = csv.reader([line], strict=True)
    except (UnicodeError, csv.Error):
        raise InputError("This is not a line of CSV in UTF-8.") from None
    if len(cells) != len(names):
        raise InputError(f"A row has {len(names)} cells, not {len(cells)}.")
    texts = dict(zip(names, cells, strict=True))
    row = {column: parse_cell(column, texts.get(column)) for column in COLUMNS}
    if (row["dominates"] is None) != (row["set_size"] is None):
        raise InputError("Only one of set_size and dominates is empty.")
    key_of(row)  # checks the settings
    return {name: row[name] for name in names}  # `replay` tells the release by the columns
