from pathlib import Path

import pandas as pd
import pytest

import kwviz
from kwviz.cli import main


@pytest.mark.parametrize(
    ("options", "column", "values"),
    [
        ("-k 1-3,5 -k 7", "k", [1, 2, 3, 5, 7]),
        ("--n 10-35:10", "n", [10, 20, 30]),
        ("--radius 0.1-0.3:0.1,1e-3", "radius", [0.1, 0.2, 0.3, 0.001]),
        ("--cleanup", "cleanup", [True]),
        ("--cleanup no,yes", "cleanup", [False, True]),
        ("--algorithm greedy,wu-li", "algorithm", ["greedy", "wu-li"]),
        ("path.txt --crash a --crash c", "crash", ["a", "c"]),
        ("points.csv --columns id=Who,x=P,y=Q --radius 1,3", "edges", [2, 4]),
    ],
)
def test_lists_and_ranges(options, column, values, capsys):
    assert main(["sweep", *options.split(), "-o", "out.csv"]) == 0
    assert list(pd.read_csv("out.csv")[column]) == values
    out, err = capsys.readouterr()
    assert out.startswith(f"out.csv: {len(values)} run")
    assert f"{len(values)}/{len(values)}" in err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-k 5-1", "upwards"),
        ("-k 1-5:0", "upwards"),
        ("-k 1,,2", "expected numbers"),
        ("-k 1.5", "whole number"),
        ("--loss 0-0.5", "needs a step"),
        ("--seed 0-99999999999", "200,000 runs"),
        ("--cleanup maybe", "yes, no"),
        ("-o out.xlsx", "ends in .csv"),
        ("-o nowhere/out.csv", "No such file"),
        ("--row 0", "one table"),
        ("path.txt --row 0", ".json"),
        ("path.txt --row 0 -o run.json", "not a sweep table"),
    ],
)
def test_bad_input_gets_one_line(options, cause, capsys):
    assert main(["sweep", "-o", "out.csv", *options.split()]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not Path("out.csv").exists()


def test_it_says_what_it_assumed_about_a_file(capsys):
    assert main(["sweep", "path.txt", "--radius", "2", "--quiet", "-o", "out.csv"]) == 0
    assert "Note: path.txt: The radius is ignored" in capsys.readouterr().err


def test_a_row_is_saved_as_a_scenario():
    table = kwviz.sweep(n=15, k=[1, 2, 4], crash=3, output="out.csv")
    assert main(["sweep", "out.csv", "--row", "2", "-o", "run.json"]) == 0
    scenario = kwviz.Scenario.load("run.json")
    assert scenario.settings == kwviz.Settings(k=4, crash="3")
    assert scenario.run().messages == table.messages[2]
    assert main(["sweep", "out.csv", "--row", "3", "-o", "run.json"]) == 2
