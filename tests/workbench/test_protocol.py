"""The requests and parts that the page and a workbench agree on."""

import re
from pathlib import Path

from hosting import Host
from hypothesis import given
from hypothesis import strategies as st

import kwviz
from kwviz.site.editor_commands import EditorCommands
from kwviz.web import REQUESTS
from kwviz.workbench.protocol import WORKBENCH_REQUESTS
from kwviz.workbench.store import Store
from kwviz.workbench.turn_runner import TurnRunner

DECLARATIONS = (Path(kwviz.__file__).parent / "web/connection/protocol.d.ts").read_text(encoding="utf-8")


def fields_of(interface):
    body = re.search(
        rf"^export interface {interface} \{{\n(.*?)^\}}", DECLARATIONS, re.MULTILINE | re.DOTALL
    )[1]
    return set(re.findall(r"^  (\w+)\??:", body, re.MULTILINE))


def test_each_request_has_a_handler_and_only_declared_properties():
    assert Host().workbench._handlers.keys() == WORKBENCH_REQUESTS.keys()
    assert {name for each in REQUESTS.values() for name in each} == fields_of("RequestDeclaration")


def test_the_screen_has_the_declared_parts_and_fields():
    host = Host()
    editor = EditorCommands(host.workbench, flush=None)
    editor.answer({"command": "run", "text": "def node("})
    host.ask("view", name="Experiments")
    host.ask("view", name="Compare")
    assert (host.workbench.screen() | editor.screen()).keys() == fields_of("Parts")
    shapes = {"Menus": "menus", "PageData": "page", "Notice": "notice", "Comparison": "comparison"}
    for interface, part in (shapes | {"ProgramFailure": "programFailure"}).items():
        assert host[part].keys() == fields_of(interface), interface
    host.ask("view", name="Lessons")
    host.ask("lesson", name="two-loops", page=1)
    assert host["lessons"][0].keys() == fields_of("LessonMenuEntry")
    assert host["page"]["lesson"].keys() == fields_of("Lesson")


@given(
    st.sampled_from([*REQUESTS, "other"]),
    st.sampled_from([None, 3, -1, "", "x", [], [0], ["a", {}], {}, {"k": []}, True]),
)
def test_a_damaged_request_is_refused_in_words(action, value):
    host = Host()
    trace = host.workbench.store.trace
    host.ask(action, **dict.fromkeys(REQUESTS.get(action, {}).get("fields", ()), value))
    assert host.error is None or (host.error and host.workbench.store.trace is trace)


def test_a_page_of_the_last_release_resumes_with_its_unsent_edit():
    old, new = Host(Store(kwviz.named_graph("path", 3))), Host()
    new.ask("arrive", query={}, token=old.token, view="Run", manner="resumed")
    new.ask("link", node="0", partner="2")
    assert (new.error, new.workbench.store.network.edge_count) == (None, 3)


def test_a_turn_sends_what_changed_and_survives_a_bug(caplog):
    screen, sent = {"a": "1", "b": "2"}, []
    runner = TurnRunner(screen.copy, sent.append, "the log")
    runner.run(lambda: None)
    runner.run(lambda: None)
    runner.run(lambda: screen.update(b="3"))
    runner.run(lambda: None, whole=True)
    assert [message["parts"] for message in sent] == [{"a": "1", "b": "2"}, {"b": "3"}, screen]
    runner.run(lambda: 1 / 0, answered=True)
    assert sent[-1]["answered"] and "the log says what" in sent[-1]["internalError"]
    assert "ZeroDivisionError" in caplog.text
