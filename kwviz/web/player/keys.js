// Keyboard shortcuts, and the help that lists them. A binding is [keys as shown, what they do, {key: action}].

import { h } from "../dom.js";
import { helpDialog } from "./help.js";

const TYPING = "input:not([type=range], [type=checkbox]), textarea, [role=listbox], option, dialog, .ace_editor";

export function clockBindings(clock) {
  const move = (direction) => () => (clock().pause(), clock().move(direction));
  return [
    ["Space", "Play or pause", { " ": () => clock().toggle() }],
    ["← →", "Step back or forward", { ArrowLeft: move(-1), ArrowRight: move(1), PageUp: move(-1), PageDown: move(1) }],
    ["Home End", "First or last step", { Home: () => clock().seek(0), End: () => clock().seek(clock().run.last) }],
  ];
}

// Each group is [bindings, a test for whether they apply now]. The first that applies takes a key.
export function shortcuts(...groups) {
  groups.push([[["?", "This help", { "?": () => help.showModal() }]]]);
  const bindings = groups.flatMap(([each]) => each).filter(([, text]) => text);
  const actionFor = (key) => groups.flatMap(([each, applies = () => true]) => (applies() ? each : [])).map(([, , keys]) => keys[key]).find(Boolean);
  const help = helpDialog(bindings);

  function onKey(event) {
    const target = event.composedPath()[0];
    // A closed menu keeps the focus after a choice, but opens with Enter too, so the run's keys stay the run's.
    const keepsKey = event.key === " " ? "button, summary, [type=checkbox]" : /^Arrow(Up|Down)/.test(event.key) ? "select, [type=range]" : /^(Arrow|Home|End)/.test(event.key) && "[type=range]";
    // A clicker's keys must work wherever the focus was left.
    const typing = target.closest(event.key.startsWith("Page") ? "dialog, option, .ace_editor" : TYPING);
    if (event.altKey || typing || (keepsKey && target.closest(keepsKey))) return;
    const action = actionFor((event.ctrlKey || event.metaKey ? "^" : event.shiftKey && event.key.startsWith("Arrow") ? "Shift" : "") + event.key);
    if (action) event.preventDefault(), event.stopPropagation(), action();
  }
  const button = h("button", { onclick: () => help.showModal() }, "Help");
  return { help: h("div", {}, button, help), onKey };
}
