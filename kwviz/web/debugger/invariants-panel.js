// A light for each invariant. Choosing one opens its sheet in their place.

import { formula, h } from "../dom.js";
import { keepTextFitted } from "../fit-text.js";

const SIGNS = { waiting: "", holds: "✓", broken: "!" };

export function invariantsPanel({ clock, sheet, prove }) {
  const list = h("ul", { class: "lights", "aria-label": "Invariants" }), more = h("div", { class: "more-proofs" });
  let listed = null;

  function light({ statement, checks }, button) {
    const past = checks.filter((check) => check.step <= clock.index);
    const check = past.findLast(({ ok }) => !ok) ?? past.at(-1);
    const state = !check ? "waiting" : check.ok ? "holds" : "broken";
    const [sign, { lastChild: value }] = button.children;
    button.className = state + (check?.step === clock.index ? " now" : "");
    [sign.ariaLabel, sign.textContent] = [state, SIGNS[state]];
    if (check === button.check && value.firstChild) return;
    button.check = check;
    value.replaceChildren(...(check ? formula(check.text + (check.ok ? "" : ` at step ${check.step}`)) : [h("em", {}, ...formula(statement))]));
  }

  function choose(name, { target }) {
    if (target.closest(".symbol") && matchMedia("(hover: none)").matches) return; // that tap asks for its meaning
    prove(name);
    sheet.focus();
  }

  function leave() {
    const { name } = sheet;
    prove(null);
    [...element.querySelectorAll("button")].find(({ value }) => value === name)?.focus();
  }

  function update() {
    const { invariants, proofs } = clock.run;
    if (listed !== invariants) {
      listed = invariants;
      list.classList.toggle("own", clock.run.listings[clock.step.phase].verbatim);
      const opener = (name, ...children) => h("button", { value: name, onclick: (event) => choose(name, event) }, ...children);
      list.replaceChildren(...invariants.map(({ name, title }) => h("li", {},
        opener(name, h("i", { role: "img" }), keepTextFitted(h("span", {}, h("span", {}, ...formula(title, false)), h("b")))))));
      if (!invariants.length) list.append(h("li", { class: "quiet" }, "This program has no invariants. List some in its file, and they are checked at every step."));
      more.replaceChildren(h("span", {}, "Click for a proof, also of"), ...proofs.unlit.map(({ name, title }) => opener(name, title)));
    }
    invariants.forEach((invariant, i) => light(invariant, list.children[i].firstChild));
    const overlay = sheet.update();
    list.hidden = Boolean(overlay);
    more.hidden = list.hidden || !proofs.unlit.length;
    return overlay ?? {};
  }
  const element = h("div", {}, list, more, sheet.element);
  return { element, update, leave };
}
