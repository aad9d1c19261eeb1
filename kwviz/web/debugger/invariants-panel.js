// A light for each invariant. Choosing one explains it, and colours the graph by how close each node is to its bound.

import { formula, h } from "../dom.js";
import { fitted } from "../fitting.js";
import { sparkline } from "./sparkline.js";

const SIGNS = { waiting: "", holds: "✓", broken: "!" };

export function invariantsPanel({ clock, refresh }) {
  const list = h("ul", { class: "lights", "aria-label": "Invariants" }), words = fitted(h("div", { class: "words" }));
  const course = h("div"), detail = h("div", { class: "detail" }, words, course);
  let chosen = null, listed = null;

  function light({ title, statement, checks }, button) {
    const past = checks.filter((check) => check.step <= clock.index);
    const check = past.findLast(({ ok }) => !ok) ?? past.at(-1);
    const state = !check ? "waiting" : check.ok ? "holds" : "broken";
    const [sign, { lastChild: value }] = button.children;
    button.className = state + (check?.step === clock.index ? " now" : "");
    button.ariaExpanded = title === chosen;
    [sign.ariaLabel, sign.textContent] = [state, SIGNS[state]];
    if (check === button.check && value.firstChild) return;
    button.check = check;
    value.replaceChildren(...(check ? formula(check.text + (check.ok ? "" : ` at step ${check.step}`)) : [h("em", {}, ...formula(statement))]));
  }

  function choose(title, { target }) {
    if (target.closest(".symbol") && matchMedia("(hover: none)").matches) return; // that tap asks for its meaning
    chosen = chosen === title ? null : title;
    refresh();
    detail.parentElement?.scrollIntoView({ block: "nearest" });
  }

  function update() {
    const { invariants, labels, array } = clock.run;
    if (listed !== invariants) {
      listed = invariants;
      list.replaceChildren(...invariants.map(({ title }) => h("li", {},
        h("button", { onclick: (event) => choose(title, event) },
          h("i", { role: "img" }), fitted(h("span", {}, h("span", {}, ...formula(title, false)), h("b")))))));
    }
    invariants.forEach((invariant, i) => light(invariant, list.children[i].firstChild));
    const invariant = invariants.find(({ title }) => title === chosen);
    if (!invariant) return detail.remove(), {};
    const row = list.children[invariants.indexOf(invariant)];
    if (detail.parentElement !== row) row.append(detail);
    const latest = invariant.checks.findLast(({ step }) => step <= clock.index);
    const where = latest?.ratios != null && latest.node != null ? `, worst node ${labels[latest.node]}` : "";
    const points = invariant.checks.map(({ step, ratio, ok }) => [step, ratio, ok]);
    words.replaceChildren(
      h("h3", {}, ...formula(invariant.statement)),
      h("p", { class: "quiet" }, ...formula(invariant.meaning, false)),
      h("p", {}, latest ? `Step ${latest.step}${where}: ${latest.text}` : "Not checked yet."));
    course.replaceChildren(sparkline(clock, "The worst value as a share of the bound, over the run", [{ colour: "var(--accent)", points, dots: true }], { limit: 1, height: 44 }));
    return { ratios: array(latest?.ratios), named: where ? [latest.node] : [] };
  }
  return { element: h("div", {}, list), update };
}
