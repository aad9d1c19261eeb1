"""What the pictures and tables make of a program that is not about dominating sets."""

import csv
import io
import math
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageColor

import kwviz
from kwviz.analysis.scoreboard import scoreboard
from kwviz.export import export_chunks
from kwviz.export.pictures.node_numbers import PICTURE, numbers_shown
from kwviz.model.settings import Settings
from kwviz.playback import run_playback
from kwviz.playback.array_encoding import encode_array
from kwviz.playback.program_variables import program_variables, tints_at
from kwviz.playback.questions import questions
from kwviz.playback.shared_clock import shared_clock
from kwviz.playback.tints import TINT_NAMES, TINTS, Ramp, ink_on
from kwviz.playback.totals import totals
from kwviz.web import PALETTE


def run_with_colours(*rounds):
    """A run on a path in which node i has the colour rounds[r][i] after r rounds."""

    def node(me):
        for values in rounds:
            me.colour = values[me.id]
            yield None

    return kwviz.run(nx.path_graph(len(rounds[0])), node)


def tints(trace, step=-1):
    return [TINT_NAMES[tint].removeprefix("tint-") for tint in tints_at(trace, step)]


def exported(trace, extension, step=None, show=None):
    return b"".join(export_chunks(trace, extension, step, show))


def layer(trace, name, step=None, show=None):
    """The elements of a layer of the SVG, each with its group's attributes."""
    groups = ElementTree.fromstring(exported(trace, "svg", step, show)).find(f"*[@id='{name}']")
    return [(group.attrib, each) for group in groups if "aria-hidden" not in group.attrib for each in group]


def test_a_value_keeps_its_colour_and_a_node_without_one_is_plain():
    trace = run_with_colours(["b", None, "c"], ["a", "c", "b"])
    (b, plain, c), (a, *later) = tints(trace, 1), tints(trace)
    assert plain == "plain" and later == [c, b] and len({a, b, c, plain}) == 4


def test_a_text_that_names_a_colour_has_it_and_no_other_text_does():
    *named, other = tints(run_with_colours(["Red", "grey", "blue", "black", "any"]))
    assert named == ["red", "gray", "blue", "black"] and other not in named


@pytest.mark.parametrize(
    ("words", "labels"), [("wait wave done", "wai wav don"), ("in out", "i o"), ("red1 red2", "red1 red2")]
)
def test_words_that_the_legend_spells_out_are_cut_to_what_tells_them_apart(words, labels):
    shown = numbers_shown(run_with_colours(words.split()), 1, PICTURE, [])
    assert shown[0].texts == labels.split()


def test_a_true_or_false_invariant_has_no_share_and_is_quoted_where_it_breaks():
    def never(state):
        """No node[v] is here."""
        return np.zeros(2, bool)

    played = run_playback(kwviz.run(nx.path_graph(2), "leader", invariants=[never]))
    assert all(check.keys() == {"step", "ok", "text", "node"} for check in played["invariants"][-1]["checks"])
    assert "Breaks “never”, which says: No node[v] is here." in str(played["steps"])


def test_few_whole_numbers_differ_and_others_form_a_ramp():
    assert len(set(tints(run_with_colours([100 * i for i in range(18)])))) == 18
    assert tints(run_with_colours([1, 3])) == tints(run_with_colours([0, 1, 2, 3]))[1::2]
    assert tints(run_with_colours([0.5, math.inf, 2.5, 1.6])) == ["level0", "plain", "level7", "level4"]
    assert program_variables(run_with_colours([2 * i for i in range(19)]))["colour"].scale == Ramp(0, 36)


def test_ids_are_told_apart_however_many_there_are():
    assert len(set(tints(run_with_colours(range(30), [28, 29] * 15)))) == 2


def test_text_is_legible_on_every_tint():
    def luminance(colour):
        linear = ((np.array(ImageColor.getrgb(colour)) / 255 + 0.055) / 1.055) ** 2.4
        return linear @ (0.2126, 0.7152, 0.0722) + 0.05

    for tint, colour in enumerate(TINTS.values()):
        dark, light = sorted(map(luminance, (colour, PALETTE["light"][ink_on(tint)])))
        assert light / dark > 4.4, colour


