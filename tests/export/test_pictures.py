"""The exported pictures show what the trace holds."""

import io
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageColor, ImageSequence

import kwviz
from kwviz.export.pictures import gif, gif_writer, png, svg, tikz
from kwviz.export.pictures.node_numbers import _short_number
from kwviz.export.pictures.png_writer import Canvas
from kwviz.export.pictures.scene import Font, Span
from kwviz.export.pictures.scene_builder import scene_of_step
from kwviz.export.pictures.tex_escaping import to_tex
from kwviz.export.pictures.text import formula, outline, width_of, wrap_text
from kwviz.export.run_description import run_description
from kwviz.playback.step_picture import COLOURS, event, quiet_steps

pytestmark = pytest.mark.filterwarnings("error")
AWKWARD = ["</text>", "$x$", r"\input{a}", "50% ^^5c", "a\x00\nb", "中文😀", "a^{2}", "", "\ud800", "}&#"]


@pytest.fixture(scope="module")
def trace():
    return kwviz.run(kwviz.random_unit_disk(40, 0.24, seed=8980))


def path_run(labels, **settings):
    n = len(labels)
    positions = [(i, i % 2) for i in range(n)]
    edges = [(i, i + 1) for i in range(n - 1)]
    network = kwviz.Network.from_edges(labels, edges, positions=np.reshape(positions, (n, 2)))
    return kwviz.run(network, **settings)


def parsed(trace, step):
    return ElementTree.fromstring(svg(trace, step))


def drawn(root, layer, look):
    return root.findall(f"{{*}}g[@id='{layer}']/{{*}}g[@class='{look}']/*")


def words(root, layer, look=None):
    return ["".join(text.itertext()) for text in drawn(root, layer, look or layer)]


def colour(name):
    return ImageColor.getrgb(COLOURS[name])


def test_svg_shows_the_state(trace):
    state, root = trace[6], parsed(trace, 6)
    assert root.find("{*}g[@id='edges']/*").get("d").count("M") == trace.network.edge_count
    for layer, look, nodes in [
        ("nodes", "gray-node", state.gray),
        ("nodes", "white-node", ~state.gray),
        ("nodes", "ring", state.active),
        ("nodes", "x-wedge", state.x > 0),
        ("halos", "halo", state.z > 0),
    ]:
        assert len(drawn(root, layer, look)) == nodes.sum() > 0
    assert [float(s) for s in words(root, "labels", "z-value")] == pytest.approx(state.z, abs=0.005)
    assert words(root, "legend") == ["white", "gray: x adds up to 1", "active", "x", "z"]
    assert " ".join(words(root, "caption")) == trace.caption(6)
    assert words(root, "footer")[0].startswith(f"Step 6 of {len(trace) - 1} · round 1")
    assert " ".join(words(root, "footer")[1:]) == root.find("{*}desc").text == run_description(trace)


def test_a_picture_prints_what_the_show_menu_asks_for(trace):
    def printed(show, look="value"):
        root = ElementTree.fromstring(svg(trace, 3, show))
        return words(root, "labels", look), words(root, "legend")[-1]

    assert trace[3].kind.about == "dynamic_degree"
    assert printed("(automatic)") == ([f"{n:g}" for n in trace[3].dynamic_degree], "numbers: δ̃")
    assert printed("a variable of another run") == printed("(automatic)")
    assert printed("(cost)") == (["1"] * 40, "numbers: cost")
    assert printed("(picture)", "zero-x-value") == (["0"] * 40, "numbers: x, z")
    assert printed("(names)", "name")[0] == [str(v) for v in range(40)]
    assert printed("(nothing)")[0] == printed(None)[0] == []


def test_a_tenth_has_one_spelling():
    assert [_short_number(value) for value in (0.094, 0.096, 0.1, 0.999, 1)] == [
        ".09",
        ".10",
        ".10",
        ".99",
        "1",
    ]


def test_svg_shows_messages_and_the_final_set(trace):
    assert len(drawn(parsed(trace, 5), "messages", "message")) == trace[5].messages.count
    end, members = parsed(trace, -1), len(trace.dominating_set)
    assert len(drawn(end, "nodes", "star") + drawn(end, "nodes", "diamond")) == members
    assert len(drawn(end, "arrows", "arrow")) == 40 - members
    assert "active" not in words(end, "legend")


