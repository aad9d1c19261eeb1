"""Copied links and exported files open what was on screen."""

from playwright.sync_api import expect

import kwviz

PATH = (0.3, 0.5), (0.5, 0.5), (0.7, 0.5)


def test_a_copied_link_opens_the_drawing_at_its_step(visit):
    user = visit("k=2&seed=7")
    user.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    user.draw(*PATH)
    user.slider("Timeline").fill("4")
    user.button("Copy link").click()
    expect(user.alert).to_contain_text("copied")
    link = user.page.evaluate("navigator.clipboard.readText()")
    friend = visit(link=link)
    friend.expect_graph(3, 2)
    friend.expect_step(4)
    expect(friend.caption).to_contain_text("3 active nodes raise x to 0.577")
    expect(friend.slider("Coin seed")).to_have_value("7")
    friend.page.goto(link[:-20])
    expect(friend.alert).to_contain_text("cut off")
    friend.expect_graph(3, 2)
    friend.page.goto(link)
    expect(friend.alert).to_be_hidden()
    friend.button("Erase").click()
    friend.page.mouse.click(*friend.pixel(*PATH[0]))
    friend.expect_graph(2, 1)
    friend.page.reload()
    friend.expect_graph(2, 1)


def test_exports_download_and_the_web_page_plays_offline(visit, browser, tmp_path):
    user = visit("shape=path&n=3&k=2&variant=as-printed&step=4")
    scenario, web_page = (user.export(kind, tmp_path) for kind in ("Scenario", "Web page"))
    assert user.export("PNG", tmp_path).name == "path-known-delta-step-4.png"
    user.choose("Generate", "Petersen")
    user.expect_graph(10, 15)
    user.upload(scenario.name, scenario.read_text())
    user.expect_graph(3, 2)
    user.expect_step(4)

    trace = kwviz.Scenario.load(scenario).run()
    page, events = browser.new_page(offline=True), []
    page.on("request", lambda request: events.append(request.url))
    page.on("console", lambda line: events.append(line.text))
    page.on("pageerror", lambda error: events.append(str(error)))
    page.goto(web_page.as_uri())
    for step in range(4, len(trace)):
        expect(page.get_by_role("status")).to_contain_text(f"Step {step} of")
        expect(page.locator(".caption")).to_have_text(trace.caption(step))
        page.keyboard.press("ArrowRight")
    expect(page.locator(".lights .broken")).to_contain_text("z accounts for x")
    expect(page.get_by_role("list", name="Pseudocode")).to_contain_text("join the set")
    page.get_by_role("tab", name="Proof").click()
    expect(page.get_by_role("row", name="LP optimum 1")).to_be_visible()
    assert events == [web_page.as_uri()]
    page.close()
