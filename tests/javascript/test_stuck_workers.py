"""The warning about a stopped worker that lives on. A lock that the page holds stands for the worker."""

WATCH = "() => { window.said = []; window.workers = new StuckWorkers((text) => said.push(text)); }"
HOLD_LOCK = """(name) => new Promise((held) =>
    navigator.locks.request(name, () => new Promise((release) => { window.release = release; held(); })))"""


def test_it_warns_only_while_a_stopped_worker_lives_and_also_after_a_reload(load_module):
    page = load_module("site/stuck-workers.js", "StuckWorkers")
    page.clock.install()
    page.evaluate(WATCH)
    page.evaluate("workers.watch('ended')")
    page.clock.run_for(60_000)
    assert page.evaluate("said") == []

    page.evaluate(HOLD_LOCK, "stuck")
    page.evaluate("void workers.watch('stuck')")
    page.clock.run_for(60_000)
    (warning,) = page.evaluate("said")
    assert "close this tab" in warning

    page.evaluate(WATCH)  # as the next page in this tab does
    page.clock.run_for(60_000)
    assert page.evaluate("said") == [warning]
    page.evaluate("() => { release(); return navigator.locks.request('stuck', () => {}); }")
    assert page.evaluate("[said.at(-1), sessionStorage.length]") == ["", 0]
