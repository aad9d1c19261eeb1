"""Keeps `kwviz serve` from answering under a name that is not its own.

Any website can point its name at a visitor's computer (DNS rebinding), and the browser then takes the server
there for part of that website. Only the request's `Host` header tells the two apart.
"""

import re
import socket
from collections.abc import Iterable
from fnmatch import fnmatchcase
from ipaddress import ip_address
from typing import Any

from bokeh.settings import settings
from tornado.httputil import HTTPServerRequest, split_host_and_port
from tornado.routing import Matcher, Rule
from tornado.web import Application, RequestHandler

from kwviz.errors import InputError

_REFUSAL = "kwviz does not answer to this name. Whoever runs it can add the name with --allow-host.\n"


def checked_host_name(text: str) -> str:
    """The name in a value of `--allow-host`, as browsers send it."""
    name = _name_in(text)
    if not re.fullmatch(r"[\w-]+(\.[\w-]+)*", name, re.ASCII):
        raise InputError(f"--allow-host takes a name such as example.org, not {text!r:.60}.")
    return name


def refuse_other_hosts(application: Application, names: Iterable[str]) -> None:
    """Answer only to `names`, to this computer's own name, to Bokeh's allowed origins and to IP addresses."""
    machine = socket.gethostname()
    short = machine.partition(".")[0]
    own = [*names, machine, short, f"{short}.local", "*.localhost", *settings.allowed_ws_origin()]
    application.default_router.rules.insert(0, Rule(_OtherHost(map(_name_in, own)), _Refusal))


def _name_in(host: str) -> str:
    """The port is left out, since a tunnel or a container may change it."""
    return split_host_and_port(host.lower())[0].removesuffix(".")


def _is_ip_address(name: str) -> bool:
    try:
        ip_address(name.strip("[]"))
    except ValueError:
        return False
    return True


class _OtherHost(Matcher):
    """Matches a request for a name that fits none of the patterns. Nobody can rebind an IP address."""

    def __init__(self, patterns: Iterable[str]) -> None:
        self._patterns = list(patterns)

    def match(self, request: HTTPServerRequest) -> dict[str, Any] | None:
        name = _name_in(request.host)
        is_own = _is_ip_address(name) or any(fnmatchcase(name, pattern) for pattern in self._patterns)
        return None if is_own else {}


class _Refusal(RequestHandler):
    def prepare(self) -> None:
        self.set_status(403)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(_REFUSAL)