def test_a_hashed_id_reads_as_its_node_and_whole_numbers_stay_exact():
    trace = kwviz.run(nx.path_graph("abc"), "leader")
    leader = trace.network.labels[trace.network.ids.argmax()]
    assert program_variables(trace)["leader"].by_step[-1].tolist() == [leader] * 3
    assert f"leader: {leader}" in kwviz.plot(trace, -1).Graph.I.nodes["variables"][0]
    assert encode_array(np.full(1000, 2.0**24 + 1))[0] == encode_array(np.array([2**40]))[0] == "float64"
    assert layer(run_with_colours([2**40 + 1]), "labels")[0][1].text == str(2**40 + 1)


def test_pictures_show_tints_labels_and_marks():
    tree = kwviz.run(nx.path_graph(3), "bfs-tree")
    colours = [TINTS[f"tint-{name}"] for name in tints(tree)]
    assert [style["fill"] for style, _ in layer(tree, "nodes")] == colours
    assert [text.text for style, text in layer(tree, "labels") if style["class"] != "name"] == list("012")
    assert [style["class"] for style, _ in layer(tree, "marks")] == ["mark", "mark"]
    words = [text.text for _, text in layer(tree, "legend") if text.text]
    assert words == ["distance", "0", "1", "2", "marked by one end"]
    assert exported(tree, "tex").count(rb"\path[kw mark]") == 2
    animation = Image.open(io.BytesIO(exported(tree, "gif")))
    animation.seek(animation.n_frames - 1)
    assert set(map(ImageColor.getrgb, colours)) <= {rgb for _, rgb in animation.convert("RGB").getcolors()}
    assert [len(kwviz.plot(tree, step).Marks.I) for step in (0, -1)] == [0, 2]


def test_only_a_directed_edge_that_carries_a_message_has_a_dot():
    matching = kwviz.run(nx.complete_graph(4), "matching")
    asking = next(state.step for state in matching if state.messages and state.messages.carried is not None)
    assert len(layer(matching, "messages", asking)) == 4
    assert [style["class"] for style, _ in layer(matching, "marks")] == [
        "collar",
        "collar",
        "mutual-mark",
    ] * 2


def test_a_users_text_stays_text():
    trace = run_with_colours(["=1+1", "<b>^{é}\x00\\"])
    assert "<b>^{é}\ufffd\\" in [text.text for _, text in layer(trace, "labels", show="colour")]
    rows = list(csv.DictReader(exported(trace, "csv").decode("utf-8-sig").splitlines()))
    assert rows[-2]["colour"] == "'=1+1" and not {"x", "z", "gray", "in_set"} & set(rows[0])


def test_nothing_takes_it_for_a_dominating_set():
    trace = kwviz.run(nx.path_graph(4), "leader")
    run = run_playback(trace)
    assert (run["sizeBreakdown"], run["duals"], questions(trace)) == (None, None, [])
    assert not any({"white", "gray"} & set(step["legend"]) for step in run["steps"])
    assert sum(totals(trace)["series"]["messages"]) == trace.messages
    assert b'"optimum":null' in exported(trace, "html") and b"in_set" not in exported(trace, "graphml")
    with pytest.raises(kwviz.InputError, match="does not look for a dominating set"):
        exported(trace, "sol")
    program = kwviz.Program.load(kwviz.examples.__path__[0] + "/leader.py")
    assert program.title not in [row.title for row in scoreboard(trace.network, Settings(), program)]


def test_compare_looks_at_what_both_runs_show():
    first, second = run_with_colours([1, 2, None]), run_with_colours([1, 3, None])
    assert shared_clock(first, second)["steps"][-1]["caption"] == "1 node differs in colour."
    mixed = shared_clock(first, kwviz.run(nx.path_graph(3)))
    assert mixed["firstDifference"] is None and "different problems" in mixed["steps"][-1]["caption"]


@pytest.mark.parametrize("size", [0, 1])
def test_the_smallest_graphs_export(size):
    trace = kwviz.run(nx.empty_graph(size), "matching")
    assert all(exported(trace, extension) for extension in ("svg", "html", "csv"))
