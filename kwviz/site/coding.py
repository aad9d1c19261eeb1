from typing import Any


class Coding:
    def __init__(self, bench: Any, flush: Any) -> None: ...
    def answer(self, request: Any) -> None: ...
    def screen(self) -> dict[str, str]:
        return {}
