"""Why the latest version of a user's program does not run."""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches

from kwviz.errors import InputError
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program, is_program
from kwviz.workbench.drawing import Drawing


@dataclass(frozen=True)
class Attempt:
    program: Program
    drawing: Drawing
    settings: Settings


@dataclass(frozen=True)
class Fault:
    error: InputError
    lines: Sequence[str] = ()
    """The text of that version."""
    attempt: Attempt | None = None
    """The run that failed, if that version loads. It may yet run on another graph or with other settings."""

    @classmethod
    def in_run(cls, error: InputError, attempt: Attempt) -> "Fault":
        return cls(error, attempt.program.file_lines, attempt)

    @property
    def watchable(self) -> Attempt | None:
        """The attempt, if it can be played up to the error."""
        at_a_node = isinstance(self.error, ProgramError) and self.error.node is not None
        return self.attempt if at_a_node and self.attempt and is_program(self.attempt.settings) else None

    @property
    def wording(self) -> str | None:
        """The faulty line as that version has it."""
        return self.lines[self._line - 1] if 0 < self._line <= len(self.lines) else None

    @property
    def _line(self) -> int:
        return (self.error.line if isinstance(self.error, ProgramError) else None) or 0

    def line_in(self, listed: Sequence[str]) -> int | None:
        """Where an earlier version has the faulty line, as it is or as it was worded then."""
        line = self._line
        for kind, start, end, old_start, old_end in SequenceMatcher(
            None, self.lines, listed, False
        ).get_opcodes():
            if start < line <= end:
                if kind == "equal":
                    return old_start + line - start
                replaced = [text.strip() for text in listed[old_start:old_end]]
                alike = get_close_matches(self.lines[line - 1].strip(), replaced, 1, 0.5)
                return old_start + replaced.index(alike[0]) + 1 if alike else None
        return None
