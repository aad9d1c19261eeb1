// The hands-on task in which the student sets the factor c in p = min(1, c·x), and sees joining by coin and by line 6 trade off.

import { figure, h } from "../dom.js";
import { factorChart } from "./rounding-factor-chart.js";
import { phrase } from "./lesson-text.js";
import { taskPanel } from "./task-panel.js";

/** @import { FactorTask } from "../connection/protocol.js" */
/** @import { Player } from "../player/interfaces.js" */

/** @type {["factors" | "coin" | "fallback" | "total" | "bound", string][]} */
const FACTOR_ROWS = [
  ["factors", "factor c"],
  ["coin", "by coin"],
  ["fallback", "by line 6"],
  ["total", "expected total"],
  ["bound", "bound c·Σx + n·e^{−c}"],
];

/**
 * @param {FactorTask} curves
 * @param {number} index
 */
function factorVerdict({ factors, total, near, best, log, x }, index) {
  if (near[index]) {
    const safe = `ln(Δ+1) gives ${total[log].toFixed(1)}, but keeps line 6 small on every graph.`;
    return `${total[index].toFixed(1)} is about the least here. ${near[log] ? "ln(Δ+1) does as well." : safe}`;
  }
  if (index === log) {
    const most = figure(x.length * Math.exp(-factors[log]));
    return `At ln(Δ+1), line 6 adds at most n/(Δ+1) = ${most}, and no set is smaller than that.`;
  }
  if (index === 0)
    return "With c = 0 no coin wins, so all join by line 6. Turn c up to find the least total.";
  return index < best
    ? "Too low: line 6 has many to add. Its share falls exponentially as c grows."
    : "Too high: the coins now add more nodes than they save line 6.";
}

/**
 * @param {Player} player
 * @param {FactorTask} curves
 * @param {{index?: number}} saved What the student has set, which outlasts the page.
 */
export function roundingFactorTask(player, curves, saved) {
  const last = curves.factors.length - 1;
  const oninput = () => setFactor(slider.valueAsNumber);
  const slider = h("input", { type: "range", min: 0, max: last, "aria-label": "Factor c", oninput });
  const chart = factorChart(curves, slider);
  const values = FACTOR_ROWS.map(() => h("b"));
  const rows = FACTOR_ROWS.map(([name, words], i) =>
    h("li", { class: name }, h("span", {}, ...phrase(words, { own: "c" })), values[i]),
  );
  const actions = { reset: () => setFactor(0), reveal: () => setFactor(curves.best), scene: { own: "c" } };
  const { element, say } = taskPanel(actions, chart.element, h("ul", { class: "factor-key" }, ...rows));
  element.classList.add("factor");

  /** @param {number} index */
  function setFactor(index) {
    const c = curves.factors[index];
    const wedge = curves.x.map((x) => Math.min(1, c * x));
    saved.index = slider.value = index;
    slider.setAttribute("aria-valuetext", figure(c));
    FACTOR_ROWS.forEach(([name], i) => {
      values[i].textContent = curves[name][index].toFixed(name === "factors" ? 2 : 1);
    });
    chart.show(index);
    say(factorVerdict(curves, index), curves.near[index]);
    const legend = { p: "p: its chance to join by coin" };
    player.annotate({ still: { parts: { wedge }, wedge: "p", x: curves.x, legend } });
  }
  setFactor(Math.min(saved.index ?? 0, last));
  return { element };
}
