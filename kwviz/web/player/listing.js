// The pseudocode, with the current line lit and its thresholds in numbers; or a user's source, with who ran each line.

import { formula, h } from "../dom.js";
import { keepTextFitted } from "../fit-text.js";

// All of Algorithm 2, so that the card is as high for the shorter listings.
const LEAST_LINES = 13;

// Long lines wrap under their own indent.
export function sourceLine(text) {
  const code = text.trimStart(), indent = (text.length - code.length) / 2;
  return h("span", { style: `padding-left:${indent + 2}ch;text-indent:-2ch`, class: code.startsWith("#") ? "comment" : "" }, code);
}

function pseudocodeLine(text) {
  const code = text.trimStart(), style = `padding-left:${0.75 * (text.length - code.length)}em`;
  return h("span", { style, class: code.startsWith("▹") ? "claim" : "" }, ...formula(code));
}

// Nodes of a user's program go their own ways: light the selected node's lines, or else count the nodes on each.
export function lighting({ step, run }, node) {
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
  const room = h("div", { class: "lines" }, list), card = h("section", { class: "card code" }, title, room, note);
  let shown = null, rows = [];
  function reveal() {
    const line = parseFloat(getComputedStyle(list).lineHeight), row = list.querySelector("[aria-current]");
    const visible = Math.floor((room.clientHeight + 1) / line) * line;
    list.style.height = `${visible}px`;
    if (!row) return;
    const { offsetTop: top, offsetHeight: height } = row;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + height + line - visible), top - line);
  }
  const showBreakpoints = () => rows.forEach(([number, row]) => (row.firstChild.ariaPressed = breakpoints.hasLine(clock.step.phase, number)));
  function show() {
    const { step, run } = clock, current = run.listings[step.phase];
    if (current !== shown) {
      shown = current;
      title.replaceChildren(...formula(current.title, false));
      list.classList.toggle("source", current.verbatim);
      rows = current.lines.map(([number, text]) => {
        const toggle = ({ target }) => target.closest(".symbol") || (breakpoints.toggleLine(step.phase, number), showBreakpoints());
        const dot = h("button", { "aria-label": `Break at line ${number}`, title: "Stop here when playing" }, h("small", {}, number));
        const words = h("div", {}, (current.verbatim ? sourceLine : pseudocodeLine)(text), h("b"));
        return [number, h("li", { "data-line": number, onclick: toggle }, dot, current.verbatim ? words : keepTextFitted(words))];
      });
      showBreakpoints();
      list.replaceChildren(...rows.map(([, row]) => row));
    }
    const now = lighting(clock, breakpoints.stage.selected);
    note.replaceChildren(h("span", {}, ...(now.note ? [now.note] : formula(current.note))));
    for (const [number, row] of rows) {
      row.classList.toggle("lit", now.lit.includes(number));
      row.ariaCurrent = number === now.line ? "step" : null;
      const value = String(now.values[number] ?? "");
      if (value !== row.dataset.value) row.lastChild.lastChild.replaceChildren(...formula((row.dataset.value = value)));
    }
    reveal();
  }
  clock.addEventListener("step", show);
  clock.addEventListener("select", () => clock.run && shown === clock.run.listings[clock.step?.phase] && show());
  clock.addEventListener("breakpoints", () => shown && showBreakpoints());
  clock.addEventListener("load", () =>
    card.style.setProperty("--lines", Math.max(LEAST_LINES, ...Object.values(clock.run.listings).map(({ lines }) => lines.length))));
  new ResizeObserver(() => requestAnimationFrame(reveal)).observe(room);
  return card;
}
