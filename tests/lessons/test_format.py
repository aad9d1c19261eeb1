"""The lesson file's format: the first one keeps opening, and what the second adds is checked."""

from pathlib import Path

import pytest

from kwviz.lessons import FOLDER_VARIABLE
from kwviz.workbench.teaching import OpenPage

STORED = Path(__file__).parents[1] / "data" / "lessons"


def test_a_lesson_in_the_first_format_opens_whole(monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(STORED))
    pages = [OpenPage("first-format", number).described() for number in range(1, 10)]
    assert pages[0]["pages"] == 9
    assert [page["picture"] for page in pages[:7]] == ["run", "graph", "pick", "optimum", "lp", "dual", "run"]
    assert [page["z"] for page in pages] == [False] * 6 + [True] * 3
    assert (pages[0]["title"], pages[0]["controls"], pages[0]["code"]) == ("The hub of 9", ("k", "seed"), True)
    assert "**1** is active" in pages[0]["text"] and "[[1]] and the matrix [[0, 1], [1, 0]]" in pages[0]["text"]
    assert [page["text"] for page in pages[1:6]] == ["12 nodes.", "3 edges.", "1 head.", "1", "1"]
    assert (pages[3]["quiz"]["choices"], pages[3]["quiz"]["right"]) == (["1", "2", "3"], "1")
    assert pages[6]["predict"] and (pages[7]["panel"], pages[7]["select"]) == ("Node", "B")
    assert pages[7]["text"] == "Σx is 3, against 1.73: 3 times the optimum."
    assert pages[8]["text"] == "3 > 1.73"
