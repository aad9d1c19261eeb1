"""A lesson gets the graph that its file gave when the lesson was stored, and may say how to read it."""

from pathlib import Path

import pytest

from kwviz import InputError
from kwviz.lessons.reader import read_lesson

DATA = Path(__file__).parents[1] / "data" / "lessons"
pytestmark = pytest.mark.filterwarnings("error::kwviz.AmbiguousFileWarning")


def counts(path):
    return [(len(page.network), page.network.edge_count) for page in read_lesson(path).pages]


def lesson_with(folder, text, keys):
    (folder / "g.txt").write_text(text)
    (path := folder / "lesson.toml").write_text(
        f'title = "T"\ngraphs.g = {{ {keys} }}\n[[pages]]\ngraph = "g"\ntitle = "P"\ntext = ""\n'
    )
    return path


def test_each_format_reads_files_as_its_release_did():
    assert counts(DATA / "first-files.toml") == [(5, 4), (5, 3), (4, 2), (4, 3)]
    assert counts(DATA / "second-files.toml") == [(3, 2), (4, 2), (3, 2)]
    assert counts(DATA / "third-files.toml") == [(3, 2)]


@pytest.mark.parametrize(
    ("text", "keys", "expected"),
    [
        ("4 3\n3 2\n2 1\n1 0\n", "header = true", (4, 3)),
        ("1:2\n2:3\n", 'format = "edges", separator = ":"', (3, 2)),
        ("id,e,n\na,0,0\na,1,0\n", 'columns = { x = "e", y = 3, id = false }, radius = 1', (2, 1)),
        ("4 2\n1 2 0.5\n2 3 0.5\n", "radius = 0.5, format = 'edges'", (4, 2)),
    ],
)
def test_a_graph_takes_the_options_of_the_reader(tmp_path, text, keys, expected):
    assert counts(lesson_with(tmp_path, text, f'file = "g.txt", {keys}')) == [expected]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('file = "g.txt", strict = true', "graph g: g.txt: .* more than one way"),
        ('named = "star", header = true', "header says how to read a file"),
    ],
)
def test_errors_name_their_cause(tmp_path, keys, message):
    with pytest.raises(InputError, match=message):
        read_lesson(lesson_with(tmp_path, "4 2\n1 2\n2 3\n", keys))
