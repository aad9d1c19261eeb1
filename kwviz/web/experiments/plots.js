// The experiments' HoloViews plots, which arrive as Bokeh documents. A click opens the nearest run.

import { h } from "../dom.js";

const REACH = 12;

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
  let embedded = [];
  function show(plots) {
    for (const each of embedded) each.then(discard);
    element.replaceChildren(...plots.map(() => h("div")));
    embedded = plots.map(async ({ item, targets }, i) => {
      const holder = element.children[i], [view] = (await Bokeh.embed.embed_item(item, holder)).roots;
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
