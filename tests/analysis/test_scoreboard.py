import kwviz
from kwviz.analysis.scoreboard import scoreboard


def scores(network):
    return {score.title: score for score in scoreboard(network, kwviz.Settings(k=1))}


def test_only_on_a_large_graph_is_an_endless_run_given_up():
    short, long = (scores(kwviz.named_graph("path", n)) for n in (900, 2700))
    assert (short["Local greedy"].size, short["Local greedy"].rounds) == (300, 1199)
    assert (long["Local greedy"].size, long["Local greedy"].rounds) == (None, 1000)
    assert long["Greedy"].size == 900
