import pytest

import kwviz


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "points.csv").write_text("Who,P,Q\na,0,0\nb,1,0\nc,2,0\nd,5,0\n")
    (tmp_path / "path.txt").write_text("a b\nb c\n")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def runs(monkeypatch):
    """The settings of each run that this process computes."""
    made = []
    monkeypatch.setattr("kwviz.sweeps.runs.solve", lambda g, **s: made.append(s) or kwviz.solve(g, **s))
    return made
