"""A client that speaks the page's protocol, since a hundred real browsers would starve the server."""

import asyncio
import json
import re
from typing import Any
from urllib.parse import parse_qsl

from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

_PING_SECONDS = 4


class Visitor:
    def __init__(self) -> None:
        self.problems: list[str] = []
        self.parts: dict[str, str] = {}
        self.bytes_received = 0
        self._ticket = self._answered = 0
        self._message_arrived = asyncio.Event()

    async def arrive(self, url: str) -> None:
        page = (await AsyncHTTPClient(max_clients=200).fetch(url, request_timeout=120)).body.decode()
        token = re.findall(r'"token":\s*"([^"]+)"', page)[0]
        address, _, query = url.replace("http", "ws", 1).partition("?")
        self._socket = await websocket_connect(
            f"{address}/ws", subprotocols=["bokeh", token], max_message_size=2**28
        )
        await self._next_message()
        self._send("PULL-DOC-REQ", {})
        document = (await self._next_message())["doc"]
        self._page = next(root["id"] for root in document["roots"] if "ReactiveESM" in root["name"])
        self._event("document_ready", [])
        self._tasks = [asyncio.create_task(task) for task in (self._listen(), self._ping())]
        await self.ask(action="arrive", query=dict(parse_qsl(query)), view="Run", mode="first")

    async def ask(self, **request: Any) -> None:
        self._ticket += 1
        self._send_to_workbench(request | {"from": "visitor", "ticket": self._ticket})
        await self.wait_until(lambda: self._answered == self._ticket)

    async def wait_until(self, condition: Any) -> None:
        while not condition():
            self._message_arrived.clear()
            await asyncio.wait_for(self._message_arrived.wait(), 120)

    def leave(self) -> None:
        for task in self._tasks:
            task.cancel()
        self._socket.close()

    async def _listen(self) -> None:
        while True:
            for event in (await self._next_message()).get("events", ()):
                if event.get("msg_data", {}).get("name") == "esm_event":
                    self._receive(*dict(event["msg_data"]["values"]["entries"])["data"].split("\n"))

    def _receive(self, head: str, *lines: str) -> None:
        message = json.loads(head)
        parts = dict(zip(message["parts"], lines, strict=True))
        if "internalError" in message or json.loads(parts.get("notice", "{}")).get("kind") == "error":
            self.problems.append(message.get("internalError") or parts["notice"])
        self.parts |= parts
        self._answered = message["answered"].get("visitor", 0)
        self._message_arrived.set()

    async def _ping(self) -> None:
        while True:
            await asyncio.sleep(_PING_SECONDS)
            self._send_to_workbench({"action": "ping"})

    def _send_to_workbench(self, message: dict[str, Any]) -> None:
        self._event("data_event", [["model", {"id": self._page}], ["data", json.dumps(message)]])

    def _event(self, name: str, entries: list[Any]) -> None:
        event = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        self._send(
            "PATCH-DOC", {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}]}
        )

    def _send(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(self._ticket), "msgtype": kind}, {}, content):
            self._socket.write_message(json.dumps(part))

    async def _next_message(self) -> Any:
        header, _, content = [await self._socket.read_message() for _ in range(3)]
        if content is None:
            raise ConnectionError("The server closed the connection.")
        if '"ERROR"' in str(header):
            self.problems.append(str(content)[:200])
        self.bytes_received += len(content)
        return json.loads(content)
