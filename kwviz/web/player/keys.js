// Keyboard shortcuts, and the help that lists them.

import { formula, h } from "../dom.js";

export function shortcuts(clock, editor, debug) {
  const move = (direction) => () => (clock.pause(), clock.move(direction));
  const bindings = [
    ["Space", "Play or pause", { " ": () => clock.toggle() }],
    ["← →", "Step back or forward", { ArrowLeft: move(-1), ArrowRight: move(1), PageUp: move(-1), PageDown: move(1) }],
    ["Home End", "First or last step", { Home: () => clock.seek(0), End: () => clock.seek(clock.run.last) }],
    ["P N", "Previous or next violation", { p: () => debug.toViolation(-1), n: () => debug.toViolation(1) }],
    [", .", "Select the previous or next node", { ",": () => debug.nextNode(-1), ".": () => debug.nextNode(1) }],
    ["Esc", "Select no node", { Escape: () => (help.open ? help.close() : editor.select(-1)) }],
    ["M D E", "Move, draw or erase", { m: () => editor.use("Move"), d: () => editor.use("Draw"), e: () => editor.use("Erase") }],
    ["Delete", "Delete the selected node", { Delete: () => editor.erase(), Backspace: () => editor.erase() }],
    ["Ctrl+Z Ctrl+Y", "Undo or redo", { "^z": () => editor.undo.click(), "^y": () => editor.redo.click(), "^Z": () => editor.redo.click() }],
    ["?", "This help", { "?": () => (help.open ? help.close() : help.showModal()) }],
  ];
  const actions = new Map(bindings.flatMap(([, , keys]) => Object.entries(keys)));
  const help = h("dialog", { "aria-label": "Help" },
    h("h2", {}, "What you are watching"),
    h("p", {}, ...formula("The nodes look for a small dominating set: every node must be in it or next to it. " +
      "They first agree on fractions x, then toss coins. N(v) is a node with its neighbours, δ its degree, " +
      "Δ the largest degree and δ̃ the number of white nodes in N(v). Lines marked ▹ belong to the proof, " +
      "as do the weights z. The mouse wheel zooms.")),
    h("dl", {}, ...bindings.flatMap(([keys, text]) =>
      [h("dt", {}, ...keys.split(" ").map((key) => h("kbd", {}, key))), h("dd", {}, text)])),
    h("button", { onclick: () => help.close() }, "Close"));

  function onKey(event) {
    const target = event.composedPath()[0];
    const typing = "input:not([type=range], [type=checkbox]), textarea, [role=listbox], option";
    // A closed menu keeps the focus after a choice, but opens with Enter too, so the run's keys stay the run's.
    const keepsKey = event.key === " " ? "button, [type=checkbox]" : /^(Arrow|Page|Home|End)/.test(event.key) && "[type=range]";
    if (event.altKey || target.closest(typing) || (keepsKey && target.closest(keepsKey))) return;
    const action = actions.get((event.ctrlKey || event.metaKey ? "^" : "") + event.key);
    if (action) event.preventDefault(), event.stopPropagation(), action();
  }
  return { help, onKey };
}
