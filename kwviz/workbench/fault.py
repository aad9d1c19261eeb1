"""Why the latest version of a user's program does not run."""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches

from kwviz.errors import InputError
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program


@dataclass(frozen=True)
class Fault:
    error: InputError
    lines: Sequence[str] = ()
    """The text of that version."""
    program: Program | None = None
    """That version, if it loads. It may yet run on another graph or with other settings."""

    @classmethod
    def in_run(cls, error: InputError, program: Program) -> "Fault":
        return cls(error, program.file_lines, program)

    def line_in(self, listed: Sequence[str]) -> int | None:
        """Where an earlier version has the faulty line, as it is or as it was worded then."""
        line = (self.error.line if isinstance(self.error, ProgramError) else None) or 0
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
