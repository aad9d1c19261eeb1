// The chart of how many nodes are expected to join, against the rounding factor c.

import { figure, h, svg } from "../dom.js";

/** @import { FactorTask } from "../connection/protocol.js" */

/** @type {("bound" | "coin" | "fallback" | "total")[]} */
const FACTOR_CURVES = ["bound", "coin", "fallback", "total"];
// The slider lies over the chart, with its thumb on the axis.
const HALF_THUMB = 8;
const AXIS_ROOM = 26;
const CHART_HEADROOM = 1.22;

/**
 * @param {FactorTask} curves
 * @param {HTMLElement} slider
 */
export function factorChart(curves, slider) {
  const drawing = svg("svg", { "aria-hidden": true });
  const element = h("div", { class: "factor-chart" }, drawing, slider);
  const { factors } = curves;
  const largest = factors[factors.length - 1];
  const n = curves.x.length;
  let shownIndex = 0;

  function draw() {
    const { clientWidth: width, clientHeight: height } = element;
    if (!width) return;
    const axisY = height - AXIS_ROOM;
    const xOf = (/** @type {number} */ c) => HALF_THUMB + ((width - 2 * HALF_THUMB) * c) / largest;
    const yOf = (/** @type {number} */ joins) => axisY * (1 - joins / (CHART_HEADROOM * n));
    /** @type {(c: number, name: string) => Element} */
    const verticalLine = (c, name) => svg("path", { class: name, d: `M${xOf(c)} 0V${axisY}` });
    /** @type {(words: string, x: number, y: number, anchor: string) => Element} */
    const label = (words, x, y, anchor) => svg("text", { x, y, "text-anchor": anchor }, words);
    const log = factors[curves.log];
    const ticks = Array.from({ length: Math.floor(largest) + 1 }, (_, c) => c);
    const lines = FACTOR_CURVES.map((name) => {
      const points = factors.map((c, i) => `${xOf(c)},${yOf(curves[name][i])}`);
      return svg("polyline", { class: name, points: points.join(" ") });
    });
    const dots = FACTOR_CURVES.map((name) =>
      svg("circle", { class: name, cx: xOf(factors[shownIndex]), cy: yOf(curves[name][shownIndex]), r: 4 }),
    );
    const isLogLeft = log < largest / 2;
    const logLabelX = xOf(log) + (isLogLeft ? 5 : -5);
    drawing.replaceChildren(
      svg("path", { class: "guide", d: `M${xOf(0)} ${yOf(n)}H${xOf(largest)}` }),
      verticalLine(log, "guide"),
      verticalLine(factors[shownIndex], "cursor"),
      ...lines,
      ...dots,
      label(`all ${n} nodes`, xOf(0) + 7, yOf(n) - 4, "start"),
      label(`ln(Δ+1) = ${figure(log)}`, logLabelX, 11, isLogLeft ? "start" : "end"),
      ...ticks.map((c) => label(String(c), xOf(c), height - 3, "middle")),
    );
  }

  /** @param {number} index */
  function show(index) {
    shownIndex = index;
    draw();
  }
  new ResizeObserver(draw).observe(element);
  return { element, show };
}
