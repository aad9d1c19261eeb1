// A button that unfolds a sheet of controls over the page.

import { h, iconButton } from "./dom.js";

/**
 * @param {string} icon
 * @param {string} label
 * @param {...(Node | string)} controls
 * @returns {HTMLElement}
 */
export function popover(icon, label, ...controls) {
  const button = iconButton(icon, label, () => unfold(button.ariaExpanded === "false"));
  const sheet = h("div", { class: "sheet" }, ...controls);
  const element = h("div", { class: "foldout" }, button, sheet);

  /** @param {Event} event */
  function foldIfDone(event) {
    const outside = !event.composedPath().includes(element);
    const escaped = event instanceof KeyboardEvent && event.key === "Escape";
    if (outside || escaped) unfold(false);
  }

  /** @param {boolean} open */
  function unfold(open) {
    button.ariaExpanded = String(open);
    for (const type of ["pointerdown", "keyup"]) {
      if (open) addEventListener(type, foldIfDone, true);
      else removeEventListener(type, foldIfDone, true);
    }
  }

  sheet.addEventListener(
    "click",
    (/** @type {any} */ { target }) => target.closest("button") && unfold(false),
  );
  unfold(false);
  return element;
}
