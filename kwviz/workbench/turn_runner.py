"""What every host of a workbench does: run one turn, then send the page what changed."""

import logging
from collections.abc import Callable
from typing import Any

from kwviz.workbench.protocol import Screen


class TurnRunner:
    """Runs turns, each a request or the result of a job, and sends the parts that have changed."""

    def __init__(
        self, screen: Callable[[], Screen], send: Callable[[dict[str, Any]], None], log_name: str
    ) -> None:
        """`log_name` tells the user where a traceback has gone, as in "the server's log"."""
        self._screen, self._send = screen, send
        self._apology = f"Something went wrong in kwviz, and {log_name} says what. Your work is as it was."
        self._sent: Screen = {}

    def run(self, turn: Callable[[], object], **message: Any) -> None:
        """Run `turn`, and send `message` with the changes. A bug in kwviz is logged and told to the page."""
        try:
            turn()
            self.flush(**message)
        except Exception:
            logging.getLogger(__name__).exception("A request failed.")
            self._send(message | {"whole": False, "internalError": self._apology})

    def flush(self, whole: bool = False, **message: Any) -> None:
        """Send the parts that have changed, or the `whole` screen, unless there is nothing to say."""
        parts = self.unsent_parts(whole)
        if parts or message:
            self._send(message | {"parts": parts, "whole": whole})

    def unsent_parts(self, whole: bool) -> Screen:
        """The parts that the page lacks, which from now on count as sent."""
        earlier, self._sent = self._sent, self._screen()
        return {name: text for name, text in self._sent.items() if whole or earlier.get(name) != text}
