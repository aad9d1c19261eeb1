"""A visitor that sends what the page would send. Thirty real browsers would starve the server of cores."""

import json
import re
from typing import Any

from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect


def _encoded(value: Any) -> Any:
    if isinstance(value, dict):
        return {"type": "map", "entries": [[key, _encoded(each)] for key, each in value.items()]}
    return value


class Visitor:
    def __init__(self) -> None:
        self.problems: list[str] = []
        self._ticket = 0

    async def arrive(self, url: str) -> None:
        page = (await AsyncHTTPClient().fetch(url, request_timeout=120)).body.decode()
        token = re.findall(r'"token":\s*"([^"]+)"', page)[0]
        address = url.replace("http", "ws", 1).partition("?")[0] + "/ws"
        self._socket = await websocket_connect(address, subprotocols=["bokeh", token], max_message_size=2**28)
        await self._until('"ACK"')
        await self._send("PULL-DOC-REQ", {})
        document = json.loads(await self._until('"roots"'))["doc"]
        self._page = next(root["id"] for root in document["roots"] if "ReactiveESM" in root["name"])
        await self._event("document_ready", [])

    async def ask(self, **message: Any) -> str:
        """Return the run that the server sent before it confirmed the message."""
        self._ticket += 1
        data = _encoded(message | {"ticket": self._ticket})
        await self._event("data_event", [["model", {"id": self._page}], ["data", data]])
        run = await self._until('"attr":"playback"')
        if '"attr":"answered"' not in run:
            await self._until('"attr":"answered"')
        return run

    def leave(self) -> None:
        self._socket.close()

    async def _event(self, name: str, entries: list[Any]) -> None:
        event = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        await self._send(
            "PATCH-DOC", {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}]}
        )

    async def _send(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(self._ticket), "msgtype": kind}, {}, content):
            await self._socket.write_message(json.dumps(part))

    async def _until(self, sign: str) -> str:
        while (text := await self._socket.read_message()) is not None:
            if isinstance(text, str):
                if '"msgtype": "ERROR"' in text[:200] or '"attr":"error"' in text[:200]:
                    self.problems.append(text[:200])
                if sign in text:
                    return text
        raise ConnectionError("The server closed the connection.")
