// Turn the factor c in p = min(1, c·x), and see joining by coin and joining by line 6 trade off.

import { figure, h } from "../dom.js";
import { factorChart } from "./rounding-factor-chart.js";
import { phrase } from "./lesson-text.js";
import { tray } from "./task-panel.js";

/** @typedef {import("./rounding-factor-chart.js").FactorCurves} FactorCurves */

/** @type {["factors" | "coin" | "fallback" | "total" | "bound", string][]} */
const FACTOR_READINGS = [
  ["factors", "factor c"],
  ["coin", "by coin"],
  ["fallback", "by line 6"],
  ["total", "expected total"],
  ["bound", "bound c·Σx + n·e^{−c}"],
];

/**
 * @param {FactorCurves} curves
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
 * @param {any} player
 * @param {{task: FactorCurves}} page
 * @param {{index?: number}} work It outlasts the page.
 */
export function turnFactor(player, { task: curves }, work) {
  const last = curves.factors.length - 1;
  const oninput = () => turnTo(slider.valueAsNumber);
  const slider = h("input", { type: "range", min: 0, max: last, "aria-label": "Factor c", oninput });
  const chart = factorChart(curves, slider);
  const values = FACTOR_READINGS.map(() => h("b"));
  const rows = FACTOR_READINGS.map(([name, words], i) =>
    h("li", { class: name }, h("span", {}, ...phrase(words, { own: "c" })), values[i]),
  );
  const actions = { reset: () => turnTo(0), reveal: () => turnTo(curves.best), scene: { own: "c" } };
  const { element, say } = tray(actions, chart.element, h("ul", { class: "factor-key" }, ...rows));
  element.classList.add("factor");

  /** @param {number} index */
  function turnTo(index) {
    const c = curves.factors[index];
    const wedge = curves.x.map((x) => Math.min(1, c * x));
    work.index = slider.value = index;
    slider.setAttribute("aria-valuetext", figure(c));
    FACTOR_READINGS.forEach(([name], i) => (values[i].textContent = curves[name][index].toFixed(i ? 1 : 2)));
    chart.show(index);
    say(factorVerdict(curves, index), curves.near[index]);
    const legend = { p: "p: its chance to join by coin" };
    player.annotate({ still: { parts: { wedge }, wedge: "p", x: curves.x, legend } });
  }
  turnTo(Math.min(work.index ?? 0, last));
  return { element };
}
