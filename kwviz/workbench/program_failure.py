"""Why a version of the user's program does not load or does not run."""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches

from kwviz.errors import InputError
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError, SourceLine
from kwviz.programs.program import Program, is_program
from kwviz.workbench.page_graph import Drawing


@dataclass(frozen=True)
class Attempt:
    """A run that was tried."""

    program: Program
    drawing: Drawing
    settings: Settings


@dataclass(frozen=True)
class ProgramFailure:
    """An error, with the version of the program that gave it."""

    error: InputError
    lines: Sequence[str] = ()
    """The text of that version."""
    attempt: Attempt | None = None
    """The run that failed, if that version loads. It may yet run on another graph or with other settings."""

    @classmethod
    def in_run(cls, error: InputError, attempt: Attempt) -> "ProgramFailure":
        return cls(error, attempt.program.file_lines, attempt)

    @property
    def playable_attempt(self) -> Attempt | None:
        """The attempt, if it can be played up to the error."""
        at_a_node = isinstance(self.error, ProgramError) and self.error.node is not None
        return self.attempt if at_a_node and self.attempt and is_program(self.attempt.settings) else None

    @property
    def source_line(self) -> SourceLine | None:
        return self.error.at if isinstance(self.error, ProgramError) else None

    @property
    def line_text(self) -> str | None:
        """The failing line as that version has it."""
        at = self.source_line
        return self.lines[at.number - 1] if at and at.number <= len(self.lines) else None

    def line_in(self, other_version: Sequence[str]) -> int | None:
        """The failing line's number in another version, where it may be worded a little otherwise."""
        if self.source_line is None:
            return None
        line = self.source_line.number
        blocks = SequenceMatcher(None, self.lines, other_version, autojunk=False).get_opcodes()
        for kind, start, end, other_start, other_end in blocks:
            if start < line <= end:
                if kind == "equal":
                    return other_start + line - start
                replaced = [text.strip() for text in other_version[other_start:other_end]]
                similar = get_close_matches(self.lines[line - 1].strip(), replaced, n=1, cutoff=0.5)
                return other_start + replaced.index(similar[0]) + 1 if similar else None
        return None


class RunFailed(ProgramError):
    """A run that the visitor asked for cannot be shown, because of this failure."""

    def __init__(self, failure: ProgramFailure) -> None:
        super().__init__(str(failure.error), failure.source_line)
        self.failure = failure
