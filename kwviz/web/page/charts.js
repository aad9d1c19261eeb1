// The HoloViews charts of kwviz.ui.charts, filled with the current run.

import { embedPlot } from "../bokeh.js";
import { h } from "../dom.js";

const afterPaint = (act) => requestAnimationFrame(() => setTimeout(act));

export function chartsOf(blank) {
  const element = h("div", { class: "charts", role: "img" });
  let charts = null, filledWith = null, pending = false;

  function fill({ unit, time, series }) {
    for (const [i, [name, values]] of Object.entries(series).entries()) {
      const chart = charts[i];
      chart.left[0].axis_label = name;
      // Each value holds until the next time.
      chart.renderers[0].data_source.data = { time: time.flatMap((t, i) => [t, time[i + 1] ?? t]), value: values.flatMap((v) => [v, v]) };
      chart.x_range.setv({ start: 0, end: time.at(-1) || 1 });
      chart.y_range.setv({ start: 0, end: 1.08 * Math.max(...values) || 1 });
      chart.below[0].axis_label = unit;
    }
  }

  async function update(clock) {
    element.ariaLabel = clock.run?.totals.about;
    if (element.offsetWidth) charts ??= (await embedPlot(JSON.parse(blank), element).catch(reportError))?.model.children.map(([chart]) => chart);
    if (element.offsetWidth && charts) {
      const { totals } = clock.run;
      if (filledWith !== totals) fill((filledWith = totals));
      for (const chart of charts) chart.center.at(-1).location = totals.unit === "round" ? clock.step.round : clock.index;
    }
    pending = false;
  }

  // The graph is painted first, and the charts only while they are in sight.
  function follow(clock) {
    const schedule = () => pending || ((pending = true), afterPaint(() => update(clock)));
    clock.addEventListener("overlay", schedule);
    new ResizeObserver(schedule).observe(element);
  }
  return { element, follow };
}
