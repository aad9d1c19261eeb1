"""`kwviz grade FOLDER`: one table for a class."""

import argparse
import csv
import io
import json
from collections import Counter

from kwviz.cli.terminal import one_line
from kwviz.errors import InputError, checked_seconds, one_of, whole_number
from kwviz.files import naming_file_errors, write_atomically
from kwviz.grading import REFERENCES
from kwviz.grading.folder import Result, grade_all, submissions
from kwviz.model.settings import Settings
from kwviz.text import count, spreadsheet_text

_COLUMNS = ("file", "result", "compared", "ties", "message")
_MAX_WORKERS = 256


def execute(arguments: argparse.Namespace) -> int:
    against = one_of("reference", arguments.against, REFERENCES)
    seed, seconds = Settings(seed=arguments.seed).seed, checked_seconds(arguments.time_limit)
    workers = whole_number("--workers", arguments.workers, 1, _MAX_WORKERS)
    if arguments.output:
        _check_output(arguments.output)
    files = submissions(arguments.file)
    width = max(len(one_line(name)) for name in (*files, _COLUMNS[0]))

    def print_line(line: str) -> None:
        if not arguments.json:
            print(line.rstrip(), flush=True)

    print_line(_table_line(list(_COLUMNS), width))
    results = []
    for result in grade_all(files, against, seed, seconds, workers):
        results.append({"passed": False, **result})
        print_line(_table_line(_cells(result), width))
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


def _table_line(cells: list[str], width: int) -> str:
    file, result, compared, ties, message = map(one_line, cells)
    return f"{file:{width}}  {result:10}  {compared:9}  {ties:>4}  {message}"


def _write_csv(name: str, results: list[Result]) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([_COLUMNS, *(map(spreadsheet_text, _cells(result)) for result in results)])
    write_atomically(name, [text.getvalue().encode("utf-8-sig", errors="backslashreplace")])
