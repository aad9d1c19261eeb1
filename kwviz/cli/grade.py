"""Compare your own node(me), or a folder of them, with one of the paper's algorithms."""

import argparse
import json
from importlib.resources import files
from pathlib import Path

from kwviz.cli.options.program_file import prints_to_stderr
from kwviz.cli.terminal import one_line, print_note
from kwviz.errors import InputError, one_of
from kwviz.files import naming_file_errors, write_atomically
from kwviz.grading import REFERENCES, grade
from kwviz.grading.submissions.loading import loaded_solution
from kwviz.grading.submissions.names import kind_of
from kwviz.scenario import Scenario
from kwviz.shell_quoting import shell_command


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE.py|FOLDER",
        help="a Python file or notebook with a generator node(me), or a class's folder or zip",
    )
    parser.add_argument(
        "--against",
        metavar="A",
        default=REFERENCES[0],
        help=f"{', '.join(REFERENCES)} (default: %(default)s)",
    )
    parser.add_argument(
        "--seed", type=int, metavar="S", default=0, help="decides the random cases (default: 0)"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="where to save a failure (default: FILE.failure.json), or a folder's table as .csv",
    )
    parser.add_argument("--starter", action="store_true", help="write a new FILE.py to start from instead")
    parser.add_argument("--json", action="store_true", help="print everything as one JSON object")
    group = parser.add_argument_group("for a folder")
    group.add_argument(
        "--time-limit", type=float, metavar="SECONDS", default=60, help="for each file (default: 60)"
    )
    group.add_argument("--workers", type=int, metavar="W", default=2, help="files at a time (default: 2)")


def execute(arguments: argparse.Namespace) -> int:
    if arguments.starter:
        return _write_starter(arguments.file)
    with naming_file_errors(arguments.file) as path:
        is_folder = path.is_dir()
    kind = kind_of(arguments.file)
    if is_folder or kind == "zip":
        from kwviz.cli import grade_folder  # it loads the pool, which no other command should wait for

        return grade_folder.execute(arguments)
    against = one_of("reference", arguments.against, REFERENCES)
    with prints_to_stderr(), loaded_solution(arguments.file) as (program, note):
        if note:
            print_note(note)
        result = grade(program, against, seed=arguments.seed)
    saved_path = result.failure and _save_failure(result.failure.scenario, arguments)
    command = None
    if saved_path and kind != "notebook":  # --program takes a Python file
        command = shell_command(["kwviz", "serve", saved_path, "--program", arguments.file])
    if arguments.json:
        report = result.as_data()
        if result.failure:
            report["failure"] |= {"scenario": saved_path, "command": command}
        print(json.dumps(report))
        return int(not result.passed)
    lines = result.summary.splitlines()
    if result.failure:
        edges = result.failure.scenario.network.edges.tolist()
        lines.append(f"Edges: {' '.join(f'{u}-{v}' for u, v in edges) or 'none'}")
    if command:
        lines.append(f"See it: {command}")
    print(*map(one_line, lines), sep="\n")
    return int(not result.passed)


def _write_starter(name: str) -> int:
    starter = files("kwviz").joinpath("examples", "starter.py").read_text(encoding="utf-8")
    with naming_file_errors(name) as path:
        if path.exists():
            raise InputError(f"{name} exists already; choose a new name for the starter file.")
    shown = shell_command([path.name])
    if not shown.isprintable() or "\\" in shown or '""' in shown:  # it would break the docstring
        shown = "THIS_FILE.py"
    write_atomically(name, [starter.replace("THIS_FILE.py", shown).encode()])
    print(one_line(f"Wrote {name}. Fill it in, then run: {shell_command(['kwviz', 'grade', name])}"))
    return 0


def _save_failure(scenario: Scenario, arguments: argparse.Namespace) -> str | None:
    """Save the failing run and return its path. If that fails, say so and go on: the grade still counts."""
    target: str = arguments.output or str(Path(arguments.file).with_suffix(".failure.json"))
    try:
        with naming_file_errors(target) as path:
            if path.suffix.lower() != ".json":
                raise InputError(f"{target}: the name must end in .json.")
        scenario.save(target)
    except InputError as error:
        print_note(f"the failure was not saved. {error}")
        return None
    return target
