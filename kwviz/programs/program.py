"""Loads a user's code as a `Program`. Only a caller makes one: a name in a link or scenario never does."""

from __future__ import annotations

import linecache
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from importlib.util import decode_source
from pathlib import Path, PurePath
from types import ModuleType
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from kwviz.errors import InputError, checked_seconds, one_of, whole_number
from kwviz.files import PathLike, naming_file_errors
from kwviz.graphs.network import Network
from kwviz.model.invariant import Invariant
from kwviz.model.settings import Settings
from kwviz.programs.guard import ErrorLocation, Frames, Guard, ProgramError, SourceLine
from kwviz.programs.me import Me, Rounds
from kwviz.programs.paper_lemmas import FOLLOWABLE
from kwviz.programs.source import FunctionSource, describe_line, plain_function
from kwviz.programs.user_invariants import as_invariants

PROGRAM_PREFIX = "program:"
_LOAD_SECONDS = 20  # it may import large libraries
NodeFunction: TypeAlias = Callable[[Me], Rounds]
InvariantFunctions: TypeAlias = Sequence[Callable[..., Any]]


class Origin(NamedTuple):
    """The file that a program came from, as it was read, and the arguments of `Program` that it set."""

    file: str
    data: bytes
    arguments: dict[str, Any]


@dataclass(frozen=True, eq=False)
class Program:
    """A user's algorithm or invariants, with the limits that they run under.

    Parameters
    ----------
    node : generator function, optional
        What each node runs, given its `Me`.
    invariants : sequence of functions
        Checked on the runs of `node` or, if there is none, on the built-in algorithms.
    title : str
        By default the name of `node`.
    max_rounds, turn_seconds, run_seconds
        A run that passes one of these stops with an error.
    follows : str, optional
        "known-delta", "unknown-delta" or "weighted", to have that algorithm's lemmas checked.
    default_inputs : function, optional
        Given a `Network` that has no inputs, returns one for each node.
    up_to_error : bool
        If a node fails, the run ends there and breaks the invariant `no-error`, instead of raising.

    Raises
    ------
    InputError
        If a function is of the wrong kind, or a limit is out of range.

    Examples
    --------
    >>> def node(me):
    ...     me.in_set = True
    ...     yield "joined"
    >>> kwviz.run(nx.path_graph(3), kwviz.Program(node, max_rounds=5)).rounds
    1
    """

    node: NodeFunction | None = None
    invariants: InvariantFunctions = ()
    title: str = ""
    max_rounds: int | None = None
    """By default 1000 + 8k² + 4n."""
    turn_seconds: float = 3
    """How long one node may compute between two yields, or an invariant on one state."""
    run_seconds: float | None = None
    file_lines: Sequence[str] = field(default=(), repr=False)
    origin: Origin | None = field(default=None, repr=False)
    follows: str | None = None
    default_inputs: Callable[[Network], Iterable[Any]] | None = None
    up_to_error: bool = False

    source: FunctionSource | None = field(init=False, repr=False)
    checks: tuple[Invariant, ...] = field(init=False, repr=False)
    """`invariants`, wrapped as `Invariant` objects."""

    def __post_init__(self) -> None:
        checked_seconds(self.turn_seconds)
        if self.run_seconds is not None:
            checked_seconds(self.run_seconds)
        if self.max_rounds is not None:
            whole_number("max_rounds", self.max_rounds, 0, 10**9)
        if self.follows is not None:
            one_of("algorithm to follow", self.follows, FOLLOWABLE)
        derived = {
            "title": self.title or ("" if self.node is None else plain_function(self.node).__name__),
            "source": None if self.node is None else FunctionSource(self.node, self.file_lines),
            "checks": as_invariants(self.invariants, self.turn_seconds),
        }
        for name, value in derived.items():
            object.__setattr__(self, name, value)

    @property
    def name(self) -> str | None:
        """What stands for it in `Settings.algorithm`."""
        return None if self.node is None else PROGRAM_PREFIX + self.title

    @property
    def portable(self) -> bool:
        """Whether another process can make it again, which takes a file that holds all of it."""
        origin = self.origin
        return origin is not None and all(
            getattr(self, name) is value for name, value in origin.arguments.items()
        )

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        """Pickle it as its file's content, so that a worker needs no disk and never sees a later edit."""
        if not (self.origin and self.portable):
            return super().__reduce_ex__(protocol)
        limits = self.title, self.max_rounds, self.turn_seconds, self.run_seconds
        return _unpickle_program, (self.origin.data, self.origin.file, *limits)

    @classmethod
    def load(cls, path: PathLike) -> Program:
        """Run a Python file, and take its `node`, `invariants`, `follows` and `default_inputs`.

        Parameters
        ----------
        path : str or Path
            A file that you trust.

        Returns
        -------
        Program

        Raises
        ------
        InputError
            If the file cannot be read, fails as it runs, or defines neither `node` nor `invariants`.

        Examples
        --------
        >>> from kwviz.examples import algorithm_2
        >>> kwviz.Program.load(algorithm_2.__file__).name
        'program:algorithm_2.py'
        """
        with naming_file_errors(path) as file:
            data = file.read_bytes()
        return cls.from_bytes(data, file)

    @classmethod
    def from_bytes(cls, data: bytes, path: PathLike) -> Program:
        """As `load`, for a file that has been read already or exists only in an editor."""
        file = PurePath(path)
        lines: list[str] = []

        def locate(frames: Frames) -> ErrorLocation:
            numbers = [line for frame, line in frames if frame.f_code.co_filename == str(file)]
            if not numbers:
                return ErrorLocation(f"While loading, {file.name}", None)
            line = SourceLine(str(file), numbers[-1])
            return ErrorLocation(f"While loading, {describe_line(*line, lines[line.number - 1])}", line)

        try:
            text = decoded_source(data)
            lines += re.split(r"\r\n?|\n", text.rstrip())
            code = compile(text, str(file), "exec", dont_inherit=True)
        except SyntaxError as error:
            where = describe_line(str(file), error.lineno or 1, error.text or "")
            at = SourceLine(str(file), error.lineno) if error.lineno else None
            raise ProgramError(f"{type(error).__name__} in {where}: {error.msg}.", at) from None
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            raise ProgramError(
                f"Line {line} of {file.name} is not UTF-8; save the file as that.",
                SourceLine(str(file), line),
            ) from None
        except (ValueError, RecursionError, MemoryError) as error:
            raise ProgramError(f"{file.name} cannot be read as Python: {error}.") from None
        # Invariants are quoted from here, and the disk may hold another version or none.
        linecache.cache[str(file)] = len(data), None, [f"{line}\n" for line in lines], str(file)
        module = ModuleType("kwviz_program")
        module.__file__ = str(file)
        sys.modules[module.__name__] = module  # dataclasses look their module up
        with _importing_from(file.parent):
            Guard(_LOAD_SECONDS, "Does a loop never end?", locate).call(lambda: exec(code, vars(module)))
        if vars(module).get("node") is None and not vars(module).get("invariants"):
            raise ProgramError(f"{file.name} has no function `node(me)`, and no list `invariants`.")
        try:
            origin = Origin(str(file), data, program_arguments(module))
            return cls(**origin.arguments, title=file.name, file_lines=lines, origin=origin)
        except InputError as error:
            raise ProgramError(f"{file.name}: {error}") from None

    @classmethod
    def failing(cls, path: PathLike, error: InputError) -> Program:
        """A stand-in for a file that does not load, which raises that error whenever it is run."""

        def node(me: Me) -> Rounds:
            raise ProgramError(str(error)) from error

        return cls(node, title=PurePath(path).name)


