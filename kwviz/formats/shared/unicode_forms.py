"""Recognise a name in both its Unicode forms: é is one character or two, by the system that wrote it."""

import unicodedata
from collections.abc import Callable, Iterable

from kwviz.formats.ambiguous_file import AmbiguousFile, Choice
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.source import Source


def name_key(source: Source, name: str) -> str:
    """A text that is equal for the two forms of a name. Earlier releases told them apart."""
    return name if source.release else unicodedata.normalize("NFC", name)


def spelling_among(source: Source, names: Iterable[str]) -> Callable[[str], str]:
    """A function that spells a name as `names` do, if they have it only in its other form."""
    known = set(names)
    spellings = {name_key(source, name): name for name in known}
    return lambda name: name if name in known else spellings.get(name_key(source, name), name)


def two_forms_note(name: str) -> str:
    return f"{quoted(name)} is written in two Unicode forms, which are read as one node."


def doubt_twin_names(source: Source, names: Iterable[str], format: str) -> None:
    """Report two nodes, each with its own row, that have one name. The `format` option accepts them."""
    seen: dict[str, str] = {}
    twin = next((name for name in names if seen.setdefault(name_key(source, name), name) != name), None)
    if twin is None:
        return
    cause = f"Two nodes are named {quoted(twin)}, in two Unicode forms that look alike. Rename or delete one."
    if source.format:
        source.notes.append(cause)
    else:
        source.doubts.append(AmbiguousFile(cause, [Choice("They are two nodes", {"format": format})]))