def test_a_run_that_stops_early_shows_its_violation():
    run = kwviz.run(kwviz.random_unit_disk(12, 0.3, seed=1), algorithm="unknown-delta", variant="as-printed")
    assert not run.dominating_set
    step = run.violations[0].step
    blamed = {node for violation in run.violations if violation.step == step for node in violation.nodes}
    root = parsed(run, step)
    assert len(drawn(root, "violations", "violation")) == len(blamed) > 0
    assert words(root, "legend")[-1] == "violation"
    assert gif_writer._chosen_steps(run)[-1] == len(run) - 1


def test_the_nodes_of_the_caption_are_named_in_a_large_graph():
    run = kwviz.run(kwviz.random_unit_disk(150, 0.15, seed=1), algorithm="greedy")
    step = next(state.step for state in run if run.narration(state.step).named)
    assert words(parsed(run, step), "labels", "name") == list(map(str, run.narration(step).named))


def test_long_names_are_not_cut_into_lookalikes():
    twins = [f"station_of_the_{side}_river_crossing" for side in ("north", "south")]
    root = parsed(path_run([*twins, "an_altogether_different_name"]), 0)
    assert words(root, "labels", "name") == [*twins, "an_altogethe…nt_name"]


def test_png_pixels_show_colour_ring_and_wedge(trace):
    image, root = Image.open(io.BytesIO(png(trace, 6))), parsed(trace, 6)
    assert image.text["Description"] == run_description(trace)
    scale, r = image.width / int(root.get("width")), float(drawn(root, "nodes", "gray-node")[0].get("r"))
    state, nodes = trace[6], np.array([node[:2] for node in scene_of_step(trace, 6).nodes])
    apart = [v for v, at in enumerate(nodes) if np.sort(np.hypot(*(nodes - at).T))[1] > 3 * r]
    assert {bool(state.gray[v]) for v in apart} == {bool(state.active[v]) for v in apart} == {True, False}

    def seen(v, right, up):
        return image.getpixel(tuple(((nodes[v] + (right * r, -up * r)) * scale).astype(int).tolist()))

    for v in apart:
        fill = colour("gray" if state.gray[v] else "white")
        assert seen(v, -0.3, 0.3) == fill
        assert seen(v, 0.3, 0.3) == (colour("x") if state.x[v] else fill)
        assert (seen(v, 1.25, 0) == colour("active")) == state.active[v]


def test_numbers_do_not_cover_each_other(trace):
    labels = scene_of_step(trace, 6).layers["labels"]
    assert len(labels) > 60
    for a, b in combinations(labels, 2):
        reach = (width_of(a.spans, a.style) + width_of(b.spans, b.style)) / 2
        assert abs(a.at.x - b.at.x) >= reach or abs(a.at.y - b.at.y) >= 0.75 * a.style.size


def test_tikz_defines_what_it_uses(trace):
    source = tikz(trace, 6).decode("ascii")
    picture = source[source.index(r"\begin{tikzpicture}") : source.index(r"\end{tikzpicture}")]
    assert run_description(trace) in source.splitlines()[0]
    edges = re.findall(r"kw edge\] \(v(\d+)\) -- \(v(\d+)\)", picture)
    assert np.array(edges, dtype=int).tolist() == trace.network.edges.tolist()
    assert picture.count(r"\coordinate") == 40
    gray = re.findall(r"kw gray node\] \(v(\d+)\)", picture)
    assert list(map(int, gray)) == np.flatnonzero(trace[6].gray).tolist()
    assert set(re.findall(r"\[(kw [\w ]+)", picture)) == set(re.findall(r"(kw [\w ]+)/\.style", picture))
    assert set(re.findall(r"=(kw-\w+)", picture)) == set(re.findall(r"definecolor\{(.*?)\}", picture))


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("δ̃ ≤ Σx", r"$\tilde{\delta}$ $\leq$ $\Sigma$x"),
        ("γ⁽²⁾ℓ", r"$\gamma$\textsuperscript{(2)}$\ell$"),
        ("Zoë 5%", r"Zo\"{e} 5\%"),
        ("中", r"{\tiny[4E2D]}"),
    ],
)
def test_tex_spelling(text, tex):
    assert to_tex(text) == tex


def test_a_caption_wraps_between_formulas_and_raises_exponents():
    font, text = Font("caption", "ink", 18), "It holds that δ̃ ≤ (Δ+1)^{(ℓ + 1)/k} at every node. " * 4
    lines = wrap_text(text.strip(), font, 300)
    assert " ".join(lines) == text.strip()
    assert all(width_of(formula(line), font) <= 300 for line in lines)
    assert sum("δ̃ ≤ (Δ+1)^{(ℓ + 1)/k}" in line for line in lines) == 4
    assert formula("a^{2}b") == [Span("a"), Span("2", raised=True), Span("b")]


