"""The one line in which the page reports an error, a note or progress."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from kwviz.errors import InputError
from kwviz.programs.guard import ProgramError, SourceLine


@dataclass(frozen=True)
class NoticeButton:
    """An action that a notice offers."""

    label: str
    run: Callable[[], None]


@dataclass(frozen=True, eq=False)
class Notice:
    """What the page is told. Code decides by `kind` and `cause`; `text` is only for people."""

    kind: Literal["error", "note", "progress"]
    text: str
    cause: InputError | None = None
    """The error that it reports."""
    action: NoticeButton | None = None

    @property
    def source_line(self) -> SourceLine | None:
        """Where a program failed, if that is among its causes."""
        errors = root_causes(self.cause) if self.cause else ()
        return next((error.at for error in errors if isinstance(error, ProgramError) and error.at), None)


class CompoundError(InputError):
    """One message that reports other errors, and keeps them."""

    def __init__(self, causes: Sequence[InputError], introduction: str = "") -> None:
        sentences = dict.fromkeys([introduction, *map(str, causes)])
        super().__init__(" ".join(filter(None, sentences)))
        self.causes = causes


def root_causes(error: InputError) -> Iterator[InputError]:
    """The error itself, or all that a compound error reports."""
    if isinstance(error, CompoundError):
        for cause in error.causes:
            yield from root_causes(cause)
    else:
        yield error
