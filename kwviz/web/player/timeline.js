// The slider over the run, with the titles of its sections and a tick for each event.

import { h } from "../dom.js";

/** @import { Clock } from "./interfaces.js" */

const TITLE_GAP = 4;

/**
 * Hides each title that would run into a later one. The last is always shown, as it says where the run leads.
 * @param {HTMLElement} marks
 */
function hideOverlappingTitles(marks) {
  let limit = Infinity;
  for (const title of [...marks.querySelectorAll("b")].reverse()) {
    const { left, right } = title.getBoundingClientRect();
    const fits = right + TITLE_GAP <= limit;
    title.style.visibility = fits ? "" : "hidden";
    if (fits) limit = left;
  }
}

/** @param {Clock} clock */
export function timeline(clock) {
  const marks = h("div", { class: "marks", "aria-hidden": true });
  const slider = h("input", { type: "range", min: 0, "aria-label": "Timeline" });

  function showRun() {
    const { steps, last, sections } = clock.run;
    const percentOfRun = (/** @type {number} */ count) => `${(100 * count) / (last || 1)}%`;
    const titles = sections.map(({ start, title }, i) => {
      const length = (sections[i + 1]?.start ?? last) - start;
      return h(
        "span",
        { style: `left:${percentOfRun(start)};width:${percentOfRun(length)}` },
        h("b", {}, title),
      );
    });
    const ticks = steps.flatMap(({ event }, i) =>
      event ? [h("i", { class: event, style: `left:${percentOfRun(i)}` })] : [],
    );
    slider.max = last;
    marks.replaceChildren(...titles, ...ticks);
    hideOverlappingTitles(marks);
  }

  slider.addEventListener("input", () => clock.seek(+slider.value));
  clock.addEventListener("load", showRun);
  clock.addEventListener("step", () => (slider.value = clock.index));
  new ResizeObserver(() => hideOverlappingTitles(marks)).observe(marks);
  return h("div", { class: "timeline" }, marks, slider);
}
