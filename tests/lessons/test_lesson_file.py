"""The lesson file's format: the first one keeps opening, and what the second adds is checked."""

from pathlib import Path

import pytest

import kwviz
from kwviz.lessons import FOLDER_VARIABLE, lesson_files
from kwviz.workbench.lessons_tab import LessonPage

STORED = Path(__file__).parents[1] / "data" / "lessons"


def test_a_lesson_in_the_first_format_opens_whole(monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(STORED))
    pages = [LessonPage("first-format", number).describe() for number in range(1, 10)]
    assert pages[0]["pages"] == 9
    assert [page["picture"] for page in pages[:7]] == ["run", "graph", "pick", "optimum", "lp", "dual", "run"]
    assert [page["z"] for page in pages] == [False] * 6 + [True] * 3
    assert (pages[0]["title"], pages[0]["controls"], pages[0]["code"]) == (
        "The hub of 9",
        ("k", "seed"),
        True,
    )
    assert (
        "**1** is active" in pages[0]["text"] and "[[1]] and the matrix [[0, 1], [1, 0]]" in pages[0]["text"]
    )
    assert [page["text"] for page in pages[1:6]] == ["12 nodes.", "3 edges.", "1 head.", "1", "1"]
    assert (pages[3]["quiz"]["choices"], pages[3]["quiz"]["right"]) == (["1", "2", "3"], "1")
    assert pages[6]["predict"] and (pages[7]["panel"], pages[7]["select"]) == ("Node", "B")
    assert pages[7]["text"] == "Σx is 3, against 1.73: 3 times the optimum."
    assert pages[8]["text"] == "3 > 2.08"


FORMAT_2_LESSON = """
format = 2
title = "Rings"
[graphs.ring]
named = "path"
n = 5
[[pages]]
graph = "ring"
title = "Node [[0]]"
text = "See [[4]]."
show = "dynamic_degree"
proof = "lemma-4"
[pages.quiz]
question = "How many?"
right = "{{optimum}}"
why = "Two."
wrong = ["1", { answer = "{{n}}", why = "[[1]] covers {{dynamic_degree of 1}}." }]
"""


@pytest.fixture
def open_lesson(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))

    def open_page(text):
        (tmp_path / "rings.toml").write_text(text, encoding="utf-8")
        return LessonPage("rings", 1).describe()

    return open_page


def test_a_wrong_answer_has_its_own_explanation_with_facts(open_lesson):
    page = open_lesson(FORMAT_2_LESSON)
    assert (page["quiz"]["choices"], page["quiz"]["whyNot"]) == (["1", "2", "5"], [("5", "[[1]] covers 3.")])
    assert (page["namesNodes"], page["show"], page["proof"]) == (True, "dynamic_degree", "lemma-4")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("[[4]]", "[[Q]]", "page 1: Unknown node 'Q'"),
        ("[[1]]", "[[9]]", "page 1: Unknown node '9'"),
        ("format = 2", "format = 4", "The format must be"),
        ('show = "dynamic_degree"', 'show = "gamma2"', "Unknown show 'gamma2'"),
        (
            "proof =",
            'picture = "lp"\nproof =',
            "Unknown show 'dynamic_degree'; choose from auto, names, nothing.",
        ),
        ("lemma-4", "lemma-8", "Unknown proof 'lemma-8'"),
        ("proof =", "code = true\nproof =", "cannot have code too"),
        ("{ answer", "{ text", "a wrong answer: Unknown key 'text'"),
    ],
)
def test_an_error_in_the_second_format_is_named(open_lesson, old, new, cause):
    with pytest.raises(kwviz.InputError, match=f"^rings.toml: .*{cause}"):
        open_lesson(FORMAT_2_LESSON.replace(old, new))


def test_lessons_are_in_the_order_of_their_numbers(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    for name in ("aside", "10-tenth", "2-second"):
        (tmp_path / f"{name}.toml").touch()
    assert list(lesson_files())[-3:] == ["second", "tenth", "aside"]
