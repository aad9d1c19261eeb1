"""The workbench by plain calls."""

import json
import subprocess
import sys
from base64 import b64decode
from pathlib import Path

import networkx as nx
import pytest
from hosting import Host

import kwviz
from kwviz.examples import algorithm_2, colouring
from kwviz.jobs import WorkerLost
from kwviz.workbench import undo_history
from kwviz.workbench.notice import Notice
from kwviz.workbench.page_graph import EXAMPLE
from kwviz.workbench.shared_cache import Cache, graph_bytes
from kwviz.workbench.store import Store


def test_it_loads_no_panel_and_no_pool():
    code = "import sys, kwviz.workbench.workbench; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "kwviz.workbench.workbench" in loaded
    assert loaded & {"panel", "param", "bokeh", "holoviews", "tornado", "kwviz.pool"} == set()


def test_a_setting_does_not_send_the_graph_again():
    host = Host()
    assert host.ask("change", changes={"k": 2}) == {"run", "page", "notice"}
    assert "graph" in host.ask("add", at=[0.5, 0.5])


@pytest.mark.parametrize("n", range(6))
def test_the_tokens_two_pieces_make_a_link(n):
    graph = nx.relabel_nodes(nx.path_graph(n), {0: "Zoë", 1: (1, "a"), 2: 2**70})
    host = Host(Store(kwviz.Network.from_networkx(graph)))
    host.ask("change", changes={"k": 5, "seed": n})
    scenario = kwviz.Scenario.from_token(host.token)
    assert (scenario.network.labels, scenario.settings) == (tuple(graph), kwviz.Settings(k=5, seed=n))
    assert scenario.network.edge_count == graph.number_of_edges()


def test_a_new_workbench_takes_up_the_work_of_an_old_one():
    old, new = Host(), Host(Store(EXAMPLE))
    old.ask("move", node="3", at=[0.1, 0.9])
    old.ask("change", changes={"k": 2, "variant": "as-printed"})
    old.ask("view", name="Compare")
    old.ask("compare", changes={"algorithm": "wu-li"})
    new.arrive(token=old.token, rival=old["comparison"]["settings"], view="Compare", mode="resumed")
    assert [new[part] for part in ("graph", "run", "rival")] == [old[p] for p in ("graph", "run", "rival")]
    assert new.token == old.token
    assert (new["page"]["jump"], new["page"]["canUndo"], new["notice"]["text"]) == (None, False, "")


def test_a_lesson_resumes_with_its_controls_and_the_work_behind_it():
    old, new = Host(), Host()
    old.ask("clear")
    own = old.token
    old.ask("lesson", name="choosing-k", page=1)
    old.ask("change", changes={"k": 5})
    lesson = {"name": "choosing-k", "page": 1, "token": old.token}
    new.arrive(token=own, view="Lessons", lesson=lesson, mode="resumed")
    assert (new["page"]["lesson"], new["page"]["controls"]["k"]["value"]) == (old["page"]["lesson"], 5)
    new.ask("leave")
    assert new.token == own


def test_each_bad_field_of_an_arrival_is_named_and_spoils_no_other():
    host = Host()
    host.arrive(token="cut", query={"n": "7"}, rival={"algorithm": "magic"}, lesson={"name": "x", "page": 1})
    assert len(host["graph"]["labels"]) == 7
    for cause in ("cut off", "'magic'", "lesson 'x'"):
        assert cause in host["notice"]["text"]


def test_a_note_from_behind_a_lesson_waits_for_the_visitors_return():
    host = Host(store := Store())
    host.ask("lesson", name="two-loops", page=1)
    store.notify(Notice("note", "None found."))
    assert host["notice"]["text"] == ""
    host.ask("leave")
    assert host["notice"]["text"] == "None found."


def test_a_hunt_takes_turns_and_opens_what_it_finds():
    host = Host()
    host.ask("hunt", invariant="", unit_disk=False)
    host.work(turns=2)
    assert host["hunting"] and len(host.jobs) == 1
    host.ask("cancel_hunt")
    assert (host["hunting"], host.jobs) == (False, [])
    assert host["notice"]["text"].startswith("Cancelled, with nothing found so far in")
    host.ask("change", changes={"variant": "as-printed"})
    host.ask("hunt", invariant="lemma-2", unit_disk=False)
    host.work()
    assert (len(host["graph"]["labels"]), host["page"]["jump"]["name"]) == (3, "lemma-2")
    assert host.ask("cancel_hunt") == set() and not host.jobs  # it comes too late


