"""The error for a file that can be read in several ways. It lists them, for the user to choose."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from kwviz.errors import InputError


class Choice(NamedTuple):
    """One reading of an ambiguous file: its description, and how to pick it."""

    words: str
    options: dict[str, Any]
    """Keyword arguments of `kwviz.load` that, added to those given, pick this reading."""


class AmbiguousFile(InputError):
    r"""A file that can be read as more than one graph. The message names the options that pick each.

    Attributes
    ----------
    cause : str
        The message without the choices.
    choices : tuple
        Each has `words` for a reading, and the `options` of `kwviz.load` that, added to those given, pick it.

    Examples
    --------
    >>> try:
    ...     network = kwviz.formats.parse("0 1 2\n1 0 3\n2 3 0", "pasted")
    ... except kwviz.AmbiguousFile as question:
    ...     print(question.choices[0].options)
    {'format': 'matrix'}
    """

    def __init__(self, cause: str, choices: Iterable[Choice]) -> None:
        self.cause, self.choices = cause, tuple(choices)
        super().__init__(cause, self.choices)

    def __str__(self) -> str:
        return message_with_options(self, _as_keywords)


def message_with_options(error: AmbiguousFile, format_options: Callable[[Mapping[str, Any]], str]) -> str:
    """The message, with each choice's options as `format_options` writes them."""
    numbered = enumerate(error.choices, start=1)
    choices = (f"({i}) {words}: pass {format_options(options)}." for i, (words, options) in numbered)
    return " ".join([error.cause, *choices])


def _as_keywords(options: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in options.items())
