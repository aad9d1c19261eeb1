"""The dialog that shows a file before it replaces the graph."""

from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)>"


def expect_counts(user, nodes, edges):
    expect(user.page.locator("figcaption")).to_contain_text(f"{nodes}\xa0nodes · {edges}\xa0edge")


def test_a_question_is_answered_by_keyboard_and_nothing_moves(visit):
    user = visit("shape=path&n=5")
    dialog = user.page.get_by_role("dialog")

    def boxes():
        parts = dialog.locator("form > *, footer button")
        return parts.evaluate_all("all => all.map((each) => JSON.stringify(each.getBoundingClientRect()))")

    user.button("Open").click()
    user.page.get_by_label("Pasted text").fill("0 1 2\n1 0 3\n2 3 0\n")
    user.button("Open the text").click()
    expect(dialog.get_by_role("radio").first).to_be_focused()
    expect(dialog.get_by_role("radio", name="matrix")).to_be_checked()
    expect(dialog.get_by_role("button", name="Open")).to_have_attribute("aria-disabled", "false")
    user.page.set_viewport_size({"width": 390, "height": 844})
    expect(user.page.locator(".phone")).to_be_visible()
    before = boxes()
    dialog.get_by_role("radio", name="points").press("Space")
    expect(dialog.get_by_label("Radius")).to_be_visible()
    dialog.get_by_role("radio", name="matrix").press("Space")
    expect(dialog.get_by_label("Radius")).to_be_hidden()
    expect_counts(user, 3, 3)
    assert boxes() == before
    user.page.set_viewport_size({"width": 1366, "height": 650})
    expect(user.summary).to_contain_text("5 nodes")
    user.page.keyboard.press("Enter")
    user.expect_graph(3, 3)

    user.button("Open").click()
    user.button("Read pasted text again").click()
    user.choose("Format", "Point table", within=dialog)
    expect(dialog.get_by_label("Radius")).to_be_visible()
    user.page.keyboard.press("Escape")
    user.upload("pieces.gr", "p ds 4 2\n1 2\n" + f"c {'long' * 200}\n" * 2700 + "3 4\n")
    user.expect_graph(4, 2)
    expect(dialog).to_be_hidden()


def test_a_wide_table_is_put_right_on_a_phone_and_its_text_stays_text(visit):
    user = visit(size=(390, 844), wide_font=True)
    dialog = user.page.get_by_role("dialog")
    rows = [["id", "x", "y", *(f"c{i}" for i in range(27))]]
    rows += [[f"n{i}", str(i), MARKUP if i == 1 else "0", *["0"] * 27] for i in range(30)]
    rows[-1][1] = "1000"
    user.upload(f"{MARKUP}.csv", "\n".join(map(",".join, rows)))
    expect(dialog.locator(".fault")).to_contain_text("not a number")
    expect(dialog.get_by_role("cell", name=MARKUP)).to_be_visible()
    assert dialog.evaluate(
        "box => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]"
    ) == [0, 0]
    user.choose("Role of column 30", "y", within=dialog)
    expect(dialog.get_by_label("Role of column 3", exact=True)).to_have_value("")
    expect(dialog.get_by_label("Radius")).to_have_value("5")
    dialog.get_by_label("Role of column 1", exact=True).select_option(label="not used")
    expect(dialog.locator(".remarks")).to_contain_text("Ignored columns 'id'")
    user.button("Connect all").click()
    expect_counts(user, 30, 29 * 28 // 2 + 1)
    user.button("Make it readable").click()
    expect_counts(user, 30, 130)
    dialog.get_by_label("Role of column 30").press("Enter")
    user.expect_graph(30, 130)
    expect(user.summary).to_contain_text(f"{MARKUP}.csv")
