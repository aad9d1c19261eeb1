from pathlib import Path

import pandas as pd
import pytest

import kwviz
from kwviz.cli import main
from kwviz.examples import algorithm_2
from kwviz.sweeps.table import read_rows

CHAT = """\
def node(me):
    for _ in range(me.k):
        yield 5

invariants = [lambda state: state.round < 2]
"""
ABOUT_A_SET = ["set_size", "set_cost", "sum_x", "dominates"]


def write_program(text=CHAT):
    Path("mine.py").write_text(text)
    return kwviz.Program.load("mine.py")


def test_worker_processes_measure_a_program_and_leave_the_set_empty(capsys):
    program = write_program()
    options = "--program mine.py --generator path --n 3,4 -k 1,2 --algorithm greedy --workers 2 --quiet"
    assert main(["sweep", *options.split(), "-o", "out.csv"]) == 0
    assert capsys.readouterr().out == "out.csv: 8 runs; in 2 an invariant breaks\n"
    table = pd.read_csv("out.csv")
    mine = table[table.algorithm == program.name]
    assert (list(mine.rounds), list(mine.messages)) == ([1, 2, 1, 2], [4, 8, 6, 12])
    assert list(mine.violations > 0) == [False, True, False, True]
    assert mine[ABOUT_A_SET].isna().all(axis=None)
    assert table.drop(mine.index)[ABOUT_A_SET].notna().all(axis=None)


def test_each_kind_of_program_fills_its_own_cells():
    def node(me):
        me.in_set = True
        yield

    only_x = kwviz.sweep(n=9, algorithm=[algorithm_2.node, "known-delta", "colouring"])
    assert only_x.sum_x[0] == only_x.sum_x[1]
    assert list(only_x.set_size.isna()) == [True, False, True]
    assert (only_x.violations[2], pd.isna(only_x.sum_x[2])) == (0, True)
    assert list(kwviz.sweep(n=9, algorithm=node)[["set_size", "dominates"]].iloc[0]) == [9, True]
    with pytest.raises(kwviz.InputError, match="from a file"):
        kwviz.sweep(n=9, algorithm=node, workers=2)


def test_a_file_of_invariants_checks_the_built_in_algorithms():
    table = kwviz.sweep(n=9, k=1, program=write_program("invariants = [lambda state: state.round < 1]"))
    assert table.violations[0] > 0 and table.dominates[0]


def test_an_edited_program_is_run_again_and_its_rows_say_what_they_need(capsys):
    first = write_program()
    old = kwviz.sweep(n=5, program=first, output="out.csv")
    second = write_program(CHAT.replace("me.k", "7"))
    for _ in range(2):
        assert list(kwviz.sweep(n=5, program=second, output="out.csv").rounds) == [7]
    assert list(pd.read_csv("out.csv").rounds) == [7, 3]

    assert kwviz.replay(old.iloc[0], program=first).run(first).messages == old.messages[0]
    with pytest.raises(kwviz.InputError, match=r"needs the program 'mine\.py'"):
        kwviz.replay(old.iloc[0]).run()
    with pytest.raises(kwviz.InputError, match="not the version"):
        kwviz.replay(old.iloc[0], program=second)
    assert main(["sweep", "out.csv", "--row", "0", "-o", "run.json"]) == 0
    assert "kwviz serve run.json --program mine.py" in capsys.readouterr().err


def test_a_function_has_no_hash_so_its_rows_are_never_reused():
    for rounds in (1, 2):

        def node(me, rounds=rounds):
            for _ in range(rounds):
                yield

        assert list(kwviz.sweep(n=5, algorithm=node, output="out.csv").rounds) == [rounds]
    assert len(read_rows("out.csv")) == 1


def test_a_program_that_fails_names_the_run_and_the_line():
    with pytest.raises(kwviz.InputError, match=r"5 nodes\), k = 2, seed 0: .* line 2 of mine\.py"):
        kwviz.sweep(n=5, k=[3, 2], program=write_program(CHAT.replace("me.k", "1 // (me.k - 2)")))
