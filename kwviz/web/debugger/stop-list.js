// The lines and conditions at which playing stops, each with a way to its next stop and a way to remove it.

import { formula, h } from "../dom.js";
import { conditionWords } from "./conditions.js";

/**
 * @param {import("../player/clock.js").Clock} clock
 * @param {import("./breakpoints.js").Breakpoints} breakpoints
 */
export function stopList(clock, breakpoints) {
  const element = h("ul", { class: "stop-list", "aria-label": "Breakpoints" });
  /** @type {(() => void)[]} */
  let updates = [];

  /** @param {import("./conditions.js").Stop} stop */
  function row(stop) {
    const { line, condition } = stop;
    const words = [line && `line ${line.number}`, condition && conditionWords(condition)]
      .filter(Boolean)
      .join(": ");
    const tally = h("small");
    const title = [words, line?.listing, "Click to go to its next stop."].filter(Boolean).join("\n");
    const go = h(
      "button",
      { title, onclick: () => breakpoints.goTo(stop) },
      h("span", {}, ...formula(words, false)),
      tally,
    );
    const remove = h(
      "button",
      { "aria-label": `Remove ${words}`, onclick: () => breakpoints.remove(stop) },
      "×",
    );
    updates.push(() => {
      const steps = breakpoints.stepsOf(stop);
      const lacksNode = condition?.scope === "selected" && breakpoints.stage.selected < 0;
      tally.textContent = lacksNode ? "select one" : steps.size ? `${steps.size}×` : "never";
      go.disabled = !steps.size;
      go.classList.toggle("met", steps.has(clock.index));
    });
    return h("li", {}, go, remove);
  }

  clock.addEventListener("breakpoints", () => {
    updates = [];
    element.replaceChildren(...breakpoints.stops.map(row));
  });
  return { element, update: () => updates.forEach((update) => update()) };
}
