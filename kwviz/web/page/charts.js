// The server's HoloViews charts, whose cursors follow the browser's clock.

import { h } from "../dom.js";

export function chartsOf(model, bokeh) {
  function follow(clock) {
    const moveCursors = () => {
      for (const cursor of bokeh.all_models) {
        if (cursor.tags.includes(model.cursor_tag)) cursor.location = clock.run.steps.at(-1).round ? clock.step.round : clock.index;
      }
    };
    // Moving a cursor repaints its chart, so it happens after the graph has been painted.
    clock.addEventListener("step", () => requestAnimationFrame(() => setTimeout(moveCursors)));
  }
  return { element: h("div", { class: "charts" }, model.get_child("charts")), follow };
}
