// The run's violations, and all that makes playing stop.

import { h } from "../dom.js";
import { conditionForm } from "./condition-form.js";
import { stopList } from "./stop-list.js";

export function violationsPanel({ clock, breakpoints, show, refresh }) {
  const list = h("div", { class: "stops" });
  const form = conditionForm((stop) => breakpoints.add(stop)), stops = stopList(clock, breakpoints);
  const hint = h("p", { class: "quiet" }, "To stop at a line, click it in the pseudocode.");
  clock.addEventListener("breakpoints", () => clock.run && refresh());
  const option = (name, text) => {
    const box = h("input", { type: "checkbox", onchange: () => breakpoints.set({ [name]: box.checked }) });
    clock.addEventListener("breakpoints", () => (box.checked = breakpoints[name]));
    box.checked = breakpoints[name];
    return h("label", {}, box, text);
  };
  let listed = null;
  function update() {
    const { violations, labels } = clock.run;
    if (listed !== violations) {
      listed = violations;
      form.load(clock.run);
      list.replaceChildren(...violations.map((each) => h("button", { onclick: () => show(each) },
        h("b", {}, each.title), ` at step ${each.step}: ${each.text}`, each.node == null ? "" : `, node ${labels[each.node]}`)));
      if (!violations.length) list.append(h("p", { class: "quiet" }, `No invariant breaks in this run. Try ${clock.run.dominates ? "another variant" : "message loss"}, then Hunt.`));
    }
    violations.forEach(({ step }, i) => list.children[i].classList.toggle("now", step === clock.index));
    stops.update();
    hint.hidden = breakpoints.stops.length > 0;
    return { named: [...new Set([...breakpoints.named, ...violations.flatMap(({ node }) => node ?? [])])] };
  }
  const element = h("div", {},
    option("onViolation", "Stop playing at a violation"),
    option("onNodeChange", "Stop when the selected node changes"),
    form.element, stops.element, hint, list);
  return { element, update };
}
