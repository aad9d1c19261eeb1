// The experiments' HoloViews plots, which arrive as Bokeh documents. A click opens the nearest run.

import { embedPlot } from "../bokeh.js";
import { h } from "../dom.js";
import { plotLegend } from "./plot-legend.js";

const REACH = matchMedia("(pointer: coarse)").matches ? 20 : 12;
const DRAWN_FOR = 15; // the size of the type around them at which the plots keep their own

// Points overlap, and Bokeh's own selection would not tell which of them was meant.
function nearestRun({ el, frame }, targets, event) {
  const box = el.getBoundingClientRect(), [x, y] = [event.clientX - box.x, event.clientY - box.y];
  const distances = targets.map(([across, up, width]) => {
    const below = y - frame.y_scale.compute(up);
    if (!width) return Math.hypot(x - frame.x_scale.compute(across), below);
    return Math.abs(frame.x_scale.invert(x) - across) <= width / 2 && frame.bbox.contains(x, y) ? Math.max(-below, 0) : Infinity;
  });
  const least = Math.min(...distances);
  return least <= REACH ? targets[distances.indexOf(least)][3] : null;
}

export function plotRow(openRun) {
  const element = h("div", { class: "plots" });
  let embedded = [], shown = [], drawnIn = "", turn = Promise.resolve();
  const font = () => `${getComputedStyle(element).fontSize} ${getComputedStyle(element).fontFamily}`;
  new ResizeObserver(() => element.offsetWidth && font() !== drawnIn && show(shown)).observe(element);
  // One drawing at a time, as Bokeh fails if a holder is taken away while it embeds.
  function show(plots) {
    shown = plots;
    turn = turn.then(() => draw(shown)).catch(reportError);
  }
  async function draw(plots) {
    embedded.splice(0).forEach(discard);
    const holders = plots.map(() => h("div"));
    element.replaceChildren(...plots.flatMap(({ legend }, i) => [holders[i], plotLegend(legend)]));
    drawnIn = element.offsetWidth ? font() : "";
    if (!drawnIn) return;
    const scale = parseFloat(drawnIn) / DRAWN_FOR;
    embedded = await Promise.all(plots.map(async ({ item, targets }, i) => {
      const holder = holders[i], view = await embedPlot(item, holder, scale);
      holder.addEventListener("click", (event) => {
        const run = nearestRun(view, targets, event);
        if (run !== null) openRun(run);
      });
      return view;
    }));
  }
  function discard({ model: { document } }) {
    document.clear();
    Bokeh.documents.splice(Bokeh.documents.indexOf(document), 1);
  }
  return { element, show };
}
