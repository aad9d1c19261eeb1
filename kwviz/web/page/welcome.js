// What a first visit is told: the goal, and where to start.

import { h } from "../dom.js";
import { fitted } from "../fitting.js";
import { preference } from "../theme.js";

const GOAL = "Choose few nodes, so that all the rest have a chosen neighbour.";

/**
 * @param {() => void} startLesson
 * @returns {HTMLElement}
 */
export function welcome(startLesson) {
  function dismiss() {
    preference("welcomed", "yes");
    element.remove();
  }
  const element = h(
    "section",
    { class: "welcome", "aria-label": "Welcome" },
    fitted(h("p", {}, h("span", {}, h("b", {}, "The goal: "), GOAL))),
    h("button", { class: "strong", onclick: startLesson }, "Start lesson 1"),
    h("button", { class: "close", "aria-label": "Hide the welcome", onclick: dismiss }, "×"),
  );
  element.hidden = Boolean(preference("welcomed"));
  return element;
}
