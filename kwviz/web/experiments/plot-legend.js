// A plot's legend. Unlike Bokeh's own, it wraps to the room that there is.

import { h, svg } from "../dom.js";

/** @typedef {{ colour: string, dash?: string, marker?: string, opacity?: number }} PlotKey */

/** @type {Record<string, string>} */
const KEY_DASHES = { solid: "none", dashed: "6", dotted: "2 4", dashdot: "6 4 2 4" };
/** @type {Record<string, string>} */
const KEY_MARKERS = {
  circle: "M-5 0a5 5 0 0 0 10 0a5 5 0 0 0-10 0",
  square: "M-5-5h10v10h-10z",
  triangle: "M0-6l6 10h-12z",
  inverted_triangle: "M0 6l6-10h-12z",
  diamond: "M0-7l4.5 7L0 7l-4.5-7z",
  hex: "M-6 0l3-5h6l3 5l-3 5h-6z",
};

/** @param {PlotKey} key */
function keySample({ colour, dash, marker, opacity }) {
  const sample = svg("svg", { viewBox: "-15 -8 30 16", fill: colour, "aria-hidden": "true" });
  if (opacity) {
    sample.append(svg("path", { d: "M-15-6h30v12h-30z", opacity }));
  }
  if (dash) {
    const stroke = { stroke: colour, "stroke-width": 2.5, "stroke-dasharray": KEY_DASHES[dash] };
    sample.append(svg("path", { d: "M-15 0h30", ...stroke }));
  }
  if (marker) {
    sample.append(svg("path", { d: KEY_MARKERS[marker] }));
  }
  return sample;
}

/** @param {Record<string, PlotKey>} keys by their labels */
export function plotLegend(keys) {
  const entries = Object.entries(keys).map(([label, key]) => h("li", {}, keySample(key), label));
  return h("ul", { class: "plot-legend", "aria-label": "Legend" }, ...entries);
}
