"""JSON, with errors that name their cause."""

import json
from typing import Any

from kwviz.errors import InputError


def parsed(text: str, **options: Any) -> Any:
    """`options` are those of `json.loads`."""
    try:
        return json.loads(text, **options)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno} is not valid JSON: {error.msg}.") from None
    except RecursionError:
        raise InputError("The file nests too deeply.") from None
    except ValueError:
        raise InputError("The file holds a number with too many digits.") from None
