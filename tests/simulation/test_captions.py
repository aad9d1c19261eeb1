"""What a step says, and which nodes and variable it points at."""

import re

import networkx as nx
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.playback import playback
from kwviz.playback.step_picture import legend, picture

GRAPH = nx.relabel_nodes(nx.gnp_random_graph(14, 0.25, seed=3), "<{}>".format)
FAULTS = [{}, {"cleanup": True, "loss": 0.4, "crash": "<5>", "crash_round": 2}]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("options", FAULTS)
def test_a_step_lists_the_nodes_that_it_names_and_is_about_a_variable_that_is_set(algorithm, options):
    trace = kwviz.run(GRAPH, algorithm, **options).laid_out()
    run = playback(trace)
    for state, step in zip(trace, run["steps"], strict=True):
        assert set(re.findall(r"<\d+>", step["caption"])) == {run["labels"][node] for node in step["named"]}
        if step["about"]:
            assert step["about"] in [each["name"] for each in run["variables"]]
            assert state.values[step["about"]] is not None
    for key in ("symbol", "title"):
        assert len({each[key] for each in run["variables"]} - {"", "Σx"}) == len(run["variables"])


def test_the_test_and_the_recount_are_about_the_dynamic_degree_and_recolouring_about_the_sum():
    about = {state.line: state.kind.about for state in kwviz.run(GRAPH) if state.phase == "lp"}
    assert [about[line] for line in (6, 7, 10, 12)] == ["dynamic_degree", None, "dynamic_degree", "coverage"]


VARIANTS = [(name, variant) for name, each in ALGORITHMS.items() for variant in each.variants]


@pytest.mark.parametrize(("algorithm", "variant"), VARIANTS)
@pytest.mark.parametrize("options", FAULTS)
def test_a_caption_fits_and_opens_with_any_violation(algorithm, variant, options):
    trace = kwviz.run(GRAPH, algorithm, variant=variant, **options)
    for step in range(len(trace)):
        caption, failed = trace.narration(step), trace.failed_at(step)
        assert len(caption.text) <= 150
        assert ("” fails" in caption.text) == bool(failed)
        if failed:
            measurement = failed[0].measurement
            assert caption.text.startswith(f"“{failed[0].invariant.title}” fails")
            assert measurement.comparison(measurement.worst) in caption.text
            assert not measurement.offenders.any() or measurement.offenders[caption.named[0]]


def test_a_violation_gives_the_node_the_numbers_and_how_many_more():
    trace = kwviz.run(nx.empty_graph(["a" * 50, "b", "c"]), variant="strict-threshold")
    violation = next(each for each in trace.violations if each.name == "primal-feasible")
    assert trace.caption(violation.step).startswith(
        f"“x covers everyone” fails at node {'a' * 19}…: Σx over N(v) = 0 < 1, and at 2 more nodes."
    )


def test_a_users_invariants_are_stated_without_numbers():
    def nobody_joins(state):
        return ~state.in_set

    def never(state):
        return False

    trace = kwviz.run(nx.empty_graph(3), invariants=[nobody_joins, never])
    assert trace.caption(0).startswith("“never” fails. ")
    assert trace.caption(-1).startswith("“nobody_joins” fails at node 0 and 2 more. So does “never”.")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("options", FAULTS)
def test_gray_means_what_the_legend_says_and_a_change_of_meaning_is_announced(algorithm, options):
    trace = kwviz.run(GRAPH, algorithm, **options)
    meanings = [legend(trace, step)["gray"] for step in range(len(trace))]
    for state, meaning in zip(trace, meanings, strict=True):
        gray = picture(trace, state.step)["fill"]
        assert (meaning == "gray: x adds up to 1") == (state.phase == "lp")
        around = trace.network.closed @ (state.x if state.phase == "lp" else state.in_set)
        assert (around[gray] > 1 - 1e-9).all()
        if state.phase in ("rounding", "clean-up"):
            assert not around[~gray].any()
        changed = meaning != meanings[max(state.step - 1, 0)]
        assert ("Gray now means “has a member nearby”" in trace.caption(state.step)) == changed
