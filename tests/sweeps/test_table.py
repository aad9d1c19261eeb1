import csv
import shutil
from pathlib import Path

import pandas as pd
import pytest

import kwviz
from kwviz.sweeps.table import open_table, read_rows

STORED = Path(__file__).parents[1] / "data" / "sweeps"
OUT = Path("out.csv")


def test_a_growing_grid_reuses_rows_and_a_shrinking_one_keeps_them(runs):
    kwviz.sweep(n=12, k=[3, 1], output=OUT)
    grown = kwviz.sweep(n=12, k=[1, 2, 3], output=OUT)
    assert list(kwviz.sweep(n=12, k=2, output=OUT).k) == [2]
    assert [each["k"] for each in runs] == [3, 1, 2]
    assert list(pd.read_csv(OUT).k) == [2, 1, 3]
    pd.testing.assert_frame_equal(grown, kwviz.sweep(n=12, k=[1, 2, 3]), check_exact=True)


def test_a_changed_file_is_run_again():
    kwviz.sweep(files="path.txt", output=OUT)
    Path("path.txt").write_text("a b\n")
    assert list(kwviz.sweep(files="path.txt", output=OUT).nodes) == [2]
    assert list(pd.read_csv(OUT).nodes) == [2, 3]


def test_a_last_line_torn_at_any_byte_is_run_again(runs):
    Path("path.txt").rename("東,京.txt")
    grid = {"files": "東,京.txt", "k": [1, 2], "output": OUT}
    kwviz.sweep(**grid)
    whole = OUT.read_bytes()
    start = whole.rindex(b"\n", 0, -1) + 1
    for end in range(start, len(whole)):
        OUT.write_bytes(whole[:end])
        assert len(read_rows(OUT)) == (2 if end == len(whole) - 1 else 1)
    for end in (start + 8, len(whole) - 2):
        OUT.write_bytes(whole[:end])
        kwviz.sweep(**grid)
        assert OUT.read_bytes() == whole
    assert [each["k"] for each in runs] == [1, 2, 2, 2]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda _: b"my notes", "not a sweep table"),
        (lambda data: data.decode().encode("utf-16"), "not a sweep table"),
        (lambda data: data.replace(b"\n", b",mine\n"), "column 'mine'"),
        (lambda data: data.replace(b",sum_x", b""), "column sum_x"),
        (lambda data: data.replace(b"k,seed", b"seed,k"), "another order"),
        (lambda data: data.replace(b"corrected,1", b"corrected,one"), "line 2: k must be"),
        (lambda data: data.replace(b"corrected,2", b"corrected"), "line 3: A row has"),
    ],
)
def test_another_file_is_refused_and_left_alone(spoil, cause):
    kwviz.sweep(n=5, k=[1, 2], output=OUT)
    OUT.write_bytes(spoiled := spoil(OUT.read_bytes()))
    with pytest.raises(kwviz.InputError, match=cause):
        kwviz.sweep(n=5, output=OUT)
    assert OUT.read_bytes() == spoiled


def test_two_sweeps_cannot_share_a_file():
    with open_table(OUT), pytest.raises(kwviz.InputError, match="another sweep"):
        kwviz.sweep(n=5, output=OUT)


@pytest.mark.parametrize(
    "labels",
    [
        ["=1+1", "@a", "+x", " -y", "\tz", "'q", 'a,"b"', "Zürich", "", " "],
        ["'=1+1", "''7", "'", "NA", "null", "None", "nan", "#N/A", "<NA>"],
        ["007", "7", "7.0", "1e3", "-5", " 8", "inf"],
        ["True", "false"],
    ],
)
def test_users_text_stays_text_and_reads_back_exactly(labels, runs):
    kwviz.Scenario(kwviz.Network.from_edges(labels, [(0, 1)])).save("=graph.json")
    grid = {"files": "=graph.json", "crash": labels, "k": 1, "output": OUT}
    table = kwviz.sweep(**grid)
    with OUT.open(encoding="utf-8", newline="") as file:
        cells = [cell for row in csv.reader(file) for cell in row]
    assert not [cell for cell in cells if cell.lstrip(" ").startswith(("=", "+", "-", "@", "\t"))]
    assert set(table.file) == {"=graph.json"}
    for form in (table, pd.read_csv(OUT), kwviz.sweep(**grid)):
        assert [kwviz.replay(row).settings.crash for row in form.itertuples()] == labels
    assert len(runs) == len(labels)


@pytest.mark.parametrize("resave", [bytes, lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n")])
def test_a_table_from_the_first_release_resumes_and_replays(resave, runs):
    """Never write this table again: it stands for the ones that users hold."""
    shutil.copy(STORED / "motes.json", "motes.json")
    OUT.write_bytes(resave((STORED / "first.csv").read_bytes()))
    grid = {"generator": ["uniform", "petersen"], "files": "motes.json", "n": 20, "degree": 4, "k": 2}
    table = kwviz.sweep(**grid, algorithm=["known-delta", "lrg"], crash=[None, 3], output=OUT)
    assert (len(table), runs) == (12, [])
    assert set(table[table.generator == "petersen"].optimum_upper) == {3}
    for row in pd.read_csv(STORED / "first.csv").itertuples():
        trace = kwviz.replay(row).run()
        assert (len(trace.dominating_set), trace.rounds) == (row.set_size, row.rounds)


def test_a_table_from_the_second_release_resumes_and_replays(runs):
    """Never write this table or its program again: they stand for the ones that users hold."""
    shutil.copy(STORED / "motes.json", "motes.json")
    shutil.copy(STORED / "second.csv", OUT)
    program = kwviz.Program.load(STORED / "join.py")
    grid = {"generator": "uniform", "files": "motes.json", "n": 20, "degree": 4, "k": 2, "loss": [0, 0.1]}
    table = kwviz.sweep(**grid, algorithm=["known-delta", "matching"], program=program, output=OUT)
    assert (len(table), runs) == (12, [])
    assert OUT.read_bytes() == (STORED / "second.csv").read_bytes()
    for row in pd.read_csv(OUT).itertuples():
        trace = kwviz.replay(row, program=program).run(program)
        assert (trace.rounds, trace.messages) == (row.rounds, row.messages)
