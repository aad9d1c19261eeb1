"""Generating, drawing and editing the graph."""

from playwright.sync_api import expect

import kwviz

PATH = (0.3, 0.5), (0.5, 0.5), (0.7, 0.5)
WHITE, GRAY, ORANGE, GREEN, PURPLE = 0xFFFFFF, 0xAEB4BF, 0xF08C00, 0x0B8A63, 0x7C3FBF


def test_generating(visit):
    user = visit("n=20&radius=0.1&graph_seed=1")
    user.choose("Generate", "Ring")
    user.slider("Nodes n").press("ArrowRight")
    ring = kwviz.random_unit_disk(21, 0.1, 1, placement="ring")
    user.expect_graph(21, ring.edge_count)
    expect(user.summary).to_contain_text(f"{ring.component_count} components")
    user.page.get_by_role("switch", name="Connected").check()
    expect(user.summary).to_contain_text("· 1 component")
    for name, typed, shown in (("Radius", "0,050", " 21 nodes"), ("Nodes n", "1,000", " 1,000 nodes")):
        user.page.get_by_label(f"{name}, exactly").fill(typed)
        user.page.keyboard.press("Enter")
        expect(user.summary).to_contain_text(shown)
    expect(user.page.get_by_label("Radius, exactly")).to_have_value("0.05")
    user.page.get_by_label("Radius, exactly").fill("1,500")
    user.page.keyboard.press("Enter")
    expect(user.alert).to_contain_text("'1,500'")


def test_a_drawn_path_is_painted_as_the_algorithm_runs(visit):
    user = visit("k=2")
    user.draw(*PATH)
    user.expect_graph(3, 2)
    user.slider("Timeline").fill("4")
    expect(user.caption).to_contain_text("3 active nodes raise x to 0.577")
    user.expect_colour(PATH[0], ORANGE, dy=21)
    # The node's name covers its centre.
    user.expect_colour(PATH[0], GREEN, dx=10)
    user.expect_colour(PATH[0], WHITE, dx=-10)
    user.slider("Timeline").fill("6")
    user.expect_colour(PATH[0], GRAY, dx=-10)
    user.button("Last step").click()
    trace = kwviz.run(kwviz.unit_disk(PATH, 0.24), k=2)
    for node, point in enumerate(PATH):
        user.expect_colour(point, PURPLE if node in trace.dominating_set else GRAY, dx=-10)


def test_dragging_deleting_and_undoing(visit):
    user = visit()
    user.draw(*PATH)
    mouse = user.page.mouse
    mouse.move(*user.pixel(*PATH[2]))
    mouse.down()
    mouse.move(*user.pixel(0.4, 0.65), steps=4)
    user.expect_graph(3, 3)
    expect(user.summary).to_contain_text("2 edges")
    mouse.up()
    expect(user.summary).to_contain_text("3 edges")
    user.page.keyboard.press("Delete")
    user.expect_graph(2, 1)
    user.button("Erase").click()
    user.page.touchscreen.tap(*user.pixel(*PATH[0]))
    user.expect_graph(1, 0)
    user.button("Undo").click()
    user.expect_graph(2, 1)
    user.page.keyboard.press("Control+z")
    user.expect_graph(3, 3)
    user.button("Redo").click()
    user.expect_graph(2, 1)
    user.choose("Generate", "Uniform")
    expect(user.summary).to_contain_text("Uniform · 40 nodes")
    user.button("Undo").click()
    user.expect_graph(2, 1)


def test_a_graph_with_its_own_edges_keeps_them_and_lets_them_be_drawn(visit):
    user = visit("shape=star&n=1")
    user.button("Draw").click()
    mouse, far = user.page.mouse, (0.1, 0.9)
    mouse.click(*user.pixel(0.6, 0.5))
    user.expect_graph(2, 0)

    def toggle_edge(other):
        mouse.click(*user.pixel(0.5, 0.5))
        mouse.click(*user.pixel(*other))

    toggle_edge((0.6, 0.5))
    user.expect_graph(2, 1)
    user.page.keyboard.press("m")
    mouse.down()
    mouse.move(*user.pixel(*far), steps=3)
    mouse.up()
    user.page.keyboard.press("d")
    user.page.keyboard.press("Escape")
    mouse.click(*user.pixel(0.9, 0.1))
    user.expect_graph(3, 1)
    toggle_edge(far)
    user.expect_graph(3, 0)


def test_costs_are_edited_and_a_bad_one_is_refused(visit):
    user = visit("algorithm=weighted&k=2")
    user.draw(*PATH)
    user.slider("Timeline").fill("3")
    expect(user.caption).to_contain_text("3 nodes have")
    user.page.mouse.click(*user.pixel(*PATH[1]))
    cost = user.page.get_by_role("spinbutton", name="Cost")
    cost.fill("9")
    cost.press("Enter")
    expect(user.caption).to_contain_text("2 nodes have")
    cost.fill("-1")
    cost.press("Enter")
    expect(user.alert).to_contain_text("a cost must be a positive number")
    expect(user.caption).to_contain_text("2 nodes have")


def test_bad_url_parameters_are_named_and_the_good_ones_used(visit):
    user = visit("k=0&radius=-1&algorithm=<b>magic&seed=many&n=12&step=3")
    for cause in ("k must be", "radius", "'<b>magic'", "'many'"):
        expect(user.alert).to_contain_text(cause)
    user.expect_graph(12, r"\d+")
    user.button("Step forward").click()
    user.expect_step(4)


def test_a_late_answer_spares_what_is_being_typed(visit):
    user = visit("n=20")
    field = user.page.get_by_label("Radius, exactly")
    field.fill("0.3")
    user.slider("Nodes n").evaluate("each => { each.value = 21; each.dispatchEvent(new Event('input')); }")
    user.expect_graph(21, r"\d+")
    user.slider("Nodes n").evaluate("each => { each.value = 22; each.dispatchEvent(new Event('input')); }")
    user.expect_graph(22, r"\d+")
    expect(field).to_have_value("0.3")
