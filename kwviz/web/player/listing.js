// The pseudocode, with the current line lit and its thresholds in numbers.

import { formula, h } from "../dom.js";

export function listing(clock, breakpoints) {
  const title = h("h2"), note = h("p", { class: "note" });
  const list = h("ol", { class: "listing", "aria-label": "Pseudocode" });
  let shown = null, rows = [];
  function reveal() {
    if (!rows.length) return;
    const { offsetTop: top, offsetHeight: height } = list.querySelector("[aria-current]");
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + 2 * height - list.clientHeight), top - height);
  }
  clock.addEventListener("step", () => {
    const { step, run } = clock, current = run.listings[step.phase];
    if (current !== shown) {
      shown = current;
      title.textContent = current.title;
      note.replaceChildren(...formula(current.note));
      rows = current.lines.map(([number, text]) => {
        const code = text.trimStart(), style = `padding-left:${0.75 * (text.length - code.length)}em`;
        const kind = code.startsWith("▹") ? "claim" : "";
        const toggle = () => (dot.ariaPressed = breakpoints.toggleLine(step.phase, number));
        const dot = h("button", {
          "aria-label": `Break at line ${number}`, "aria-pressed": breakpoints.hasLine(step.phase, number),
        }, h("small", {}, number));
        const row = h("li", { title: "Click to stop here when playing", onclick: toggle },
          dot, h("span", { style, class: kind }, ...formula(code)), h("b"));
        return [number, row];
      });
      list.replaceChildren(...rows.map(([, row]) => row));
    }
    for (const [number, row] of rows) {
      row.classList.toggle("lit", number === step.line || step.also.includes(number));
      row.ariaCurrent = number === step.line ? "step" : null;
      row.lastChild.replaceChildren(...formula(step.values[number] ?? ""));
    }
    reveal();
  });
  new ResizeObserver(reveal).observe(list);
  return h("section", { class: "card code" }, title, list, note);
}
