// The experiments' HoloViews plots, which arrive as Bokeh documents. A click opens the nearest run.

import { h } from "../dom.js";

const REACH = 12;
const DRAWN_FOR = 17; // the size of the type around them, up to which the plots keep their own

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

const enlarged = (item, scale) => JSON.parse(JSON.stringify(item), (key, value) =>
  (key.endsWith("font_size") && typeof value === "string" ? `${parseFloat(value) * scale}px` : key === "label_width" ? Math.round(value * scale) : value));

export function plotRow(openRun) {
  const element = h("div", { class: "plots" });
  let embedded = [], shown = [], scale = 1;
  new ResizeObserver(() => {
    const wanted = Math.max(1, parseFloat(getComputedStyle(element).fontSize) / DRAWN_FOR);
    if (!element.offsetWidth || wanted === scale) return;
    scale = wanted;
    show(shown);
  }).observe(element);
  function show(plots) {
    shown = plots;
    for (const each of embedded) each.then(discard);
    element.replaceChildren(...plots.map(() => h("div")));
    embedded = plots.map(async ({ item, targets }, i) => {
      const holder = element.children[i], [view] = (await Bokeh.embed.embed_item(enlarged(item, scale), holder)).roots;
      holder.addEventListener("click", (event) => {
        const run = nearestRun(view, targets, event);
        if (run !== null) openRun(run);
      });
      return view;
    });
  }
  function discard({ model: { document } }) {
    document.clear();
    Bokeh.documents.splice(Bokeh.documents.indexOf(document), 1);
  }
  return { element, show };
}
