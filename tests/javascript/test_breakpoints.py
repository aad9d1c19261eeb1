"""Breakpoints are saved and restored."""


def test_breakpoints_are_saved_as_json_and_damage_is_left_out(load_module):
    page = load_module("debugger/breakpoints.js", "Breakpoints")
    restored = """(data) => {
        const clock = new EventTarget(), breakpoints = new Breakpoints({ clock });
        let events = 0;
        clock.addEventListener("breakpoints", () => (events += 1));
        breakpoints.restore(data);
        return [JSON.parse(JSON.stringify(breakpoints.saved())), events];
    }"""
    line = {"listing": "Algorithm 2", "number": 7}
    subject = {"name": "z", "symbol": "z", "kind": "number"}
    condition = {"subject": subject, "relation": ">", "value": "0.5", "scope": "any"}
    stops = [{"line": line, "condition": None}, {"line": None, "condition": condition}]
    saved = {"onViolation": False, "onNodeChange": True, "stops": stops}
    damaged = [None, 7, {}, {"line": line, "condition": condition | {"relation": "constructor"}}]
    assert page.evaluate(restored, saved | {"stops": damaged + stops}) == [saved, 1]
    for junk in (None, "text", {"stops": 3}):
        assert page.evaluate(restored, junk) == [{"onViolation": True, "onNodeChange": False, "stops": []}, 1]
