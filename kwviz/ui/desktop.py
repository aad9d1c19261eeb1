"""The native window of `kwviz serve --desktop`.

It has a process of its own: a GUI toolkit wants the main thread, ignores Ctrl-C, and aborts where it finds no
screen.
"""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Thread
from typing import Any

from kwviz.errors import InputError


@contextmanager
def window(url: str, on_close: Callable[[], object]) -> Iterator[None]:
    """Show `url` while the block runs. Another thread calls `on_close` once the window is gone."""
    command = [sys.executable, "-P", "-m", __name__, url]
    with subprocess.Popen(command, stdin=subprocess.PIPE, process_group=0) as process:

        def watch() -> None:
            process.wait()
            on_close()

        Thread(target=watch, daemon=True).start()
        yield
        if process.returncode:
            raise InputError("The window failed; see above for why. Without --desktop, kwviz uses a browser.")


def _show(url: str) -> None:
    import webview

    Thread(target=_end_with_the_server, daemon=True).start()
    shown: Any = webview.create_window("kwviz", url, width=1366, height=800, text_select=True)
    if sys.platform == "linux":
        shown.events.before_show += lambda: _prepare_qt(shown.native)
        webview.start(gui="qt")
    else:
        webview.settings["ALLOW_DOWNLOADS"] = True
        webview.start()


def _prepare_qt(frame: Any) -> None:
    """pywebview answers downloads and requests for the clipboard with calls that only Qt 5 takes."""
    from PySide6.QtWidgets import QFileDialog

    def save(download: Any) -> None:
        name, _ = QFileDialog.getSaveFileName(frame, "Export", download.downloadFileName())
        if name:
            download.setDownloadDirectory(str(Path(name).parent))
            download.setDownloadFileName(Path(name).name)
            download.accept()

    frame.profile.downloadRequested.connect(save)
    settings = frame.profile.settings()
    settings.setAttribute(settings.WebAttribute.JavascriptCanAccessClipboard, True)
    settings.setAttribute(settings.WebAttribute.JavascriptCanPaste, True)


def _end_with_the_server() -> None:
    """The pipe closes however the server ends."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    _show(sys.argv[1])
