import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog, milp

import kwviz
from kwviz.examples import algorithm_2
from kwviz.lessons import FOLDER_VARIABLE, lesson_files, load_lesson
from kwviz.lessons.best import best_of
from kwviz.lessons.facts import check_claim, filled_in
from kwviz.lessons.stills import still
from kwviz.playback.questions import questions
from kwviz.workbench.teaching import OpenPage, lesson_menu

COURSE = {name: load_lesson(path) for name, path in lesson_files().items()}
OWN = """
title = "Stars"
[graphs.star]
named = "star"
n = 5
[[pages]]
graph = "star"
title = "One head"
text = "{{n}} nodes need {{optimum}}."
claims = ["optimum = 1"]
"""


@pytest.mark.parametrize("name", COURSE)
def test_every_page_opens_with_its_claims_true_and_its_numbers_filled_in(name):
    assert any(page.claims for page in COURSE[name].pages)
    for number in range(1, len(COURSE[name].pages) + 1):
        page = OpenPage(name, number).described()
        assert not re.search(r"\{\{|\bnan\b|\binf\b", str(page))
        if quiz := page["quiz"]:
            assert len(set(quiz["choices"])) == 3


def test_nodes_turn_gray_in_four_waves_as_m_falls():
    page = COURSE["two-loops"].pages[0]
    waves = kwviz.run(page.network, k=page.settings.k).iterations[:4]
    assert [(state.ell, state.m, state.gray.sum()) for state in waves] == [
        (3, 3, 1),
        (3, 2, 3),
        (3, 1, 12),
        (3, 0, 48),
    ]


def test_the_town_is_the_trap_that_the_text_describes():
    town = COURSE["cluster-heads"].pages[0].network.to_networkx()
    assert all(nx.shortest_path_length(town, u, v) > 2 for u, v in combinations("AKL", 2))
    assert not set("AKL") & set(town["E"])
    assert nx.is_dominating_set(town, "ECIJ")


def test_the_still_pictures_are_optimal_and_feasible():
    for page in COURSE["lp-and-dual"].pages:
        x = np.array(still(page.network, "lp")["parts"]["wedge"])
        y = np.array(still(page.network, "dual")["parts"]["halo"])
        assert (page.network.closed @ x).min() > 1 - 1e-6 < 1 + 1e-6 > (page.network.closed @ y).max()
        assert x.sum() == pytest.approx(y.sum())


def test_facts_are_read_off_the_run():
    trace = kwviz.run(nx.path_graph("ABC"), k=2)
    text = "{{x of B}} {{sum x}} {{new gray}} {{power 1}} {{bound of lemma-2}} "
    text += "{{total_x with variant=as-printed / n}}"
    assert filled_in(text, trace, 6) == "0.577 1.73 3 1.73 3 1"
    check_claim("lp = optimum < 2", trace, 0)
    with pytest.raises(kwviz.InputError, match="values are 1, 3"):
        check_claim("optimum >= n", trace, 0)


def test_the_text_follows_a_control():
    page = OpenPage("choosing-k", 2)
    page.store.change({"k": 5})
    assert "Rounds: **53**" in page.described()["text"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    return tmp_path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_teacher_adds_a_lesson_with_a_file(folder, encoding):
    (folder / "10-stars.toml").write_text(OWN, encoding=encoding, newline="\r\n")
    assert [entry["name"] for entry in lesson_menu()] == [*COURSE, "stars"]
    assert OpenPage("stars", 1).described()["text"] == "5 nodes need 1."


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("n = 5", "n = ", "not valid TOML.*line 5"),
        ("n = 5", 'n = "5"', "graph star: n cannot be '5'"),
        ('graph = "star"', 'graph = "moon"', "page 1: Unknown graph 'moon'"),
        ("claims", "claim", "page 1: Unknown key 'claim'"),
        ("optimum = 1", "optimum = 2", "page 1: The claim"),
        ("{{n}}", "{{__import__}}", "page 1: Unknown fact"),
        ("claims", "step = { line = 99 }\nclaims", "page 1: The run has no step"),
        ('text = "', '# "', "page 1: text is missing"),
    ],
)
def test_a_faulty_lesson_names_its_fault_and_spoils_no_other(folder, old, new, cause):
    (folder / "stars.toml").write_text(OWN.replace(old, new))
    with pytest.raises(kwviz.InputError, match=f"^stars.toml: .*{cause}"):
        OpenPage("stars", 1)
    assert all(entry["pages"] for entry in lesson_menu()[: len(COURSE)])


def test_predictions_are_asked_only_where_something_happens():
    trace = kwviz.run(nx.complete_graph(4), k=3)
    asked = questions(trace)
    assert [(q["variable"], trace[q["step"]].line) for q in asked] == [("active", 6), ("x", 7), ("gray", 12)]
    assert asked[1]["given"] == "Δ = 3, k = 3, m = 2, x = 0"


@pytest.mark.parametrize("algorithm", ["unknown-delta", "greedy", "lrg", "wu-li"])
def test_every_algorithm_has_questions_whose_answer_changes_something(algorithm):
    trace = kwviz.run(nx.karate_club_graph(), algorithm)
    asked = [(trace[q["step"] - 1], trace[q["step"]], q["variable"]) for q in questions(trace)]
    assert asked
    assert all((before.values[name] != after.values[name]).any() for before, after, name in asked)


def test_a_question_quotes_the_deciding_line_and_shows_what_the_picture_lacks():
    graph = nx.karate_club_graph()
    assert questions(kwviz.run(graph, algorithm_2.node))[0]["code"].startswith("me.active =")
    assert questions(kwviz.run(graph, "unknown-delta"))[0]["numbers"] == ("gamma2", "γ⁽²⁾")


def test_greedys_choice_is_asked_for_only_where_there_is_no_tie():
    for graph, asked in ((nx.star_graph(3), True), (nx.complete_graph(3), False)):
        variables = [each["variable"] for each in questions(kwviz.run(graph, "greedy"))]
        assert variables == ["active"] * asked + ["gray"]


def test_a_lessons_optimum_does_not_depend_on_the_clock(monkeypatch):
    limits = []

    def watched(solver):
        return lambda *given, **named: limits.extend(named["options"]) or solver(*given, **named)

    monkeypatch.setattr("scipy.optimize.linprog", watched(linprog))
    monkeypatch.setattr("scipy.optimize.milp", watched(milp))
    assert best_of(kwviz.Network.from_networkx(nx.grid_2d_graph(6, 6))).upper == 10
    assert "node_limit" in limits and "time_limit" not in limits


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(20, 20), nx.grid_2d_graph(80, 80)])
def test_a_graph_that_is_too_hard_for_a_lesson_is_refused(graph):
    with pytest.raises(kwviz.InputError, match="too long to find for a lesson"):
        best_of(kwviz.Network.from_networkx(graph))
