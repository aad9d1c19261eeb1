// The pseudocode, with the current line lit and its thresholds in numbers; or a user's source, with who ran each line.

import { formula, h } from "../dom.js";

// Long lines wrap under their own indent.
function sourceLine(text) {
  const code = text.trimStart(), indent = (text.length - code.length) / 2;
  return h("span", { style: `padding-left:${indent + 2}ch;text-indent:-2ch`, class: code.startsWith("#") ? "comment" : "" }, code);
}

function pseudocodeLine(text) {
  const code = text.trimStart(), style = `padding-left:${0.75 * (text.length - code.length)}em`;
  return h("span", { style, class: code.startsWith("▹") ? "claim" : "" }, ...formula(code));
}

// Nodes of a user's program go their own ways: light the selected node's lines, or else count the nodes on each.
function lighting({ step, run }, node) {
  const everyone = { line: step.line, lit: [step.line, ...step.also], values: step.values };
  if (!step.paths) return everyone;
  const { lines } = step.paths, pathOf = run.array(step.paths.of);
  if (node >= 0) {
    const lit = lines[pathOf[node]];
    return { line: lit.at(-1), lit, values: {}, note: lit.length ? `The lines of node ${run.labels[node]}.` : `Node ${run.labels[node]} has stopped.` };
  }
  const values = {};
  for (const path of pathOf) for (const line of new Set(lines[path])) values[line] = (values[line] ?? 0) + 1;
  return { ...everyone, values, note: "Bold: how many nodes ran the line. Click a node to follow it." };
}

export function listing(clock, breakpoints) {
  const title = h("h2"), note = h("p", { class: "note" });
  const list = h("ol", { class: "listing", "aria-label": "Pseudocode" });
  let shown = null, rows = [];
  function reveal() {
    const row = list.querySelector("[aria-current]");
    if (!row) return;
    const { offsetTop: top, offsetHeight: height } = row;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + 2 * height - list.clientHeight), top - height);
  }
  function show() {
    const { step, run } = clock, current = run.listings[step.phase];
    if (current !== shown) {
      shown = current;
      title.textContent = current.title;
      list.classList.toggle("source", current.verbatim);
      rows = current.lines.map(([number, text]) => {
        const toggle = () => (dot.ariaPressed = breakpoints.toggleLine(step.phase, number));
        const dot = h("button", {
          "aria-label": `Break at line ${number}`, "aria-pressed": breakpoints.hasLine(step.phase, number),
        }, h("small", {}, number));
        const row = h("li", { title: "Click to stop here when playing", onclick: toggle },
          dot, (current.verbatim ? sourceLine : pseudocodeLine)(text), h("b"));
        return [number, row];
      });
      list.replaceChildren(...rows.map(([, row]) => row));
    }
    const now = lighting(clock, breakpoints.stage.selected);
    note.replaceChildren(...(now.note ? [now.note] : formula(current.note)));
    for (const [number, row] of rows) {
      row.classList.toggle("lit", now.lit.includes(number));
      row.ariaCurrent = number === now.line ? "step" : null;
      row.lastChild.replaceChildren(...formula(String(now.values[number] ?? "")));
    }
    reveal();
  }
  clock.addEventListener("step", show);
  clock.addEventListener("select", () => clock.run && shown === clock.run.listings[clock.step?.phase] && show());
  new ResizeObserver(reveal).observe(list);
  return h("section", { class: "card code" }, title, list, note);
}
