import json
from pathlib import Path

import pytest

import kwviz
from kwviz.cli import main
from kwviz.examples import algorithm_1, algorithm_2, algorithm_3

TEST = "me.white**k >= base**ell"
SEND_X = "            xs = yield me.x\n"
COLOURS = "            colours = yield me.gray\n            me.white = [me.gray, *colours].count(False)\n"


def write_altered_solution(tmp_path, *swaps, module=algorithm_2):
    text = Path(module.__file__).read_text(encoding="utf-8")
    for old, new in swaps:
        assert old in text
        text = text.replace(old, new)
    (path := tmp_path / "mine.py").write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("module", "against"), [(algorithm_1, "known-delta"), (algorithm_3, "unknown-delta")]
)
def test_the_solutions_pass(module, against):
    reports = []
    result = kwviz.grade(module.node, against, progress=lambda *report: reports.append(report))
    assert (result.passed, result.ties, result.cases) == (True, (), 190)
    assert reports == [(done, 190) for done in range(1, 191)]
    rounded = module is algorithm_1
    assert result.compared == (("x", "in_set") if rounded else ("x",))
    assert ("me.in_set is never assigned" in result.summary) != rounded


def test_another_order_of_rounds_passes(tmp_path):
    first = "            me.ell, me.m = ell, m  # for the player\n"
    assert kwviz.grade(
        write_altered_solution(tmp_path, (COLOURS, ""), (first, COLOURS + "            yield 'idle'\n"))
    ).passed


def test_plain_floats_pass_with_the_tie_reported(tmp_path, capsys):
    path = write_altered_solution(
        tmp_path, (TEST, "me.white >= base ** (ell / k)"), (">= ALMOST_ONE", ">= 1")
    )
    assert main(["grade", str(path), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["failure"] is None
    assert any("16.000000000000004" in tie["message"] for tie in report["ties"])


MISTAKES = {
    "colours sent before they change": [(COLOURS, ""), (SEND_X, COLOURS + SEND_X)],
    "own x left out of the sum": [("me.x + sum(xs)", "sum(xs)")],
    "own colour left out of the count": [("[me.gray, *colours]", "colours")],
    "> for ≥ in the threshold": [(TEST, TEST.replace(">=", ">"))],
    "> for ≥ in the sum": [(">= ALMOST_ONE", "> 1")],
    "gray nodes never active": [(TEST, f"{TEST} and not me.gray")],
    "Δ for Δ + 1": [("me.max_degree + 1", "max(me.max_degree, 1)")],
    "m counts up": [("m in reversed(range(k))", "m in range(k)")],
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_typical_mistake_is_caught_on_a_small_graph(tmp_path, mistake):
    program = kwviz.Program.load(write_altered_solution(tmp_path, *MISTAKES[mistake]))
    failure = kwviz.grade(program).failure
    scenario, difference = failure.scenario, failure.difference
    assert len(scenario.network) <= 6
    assert scenario.run(program).x[difference.node] == difference.got
    assert kwviz.solve(scenario.network, k=scenario.settings.k).x[difference.node] == difference.expected
    assert difference.got != difference.expected
    assert ("lines 9–10" in failure.hint) == (mistake == "colours sent before they change")
    assert ("> where ≥" in failure.hint) == (mistake == "> for ≥ in the threshold")


def test_a_falling_x_is_shown_where_it_falls(tmp_path):
    program = kwviz.Program.load(
        write_altered_solution(tmp_path, ("max(me.x, base ** (-m / k))", "base ** (-m / k)"))
    )
    failure = kwviz.grade(program).failure
    trace, step = failure.scenario.run(program), failure.scenario.step
    assert "x must never fall" in failure.message
    assert (trace[step].x < trace[step - 1].x).any()


def test_a_failure_on_a_large_graph_is_shrunk(tmp_path):
    failure = kwviz.grade(
        write_altered_solution(tmp_path, ("me.max_degree + 1", "min(me.max_degree, 4) + 1"))
    ).failure
    assert len(failure.scenario.network) == 6  # the fewest with Δ > 4


def test_wrong_rounding_is_caught(tmp_path):
    failure = kwviz.grade(
        write_altered_solution(tmp_path, ("if not any(joined)", "if False"), module=algorithm_1)
    ).failure
    assert (failure.difference.variable, failure.difference.expected) == ("in_set", True)
    assert "its coin" in failure.message


def test_from_the_starter_to_the_saved_failure(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["grade", "--starter", "mine.py"]) == 0
    assert main(["grade", "--starter", "mine.py"]) == 2
    assert main(["grade", "mine.py"]) == 1
    assert "See it: kwviz serve mine.failure.json --program mine.py" in capsys.readouterr().out
    assert main(["run", "mine.failure.json"]) == 2
    with Path("mine.py").open("a") as file:
        file.write("    print('not JSON')\n")
    assert main(["run", "mine.failure.json", "--program", "mine.py", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["x"] == {"0": 0}
    assert main(["hunt", "--program", "mine.py", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["invariant"] == "primal-feasible"
    assert main(["export", "mine.failure.json", "--program", "mine.py", "-o", "run.csv"]) == 1
    assert "program:mine.py" in Path("run.csv").read_text()


def test_an_exception_fails_the_grade(tmp_path):
    failure = kwviz.grade(write_altered_solution(tmp_path, ("sum(xs)", "max(xs)"))).failure
    assert failure.kind == "error"
    assert failure.message.startswith("Node 0, round 1, line")


@pytest.mark.parametrize(
    ("swaps", "as_printed"),
    [
        ([("me.white > 0 and enough", "enough"), (" and me.a1 > 0", "")], True),
        ([("(m + 1))", "m)")], False),
    ],
)
def test_only_the_printed_division_by_zero_is_blamed_on_the_paper(tmp_path, swaps, as_printed):
    result = kwviz.grade(write_altered_solution(tmp_path, *swaps, module=algorithm_3), "unknown-delta")
    assert "ZeroDivisionError" in result.failure.message
    assert ("lines 7 and 15" in result.summary) == as_printed


def test_another_coin_is_named_and_the_reference_coin_is_not_shown(tmp_path):
    swaps = ("me.random()", "random.random()"), ("from math", "import random\nfrom math")
    summary = kwviz.grade(write_altered_solution(tmp_path, *swaps, module=algorithm_1)).summary
    assert "never calls me.random()" in summary
    assert "its coin" not in summary


def test_a_program_without_a_result_is_told_so():
    def colours(me):
        me.colour = yield 1

    def joins(me):
        me.in_set = True
        yield

    for node, statement in ((colours, "neither me.x nor me.in_set"), (joins, "never me.x")):
        result = kwviz.grade(node)
        assert (result.passed, result.compared) == (False, ())
        assert statement in result.summary
