// What a first visit is told: the goal, and where to start.

import { h } from "../dom.js";
import { keepTextFitted } from "../fit-text.js";
import { preference } from "../theme.js";

const GOAL = "Choose few nodes, so that all the rest have a chosen neighbour.";
const OTHER_GOAL = "Solve a problem of the whole graph, by talking only to neighbours.";

/**
 * @param {import("../player/interfaces.js").Clock} clock
 * @param {() => void} startLesson
 * @returns {HTMLElement}
 */
export function welcome(clock, startLesson) {
  const goal = h("span");
  const followRun = () => (goal.textContent = clock.run.dominates ? GOAL : OTHER_GOAL);
  clock.addEventListener("load", followRun);
  followRun();
  function dismiss() {
    preference("welcomed", "yes");
    element.remove();
  }
  const element = h(
    "section",
    { class: "welcome", "aria-label": "Welcome" },
    keepTextFitted(h("p", {}, h("span", {}, h("b", {}, "The goal: "), goal))),
    h("button", { class: "strong", onclick: startLesson }, "Start lesson 1"),
    h("button", { class: "close", "aria-label": "Hide the welcome", onclick: dismiss }, "×"),
  );
  element.hidden = Boolean(preference("welcomed"));
  return element;
}
