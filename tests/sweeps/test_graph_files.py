"""A stored table keeps the graphs that its files gave. The releases themselves wrote these tables."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

import kwviz

DATA = Path(__file__).parents[1] / "data" / "sweeps"
STORED = {"first-files.csv": [5, 5, 4, 4], "second-files.csv": [3, 4, 3], "second-headings.csv": [4]}


@pytest.fixture(autouse=True)
def in_a_copy_of_the_data(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DATA, tmp_path / "data"))


@pytest.mark.filterwarnings("error::kwviz.AmbiguousFileWarning")
@pytest.mark.parametrize(("name", "nodes"), STORED.items())
def test_rows_replay(name, nodes):
    assert [len(kwviz.replay(row).network) for row in pd.read_csv(name).itertuples()] == nodes


@pytest.mark.filterwarnings("ignore::kwviz.AmbiguousFileWarning")
@pytest.mark.parametrize(("name", "nodes"), STORED.items())
def test_new_rows_are_of_the_stored_graphs_and_replay_too(name, nodes):
    files = pd.read_csv(name)["file"]
    table = kwviz.sweep(files=files, k=[1, 2], output=name, workers=1, progress=False).query("k == 2")
    assert table["nodes"].tolist() == nodes
    assert [len(kwviz.replay(row).network) for row in table.itertuples()] == nodes


def test_a_doubt_is_said_once_for_a_file_or_raised():
    Path("ids.txt").write_text("3 0 0\n1 10 0\n2 50 40\n")
    with pytest.warns(kwviz.AmbiguousFileWarning) as caught:
        kwviz.sweep(files="ids.txt", radius=[5, 12], k=[1, 2], workers=1, progress=False)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.raises(kwviz.AmbiguousFile):
        kwviz.sweep(files="ids.txt", radius=5, strict=True)


def test_a_radius_that_is_asked_for_is_not_taken_for_a_stored_edge_list():
    Path("whole.txt").write_text("1 2\n2 3\n3 5\n")
    options = {"files": "whole.txt", "k": 1, "output": "new.csv", "workers": 1, "progress": False}
    assert kwviz.sweep(**options)["nodes"].tolist() == [4]
    assert kwviz.sweep(**options, radius=[1, 2])["radius"].tolist() == [1, 2]
