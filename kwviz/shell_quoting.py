"""Quotes the commands that kwviz prints, for the user's shell."""

import os
import re
import shlex
import sys
from collections.abc import Iterable


def shell_command(words: Iterable[str]) -> str:
    """A command, or a part of one, quoted so that it can be pasted into the user's shell."""
    if sys.platform == "win32" and "MSYSTEM" not in os.environ:  # Git Bash sets it
        return " ".join(map(_quoted_for_windows, words))
    return shlex.join(words)


def _quoted_for_windows(word: str) -> str:
    """Double quotes suit cmd and PowerShell alike, but for the few signs that each expands inside them."""
    if re.fullmatch(r"[\w./\\:=+-]+", word):
        return word
    if "PROMPT" in os.environ:  # cmd sets it, and PowerShell does not
        return "^%".join(piece and _double_quoted(piece) for piece in word.split("%")) or '""'
    if re.search('[$`"“”„]', word):
        return "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", word) + "'"
    return _double_quoted(word)


def _double_quoted(text: str) -> str:
    """Windows programs take a backslash before a quote for an escape, so those are doubled."""
    return '"' + re.sub(r'(\\+)(?="|\Z)', r"\1\1", text).replace('"', '""') + '"'