def test_the_tilde_clears_the_delta():
    letter, both = outline("δ", False)[0], outline("δ̃", False)[0]
    assert np.median(both[len(letter) :, 1]) > letter[:, 1].max() + 0.1


def test_names_stay_text(capfd):
    run = path_run(AWKWARD)
    names = [*AWKWARD[:4], "a\ufffd b", *AWKWARD[5:8], "\ufffd", "}&#"]
    assert words(parsed(run, 0), "labels", "name") == names
    source = tikz(run, 0).decode("ascii")
    assert not re.search(r"\\input|\^\^|\$x\$|50%|[\x00-\x09]", source)
    assert source.count("{") == source.count("}")
    assert Image.open(io.BytesIO(png(run, 0))).text["Title"] == f"Step 0: {run.caption(0)}"
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("n", [0, 1])
def test_tiny_graphs(n):
    run = path_run(range(n), k=1)
    assert len(drawn(parsed(run, 0), "nodes", "white-node")) == n
    assert tikz(run, -1).count(rb"\coordinate") == n
    assert Image.open(io.BytesIO(png(run, -1))).width == 2000
    assert Image.open(io.BytesIO(gif(run))).n_frames == len(run) - len(quiet_steps(run))


def test_a_map_has_north_up_and_stays_whole_across_the_date_line():
    network = kwviz.unit_disk([(179.9, 10), (-179.9, 10.1)], 50_000, geographic=True)
    west, east = scene_of_step(kwviz.run(network), 0).nodes
    assert west.x < east.x
    assert west.y - east.y == pytest.approx((east.x - west.x) / 2, rel=0.03)


def test_gif_is_steady_and_readable():
    run = path_run("abcd", k=2)
    steps = [step for step in range(len(run)) if step not in quiet_steps(run)]
    image = Image.open(io.BytesIO(gif(run)))
    assert image.n_frames == len(steps) < len(run)
    assert (image.info["loop"], image.info["comment"].decode()) == (0, run_description(run))
    x, y, _ = scene_of_step(run, 0).nodes[0]
    durations, footers, fills = [], set(), []
    for frame in ImageSequence.Iterator(image):
        pixels = np.asarray(frame.convert("RGB"))
        durations.append(frame.info["duration"])
        footers.add(pixels[-26:].tobytes())
        fills.append(tuple(pixels[int(y), int(x) - 17]))
        assert tuple(pixels[0, 0]) == colour("paper")
    assert len(footers) == 1
    lp = [step for step in steps if run[step].phase == "lp"]
    assert fills[: len(lp)] == [colour("gray" if run[step].gray[0] else "white") for step in lp]
    assert 1000 <= min(durations) < max(durations[:-1]) < durations[-1]


def test_a_long_run_keeps_its_ends_and_events(trace):
    run = kwviz.run(trace.network, algorithm="unknown-delta", k=12)
    steps = gif_writer._chosen_steps(run)
    assert len(steps) == gif_writer.MAX_FRAMES < len(run) - len(quiet_steps(run))
    assert {0, len(run) - 1, *(step for step in range(len(run)) if event(run, step))} <= set(steps)


def test_a_large_graph_thins_its_messages_and_is_too_much_for_tex():
    run = kwviz.run(kwviz.named_graph("path", 2500), k=1)
    step = next(state.step for state in run if state.messages)
    root = parsed(run, step)
    assert len(drawn(root, "messages", "message")) == run[step].messages.count / 3
    assert words(root, "footer")[0].endswith("one message in 3 is drawn")
    with pytest.raises(kwviz.InputError, match="at most 1,000 nodes"):
        tikz(run, step)


def test_a_mass_of_edges_is_drawn_where_it_lies():
    scene = scene_of_step(kwviz.run(kwviz.named_graph("clique", 200), k=1), 0)
    image = Canvas(scene, 1).image(scene)
    x, y = np.mean([node[:2] for node in scene.nodes], axis=0).astype(int).tolist()
    assert (image.getpixel((x, y)), image.getpixel((5, y))) == (colour("edge"), colour("paper"))


def test_threads_draw_the_same_pictures():
    run, steps = path_run("abc", k=1), range(2)
    outline.cache_clear()
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(png, [run] * 2, steps)) == [png(run, step) for step in steps]


def test_importing_loads_no_drawing_library():
    code = "import sys, kwviz.export.pictures; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert loaded & {"matplotlib", "PIL", "kwviz.export.pictures"} == {"kwviz.export.pictures"}
