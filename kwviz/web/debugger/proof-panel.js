// The dual view, and the number line from the lower bounds up to the theorem's guarantee.

import { figure, formula, h, range, svg } from "../dom.js";

function numberLine(rungs) {
  const ends = rungs.flatMap(({ value }) => value ?? []).filter((value) => value > 0);
  const [least, most] = [Math.log(Math.min(...ends)), Math.log(Math.max(...ends))];
  const x = (value) => 10 + (290 * (Math.log(value) - least)) / (most - least || 1);
  // A letter makes way for the one before it on its side of the line.
  const letterX = (i) => Math.max(x(rungs[i].value[0]), rungs[i - 2]?.value?.[0] > 0 ? letterX(i - 2) + 11 : 0);
  return svg("svg", { class: "spark", viewBox: "0 0 320 50", role: "img", "aria-label": "The bounds on a logarithmic line" },
    svg("line", { x1: 0, x2: 320, y1: 25, y2: 25, stroke: "var(--muted)" }),
    ...rungs.flatMap(({ letter, colour, value }, i) => (value?.[0] > 0 ? [
      svg("rect", { x: x(value[0]) - 1.5, width: x(value[1]) - x(value[0]) + 3, y: i % 2 ? 25 : 14, height: 11, fill: colour }),
      svg("text", { x: letterX(i), y: i % 2 ? 48 : 11, fill: colour, "text-anchor": "middle", "font-weight": 700, "font-size": 12 }, letter),
    ] : [])));
}

export function proofPanel({ clock }, solver) {
  const element = h("div");
  let asked = null;
  function update() {
    const { run, index } = clock, { duals, weighted } = run, now = duals.steps[index];
    if (asked !== run) (asked = run), solver.ask();
    const best = solver.get(), point = (value) => [value, value];
    const rungs = [
      ["A", "Lemma 1's bound", "var(--zText)", point(duals.lemma1)],
      ["B", "Best dual bound from z", "var(--zText)", point(duals.bestDual)],
      ["C", "LP optimum", "var(--ink)", best?.lp],
      ["D", weighted ? "Final Σc·x" : "Final Σx", "var(--good)", point(duals.primal)],
      ["E", "Guarantee: k·F·(LP optimum)", "var(--muted)", best?.guarantee],
    ].map(([letter, name, colour, value]) => ({ letter, name, colour, value }));
    const row = (name, value) => h("tr", {}, h("td", {}, ...name), h("td", {}, value ? range(value) : solver.isCutOff?.() ? "needs Python" : "solving…"));
    const open = best && [best.lp, best.integer ?? [0, 0]].some(([low, high]) => low !== high);
    element.replaceChildren(
      h("h3", {}, "The proof says max(A, B) ≤ C ≤ D ≤ E"),
      numberLine(rungs),
      h("table", {},
        ...rungs.map(({ letter, name, colour, value }) => row([h("b", { style: `color:${colour}` }, letter), ...formula(` ${name}`)], value)),
        ...(weighted ? [] : [row(["Smallest dominating set"], best?.integer)])),
      h("p", {}, ...formula(`A node's load is Σz over N(v)${weighted ? ", over its cost" : ""}. The largest is now `),
        h("b", {}, ...formula(`${figure(now.worst)} against F = ${figure(duals.factor)}`)), ...formula(`, and y = z/F sums to ${figure(now.total)}.`)),
      h("p", { class: "quiet" }, ...formula("On the graph: load as a share of F, and y in blue.")),
      h("p", { class: "quiet" }, open ? "The solver ran out of time, so a range is shown." : "The line's scale is logarithmic."));
    return { ratios: run.array(now.ratios), under: run.array(now.y) };
  }
  return { element, update, applies: () => clock.run.duals };
}
