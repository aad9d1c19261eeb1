"""Printing users' text."""


def one_line(text: object) -> str:
    """Spell out line breaks and escape codes, which a label or file name could use to redraw the terminal."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in str(text))
