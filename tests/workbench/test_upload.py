"""A file is shown before it replaces the graph."""

import json
from base64 import b64encode
from io import BytesIO

import numpy as np
import pytest
from hosting import Host
from openpyxl import Workbook

import kwviz
from kwviz.graphs.limits import PAGE
from kwviz.jobs import WorkerLost

SQUARE = "0 1 2\n1 0 3\n2 3 0\n"  # a matrix, points or edges


class Uploader(Host):
    def __init__(self, content, name="f.txt"):
        super().__init__()
        self.data = content.encode() if isinstance(content, str) else content
        self.file = {"file": "mark", "name": name, "size": len(self.data)}
        self.before = self.workbench.store.network
        half = len(self.data) // 2
        self.send(0, half)
        self.send(half, None)

    def send(self, start, end):
        self.ask("upload", file="mark", start=start, piece=b64encode(self.data[start:end]).decode())

    def start_reading(self, mode="open-if-clear", **fields):
        self.ask("read", **self.file | {"request_id": "now", "mode": mode} | fields)

    def read(self, mode="open-if-clear", **fields):
        self.start_reading(mode, **fields)
        self.work()
        return self["preview"]

    @property
    def replaced(self):
        return self.workbench.store.network is not self.before


def counts(preview):
    return preview["graph"]["nodes"], preview["graph"]["edges"]


def crowd_and_outlier(n):
    points = [*np.random.default_rng(0).random((n, 2)).tolist(), (9, 9)]
    return "x,y\n" + "".join(f"{x},{y}\n" for x, y in points)


def test_a_table_waits_for_the_word_and_is_not_read_twice():
    host = Uploader("source,target\na,b\nb,c\n")
    preview = host.read()
    assert preview["table"]["header"] == ["source", "target"]
    assert preview["table"]["roles"] == {"source": 1, "target": 2}
    assert counts(preview) == (3, 2) and "radius" not in preview and not host.replaced
    host.start_reading("open")
    assert (host["preview"]["outcome"], host["graph"]["labels"]) == ("opened", ["a", "b", "c"])
    assert host.read()["outcome"] == "missing"


@pytest.mark.parametrize(
    "text", ["p ds 3 2\n1 2\n2 3\n", kwviz.Scenario(kwviz.unit_disk([(0, 0), (1, 0), (2, 0)], 1)).to_json()]
)
def test_a_file_that_describes_itself_opens_at_once_unless_it_is_to_be_looked_at(text):
    host = Uploader(text)
    assert counts(host.read("preview")) == (3, 2) and not host.replaced
    assert host.read()["outcome"] == "opened" and host.replaced


@pytest.mark.parametrize(
    ("text", "fields", "cause"),
    [
        ("p ds 3 2\n1 2\n2 47\n", {}, "47"),
        ("", {}, "empty"),
        ("", {"size": PAGE.file_bytes + 1}, "limit of 25 MB"),
    ],
)
def test_a_broken_file_with_no_rows_is_refused_on_the_notice(text, fields, cause):
    host = Uploader(text)
    assert host.read(**fields)["outcome"] == "refused" and not host.replaced
    assert host["notice"]["text"].startswith("f.txt: ") and cause in host["notice"]["text"]


def test_a_question_is_not_settled_by_a_radius_and_each_choice_answers_it():
    host = Uploader(SQUARE)
    asked = host.read(radius="2")
    assert len(asked["table"]["rows"]) == 3 and not host.replaced
    assert len(asked["question"]["choices"]) > 1
    for _, options in asked["question"]["choices"]:
        expected = kwviz.formats.parse(SQUARE, "f.txt", **options)
        assert counts(host.read("preview", **options)) == (len(expected), expected.edge_count)


def test_a_question_previews_and_opens_its_first_choice_without_a_warning(recwarn):
    host = Uploader("4 2\n1 2\n2 3\n")
    asked = host.read()
    assert counts(asked) == (4, 3) and "as data (4 nodes, 3 edges)" in asked["question"]["choices"][0][0]
    assert asked["table"]["roles"] == {"source": 1, "target": 2} and not host.replaced
    assert host.read("open")["outcome"] == "opened" and not recwarn


