// A button that opens a sheet of controls over the page.

import { h, iconButton } from "./dom.js";

/**
 * @param {string} icon
 * @param {string} label
 * @param {...(Node | string)} controls
 * @returns {HTMLElement}
 */
export function popover(icon, label, ...controls) {
  const button = iconButton(icon, label, () => setOpen(button.ariaExpanded === "false"));
  const sheet = h("div", { class: "sheet" }, ...controls);
  const element = h("div", { class: "foldout" }, button, sheet);

  /** @param {Event} event */
  function closeIfDismissed(event) {
    const outside = !event.composedPath().includes(element);
    const escaped = event instanceof KeyboardEvent && event.key === "Escape";
    if (outside || escaped) setOpen(false);
  }

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    button.ariaExpanded = String(isOpen);
    for (const type of ["pointerdown", "keyup"]) {
      if (isOpen) addEventListener(type, closeIfDismissed, true);
      else removeEventListener(type, closeIfDismissed, true);
    }
  }

  sheet.addEventListener("click", (/** @type {{target: Element}} */ { target }) => {
    if (target.closest("button")) setOpen(false);
  });
  setOpen(false);
  return element;
}
