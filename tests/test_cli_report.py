"""Reports and exports name only the settings that make a difference."""

from pathlib import Path

import pytest

from kwviz.cli import main

SCENARIO = Path(__file__).parent / "data" / "scenarios" / "version-1.json"


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("path.txt").write_text("a b\nb c\n")
    Path("mine.py").write_text("def node(me):\n    yield 1\n    me.x = 1\n")

    def printed(line, *more):
        main([*line.split(), *more])
        return "".join(capsys.readouterr())

    return printed


@pytest.mark.parametrize(
    ("options", "described"),
    [
        ("--cleanup", "known-delta, k 3, seed 0, variant corrected, rounding ln, with clean-up"),
        ("--algorithm greedy --loss 0.5 --crash a", "greedy"),
        ("--algorithm lrg --cleanup", "lrg, seed 0"),
        ("--algorithm wu-li --crash a", "wu-li, node a crashes in round 1"),
        ("--algorithm wu-li --loss 0.5", "wu-li, seed 0, loss 0.5"),
        ("--program mine.py --cleanup", "program:mine.py"),
    ],
)
def test_the_settings_in_force(command, options, described):
    assert f"Run         algorithm {described}\n" in command(f"run path.txt {options}")
    command(f"export path.txt {options} -o out.svg")
    assert f"<desc>kwviz: algorithm {described}</desc>" in Path("out.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("run path.txt --algorithm greedy -k 5 --cleanup", "Without effect on this run: -k, --cleanup."),
        ("export path.txt --crash-round 3 -o out.csv", "Without effect on this run: --crash-round."),
        ("run path.txt --crash a --crash-round 99", "ends before round 99, so no node crashes"),
        ("run path.txt --algorithm lrg --loss 1", "The proofs assume that no message is lost"),
        ("run path.txt --program mine.py", "Invariants  1 check passed"),
        ("export path.txt --program mine.py -o out.sol", "the program sets no me.in_set"),
    ],
)
def test_surprises_are_explained(command, line, said):
    assert said in command(line)


def test_a_plain_run_needs_no_such_note_and_a_set_no_sum(command):
    report = command("run path.txt --algorithm greedy")
    assert "1 node: b" in report and "effect" not in report and "Sum of x" not in report


def test_a_scenario_runs_under_an_algorithm_that_lacks_its_variant(command):
    assert "Run         algorithm greedy\n" in command("run --algorithm greedy", str(SCENARIO))
    assert "variant as-printed" in command("run --algorithm unknown-delta", str(SCENARIO))
