// The list of breakpoints, each with a button to go to its next stop and one to remove it.

import { formula, h } from "../dom.js";
import { conditionWords } from "./conditions.js";

/** @import { Breakpoints, Clock } from "../player/interfaces.js" */
/** @import { Stop } from "./conditions.js" */

/**
 * @param {Clock} clock
 * @param {Breakpoints} breakpoints
 */
export function stopList(clock, breakpoints) {
  const element = h("ul", { class: "stop-list", "aria-label": "Breakpoints" });
  /** @type {(() => void)[]} */
  let rowUpdaters = [];

  /** @param {Stop} stop */
  function row(stop) {
    const { line, condition } = stop;
    const words = [line && `line ${line.number}`, condition && conditionWords(condition)]
      .filter(Boolean)
      .join(": ");
    const stopCount = h("small");
    const title = [words, line?.listing, "Click to go to its next stop."].filter(Boolean).join("\n");
    const goButton = h(
      "button",
      { title, onclick: () => breakpoints.goTo(stop) },
      h("span", {}, ...formula(words, false)),
      stopCount,
    );
    const removeButton = h(
      "button",
      { "aria-label": `Remove ${words}`, onclick: () => breakpoints.remove(stop) },
      "×",
    );
    rowUpdaters.push(() => {
      const steps = breakpoints.stepsOf(stop);
      const lacksNode = condition?.scope === "selected" && breakpoints.stage.selected < 0;
      const times = steps.size ? `${steps.size}×` : "never";
      stopCount.textContent = lacksNode ? "select one" : times;
      goButton.disabled = !steps.size;
      goButton.classList.toggle("met", steps.has(clock.index));
    });
    return h("li", {}, goButton, removeButton);
  }

  clock.addEventListener("breakpoints", () => {
    rowUpdaters = [];
    element.replaceChildren(...breakpoints.stops.map(row));
  });
  return { element, update: () => rowUpdaters.forEach((update) => update()) };
}
