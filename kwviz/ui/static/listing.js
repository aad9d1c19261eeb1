// The pseudocode, with the current line lit and its thresholds in numbers.

import { formula, h } from "./dom.js";

export function listing(clock) {
  const title = h("h2"), note = h("p", { class: "note" });
  const list = h("ol", { class: "listing", tabindex: 0, "aria-label": "Pseudocode" });
  let shown = null, rows = [];
  function reveal() {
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
        return [number, h("li", {}, h("small", {}, number), h("span", { style, class: kind }, ...formula(code)), h("b"))];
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