def test_a_hunt_that_is_cancelled_at_once_says_so():
    host = Host()
    host.ask("hunt", invariant="", unit_disk=False)
    host.ask("cancel_hunt")
    assert host["notice"]["text"] == "Cancelled before any graph was tried."


@pytest.mark.parametrize("crash", [None, "3"])
def test_a_hunt_says_that_it_leaves_a_crash_out(crash):
    host = Host(Store(settings=kwviz.Settings(variant="as-printed", crash=crash)))
    host.ask("hunt", invariant="", unit_disk=False)
    while_hunting = host["notice"]["text"]
    host.work()
    for text in (while_hunting, host["notice"]["text"]):
        assert ("crash setting is ignored" in text) == bool(crash)


@pytest.mark.parametrize("changes", [{"shape": "grid"}, {"loss": 0.5}])
def test_a_hunt_only_offers_its_finding_after_a_later_choice_and_leaves_an_idle_k(changes):
    host = Host(Store(settings=kwviz.Settings("bfs-tree", k=3, loss=0.3)))
    host.ask("hunt", invariant="", unit_disk=False)
    host.ask("change", changes=changes)
    chosen = host.token
    host.work()
    assert (host.token, host["notice"]["action"]) == (chosen, "Open it")
    host.ask("accept", part="notice")
    assert (host["page"]["jump"]["name"], host["notice"]["action"]) == ("shortest_paths", None)
    assert host.workbench.store.settings.k == 3


@pytest.mark.parametrize(("algorithm", "seed", "loss"), [("colouring", 1, 0), ("matching", 0, 0.2)])
def test_compare_opens_on_a_setting_that_makes_a_difference(algorithm, seed, loss):
    host = Host(Store(kwviz.named_graph("path", 4), kwviz.Settings(algorithm)))
    host.ask("view", name="Compare")
    rival = host["comparison"]["settings"]
    assert (rival["seed"], rival["loss"]) == (seed, loss)


def test_a_hunt_for_the_tightest_case_opens_its_best_so_far_when_cancelled():
    host = Host()
    before = host["graph"]
    host.ask("hunt", invariant="lemma-3", unit_disk=False, tightest=True)
    host.work(turns=1)
    assert "Closest so far" in host["notice"]["text"]
    host.ask("cancel_hunt")
    assert host["notice"]["text"].startswith("“Lemma 3” reaches") and "cancelled" in host["notice"]["text"]
    jump = host["page"]["jump"]
    assert jump["bound"] == "lemma-3" and f"at step {jump['step']}." in host["notice"]["text"]
    assert host["graph"] != before
    host.ask("undo")
    assert host["graph"] == before
    host.ask("hunt", invariant="dominating", unit_disk=False, tightest=True)
    host.work()
    assert "no bound" in host.error and not host["hunting"]


def test_all_long_work_ends_with_its_visitor():
    host = Host()
    host.ask("hunt", invariant="", unit_disk=False)
    host.ask("view", name="Experiments")
    host.ask("view", name="Compare")
    assert len(host.jobs) >= 3
    host.workbench.tasks.stop_all()
    assert (host.jobs, host["hunting"], host["progress"]) == ([], False, None)


def test_a_lost_worker_is_reported_and_the_work_can_start_again():
    def lost():
        raise WorkerLost("The worker ended.")

    host = Host(Store(kwviz.named_graph("path", 4)))
    host.arrive(view="Experiments", experiment={"name": "Histogram", "option": "100"})
    host.jobs.pop()[1](lost)
    assert (host["experiment"]["problem"], host["progress"]) == ("The worker ended.", None)
    host.ask("experiment", command="start")
    host.work()
    assert host["plots"] and "100 seeds" in host["experiment"]["subject"]


@pytest.mark.parametrize("from_file", [True, False])
def test_an_experiment_sends_a_program_to_another_process_only_if_it_came_from_a_file(from_file):
    program = kwviz.Program.load(algorithm_2.__file__) if from_file else kwviz.Program(algorithm_2.node)
    host = Host(Store(kwviz.named_graph("path", 4), kwviz.Settings(program.name), program))
    host.ask("view", name="Experiments")
    host.work(1)
    assert [job.portable for job, _ in host.jobs] == [from_file]


def test_experiments_open_on_what_means_something_for_an_example():
    host = Host(Store(kwviz.named_graph("path", 4), kwviz.Settings("leader")))
    host.ask("view", name="Experiments")
    host.work()
    assert host["experiment"]["sentence"].startswith("Leader election takes 3 rounds")
    host.ask("experiment", command="choose", value="Quality by k")
    host.work()
    assert "chooses no dominating set" in host["experiment"]["problem"]


