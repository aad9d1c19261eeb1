import json
import re
from functools import cache
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog, milp

import kwviz
from kwviz.examples import algorithm_2
from kwviz.lessons import FOLDER_VARIABLE, lesson_files, load_lesson
from kwviz.lessons.facts import check_claim, fill_in_facts, value_of
from kwviz.lessons.lesson import step_of
from kwviz.lessons.quoted_optimum import lesson_optimum
from kwviz.lessons.still_pictures import still_picture
from kwviz.playback.questions import questions
from kwviz.workbench.lessons_tab import LessonPage, lesson_menu

COURSE = {name: load_lesson(path) for name, path in lesson_files().items()}
PAGES = [(name, number, page) for name in COURSE for number, page in enumerate(COURSE[name].pages, 1)]
SYMBOLS = [*json.loads((Path(kwviz.__file__).parent / "web/symbols.json").read_text("utf-8")), "t"]
RELEASED = {
    **dict.fromkeys(("cluster-heads", "greedy", "lp-and-dual", "the-proof"), 4),
    **dict.fromkeys(("without-delta", "rounding", "choosing-k"), 4),
    **{"two-loops": 6, "find-the-bug": 5},
}
USER_LESSON = """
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


cached_page = cache(LessonPage)


def symbols_in(text):
    """The letter a is an article too, and then a word follows it."""
    text = re.sub(r"\{\{.*?\}\}|\[\[.*?\]\]|\ba(?=\s+(?![≤≥=]))", "#", text, flags=re.DOTALL)
    longest_first = sorted(SYMBOLS, key=len, reverse=True)
    patterns = (
        rf"(?<![A-Za-z'’]){s}(?![A-Za-z])" if s.isascii() else s for s in map(re.escape, longest_first)
    )
    return set(re.findall("|".join(patterns), text))


@pytest.mark.parametrize("name", COURSE)
def test_every_page_opens_with_its_claims_true_and_its_numbers_filled_in(name):
    assert any(page.claims for page in COURSE[name].pages)
    for number in range(1, len(COURSE[name].pages) + 1):
        page = cached_page(name, number).describe()
        assert not re.search(r"\{\{|\bnan\b|\binf\b", str(page))
        if quiz := page["quiz"]:
            assert len(set(quiz["choices"])) == 3


def test_released_links_still_lead_to_a_page():
    assert all(len(COURSE[name].pages) >= pages for name, pages in RELEASED.items())


def test_each_symbol_is_defined_in_bold_before_it_is_used():
    defined = set()
    for name, number, page in PAGES:
        assert symbols_in(page.title) <= defined, (name, number)
        for sentence in re.split(r"(?<=\.)\s|(?<=\.\*\*)\s", page.text):
            defined |= symbols_in(",".join(re.findall(r"\*\*(.*?)\*\*", sentence, re.DOTALL)))
            assert symbols_in(sentence) <= defined, (name, number, sentence)
        if quiz := page.quiz:
            asked = [quiz.question, quiz.right, quiz.why, *quiz.wrong, *quiz.wrong.values()]
            assert symbols_in(" ".join(asked)) <= defined, (name, number)
        if page.picture == "run":
            trace = cached_page(name, number).store.trace
            for selector in (page.step, page.watch or page.step):
                assert symbols_in(trace.caption(step_of(trace, selector))) <= defined, (name, number)
    assert defined >= {"Δ", "δ̃", "a", "b", "z", "F", "q"}


def test_no_node_is_named_like_a_symbol():
    labels = {str(label).lower() for _, _, page in PAGES for label in page.network.labels}
    assert not labels & {symbol.lower() for symbol in [*SYMBOLS, "e", "n", "v", "a1"]}


def test_every_wrong_answer_has_an_explanation_of_its_own():
    quizzes = [page.quiz for _, _, page in PAGES if page.quiz]
    reasons = [why for quiz in quizzes for why in quiz.wrong.values()]
    assert all(reasons) and len(set(reasons)) == 2 * len(quizzes)


def test_what_only_watch_brings_is_told_after_the_invitation_to_press_it():
    for name, number, page in (each for each in PAGES if each[2].watch):
        trace = cached_page(name, number).store.trace
        before, invitation, _ = page.text.partition("**Watch**")
        assert invitation, (name, number)
        for fact in re.findall(r"\{\{(.*?)\}\}", before, re.DOTALL):
            now, then = (
                value_of(fact, trace, step_of(trace, selector)) for selector in (page.step, page.watch)
            )
            assert now == then and fact not in ("size", "rounds", "total_x"), (name, number, fact)


def test_the_numbers_of_the_proofs_example_differ():
    facts = ("power 1", "power 3", "factor", "bound of lemma-2", "bound of lemma-4", "max x", "k")
    facts += ("z of Val", "z of Ann", "coverage of Val", "coverage of Val at line=12 m=2")
    trace = cached_page("the-proof", 1).store.trace
    values = [value_of(fact, trace, step_of(trace, {"line": 14})) for fact in facts]
    assert len({f"{value:.1e}"[:3] for value in values}) == len(facts)


def test_pages_are_short():
    for name, number, page in PAGES:
        words = re.findall(r"[A-Za-z]{2,}", re.sub(r"\{\{.*?\}\}", "", page.text, flags=re.DOTALL))
        assert len(words) <= (45 if page.quiz else 80), (name, number)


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
    corners = {"Ann", "Kim", "Lee"}
    assert all(nx.shortest_path_length(town, u, v) > 2 for u, v in combinations(corners, 2))
    assert not corners & set(town["Eve"])
    assert nx.is_dominating_set(town, ["Eve", "Cy", "Ida", "Jo"])


def test_the_still_pictures_are_optimal_and_feasible():
    for page in COURSE["lp-and-dual"].pages:
        x = np.array(still_picture(page.network, "lp")["parts"]["wedge"])
        y = np.array(still_picture(page.network, "dual")["parts"]["halo"])
        assert (page.network.closed @ x).min() > 1 - 1e-6 < 1 + 1e-6 > (page.network.closed @ y).max()
        assert x.sum() == pytest.approx(y.sum())


def test_facts_are_read_off_the_run():
    trace = kwviz.run(nx.path_graph("ABC"), k=2)
    text = "{{x of B}} {{sum x}} {{new gray}} {{power 1}} {{bound of lemma-2}} "
    text += "{{total_x with variant=as-printed / n}}"
    assert fill_in_facts(text, trace, 6) == "0.577 1.73 3 1.73 3 1"
    text = "{{base}} {{promise}} {{theorem_3}} {{x of B at line=7 m=1}} {{load of B at line=7}} {{q of A}}"
    assert fill_in_facts(text, trace, len(trace) - 1) == "3 7.59 2.9 0.577 1.73 0.134"
    check_claim("lp = optimum < 2", trace, 0)
    with pytest.raises(kwviz.InputError, match="values are 1, 3"):
        check_claim("optimum >= n", trace, 0)


def test_the_text_follows_a_control():
    page = LessonPage("choosing-k", 2)
    page.store.change({"k": 5})
    assert "Rounds: **53**" in page.describe()["text"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    return tmp_path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_teacher_adds_a_lesson_with_a_file(folder, encoding):
    (folder / "10-stars.toml").write_text(USER_LESSON, encoding=encoding, newline="\r\n")
    assert [entry["name"] for entry in lesson_menu()] == [*COURSE, "stars"]
    assert LessonPage("stars", 1).describe()["text"] == "5 nodes need 1."


@pytest.mark.parametrize("guessed", ["stars.toml", "star.csv"])
def test_a_lesson_in_a_code_page_opens_and_says_so(folder, guessed):
    lesson = re.sub(r"named = .*", 'file = "star.csv"', USER_LESSON) + "# Звезда"
    for name, text in {"stars.toml": lesson, "star.csv": "ось,a\nось,b\nось,c\nось,d\n"}.items():
        (folder / name).write_text(text, encoding="cp1251" if name == guessed else "utf-8")
    assert f"{guessed} is not UTF-8" in lesson_menu()[-1]["summary"]
    assert LessonPage("stars", 1).describe()["text"].startswith(f"5 nodes need 1.\n\n{guessed} is not UTF-8")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        pytest.param("n = 5", "n = " + "9" * 5000, "too many digits", id="long"),
        pytest.param("n = 5", "n = " + "[" * 5000, "nests too deeply", id="deep"),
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
def test_a_broken_lesson_names_its_error_and_spoils_no_other(folder, old, new, cause):
    (folder / "stars.toml").write_text(USER_LESSON.replace(old, new))
    with pytest.raises(kwviz.InputError, match=f"^stars.toml: .*{cause}"):
        LessonPage("stars", 1)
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
        assert variables == (["active", "gray"] if asked else ["gray"])


def test_a_lessons_optimum_does_not_depend_on_the_clock(monkeypatch):
    limits = []

    def recording_options(solver):
        return lambda *given, **named: limits.extend(named["options"]) or solver(*given, **named)

    monkeypatch.setattr("scipy.optimize.linprog", recording_options(linprog))
    monkeypatch.setattr("scipy.optimize.milp", recording_options(milp))
    assert lesson_optimum(kwviz.Network.from_networkx(nx.grid_2d_graph(6, 6))).upper == 10
    assert "node_limit" in limits and "time_limit" not in limits


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(20, 20), nx.grid_2d_graph(80, 80)])
def test_a_graph_that_is_too_hard_for_a_lesson_is_refused(graph):
    with pytest.raises(kwviz.InputError, match="too long to find for a lesson"):
        lesson_optimum(kwviz.Network.from_networkx(graph))
