// The run's violations, and the switches for stopping.

import { h } from "../dom.js";

export function violationsPanel({ clock, breakpoints, show }) {
  const list = h("div", { class: "stops" });
  const option = (name, text) => {
    const box = h("input", { type: "checkbox", onchange: () => (breakpoints[name] = box.checked) });
    box.checked = breakpoints[name];
    return h("label", {}, box, text);
  };
  let listed = null;
  function update() {
    const { violations, labels } = clock.run;
    if (listed !== violations) {
      listed = violations;
      list.replaceChildren(...violations.map((each) => h("button", { onclick: () => show(each) },
        h("b", {}, each.title), ` at step ${each.step}: ${each.text}`, each.node == null ? "" : `, node ${labels[each.node]}`)));
      if (!violations.length) list.append(h("p", { class: "quiet" }, "No invariant breaks in this run. Try another variant, then Hunt."));
    }
    violations.forEach(({ step }, i) => list.children[i].classList.toggle("now", step === clock.index));
    return {};
  }
  const element = h("div", {},
    option("onViolation", "Stop playing at a violation"),
    option("onNodeChange", "Stop when the selected node changes"),
    h("p", { class: "quiet" }, "To stop at a line, click it in the pseudocode."), list);
  return { element, update };
}