def test_an_error_keeps_the_rows_and_can_be_put_right():
    host = Uploader("id;x;y;north\nA;0;0;0\nB;0,5;oops;0\nC;2;1;0\n")
    failed = host.read("open")
    assert "'oops'" in failed["error"] and failed["table"]["rows"][1][2] == "oops"
    assert not host.replaced and host.error is None
    columns = {"id": 1, "x": 2, "y": 4}
    unclear = host.read("preview", columns=columns, radius="100,000")
    assert "decimals or thousands" in unclear["error"] and unclear["radius"]["connecting"] == 1.5
    assert counts(host.read("preview", columns=columns, radius="0,5")) == (3, 1)


def test_a_column_can_lose_the_role_that_its_heading_gives_it():
    host = Uploader("id,x,y,cost\na,0,0,free\na,1,0,2\n")
    assert "error" in host.read()
    preview = host.read("preview", columns={"id": None, "x": 2, "y": 3, "cost": None})
    assert (preview["table"]["roles"], counts(preview)) == ({"x": 2, "y": 3}, (2, 1))


def test_points_with_too_many_edges_still_get_their_question():
    rows = crowd_and_outlier(900).splitlines()[1:]
    host = Uploader("".join(f"{i},{row},{i % 2 / 100}\n" for i, row in enumerate(rows)))
    answers = [host.read("preview", **options) for _, options in host.read()["question"]["choices"]]
    assert any(not each["radius"]["connectingFits"] and counts(each)[0] == 901 for each in answers)


def test_the_header_separator_and_sheet_reach_the_reader():
    host = Uploader("from;to\na;b\n")
    assert counts(host.read(header=False, format="edges")) == (4, 2)
    assert counts(Uploader("a,b;c\nc;d,e\n").read(separator=";", format="edges")) == (3, 2)
    book, data = Workbook(), BytesIO()
    book.active.append(["a", "b"])
    second = book.create_sheet("Second")
    for row in (["x", "y"], [0, 0], [1, 0], [2, 0]):
        second.append(row)
    book.save(data)
    preview = Uploader(data.getvalue(), "f.xlsx").read(sheet="Second")
    assert (preview["table"]["sheets"], counts(preview)) == (["Sheet", "Second"], (3, 2))


@pytest.mark.parametrize(
    "text", ["x,y\n0,0\n1,0\n3,0\n", "NODE_COORD_SECTION\n1 0 0\n2 1 0\n3 3 0\n"], ids=["table", "tsplib"]
)
def test_points_keep_a_connecting_radius_that_is_readable(text):
    preview = Uploader(text).read()
    assert (preview["radius"]["proposed"], preview["radius"]["lowered"]) == (2, False)
    assert counts(preview) == (3, 2)


@pytest.mark.parametrize(("n", "fits"), [(100, True), (900, False)])
def test_an_outlier_does_not_make_a_blob(n, fits):
    host = Uploader(crowd_and_outlier(n))
    preview = host.read()
    radius = preview["radius"]
    assert 8 <= 2 * preview["graph"]["edges"] / n < 10
    assert (radius["lowered"], radius["connectingFits"]) == (True, fits)
    assert "No radius" not in json.dumps(preview["graph"]["notes"])
    connected = host.read("preview", radius=str(radius["connecting"]))
    assert connected["graph"]["components"] == 1 if fits else "300,000" in connected["error"]
    host.read("open")
    assert host.workbench.store.network.radius == radius["proposed"]


def test_cancelling_ends_the_job_and_frees_the_file():
    host = Uploader("a b\nb c\n")
    host.start_reading()
    assert len(host.jobs) == 1
    host.ask("discard")
    assert (host.jobs, host["preview"]) == ([], None)
    assert host.read("open")["outcome"] == "missing" and not host.replaced


def test_a_file_with_a_piece_lost_is_asked_for_again():
    host = Uploader("a b\nb c\n")
    host.send(0, 2)
    host.send(4, None)
    assert host.read()["outcome"] == "missing"


def test_a_lost_worker_is_an_answer_too():
    def lost():
        raise WorkerLost("The worker ended.")

    host = Uploader("a b\nb c\n")
    host.start_reading("preview")
    host.jobs.pop()[1](lost)
    assert host["preview"]["error"] == "The worker ended."
    assert counts(host.read("preview")) == (3, 2)
