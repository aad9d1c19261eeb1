"""The page's connection, with a fake clock and with the test in Python's role."""

import pytest

# Each channel records what is sent on it. `reconnect` fails while `serverIsUp` is false.
SET_UP = """() => {
    Object.assign(window, { channels: [], news: [], settled: [], serverIsUp: true });
    const newChannel = () => {
        const channel = {
            sent: [],
            send: (text) => channel.sent.push(JSON.parse(text)),
            listen: (receive, drop) => Object.assign(channel, { receive, drop }),
            close() {},
        };
        channels.push(channel);
        return channel;
    };
    window.connection = Object.assign(new Connection(newChannel(), { served: true }), { id: "page" });
    connection.recovery = {
        reconnect: async () => (serverIsUp ? newChannel() : Promise.reject(new Error("no server"))),
        restoreRequest: () => ({ action: "arrive" }),
    };
    connection.addEventListener("news", ({ detail }) => news.push(detail));
}"""


class FakeServer:
    """The other end of the connection's latest channel."""

    def __init__(self, page):
        self.page = page

    def request(self, *actions):
        """Make the page send requests."""
        script = "action => { connection.send({ action }).then(() => settled.push(action)); }"
        for action in actions:
            self.page.evaluate(script, action)

    def reply(self, **message):
        self.page.evaluate("message => channels.at(-1).receive(message)", message)

    def received(self):
        """The actions that have arrived since the last call, each with its ticket."""
        messages = self.page.evaluate("channels.at(-1).sent.splice(0)")
        return [(each["action"], each.get("ticket")) for each in messages]

    def pass_seconds(self, seconds):
        self.page.clock.run_for(1000 * seconds)

    def __getitem__(self, expression):
        return self.page.evaluate(expression)


PING = ("ping", None)


@pytest.fixture
def server(load_module):
    page = load_module("connection/connection.js", "Connection")
    page.clock.install(time=0)
    page.clock.pause_at(3600)
    page.evaluate(SET_UP)
    return FakeServer(page)


def test_requests_go_out_one_at_a_time_and_settle_when_answered(server):
    server.request("change", "undo")
    assert (server.received(), server["settled"]) == ([("change", 1)], [])
    server.reply(number=1, answered={"another view": 1})
    assert (server.received(), server["settled"]) == ([], [])
    server.reply(number=2, answered={"page": 1})
    assert (server.received(), server["settled"]) == ([("undo", 2)], ["change"])


def test_a_request_is_sent_again_only_if_a_ping_shows_that_it_never_arrived(server):
    server.request("change")
    server.pass_seconds(2)
    assert server.received() == [("change", 1), PING]
    server.reply(number=1, taken={})
    assert server.received() == [("change", 1)]
    server.reply(number=2, taken={"page": 1})
    assert server.received() == []


def test_after_a_lost_message_nothing_is_shown_until_the_whole_screen_comes(server):
    server.reply(number=1, parts={"graph": "1"})
    server.reply(number=3, parts={"graph": "3"})
    assert (server.received(), server["connection.parts"]) == ([("resend", None)], {"graph": 1})
    server.reply(number=4, whole=True, parts={"graph": "4"})
    server.reply(number=5, parts={"graph": "4"})
    assert [each["graph"] for each in server["news"] if "graph" in each] == [1, 4]


def test_nine_silent_seconds_lose_the_channel_and_the_next_one_gets_twice_as_long(server):
    server.pass_seconds(8)
    assert (server.received(), server["connection.connected"]) == ([PING, PING], True)
    server.pass_seconds(1)
    assert not server["connection.connected"]
    server.pass_seconds(1 + 18)
    assert server["channels.length"] == 2
    server.pass_seconds(1)
    assert server["channels.length"] == 3


def test_a_new_workbench_gets_the_work_first_and_then_the_changes_that_waited(server):
    server.page.evaluate("serverIsUp = false; channels[0].drop()")
    server.request("change", "undo")
    server.pass_seconds(3)
    assert [each["refused"] for each in server["news"] if "refused" in each] == [{"action": "undo"}]
    assert (server["connection.changesWaiting"], server["channels.length"]) == (1, 1)

    server.page.evaluate("serverIsUp = true")
    server.pass_seconds(1)
    assert server.received() == [("arrive", 1)]
    server.reply(number=1, whole=True, parts={"graph": '"default"'})
    assert (server["connection.parts"], server["connection.connected"]) == ({}, False)
    server.reply(number=2, whole=True, answered={"page": 1}, parts={"graph": '"restored"'})
    assert (server["connection.parts"], server.received()) == ({"graph": "restored"}, [("change", 2)])


def test_without_a_way_to_reconnect_it_waits_for_ever_and_refuses_once_the_channel_closes(server):
    server.page.evaluate("connection.recovery = null")
    server.request("change")
    server.pass_seconds(60)
    assert (server["connection.connected"], server["settled"]) == (True, [])
    server.page.evaluate("channels[0].drop()")
    assert (server["connection.waiting"], server["settled"]) == ([], ["change"])
