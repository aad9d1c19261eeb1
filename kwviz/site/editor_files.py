from typing import Any


def editor_files(contents: Any, starter: str | None) -> dict[str, Any]:
    return {}
