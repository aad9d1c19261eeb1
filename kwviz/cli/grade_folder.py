"""`kwviz grade FOLDER`: one table for a class."""

import argparse
import csv
import io
import json
from collections import Counter
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from kwviz.cli.terminal import one_line, print_note
from kwviz.errors import InputError, checked_seconds, one_of, whole_number
from kwviz.files import naming_file_errors, write_atomically
from kwviz.grading import REFERENCES
from kwviz.grading.folder import Result, grade_all
from kwviz.grading.submissions.rows import Row, Ungraded, find_rows
from kwviz.model.settings import Settings
from kwviz.text import count, spreadsheet_text

_COLUMNS = ("file", "result", "compared", "ties", "message")
_MAX_WORKERS = 256
_RESULT_WIDTH = len("not loaded")


def execute(arguments: argparse.Namespace) -> int:
    against = one_of("reference", arguments.against, REFERENCES)
    seed, seconds = Settings(seed=arguments.seed).seed, checked_seconds(arguments.time_limit)
    workers = whole_number("--workers", arguments.workers, 1, _MAX_WORKERS)
    if arguments.output:
        _check_output(arguments.output)

    def print_line(line: str) -> None:
        if not arguments.json:
            print(line.rstrip(), flush=True)

    results = []
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        found = find_rows(arguments.file, Path(scratch))
        if found.left_out:
            print_note(f"These were not graded and have no row: {', '.join(found.left_out)}.")
        widths = _column_widths(found.rows)
        print_line(_table_line(list(_COLUMNS), widths))
        with closing(grade_all(found.rows, against, seed, seconds, workers)) as graded:
            for result in graded:
                results.append({"passed": False, **result})
                print_line(_table_line(_cells(result), widths))
    tally = Counter(result["result"] for result in results)
    outcomes = ", ".join(f"{number:,} {outcome}" for outcome, number in tally.most_common())
    print_line(f"{count(len(results), 'file')} against {against}: {outcomes}.")
    passed = tally["passed"] == len(results)
    if arguments.json:
        print(json.dumps({"passed": passed, "against": against, "seed": seed, "files": results}))
    if arguments.output:
        _write_csv(arguments.output, results)
    return int(not passed)


def _check_output(name: str) -> None:
    """Check the table's path before the grading, which can take minutes."""
    with naming_file_errors(name) as path:
        if path.suffix.lower() != ".csv":
            raise InputError(f"{name}: the table of a folder needs a name that ends in .csv.")
        path.parent.stat()


def _cells(result: Result) -> list[str]:
    ties = str(len(result["ties"])) if "ties" in result else ""
    return [result["file"], result["result"], ", ".join(result.get("compared", ())), ties, result["message"]]


def _column_widths(rows: dict[str, Row]) -> tuple[int, int]:
    """Those of `file` and `result`."""
    results = [len(row.result) for row in rows.values() if isinstance(row, Ungraded)]
    return max(len(one_line(name)) for name in (*rows, _COLUMNS[0])), max([_RESULT_WIDTH, *results])


def _table_line(cells: list[str], widths: tuple[int, int]) -> str:
    file, result, compared, ties, message = map(one_line, cells)
    return f"{file:{widths[0]}}  {result:{widths[1]}}  {compared:9}  {ties:>4}  {message}"


def _write_csv(name: str, results: list[Result]) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([_COLUMNS, *(map(spreadsheet_text, _cells(result)) for result in results)])
    write_atomically(name, [text.getvalue().encode("utf-8-sig", errors="backslashreplace")])
