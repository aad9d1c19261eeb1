"""Prints users' text safely."""

import sys


def one_line(text: object) -> str:
    """Spell out line breaks and escape codes, which a label or file name could use to redraw the terminal."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in str(text))


def print_note(text: str) -> None:
    print(f"Note: {one_line(text)}", file=sys.stderr)
