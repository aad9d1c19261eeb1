// The strip under a hands-on picture: its controls, a verdict, and buttons to start again and to see the answer.

import { h } from "../dom.js";
import { fitted } from "../fit-text.js";
import { phrase } from "./lesson-text.js";

/**
 * @param {{reset: () => void, reveal: () => void, answer?: string, scene?: object}} options For `scene`, see phrase.
 * @param {...HTMLElement} parts
 */
export function tray({ reset, reveal, answer = "Show the answer", scene }, ...parts) {
  const verdict = fitted(h("p", { class: "verdict", "aria-live": "polite" }));
  const buttons = h(
    "div",
    { class: "tray-buttons" },
    h("button", { onclick: reset }, "Start again"),
    h("button", { onclick: reveal }, answer),
  );
  const element = h("section", { class: "tray", "aria-label": "Hands-on" }, ...parts, verdict, buttons);

  /**
   * @param {string} words
   * @param {boolean} isSolved
   */
  function say(words, isSolved) {
    element.classList.toggle("solved", isSolved);
    verdict.replaceChildren(h("span", {}, ...phrase(isSolved ? `✓ ${words}` : words, scene)));
  }
  return { element, say };
}
