"""Editing a node's input, which a program reads."""

from playwright.sync_api import expect

import kwviz


def test_an_input_is_set_kept_and_cleared_while_a_program_reads_it(visit, app):
    row = kwviz.unit_disk([(0.2, 0.5), (0.5, 0.5), (0.8, 0.5)], 0.35, labels="abc")
    user = visit(link=f"{app}#scenario={kwviz.Scenario(row, kwviz.Settings(k=2)).to_token()}")
    page = user.page
    field = page.get_by_role("textbox", name="Input")

    def select(node):
        user.open_tab("Table")
        user.button(node).click()
        user.open_tab("Node")
        expect(page.get_by_role("tabpanel", name="Node")).to_contain_text(f"Node {node}")

    select("c")
    expect(field).to_be_hidden()
    examples = page.get_by_role("combobox", name="Algorithm").locator("optgroup[label='Example programs']")
    expect(examples).to_contain_text("BFS tree")
    user.choose("Algorithm", "BFS tree")
    expect(field).to_have_value("False")
    expect(user.slider("k")).to_be_disabled()

    field.fill("true")
    field.press("Enter")
    expect(field).to_have_value("True")
    page.reload()
    select("c")
    expect(field).to_have_value("True")

    field.fill("")
    field.press("Enter")
    expect(page.get_by_role("tabpanel", name="Node")).to_contain_text("me.input = None")
    user.button("Undo").click()
    expect(field).to_have_value("True")
