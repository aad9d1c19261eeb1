import networkx as nx
import pytest

import kwviz
from kwviz.examples import algorithm_1, algorithm_2
from kwviz.experiments import Churn, Quality, Scaling, Spread, plots

GRAPH = kwviz.random_unit_disk(12, 0.4)
LEADER = kwviz.Settings("leader")


def everyone(me):
    me.in_set = True
    yield 1


def test_a_program_with_only_an_x_has_fractions_and_no_size():
    program = kwviz.Program.load(algorithm_2.__file__)
    found = Quality(GRAPH, (1, 2), program=program, repeats=2).run()
    means = found.means.set_index("algorithm")
    assert list(means.sum_x[program.name]) == pytest.approx(list(means.sum_x["known-delta"]))
    assert means["mean"][program.name].isna().all() and not found.caveats
    sizes, fractions = (
        {getattr(layer, "label", "") for layer in plot.layers} for plot in plots.quality(found, "k")
    )
    assert "algorithm_2.py" in fractions - sizes


def test_a_program_that_chooses_a_set_is_measured_like_the_others():
    options = {"program": kwviz.Program(everyone), "repeats": 2}
    assert Quality(GRAPH, (1,), **options).run().sentence.endswith(" everyone finds 12.")
    assert Spread(GRAPH, **options).run().means["mean"][0] == 12
    assert list(Churn(GRAPH, ticks=2, **options).run().means["mean"]) == [12, 0, 0]
    assert "everyone stays at 1" in Scaling((15, 20), **options).run().sentence


def test_any_other_program_gets_rounds_messages_and_violations():
    found = Spread(nx.path_graph(4), settings=LEADER, repeats=2).run()
    assert found.runs["size"].isna().all() and found.optimum is None
    assert f"3 rounds and sends {kwviz.run(nx.path_graph(4), 'leader').messages} messages" in found.sentence
    assert plots.spread(found)[0].x.label == "rounds"
    assert list(Scaling((15, 20), settings=LEADER, repeats=2).run().means["mean"]) == [14, 19]
    broken = kwviz.Program(everyone, [lambda state: False])
    assert "2 of 2 runs broke an invariant." in Spread(GRAPH, program=broken, repeats=2).run().caveats


@pytest.mark.parametrize("kind", [Quality, Churn])
def test_what_needs_a_set_says_so(kind):
    with pytest.raises(kwviz.InputError, match="Leader election chooses no dominating set"):
        kind(GRAPH, settings=LEADER).run()


def test_k_counts_even_if_only_a_helper_from_another_module_reads_it():
    runs = Quality(GRAPH, (1, 2), program=kwviz.Program(algorithm_1.node), repeats=2).run().runs
    assert set(runs.loc[runs["algorithm"] == "program:node", "k"]) == {1, 2}
