// The expected joins against the rounding factor c.

import { figure, h, svg } from "../dom.js";

/**
 * @typedef {object} FactorCurves See kwviz.lessons.hands_on.
 * @property {number[]} factors
 * @property {number[]} coin
 * @property {number[]} fallback
 * @property {number[]} total
 * @property {number[]} bound
 * @property {number[]} x
 * @property {boolean[]} near Whether the total is as good as the least.
 * @property {number} log The index of ln(Δ+1).
 * @property {number} best
 */

/** @type {("bound" | "coin" | "fallback" | "total")[]} */
const FACTOR_CURVES = ["bound", "coin", "fallback", "total"];
// The slider lies over the chart, with its thumb on the axis.
const HALF_THUMB = 8;
const AXIS_ROOM = 26;
const CHART_HEADROOM = 1.22;

/**
 * @param {FactorCurves} curves
 * @param {HTMLElement} slider
 */
export function factorChart(curves, slider) {
  const drawing = svg("svg", { "aria-hidden": true });
  const element = h("div", { class: "factor-chart" }, drawing, slider);
  const { factors } = curves;
  const largest = factors[factors.length - 1];
  const n = curves.x.length;
  let shown = 0;

  function draw() {
    const { clientWidth: width, clientHeight: height } = element;
    if (!width) return;
    const floor = height - AXIS_ROOM;
    const across = (/** @type {number} */ c) => HALF_THUMB + ((width - 2 * HALF_THUMB) * c) / largest;
    const up = (/** @type {number} */ joins) => floor * (1 - joins / (CHART_HEADROOM * n));
    /** @type {(c: number, name: string) => Element} */
    const upright = (c, name) => svg("path", { class: name, d: `M${across(c)} 0V${floor}` });
    /** @type {(words: string, x: number, y: number, anchor: string) => Element} */
    const label = (words, x, y, anchor) => svg("text", { x, y, "text-anchor": anchor }, words);
    const log = factors[curves.log];
    const ticks = Array.from({ length: Math.floor(largest) + 1 }, (_, c) => c);
    const lines = FACTOR_CURVES.map((name) => {
      const points = factors.map((c, i) => `${across(c)},${up(curves[name][i])}`);
      return svg("polyline", { class: name, points: points.join(" ") });
    });
    const dots = FACTOR_CURVES.map((name) =>
      svg("circle", { class: name, cx: across(factors[shown]), cy: up(curves[name][shown]), r: 4 }),
    );
    const isLogLeft = log < largest / 2;
    const logAt = across(log) + (isLogLeft ? 5 : -5);
    drawing.replaceChildren(
      svg("path", { class: "guide", d: `M${across(0)} ${up(n)}H${across(largest)}` }),
      upright(log, "guide"),
      upright(factors[shown], "cursor"),
      ...lines,
      ...dots,
      label(`all ${n} nodes`, across(0) + 7, up(n) - 4, "start"),
      label(`ln(Δ+1) = ${figure(log)}`, logAt, 11, isLogLeft ? "start" : "end"),
      ...ticks.map((c) => label(String(c), across(c), height - 3, "middle")),
    );
  }

  /** @param {number} index */
  function show(index) {
    shown = index;
    draw();
  }
  new ResizeObserver(draw).observe(element);
  return { element, show };
}
