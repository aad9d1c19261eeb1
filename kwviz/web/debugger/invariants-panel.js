// A light for each invariant. Choosing one explains it, and colours the graph by how close each node is to its bound.

import { formula, h } from "../dom.js";
import { sparkline } from "./sparkline.js";

const SIGNS = { waiting: "", holds: "✓", broken: "!" };

export function invariantsPanel({ clock, refresh }, charts) {
  const list = h("ul", { class: "lights", "aria-label": "Invariants" }), detail = h("div");
  let chosen = null, listed = null;

  function light({ title, statement, checks }, button) {
    const past = checks.filter((check) => check.step <= clock.index);
    const check = past.findLast(({ ok }) => !ok) ?? past.at(-1);
    const state = !check ? "waiting" : check.ok ? "holds" : "broken";
    const [sign, , value] = button.children;
    button.className = state + (check?.step === clock.index ? " now" : "");
    button.ariaExpanded = title === chosen;
    [sign.ariaLabel, sign.textContent] = [state, SIGNS[state]];
    value.replaceChildren(check ? check.text + (check.ok ? "" : ` at step ${check.step}`) : h("em", {}, ...formula(statement)));
  }

  function update() {
    const { invariants, labels, array } = clock.run;
    if (listed !== invariants) {
      listed = invariants;
      list.replaceChildren(...invariants.map(({ title }) => h("li", {},
        h("button", { onclick: () => ((chosen = chosen === title ? null : title), refresh()) },
          h("i", { role: "img" }), h("span", {}, title), h("b")))));
    }
    invariants.forEach((invariant, i) => light(invariant, list.children[i].firstChild));
    const invariant = invariants.find(({ title }) => title === chosen);
    [detail.hidden, charts.hidden] = [!invariant, Boolean(invariant)];
    if (!invariant) return {};
    const latest = invariant.checks.findLast(({ step }) => step <= clock.index);
    const where = latest?.ratios != null && latest.node != null ? `, worst node ${labels[latest.node]}` : "";
    const points = invariant.checks.map(({ step, ratio, ok }) => [step, ratio, ok]);
    detail.replaceChildren(
      h("h3", {}, ...formula(invariant.statement)),
      h("p", { class: "quiet" }, invariant.meaning),
      h("p", {}, latest ? `Step ${latest.step}${where}: ${latest.text}` : "Not checked yet."),
      sparkline(clock, "The worst value as a share of the bound, over the run", [{ colour: "var(--accent)", points, dots: true }], { limit: 1, height: 44 }));
    return { ratios: array(latest?.ratios) };
  }
  return { element: h("div", {}, list, detail, charts), update };
}
