"""Open the dashboard."""

import argparse
from importlib.util import find_spec

from kwviz.cli.options import page_options, program_file
from kwviz.cli.terminal import print_note
from kwviz.errors import InputError
from kwviz.programs.guard import ProgramError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, metavar="P", help="default: 5006, or a free one if that is busy")
    parser.add_argument("--address", default="127.0.0.1", metavar="A", help="default: %(default)s")
    parser.add_argument(
        "--allow-host",
        action="append",
        default=[],
        metavar="NAME",
        help="also answer to this name, such as a proxy's; may be repeated",
    )
    shown = parser.add_mutually_exclusive_group()
    shown.add_argument("--no-browser", action="store_true", help="only print the page's address")
    shown.add_argument("--desktop", action="store_true", help="open a window; closing it stops kwviz")
    program_file.add_option(parser)
    page_options.add_options(parser)


def execute(arguments: argparse.Namespace) -> int:
    if arguments.desktop and find_spec("webview") is None:
        raise InputError(
            """--desktop needs pywebview: run `pip install ".[desktop]"` in kwviz's checkout, """
            """or `pip install "kwviz[desktop] @ git+URL"` with its repository's URL."""
        )
    try:
        program_file.load(arguments)
    except ProgramError as error:  # unlike a wrong path, the next save can fix it
        print_note(f"{error} The page will run it once that is mended.")
    content = page_options.read(arguments)

    from kwviz.ui.server import serve  # Panel takes seconds to import

    serve(
        content,
        port=arguments.port,
        address=arguments.address,
        open_browser=not arguments.no_browser,
        program_file=arguments.program,
        desktop=arguments.desktop,
        allowed_hosts=arguments.allow_host,
    )
    return 0