def decoded_source(data: bytes) -> str:
    return data.decode("utf-16") if data[:2] in (b"\xff\xfe", b"\xfe\xff") else decode_source(data)


@contextmanager
def _importing_from(folder: PurePath) -> Iterator[None]:
    """Let imports find a folder. It comes last, so that a random.py in it hides no library."""
    sys.path.append(entry := str(Path(folder).absolute()))
    try:
        yield
    finally:
        if entry in sys.path:
            del sys.path[len(sys.path) - 1 - sys.path[::-1].index(entry)]


@lru_cache(maxsize=4)  # a worker gets the same program with job after job
def _unpickle_program(
    data: bytes, file: str, title: str, rounds: int | None, turn: float, run: float | None
) -> Program:
    loaded = Program.from_bytes(data, file)
    return replace(loaded, title=title, max_rounds=rounds, turn_seconds=turn, run_seconds=run)


AlgorithmLike: TypeAlias = str | NodeFunction | Program


def program_arguments(module: ModuleType) -> dict[str, Any]:
    """The arguments of `Program` that a file sets.

    A `follows` that is not text, or a `default_inputs` that is not callable, is ignored.
    """
    names = vars(module)
    follows, default_inputs = names.get("follows"), names.get("default_inputs")
    return {
        "node": names.get("node"),
        "invariants": names.get("invariants", ()),
        "follows": follows if isinstance(follows, str) else None,
        "default_inputs": default_inputs if callable(default_inputs) else None,
    }


def is_program(settings: Settings) -> bool:
    return isinstance(settings.algorithm, str) and settings.algorithm.startswith(PROGRAM_PREFIX)


def uses_program(settings: Settings, program: Program | None) -> bool:
    """Whether a run with these settings uses the program. One with only invariants checks every run."""
    return program is not None and program.name in (None, settings.algorithm)


def resolve_algorithm(
    algorithm: AlgorithmLike, invariants: InvariantFunctions, program: Program | None
) -> tuple[str, Program | None]:
    """Split a caller's arguments into the name for the settings and the code that goes with them."""
    if not isinstance(program, Program | None):
        raise InputError(f"program takes a kwviz.Program, as from Program.load(path), not {program!r:.60}.")
    if isinstance(algorithm, Program):
        program, algorithm = algorithm, algorithm.name or "known-delta"
    elif callable(algorithm) or hasattr(algorithm, "gi_frame"):
        program = Program(algorithm)  # type: ignore[arg-type]
        algorithm = program.name or ""
    if invariants:
        only_invariants = Program(invariants=invariants)  # checks them
        if program and program.name in (None, algorithm):
            program = replace(program, invariants=[*program.invariants, *invariants])
        else:
            program = only_invariants
    return algorithm, program
