"""The error and the warning for a file that can be read in several ways. Both list them."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from kwviz.errors import InputError


class Choice(NamedTuple):
    """One reading of an ambiguous file: its description, and how to pick it."""

    words: str
    options: dict[str, Any]
    """Keyword arguments of `kwviz.load` that, added to those given, pick this reading."""


class AmbiguousFile(InputError):
    r"""A file that can be read as more than one graph. The message names the options that pick each.

    It is raised with `strict=True`, and if the reading that would be taken does not fit the file.

    Attributes
    ----------
    cause : str
        The message without the choices.
    choices : tuple
        Each has `words` for a reading, and the `options` of `kwviz.load` that, added to those given, pick it.

    Examples
    --------
    >>> try:
    ...     network = kwviz.formats.parse("0 1 2\n1 0 3\n2 3 0", "pasted", strict=True)
    ... except kwviz.AmbiguousFile as question:
    ...     print(question.choices[0].options)
    {'format': 'matrix'}
    """

    def __init__(self, cause: str, choices: Iterable[Choice]) -> None:
        self.cause, self.choices = cause, tuple(choices)
        super().__init__(cause, self.choices)

    def __str__(self) -> str:
        return message_with_options(self, _as_keywords)


class AmbiguousFileWarning(UserWarning):
    r"""A file was read in the conventional way, but it may mean another graph. The message offers each.

    Attributes
    ----------
    cause : str
        The message without the choices.
    choices : tuple
        As for `AmbiguousFile`. The first is the reading that was taken.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(record=True) as caught:
    ...     network = kwviz.formats.parse("4 2\n1 2\n2 3", "pasted")
    >>> caught[0].message.choices[1].options
    {'format': 'edges', 'header': True}
    """

    def __init__(self, cause: str, choices: Iterable[Choice]) -> None:
        self.cause, self.choices = cause, tuple(choices)
        super().__init__(cause, self.choices)

    def __str__(self) -> str:
        return message_with_options(self, _as_keywords)


def report_doubts(doubts: Sequence[AmbiguousFile], strict: bool, stacklevel: int = 3) -> None:
    """Raise the first doubt if `strict`, and else warn of each, by default at the caller's caller."""
    if not isinstance(strict, bool):
        raise InputError(f"strict must be True or False, not {strict!r:.60}.")
    for doubt in doubts:
        if strict:
            raise doubt
        outcome = "Reading (1) is taken." if len(doubt.choices) > 1 else "The file is read as it stands."
        warning = AmbiguousFileWarning(f"{doubt.cause} {outcome}", doubt.choices)
        warnings.warn(warning, stacklevel=stacklevel)


def message_with_options(
    error: AmbiguousFile | AmbiguousFileWarning, format_options: Callable[[Mapping[str, Any]], str]
) -> str:
    """The message, with each choice's options as `format_options` writes them."""
    if len(error.choices) == 1:
        [(words, options)] = error.choices
        return f'{error.cause} To confirm "{words}", pass {format_options(options)}.'
    numbered = enumerate(error.choices, start=1)
    choices = (f"({i}) {words}: pass {format_options(options)}." for i, (words, options) in numbered)
    return " ".join([error.cause, *choices])


def _as_keywords(options: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in options.items())
