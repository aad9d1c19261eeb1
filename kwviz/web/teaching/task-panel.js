// The panel under a hands-on task's picture: its controls, a verdict, and buttons to start again and to see the answer.

import { h } from "../dom.js";
import { keepTextFitted } from "../fit-text.js";
import { phrase } from "./lesson-text.js";

/**
 * @param {object} options
 * @param {() => void} options.reset
 * @param {() => void} options.reveal Shows the answer.
 * @param {string} [options.answer] The words on the button for that.
 * @param {object} [options.scene] For the verdict; see `phrase`.
 * @param {...HTMLElement} controls
 */
export function taskPanel({ reset, reveal, answer = "Show the answer", scene }, ...controls) {
  const verdict = keepTextFitted(h("p", { class: "verdict", "aria-live": "polite" }));
  const buttons = h(
    "div",
    { class: "tray-buttons" },
    h("button", { onclick: reset }, "Start again"),
    h("button", { onclick: reveal }, answer),
  );
  const element = h("section", { class: "tray", "aria-label": "Hands-on" }, ...controls, verdict, buttons);

  /**
   * Shows a verdict.
   * @param {string} words
   * @param {boolean} isSolved
   */
  function say(words, isSolved) {
    element.classList.toggle("solved", isSolved);
    verdict.replaceChildren(h("span", {}, ...phrase(isSolved ? `✓ ${words}` : words, scene)));
  }
  return { element, say };
}