def test_a_hunt_finds_the_mistake_in_a_saved_example_and_stays_in_this_process():
    text = Path(colouring.__file__).read_text(encoding="utf-8")
    good = kwviz.Program.from_bytes(text.encode(), "mine.py")
    host = Host(Store(kwviz.named_graph("path", 4), kwviz.Settings(good.name), good))
    wrong = text.replace("def node(", "def unused(") + "\ndef node(me):\n    me.colour = 0\n    yield\n"
    host.workbench.revise(kwviz.Program.from_bytes(wrong.encode(), "mine.py"))
    host.ask("hunt", invariant="", unit_disk=False)
    assert [job.portable for job, _ in host.jobs] == [False]
    host.work()
    assert len(host["graph"]["labels"]) == 2 and host["page"]["jump"]["name"]


def test_each_export_waits_until_it_is_saved():
    host = Host(Store(kwviz.formats.parse("a b\nb c\n", "f.txt")))
    for kind in ("json", "sol"):
        host.ask("export", view="Run", kind=kind, step=0)
    host.work()
    assert json.loads(b64decode(host["file"]["content"]))["graph"]["labels"] == ["a", "b", "c"]
    host.ask("saved")
    assert host["file"]["name"].endswith(".sol")
    host.ask("saved")
    assert (host["file"], host["notice"]["text"]) == (None, "")


def test_visitors_share_a_run_only_if_nothing_tells_their_graphs_apart():
    def trace(**changes):
        graph = {"labels": [1, 2, 3], "edges": [(0, 1)], "positions": [(0, 0), (1, 0), (2, 1)]} | changes
        return Store(kwviz.Network.from_edges(**graph)).trace

    assert trace() is trace()
    others = [{"labels": ["1", 2, 3]}, {"edges": [(0, 2)]}, {"costs": [1, 2, 1]}, {"name": "other"}]
    others.append({"positions": [(0, 0), (1, 0), (2, 2)]})
    assert all(trace(**changes) is not trace() for changes in others)


def test_the_cache_keeps_to_its_budget_and_to_what_is_in_use():
    cache, made = Cache(30), []
    for key in "abacadaZa":
        cache.get(key, lambda key=key: made.append(key) or key, lambda key: 31 if key == "Z" else 10)
        assert cache.size <= 30
    assert made == list("abcdZ")


def test_undo_is_bounded(monkeypatch):
    host = Host()
    monkeypatch.setattr(undo_history, "MAX_BYTES", 3.5 * graph_bytes(host.workbench.store.network))
    for i in range(8):
        host.ask("cost", node="0", cost=i + 2)
    for _ in range(3):
        host.ask("undo")
    assert (host.workbench.store.network.costs[0], host["page"]["canUndo"]) == (6, False)
    host.ask("undo")
    assert host["notice"]["text"] == "There is nothing to undo."


def test_a_drawings_id_lasts_through_edits_and_ends_when_it_is_replaced():
    host, ids = Host(), []
    for action, fields in (
        ("change", {"changes": {"n": 9}}),
        ("add", {"at": [0.5, 0.5]}),
        ("change", {"changes": {"radius": 0.4}}),
        ("change", {"changes": {"shape": "ring"}}),
        ("clear", {}),
        ("add", {"at": [0.5, 0.5]}),
    ):
        host.ask(action, **fields)
        ids.append(host["page"]["drawingId"])
    assert [ids.index(each) for each in ids] == [0, 0, 0, 3, 4, 4]


def test_a_program_that_is_missing_costs_neither_the_graph_nor_the_choice_of_it():
    program = kwviz.Program.load(algorithm_2.__file__)
    working, missing = Host(Store(None, kwviz.Settings(program.name), program)), Host()
    working.ask("clear")
    working.ask("add", at=[0.5, 0.5])
    missing.arrive(token=working.token, query={"n": "9"})
    assert "not loaded" in missing["notice"]["text"]
    missing.ask("change", changes={"k": 2})
    kept = kwviz.Scenario.from_token(missing.token)
    assert (len(kept.network), kept.settings) == (1, kwviz.Settings(program.name, k=2))
    missing.ask("change", changes={"algorithm": "lrg"})
    assert kwviz.Scenario.from_token(missing.token).settings.algorithm == "lrg"


def test_a_program_with_only_an_x_runs_on_the_empty_graph():
    def node(me):
        me.x = 1 / (1 + len((yield 0)))

    program = kwviz.Program(node)
    host = Host(Store(None, kwviz.Settings(program.name), program))
    host.ask("clear")
    assert (host["graph"]["labels"], host.error) == ([], None)
