"""Parse JSON and TOML, with errors that name their cause."""

import json
import tomllib
from collections.abc import Callable
from typing import Any

from kwviz.errors import InputError
from kwviz.formats.decoding import NOT_UTF8
from kwviz.formats.source import Source


def parse_document(source: Source, loads: Callable[..., Any] = json.loads, **options: Any) -> Any:
    """Parse the text with `loads`, which is given the `options`."""
    text = source.text  # its InputError is a ValueError too, and must not be caught below
    try:
        return loads(text, **options)
    except json.JSONDecodeError as error:
        cause = f"Line {error.lineno} is not valid JSON: {error.msg}."
    except tomllib.TOMLDecodeError as error:
        cause = f"This is not valid TOML: {error}."
    except RecursionError:
        cause = "The file nests too deeply."
    except ValueError:
        cause = "The file holds a number with too many digits."
    # In a guessed encoding, half of a letter can pass for a backslash.
    hint = " The text is not UTF-8; save it as that." if NOT_UTF8 in source.notes else ""
    raise InputError(cause + hint)
