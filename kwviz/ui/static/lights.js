// One light for each invariant, with the worst node's value against the bound.

import { formula, h } from "./dom.js";

const SIGNS = { waiting: "", holds: "✓", broken: "!" };

export function lights(clock) {
  const list = h("ul", { class: "lights", "aria-label": "Invariants" });
  clock.addEventListener("step", () => {
    list.replaceChildren(...clock.run.invariants.map(({ title, statement, meaning, checks }) => {
      const past = checks.filter((check) => check.step <= clock.index);
      const check = past.findLast(({ ok }) => !ok) ?? past.at(-1);
      const state = !check ? "waiting" : check.ok ? "holds" : "broken";
      const when = state === "broken" ? ` at step ${check.step}` : "";
      return h("li", { class: state + (check?.step === clock.index ? " now" : ""), title: meaning },
        h("i", { role: "img", "aria-label": state }, SIGNS[state]),
        h("span", {}, title),
        check ? h("b", {}, check.text + when) : h("em", {}, ...formula(statement)));
    }));
  });
  return h("section", { class: "card" }, h("h2", {}, "Invariants"), list);
}
